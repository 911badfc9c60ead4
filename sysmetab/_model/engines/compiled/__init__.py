"""The `compiled` engine: generic numba kernels that read the emitted tables.

They do the arithmetic of runtime/model.py and runtime/schemes.py, which explain the method.

    layout.py    renumbers the tables for the kernels
    factors.py   the sparse LU factorisations, and the solves with them
    forward.py   the cascade
    adjoint.py   its adjoint, for gradients
    tangent.py   its forward sensitivities, for Jacobians
    engine.py    allocates the arrays and calls these three kernels

Throughout, i is a fragment, s a stage of a time step, and t a term of a balance. lanes.py explains
how one instruction works on several numbers, and method.py why those numbers come in triples.
"""
