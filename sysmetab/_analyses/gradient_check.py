"""Checks the adjoint gradient and the Jacobian against each other and against differences."""

from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.problem.objective import Objective
from sysmetab._model.problem.setup import Setup
from sysmetab._model.space.sampling import random_point

TOLERANCE = 1e-6
_STEP = 1e-3  # of a parameter's size; five-point differences make its error about 1e-12
_STENCIL = {-2: 1 / 12, -1: -8 / 12, 1: 8 / 12, 2: -1 / 12}  # weights, by multiple of the step
_INWARD = (0.0, 0.01, 0.03, 0.1, 0.3)  # shares of the way inwards, tried until there is room
_LEAST_STEP = 1e-2  # times the usual step: a shorter one would lose too many digits
_ROOM_USED = 1e-2  # the share of the way to a bound or kink that one step may go
_CANCELLING = 1e-2  # of the sum of its terms: the least size that a gradient is taken to have
_LEAST_EFFECT = 1e-3  # of a deviation: a smaller effect is too small to matter or to measure


@dataclass(frozen=True)
class GradientCheck:
    """The derivative of chi2 by each free parameter, found in three ways.

    The errors are for changes of each parameter by its own size, relative to the largest effect.
    """

    parameters: dict[str, float]  # where the check was made
    adjoint: list[float]
    from_jacobian: list[float]
    differences: list[float]
    gradient_error: float
    jacobian_error: float
    passed: bool


def check_gradient(setup: Setup, q: Array) -> GradientCheck:
    """Differences need room on both sides, so a point on a bound or kink is moved off it."""
    space, random = setup.space, np.random.default_rng(0)
    for share in _INWARD:
        inner = q + share * (random_point(space, random) + space.centre - 2 * q) / 2 if share else q
        if (_steps(setup, inner) >= _LEAST_STEP * _STEP * space.sizes(inner)).all():
            break
    objective, sizes = setup.objective_at(inner), space.sizes(inner)
    point = objective.at(inner)
    adjoint, jacobian, residuals = point.gradient(), point.jacobian(), point.residuals.values
    by_chi2, by_residuals = _differences(objective, inner, _steps(setup, inner))
    from_jacobian = 2 * residuals @ jacobian

    # At an optimum the gradient is what is left when its terms cancel; they set the rounding.
    terms = 2 * np.abs(residuals) @ np.abs(jacobian)
    apart = np.maximum(np.abs(adjoint - by_chi2), np.abs(adjoint - from_jacobian))
    gradient_error = _share(apart * sizes, np.maximum(np.abs(adjoint), _CANCELLING * terms) * sizes)
    jacobian_error = _share(np.abs(jacobian - by_residuals) * sizes, np.abs(jacobian) * sizes)
    return GradientCheck(
        parameters=dict(zip(space.free_names, inner.tolist(), strict=True)),
        adjoint=adjoint.tolist(),
        from_jacobian=from_jacobian.tolist(),
        differences=by_chi2.tolist(),
        gradient_error=gradient_error,
        jacobian_error=jacobian_error,
        passed=max(gradient_error, jacobian_error) <= TOLERANCE,
    )


def _share(errors: Array, effects: Array) -> float:
    """The largest error, as a share of the largest effect."""
    return float(errors.max(initial=0.0) / effects.max(initial=_LEAST_EFFECT))


def _steps(setup: Setup, q: Array) -> Array:
    """For each free parameter, a step that stays clear of every bound and kink."""
    space, reversible = setup.space, setup.simulator.fluxes.reversible
    F, f = space.region.faces()
    rates = np.abs(np.vstack([F, space.V[reversible].toarray()]))
    gaps = np.concatenate([f - F @ q, np.abs(space.theta(q)[reversible])])
    room = np.divide(gaps[:, None], rates, out=np.full(rates.shape, np.inf), where=rates > 0)
    return np.asarray(
        np.minimum(_STEP * space.sizes(q), _ROOM_USED * room.min(axis=0, initial=np.inf))
    )


def _differences(objective: Objective, q: Array, steps: Array) -> tuple[Array, Array]:
    by_chi2, by_residuals = np.zeros(len(q)), np.zeros((len(objective.misfit.sd), len(q)))
    for j, step in enumerate(np.diag(steps)):
        for multiple, weight in _STENCIL.items():
            point = objective.at(q + multiple * step)
            by_chi2[j] += weight * point.chi2 / steps[j]
            by_residuals[:, j] += weight * point.residuals.values / steps[j]
    return by_chi2, by_residuals
