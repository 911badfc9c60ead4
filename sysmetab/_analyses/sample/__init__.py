"""The Bayesian posterior: `sysmetab sample`. analysis.py says how the parts work together."""
