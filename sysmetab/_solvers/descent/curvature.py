"""The quadratic model of the cost from which Gauss-Newton takes its steps.

Its gradient is always exact. Its Hessian is 2 J'J, from the Jacobian J of the residuals. A Jacobian
costs many adjoint gradients, so a few steps follow each one for which the Hessian is only updated
from the change of the gradient (BFGS, with Powell's damping). These steps also learn the curvature
that J'J lacks where residuals are large, as when a model fits badly.
"""

from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._solvers.descent.cost import cost_residuals
from sysmetab._solvers.descent.path import Path

_LEAST_CURVATURE = 0.2  # Powell's: the share of its curvature along a step that an update keeps


@dataclass(frozen=True, eq=False)
class QuadraticModel:
    """A step from z changes the cost by about gradient @ step + step @ hessian @ step / 2."""

    z: Array
    gradient: Array
    hessian: Array  # positive semi-definite

    def gain(self, step: Array) -> float:
        return -float(self.gradient @ step + step @ self.hessian @ step / 2)


def from_jacobian(path: Path) -> QuadraticModel:
    jacobian, residuals = path.jacobian(), cost_residuals(path.point)
    z = path.coordinates.z(path.q)
    return QuadraticModel(z, 2 * residuals @ jacobian, 2 * jacobian.T @ jacobian)


def from_gradient(path: Path, before: QuadraticModel) -> QuadraticModel:
    z, gradient, hessian = path.coordinates.z(path.q), path.gradient(), before.hessian
    step, change = z - before.z, gradient - before.gradient
    expected = hessian @ step
    if (along := step @ expected) > 0:
        if step @ change < _LEAST_CURVATURE * along:
            share = (1 - _LEAST_CURVATURE) * along / (along - step @ change)
            change = share * change + (1 - share) * expected
        hessian = hessian + np.outer(change, change / (step @ change))
        hessian -= np.outer(expected, expected / along)
    return QuadraticModel(z, gradient, hessian)
