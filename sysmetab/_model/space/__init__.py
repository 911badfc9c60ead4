"""The admissible fluxes and pool sizes: free parameters, feasibility, start points.

theta holds all parameters: net fluxes, exchange fluxes, pool sizes and unknowns. The balances of
the metabolites and the user's constraints are linear in it (system.py). The equalities leave some
parameters free, q, and give the others as theta = V q + offset (kernel.py). The inequalities then
confine q to a polyhedron (region.py). space.py puts these together.
"""
