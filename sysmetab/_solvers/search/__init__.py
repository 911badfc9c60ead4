"""From single descents to the best minimum. search.py says which are made, and when to stop."""
