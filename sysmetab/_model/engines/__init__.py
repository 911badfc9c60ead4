"""Two ways to solve the cascade of runtime/model.py, and the time grids that they step through.

emitted.py runs the generated numpy code, which is the reference and the one to read first.
compiled/ does the same arithmetic in numba kernels. interface.py says what both must do.
"""
