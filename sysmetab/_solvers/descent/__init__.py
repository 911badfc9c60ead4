"""Minimisation of chi2 under the linear constraints. descent.py gives the outline.

gauss_newton.py and quasi_newton.py choose the steps. Both move a Path (path.py), in the coordinates
of coordinates.py. A *kink* is where a reversible reaction's net flux is 0; see
_model/problem/fluxes.py.
"""
