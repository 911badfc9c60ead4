"""The first-order optimality test, which a descent must pass to be called converged.

At a minimum, no feasible direction lowers the cost: the gradient is 0, or is balanced by the active
constraints. What is left of it is measured as the fall of chi2 that it could still buy, when each
parameter is weighted by its own curvature. That measure has no units, and is large for a parameter
that is stuck beside a singularity, however small the steps there have become. A net flux is not
followed beyond its kink at 0, where the gradient no longer holds.
"""

import numpy as np

from sysmetab._solvers.descent.path import Path

_ABSOLUTE, _RELATIVE = 1e-2, 1e-6  # a smaller fall of chi2 would change no interval or verdict


def steepest_parameter(path: Path) -> str | None:
    """The parameter along which the cost still falls most, or None if the test is passed."""
    jacobian, sizes = path.jacobian(), path.coordinates.sizes(path.q)
    # The second term keeps a parameter without effect from moving much beyond its own size.
    curvatures = 2 * np.einsum("ij,ij->j", jacobian, jacobian) + sizes**-2.0
    for _ in range(2):  # on both sides of any kink
        gradient = path.gradient()
        step = path.minimise_model(path.steps(keep_signs=True), np.diag(curvatures), gradient)
        if step is None:
            step = -gradient / curvatures
        gains = -(gradient * step + curvatures * step**2 / 2)
        if not gains.sum() <= _ABSOLUTE + _RELATIVE * path.cost:
            return str(path.space.free_names[np.argmax(gains)])
        if not path.change_sides():
            break
    return None
