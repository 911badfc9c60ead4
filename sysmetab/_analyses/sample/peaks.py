"""Where the posterior has its mass: climbs from many starts, and a choice among their peaks.

A minimum of chi2 is a poor guide, since mass is height times width, and a minimum often lies on a
bound. So a climb maximises the posterior density times the distances to all faces of the polytope.
Gauss-Newton's curvature there gives a rough covariance, and so Laplace's estimate of the mass.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import solve_triangular

from sysmetab._analyses.sample.coordinates import triangular
from sysmetab._analyses.sample.packing import Packed, packed, unpacked
from sysmetab._analyses.sample.plan import Prior
from sysmetab._analyses.sample.priors import LogPrior
from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener, Progress
from sysmetab._model.problem.objective import Objective
from sysmetab._model.problem.setup import Setup
from sysmetab._model.space.region import chord
from sysmetab._model.space.sampling import random_point
from sysmetab._model.space.space import Space
from sysmetab._solvers.parallel.tasks import Task, TaskResult
from sysmetab._solvers.search.search import Search

_STARTS = 11  # keeps these random numbers apart from those of other tasks
_HOPELESS = 50.0  # no width makes up for a chi2 that is this much above the best
_MOST_MINIMA, _MOST_FRESH_STARTS = 48, 24
_INWARDS = 1e-3  # of the way to the centre, which takes a start off its bounds

_MOST_STEPS, _MOST_HALVINGS = 100, 12
_NEAR_PEAK = 0.02  # the squared length, in deviations, of a step that is not worth taking
_TO_FACE = 0.9  # the share of the way to a face that one step may go

_NEGLIGIBLE = 12.0  # in log mass below the heaviest; Laplace's estimate can be off by several
_SAME = 9.0  # peaks whose squared distance, in deviations, is less than this are one


@dataclass(frozen=True)
class Peak(TaskResult):
    log_mass: float = -np.inf  # stays so if the start could not be simulated
    point: Packed = ""
    factor: Packed = ""  # (n, n) upper triangular; factor.T @ factor is the curvature

    @property
    def q(self) -> Array:
        return unpacked(self.point)

    @property
    def root(self) -> Array:
        """root @ root.T is the covariance."""
        factor = unpacked(self.factor)
        return np.asarray(solve_triangular(factor, np.eye(len(factor))))


class _Height:
    """The function that is climbed, at one point."""

    def __init__(self, objective: Objective, prior: LogPrior, q: Array) -> None:
        self.q, self._prior, self._point = q, prior, objective.at(q)
        faces, limits = objective.space.region.faces()
        distances = limits - faces @ q
        self.barrier = faces / distances[:, None]
        log_prior, self._prior_gradient = prior.at(q)
        self.log_density = log_prior - self._point.chi2 / 2
        self.value = self.log_density + float(np.log(distances).sum())

    def gradient(self) -> Array:
        return np.asarray(self._prior_gradient - self._point.gradient() / 2 - self.barrier.sum(0))

    def factor(self) -> Array:
        rows = [self._point.jacobian(exact=False), self._prior.slopes, self.barrier]
        return triangular(np.vstack(rows))


@dataclass(frozen=True)
class Climb(Task[Peak]):
    start: Packed
    priors: tuple[Prior, ...]

    def run(self, setup: Setup, listener: Listener) -> Peak:
        q, prior = unpacked(self.start), LogPrior(setup.space, self.priors)
        q = q + _INWARDS * (setup.space.centre - q)
        try:
            objective = setup.rough_objective(q)
            height = _Height(objective, prior, q)
            factor = height.factor()
            for steps in range(_MOST_STEPS):
                listener(Progress("modes", steps, None, None))
                if not (higher := _step(objective, prior, height, factor)):
                    break
                height, factor = higher, higher.factor()
        except (ComputationError, np.linalg.LinAlgError):
            return Peak()
        log_mass = height.log_density - float(np.log(np.abs(factor.diagonal())).sum())
        return Peak(log_mass, packed(height.q), packed(factor))

    def restore(self, stored: dict[str, Any]) -> Peak:
        return Peak(**stored)


def _step(objective: Objective, prior: LogPrior, height: _Height, factor: Array) -> _Height | None:
    """Newton's step, halved until it gains a tenth of what its slope promises."""
    slope = solve_triangular(factor, height.gradient(), trans="T")
    step, promised = solve_triangular(factor, slope), slope @ slope
    if promised < _NEAR_PEAK:
        return None
    to_face = chord(np.ones(len(height.barrier)), height.barrier @ step)[1]
    for length in min(1.0, _TO_FACE * to_face) / 2.0 ** np.arange(_MOST_HALVINGS):
        try:
            trial = _Height(objective, prior, height.q + length * step)
        except ComputationError:
            continue
        if trial.value > height.value + length * promised / 10:
            return trial
    return None


def starts(space: Space, search: Search) -> Iterator[Array]:
    """The minima of the search, and further points that may lead to wide modes which it passed."""
    best = search.best
    ends = [each.q for each in search.descents if each.chi2 < best.chi2 + _HOPELESS]
    distinct = {(np.round(q / space.sizes(best.q), 2) + 0.0).tobytes(): q for q in ends}
    yield from [best.q, *(q for q in distinct.values() if (q != best.q).any())][:_MOST_MINIMA]
    random = np.random.default_rng([search.seed, _STARTS])
    is_net = space.is_net[space.free]
    for number in range(min(4 * len(space.free), _MOST_FRESH_STARTS)):
        q = random_point(space, random) if number % 2 or is_net.all() else best.q
        for j in np.flatnonzero(~is_net & (random.random(len(q)) < 0.5)).tolist():
            q[j] = random.uniform(*space.region.range_of(q, j))  # as the flat prior would
        yield q


def distinct_peaks(peaks: Sequence[Peak]) -> list[Peak]:
    """Those that may have mass, each once. Heavy ones that are far from the others come first."""
    heaviest = max(peak.log_mass for peak in peaks)
    if not np.isfinite(heaviest):
        raise ComputationError("the model cannot be solved anywhere near its minima")
    peaks = [peak for peak in peaks if peak.log_mass > heaviest - _NEGLIGIBLE]
    points, masses = np.array([p.q for p in peaks]), np.array([p.log_mass for p in peaks])
    seen = [((points - peak.q) @ unpacked(peak.factor).T) ** 2 for peak in peaks]
    distances = np.maximum(np.sum(seen, axis=2), np.sum(seen, axis=2).T)
    chosen = [int(np.argmax(masses))]
    while (nearest := distances[chosen].min(axis=0)).max() > _SAME:
        merit = masses + np.log(np.maximum(nearest, _SAME))
        chosen.append(int(np.argmax(np.where(nearest > _SAME, merit, -np.inf))))
    return [peaks[number] for number in chosen]
