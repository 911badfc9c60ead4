"""Limited-memory BFGS on adjoint gradients, for models whose Jacobian is dear.

With hundreds of parameters a Jacobian costs dozens of gradients, and so does one quadratic program.
Here a step costs one simulation and one adjoint. The constraints become a logarithmic barrier,

    merit = cost - weight * sum(log(distance to each face of the feasible set)),

whose weight falls as the descent goes on. The steps come in rounds. Each round begins by
factorising one estimate of the merit's Hessian, which then only scales the steps; the last few
changes of the gradient correct it (the two-loop recursion of Nocedal, 1980).

The barrier never lets a constraint be met exactly, so Gauss-Newton takes the last steps.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.sparse import csr_array

from sysmetab._base.arrays import Array
from sysmetab._fitting.cost import cost
from sysmetab._fitting.path import Path
from sysmetab._space.region import chord

_ROUND = 25  # steps
_MEMORY = 25  # changes of the gradient
_RANGE = 1e3  # the largest factor by which one round may change an exchange flux or a pool
_FIRST_WEIGHT = 0.1  # the barrier first costs this share of the cost, for all faces together
_BARRIER_SHARE = 1.0  # and later this share of what the last round gained
_TO_BOUNDARY = 0.9  # the share of the way to a face that one step may go
_ARMIJO = 1e-4  # the share of the promised gain that a step must deliver
_MOST_HALVINGS = 12
_INSIDE = 1e-6  # the share of the way to the centre by which a point leaves the boundary
_DAMPING = 1e-2
_LEAST_GAIN = 1e-2  # of a round; from there on Gauss-Newton does better
_LARGEST = 2.0


def quasi_newton(path: Path) -> Iterator[None]:
    """Moves the path until a round gains little. Yields after each round."""
    inner = path.simulate(path.q + _INSIDE * (path.space.centre - path.q))
    if inner is None:
        return
    path.move_to(inner)
    faces = max(len(path.region.faces()[1]), 1)
    barrier = _FIRST_WEIGHT * path.cost
    damping = _DAMPING * max(path.cost, 1.0)
    while True:
        before = path.cost
        path.renew_coordinates()
        lengths = _round(path, _Merit.around(path, barrier / faces), damping)
        gain = before - path.cost
        if not lengths or (gain < _LEAST_GAIN and barrier < _LEAST_GAIN):
            return
        barrier = max(
            min(barrier, _BARRIER_SHARE * gain, _FIRST_WEIGHT * path.cost),
            barrier / 10 if gain < barrier else 0,
        )
        damping = _DAMPING * max(min(gain, path.cost), _LEAST_GAIN)
        yield


@dataclass(frozen=True, eq=False)
class _Merit:
    """The barrier of one round. A point is the step s from where the round began."""

    origin: Array  # z
    faces: csr_array  # the steps allowed are those with faces @ s <= limits
    limits: Array
    weight: float

    @classmethod
    def around(cls, path: Path, weight: float) -> "_Merit":
        faces, limits = path.coordinates.steps(path.q, _RANGE).faces()
        return cls(path.coordinates.z(path.q), csr_array(faces), np.maximum(limits, 1e-300), weight)

    def slack(self, s: Array) -> Array:
        return np.asarray(self.limits - self.faces @ s)

    def barrier(self, s: Array) -> float:
        return -self.weight * float(np.log(self.slack(s)).sum())

    def gradient(self, s: Array) -> Array:
        return np.asarray(self.weight * (1 / self.slack(s)) @ self.faces)

    def hessian(self) -> Array:
        steep = self.faces.multiply(1 / self.limits[:, None]).toarray()
        return np.asarray(self.weight * steep.T @ steep)


def _round(path: Path, merit: _Merit, damping: float) -> list[float]:
    jacobian, sizes = path.jacobian(), path.coordinates.sizes(path.q)
    hessian = 2 * jacobian.T @ jacobian + merit.hessian() + np.diag(damping / sizes**2)
    scaling = cho_factor(hessian + 1e-12 * np.diag(np.diag(hessian)), check_finite=False)
    memory: deque[tuple[Array, Array]] = deque(maxlen=_MEMORY)
    s = np.zeros(len(sizes))
    gradient, lengths = path.gradient() + merit.gradient(s), []
    for _ in range(_ROUND):
        direction = -_two_loops(gradient, memory, scaling)
        room = chord(merit.slack(s), merit.faces @ direction)[1]
        length = min(
            1.0, _TO_BOUNDARY * room, _LARGEST / np.abs(direction / sizes).max(initial=1e-300)
        )
        here = path.cost + merit.barrier(s)
        for _ in range(_MOST_HALVINGS):
            step = length * direction
            trial = path.simulate(path.coordinates.q(merit.origin + s + step))
            if trial and cost(trial) + merit.barrier(s + step) < here + _ARMIJO * gradient @ step:
                break
            length /= 3
        else:
            break
        path.move_to(trial)
        s, last = s + step, gradient
        gradient = path.gradient() + merit.gradient(s)
        if step @ (gradient - last) > 0:
            memory.append((step, gradient - last))
        lengths.append(length)
    return lengths


def _two_loops(
    gradient: Array, memory: deque[tuple[Array, Array]], scaling: tuple[Array, bool]
) -> Array:
    """The inverse Hessian times the gradient."""
    weights = []
    for step, change in reversed(memory):
        weights.append(step @ gradient / (step @ change))
        gradient = gradient - weights[-1] * change
    result: Array = cho_solve(scaling, gradient, check_finite=False)
    for (step, change), weight in zip(memory, reversed(weights), strict=True):
        result = result + (weight - change @ result / (step @ change)) * step
    return result
