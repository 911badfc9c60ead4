"""The driver: runs the stylesheets in order and caches what they produce."""
