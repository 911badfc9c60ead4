"""Tracer design: the mixtures and sample times with which a fit would be most precise.

candidates, plan, spread     what may be fed, what will be measured, and at which fluxes
responses, polynomial        the Jacobian of an experiment, for any mixture
criterion, scoring           from Jacobians to one number
subsets, search, times       the designs with the least such number
assessment, landscape        what the chosen designs would give
analysis                     all of this in order
result, summary, report      what the user gets
"""
