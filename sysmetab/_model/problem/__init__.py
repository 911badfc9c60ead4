"""From a study and an emitted model to chi2 and its derivatives.

    q          the free parameters
    theta      all parameters, V q + offset                       _model/space/
    v, m, u    one-way fluxes, pool sizes and unknowns            fluxes.py
    y          the observations, from the cascade                 simulator.py
    z          y of all experiments and times, and then theta     samples.py
    simulated  the value of each datum's formula                  signals.py
    residuals  (scale * simulated - measured) / sd                misfit.py
    chi2       the sum of their squares                           objective.py

The gradient takes the same way backwards. A name like `by_v` is the derivative of chi2 by v.
`pull_back` takes such a derivative one line up in this list, by the chain rule, and `push_forward`
takes a change, like `dv`, one line down.
"""
