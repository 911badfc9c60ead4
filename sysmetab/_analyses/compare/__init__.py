"""Conditions with fluxes of their own: their fits, their differences, and the test of no change."""
