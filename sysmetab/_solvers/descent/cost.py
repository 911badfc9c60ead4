"""What a fit minimises: chi2 + epsilon |v|^2, where v holds all forward and backward fluxes.

`backward` chooses the side of each kink; see `Fluxes`.
"""

import numpy as np

from sysmetab._base.arrays import Array, Mask
from sysmetab._model.problem.objective import Point


def cost(point: Point) -> float:
    return point.chi2 + point.objective.settings.epsilon * float(point.v @ point.v)


def cost_gradient(point: Point, backward: Mask) -> Array:
    """The derivative of the cost by q, from the adjoint."""
    gradient = point.gradient(backward)
    if epsilon := point.objective.settings.epsilon:
        gradient = gradient + 2 * epsilon * (point.v @ point.dv_dq(backward))
    return gradient


def cost_residuals(point: Point) -> Array:
    """The numbers whose squares add up to the cost."""
    root = point.objective.settings.epsilon**0.5
    return np.append(point.residuals.values, root * point.v) if root else point.residuals.values


def cost_jacobian(point: Point, backward: Mask) -> Array:
    """The derivative of `cost_residuals`, of shape (residuals, q)."""
    jacobian, root = point.jacobian(backward), point.objective.settings.epsilon**0.5
    return np.vstack([jacobian, root * point.dv_dq(backward)]) if root else jacobian
