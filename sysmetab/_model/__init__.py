"""From a study and its model.py to chi2 and its derivatives."""
