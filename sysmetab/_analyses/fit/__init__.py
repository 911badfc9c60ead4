"""`fit`: the best minimum, its verdict and its intervals. analysis.py has the steps in order."""
