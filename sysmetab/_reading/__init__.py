"""From the user's files to a study and its model.py. The stylesheets do the work."""
