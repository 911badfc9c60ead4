"""Limited-memory BFGS on adjoint gradients, for models whose Jacobian is dear.

With hundreds of parameters a Jacobian costs dozens of gradients, and so does one quadratic program.
Here a step costs one simulation and one adjoint. The constraints become a logarithmic barrier,

    merit = cost - weight * sum(log(distance to each face of the feasible set)),

whose weight falls as the descent goes on. The steps come in rounds. Each round begins by
factorising one estimate of the merit's Hessian, which then only scales the steps; the round's
changes of the gradient correct it (the two-loop recursion of Nocedal, 1980). The estimate is damped
against large *relative* changes of any flux, since the small fluxes bend the cost most.

The barrier never lets a constraint be met exactly. Gauss-Newton does, where it can be afforded.
"""

from collections.abc import Iterator

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.sparse import csr_array, diags_array

from sysmetab._base.arrays import Array
from sysmetab._model.problem.objective import Point
from sysmetab._model.space.region import chord
from sysmetab._solvers.descent.cost import cost
from sysmetab._solvers.descent.path import Path

_ROUND = 25  # steps, and so the length of the memory
_RANGE = 1e3  # the largest factor by which one round may change an exchange flux or a pool
_LARGEST_STEP = 2.0  # times a coordinate's size
_TO_BOUNDARY = 0.9  # the share of the way to a face that one step may go
_ARMIJO = 1e-4  # the share of the promised gain that a step must deliver
_SHORTENING, _MOST_SHORTENINGS = 3.0, 5  # a rejected step is divided by this, so many times
_INSIDE = 1e-6  # the share of the way to the centre by which a point leaves the boundary
_FIRST_BARRIER = 0.1  # times the cost: the weights of all faces together
_LAST_BARRIER = 0.02  # and so about what the barrier adds to the cost at the end
_BARRIER_FALL = 4.0  # at most, in one round
_FIRST_DAMPING = 1e-2  # times the cost
_NEAR_DAMPING = 0.1  # the first damping, for a descent that resumes near a minimum
# The damping's factor after a round whose steps had at least this share of their full length.
_DAMPING_FACTORS = ((0.7, 0.1), (0.4, 0.3), (0.15, 1.0), (0.0, 3.0))
_LEAST_GAIN = 0.05  # in chi2: a round that gains less is the last
_LEAST_SLACK = 1e-150  # in place of 0, so that its logarithm and its inverse square are finite
_STIFF = 1e4  # times the Hessian's own curvature: holds a net flux where it is
_ROUNDING = 1e-12  # of the diagonal, added so that the factorisation exists


def quasi_newton(path: Path, is_near: bool = False) -> Iterator[None]:
    """Moves the path until a round gains little. Yields after each round.

    If the path `is_near` a minimum, the barrier begins too weak to push it away.
    """
    faces, limits = path.region.faces()
    if (faces @ path.q >= limits).any():
        inner = path.simulate(path.q + _INSIDE * (path.space.centre - path.q))
        if inner is None:
            return
        path.move_to(inner)
    barrier, damping = _FIRST_BARRIER * path.cost, _FIRST_DAMPING * max(path.cost, 1.0)
    if is_near:
        barrier, damping = _LAST_BARRIER, _NEAR_DAMPING
    while True:
        before = path.cost
        path.renew_coordinates()
        lengths = _Round(path, barrier / max(len(limits), 1), damping).run()
        gain = before - path.cost
        if not lengths or max(gain, barrier / _BARRIER_FALL) < _LEAST_GAIN:
            return
        typical = np.exp(np.mean(np.log(lengths)))
        damping *= next(factor for least, factor in _DAMPING_FACTORS if typical >= least)
        barrier = max(min(barrier, gain, _FIRST_BARRIER * path.cost), barrier / _BARRIER_FALL)
        yield


class _Round:
    """Its points are the offsets s, of the shape of z, from where it began."""

    def __init__(self, path: Path, weight: float, damping: float) -> None:
        self._path, self._weight = path, weight
        self._origin, self._sizes = path.coordinates.z(path.q), path.coordinates.sizes(path.q)
        faces, limits = path.coordinates.steps(path.q, _RANGE).faces()
        self._faces, self._limits = csr_array(faces), np.maximum(limits, _LEAST_SLACK)
        self._s = np.zeros(len(self._origin))
        jacobian, relative = path.jacobian(), diags_array(1 / self._limits) @ self._faces
        self._hessian = 2 * jacobian.T @ jacobian + np.diag(damping / self._sizes**2)
        self._hessian += (weight + damping) * (relative.T @ relative).toarray()
        self._factorise()

    def _factorise(self) -> None:
        floor = _ROUNDING * np.diag(np.diag(self._hessian))
        self._scaling = cho_factor(self._hessian + floor, check_finite=False)
        self._memory: list[tuple[Array, Array]] = []  # steps, and their changes of the gradient

    def run(self) -> list[float]:
        """Gives the length of each step, as a share of the quasi-Newton step."""
        gradient, lengths = self._gradient(), []
        for _ in range(_ROUND):
            direction = -self._inverse_hessian_times(gradient)
            length, trial = self._line_search(direction, gradient)
            if trial and length:
                self._path.move_to(trial)
                step, last = length * direction, gradient
                self._s = self._s + step
                gradient = self._gradient()
                if step @ (gradient - last) > 0:
                    self._memory.append((step, gradient - last))
                lengths.append(length)
            elif not (trial and self._hold_kinks(trial)):
                break
        return lengths

    def _slack(self, s: Array) -> Array:
        return np.asarray(self._limits - self._faces @ s)

    def _merit(self, point: Point, s: Array) -> float:
        return cost(point) - self._weight * float(np.log(self._slack(s)).sum())

    def _gradient(self) -> Array:
        of_barrier = self._weight * (1 / self._slack(self._s)) @ self._faces
        return np.asarray(self._path.gradient() + of_barrier)

    def _line_search(self, direction: Array, gradient: Array) -> tuple[float, Point | None]:
        """The length of an acceptable step, or 0, and the last point tried."""
        path, trial = self._path, None
        room = chord(self._slack(self._s), self._faces @ direction)[1]
        longest = _LARGEST_STEP / np.abs(direction / self._sizes).max(initial=1e-300)
        length, here = min(1.0, _TO_BOUNDARY * room, longest), self._merit(path.point, self._s)
        for _ in range(_MOST_SHORTENINGS):
            s = self._s + length * direction
            trial = path.simulate(path.coordinates.q(self._origin + s))
            if trial and self._merit(trial, s) < here + _ARMIJO * length * gradient @ direction:
                return length, trial
            length /= _SHORTENING
        return 0.0, trial

    def _hold_kinks(self, trial: Point) -> bool:
        """A net flux that changed sign on the way to a bad point is held for the rest of the round.

        The gradient says nothing of the far side of its kink. False if there is none.
        """
        rows = self._path.reversals(trial)
        rows = rows / np.linalg.norm(rows / np.sqrt(np.diag(self._hessian)), axis=1)[:, None]
        if len(rows):
            self._hessian += _STIFF * rows.T @ rows
            self._factorise()
        return bool(len(rows))

    def _inverse_hessian_times(self, gradient: Array) -> Array:
        weights = []
        for step, change in reversed(self._memory):
            weights.append(step @ gradient / (step @ change))
            gradient = gradient - weights[-1] * change
        result: Array = cho_solve(self._scaling, gradient, check_finite=False)
        for (step, change), weight in zip(self._memory, reversed(weights), strict=True):
            result = result + (weight - change @ result / (step @ change)) * step
        return result
