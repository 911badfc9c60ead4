"""From single descents to the best minimum."""
