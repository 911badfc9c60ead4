"""Gauss-Newton steps, damped as Levenberg and Marquardt do.

The direction comes from a quadratic model of the cost (curvature.py). Each step minimises that
model under the linear constraints, so only feasible points are simulated, and a constraint is met
exactly. The step rule adds a penalty on the step's length, the damping, which falls while the
model predicts well and rises while steps are rejected (Nielsen, 1999).
"""

from collections.abc import Iterator

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._solvers.descent.cost import cost
from sysmetab._solvers.descent.curvature import QuadraticModel, from_gradient, from_jacobian
from sysmetab._solvers.descent.path import Path

_FIRST_DAMPING = 1e-2  # times the cost
_ROUNDING = 1e-14  # times the largest curvature: a smaller damping would be lost beside it
_ACCEPTED = 1e-4  # the share of the promised gain that a step must deliver
_FASTEST_FALL, _FASTEST_RISE = 5.0, 16.0  # of the damping, after one step
_PLATEAU_FALL = 100.0  # of the damping, where it may be what hides a gain
_MOST_REJECTIONS = 30  # of steps from a fresh Jacobian
_MOST_STALE_REJECTIONS = 2  # of steps from an updated model; a fresh Jacobian will do better
_MOST_UPDATES = 8  # of the model, between two Jacobians
_LAST_DIGITS = 0.01  # of a negligible gain: a fresh model is followed even this far


def gauss_newton(path: Path) -> Iterator[None]:
    """Moves the path until the model promises nothing more. Yields after each Jacobian's steps."""
    rule, prices = _StepRule(path), path.prices
    cheap_step = prices.simulation + prices.gradient + prices.quadratic_program
    updates = min(int(prices.jacobian / cheap_step), _MOST_UPDATES)
    while True:
        model = from_jacobian(path)
        if not rule.step(model, is_fresh=True):
            if not path.change_sides():
                return
            model = from_jacobian(path)
            if not rule.step(model, is_fresh=True):
                return
        for _ in range(updates):
            model = from_gradient(path, model)
            if not rule.step(model, is_fresh=False):
                break
        path.change_sides()
        yield


class _StepRule:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._damping = _FIRST_DAMPING * max(path.cost, 1.0)

    def step(self, model: QuadraticModel, is_fresh: bool) -> bool:
        """Moves the path by one step that lowers the cost. False if none is found."""
        path, rise, keep_signs = self._path, 2.0, False
        damping, step = self._first_try(model, is_fresh)
        least_gain = path.negligible * (_LAST_DIGITS if is_fresh else 1.0)
        for _ in range(_MOST_REJECTIONS if is_fresh else _MOST_STALE_REJECTIONS):
            trial = None
            if step is not None:
                if (promised := model.gain(step)) < least_gain:
                    break
                trial = path.simulate_step(step)
                if trial and (delivered := (path.cost - cost(trial)) / promised) > _ACCEPTED:
                    self._damping = damping * _nielsen_factor(delivered)
                    path.move_to(trial)
                    return True
            if trial and not keep_signs and len(path.reversals(trial)):
                keep_signs = True  # the model is wrong beyond a kink, so go only up to it
            else:
                damping, rise = damping * rise, min(2 * rise, _FASTEST_RISE)
            step = self._damped(model, damping, keep_signs)
        return False

    def _first_try(self, model: QuadraticModel, is_fresh: bool) -> tuple[float, Array | None]:
        """The last step's damping, lowered if only the damping keeps the model from a gain."""
        path = self._path
        curvature = float((np.diag(model.hessian) * path.coordinates.sizes(path.q) ** 2).max())
        least = max(_ROUNDING * curvature, path.negligible)
        damping = max(self._damping, least)
        while True:
            step = self._damped(model, damping, keep_signs=False)
            if not is_fresh or damping <= least or step is None:
                return damping, step
            if model.gain(step) >= path.negligible:
                return damping, step
            damping = max(damping / _PLATEAU_FALL, least)

    def _damped(self, model: QuadraticModel, damping: float, keep_signs: bool) -> Array | None:
        path = self._path
        penalty = np.diag(damping / path.coordinates.sizes(path.q) ** 2)
        return path.minimise_model(path.steps(keep_signs), model.hessian + penalty, model.gradient)


def _nielsen_factor(delivered: float) -> float:
    """For the damping: below 1 if the step delivered over half of its promise, else up to 2."""
    return max(1 / _FASTEST_FALL, 1 - (2 * min(delivered, 1.0) - 1) ** 3)
