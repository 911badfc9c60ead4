"""What the analyses are built from: descents, the search, intervals and many cores."""
