"""A Markov chain, run in segments that any worker can continue and a checkpoint can hold.

The chain's state is a point y and a mode k. Its density is the posterior's at y, times k's share
of y (see modes.py). The likelihood is exp(-chi2 / 2). Each draw takes three steps, and each of
them leaves that density as it is:

1. The mode is drawn afresh by its share of y.
2. A jump. The point with the same standardised coordinates z is simulated in every mode, and one of
   these is drawn by its density times the mode's volume. This gives each mode its true weight.
3. A NUTS transition within the mode, on the adjoint gradient.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener, Progress
from sysmetab._engines.grid import Grading
from sysmetab._parallel.tasks import Piece, Task
from sysmetab._problem.objective import Point
from sysmetab._problem.setup import Setup
from sysmetab._sampling.coordinates import Coordinates, Mapped
from sysmetab._sampling.modes import Mixture, Mode
from sysmetab._sampling.nuts import State, Transition
from sysmetab._sampling.packing import Packed, packed, unpacked
from sysmetab._sampling.plan import Prior
from sysmetab._sampling.priors import LogPrior

_CHAINS = 12  # keeps these random numbers apart from those of other tasks
_ACCEPTANCE = 0.85  # warm-up tunes the step to this
_JITTER = 0.2  # steps vary by this share, so that no trajectory keeps closing on itself


@dataclass(frozen=True)
class Sampler:
    """What all chains have in common."""

    priors: tuple[Prior, ...]
    centre: Packed  # with `root`, defines the Coordinates
    root: Packed
    modes: tuple[Mode, ...]
    seed: int


@dataclass(frozen=True)
class Position:
    y: Packed
    mode: int
    grading: Grading | None  # of the time grid, which a chain refines where it must


@dataclass(frozen=True)
class Segment(Piece):
    """Consecutive draws. Each list and array has an entry or row for each."""

    end: Position
    q: Packed
    chi2: list[float]
    mode: list[int]
    divergent: list[bool]
    leapfrogs: list[int]
    energy: list[float]


@dataclass(frozen=True)
class Tuning(Piece):
    """What a segment of warm-up has learnt about its mode."""

    end: Position
    y: Packed
    gradients: Packed
    log_density: float  # the mean
    step: float


@dataclass(frozen=True, eq=False)
class _Simulated:
    y: Array
    mapped: Mapped
    point: Point
    log_density: float  # of the posterior in y, up to a constant
    prior_gradient: Array | float


class _Chain:
    def __init__(self, setup: Setup, task: "_Walk", listener: Listener) -> None:
        sampler, start = task.sampler, task.start
        self._coordinates = Coordinates(
            setup.space, unpacked(sampler.centre), unpacked(sampler.root)
        )
        self._prior, self._mixture = LogPrior(setup.space, sampler.priors), Mixture(sampler.modes)
        self._random = np.random.default_rng([sampler.seed, _CHAINS, *task.number])
        self._listener, self.mode = listener, start.mode
        q = self._coordinates.mapped(unpacked(start.y)).q
        self._objective = setup.objective_at(q)
        if start.grading:
            self._objective = replace(self._objective, grading=start.grading)
        self.here = self._simulated(unpacked(start.y))

    @property
    def position(self) -> Position:
        return Position(packed(self.here.y), self.mode, self._objective.grading)

    def _simulated(self, y: Array) -> _Simulated:
        self._listener(Progress("draws", 0, None, None))
        mapped = self._coordinates.mapped(y)
        point, (log_prior, prior_gradient) = self._objective.at(mapped.q), self._prior.at(mapped.q)
        log_density = log_prior - point.chi2 / 2 + mapped.log_volume
        if not math.isfinite(log_density):
            raise ComputationError("a point is too near a bound for double precision")
        return _Simulated(y, mapped, point, log_density, prior_gradient)

    def in_mode(self, at: _Simulated) -> tuple[float, Array]:
        """The log density in the present mode, and its gradient by y."""
        log_share, share_gradient = self._mixture.log_share(at.y, self.mode)
        by_y = self._coordinates.pull_back(at.mapped, at.prior_gradient - at.point.gradient() / 2)
        return at.log_density + log_share, by_y + at.mapped.volume_gradient + share_gradient

    def _drawn(self, log_weights: Array) -> int:
        return int(np.argmax(log_weights + self._random.gumbel(size=len(log_weights))))

    def jump(self) -> None:
        mixture = self._mixture
        z = mixture.z(self.here.y)
        self.mode = self._drawn(mixture.log_shares(z))
        images, log_weights = {}, np.full(len(z), -np.inf)
        for k, y in enumerate(mixture.means + mixture.roots @ z[self.mode]):
            try:
                images[k] = self.here if k == self.mode else self._simulated(y)
            except ComputationError:
                continue
            log_weights[k] = images[k].log_density + mixture.log_shares(mixture.z(y))[k]
        self.mode = self._drawn(log_weights + mixture.log_volumes)
        self.here = images[self.mode]

    def move(self, step: float) -> Transition[_Simulated]:
        """A draw at which the time grid misses the tolerance is made again on a finer grid."""
        step *= 1 + _JITTER * self._random.uniform(-1, 1)
        while True:
            start = self._state(self._mixture.z(self.here.y)[self.mode], self.here)
            transition = Transition(self._target, start, step, self._random)
            accurate = self._objective.accurate_at(transition.state.details.mapped.q)
            if accurate is self._objective:
                self.here = transition.state.details
                return transition
            self._objective = accurate
            self.here = self._simulated(self.here.y)

    def _target(self, z: Array) -> State[_Simulated] | None:
        y = self._mixture.means[self.mode] + self._mixture.roots[self.mode] @ z
        try:
            return self._state(z, self._simulated(y))
        except ComputationError:
            return None

    def _state(self, z: Array, at: _Simulated) -> State[_Simulated]:
        log_density, by_y = self.in_mode(at)
        return State(z, log_density, by_y @ self._mixture.roots[self.mode], at)


@dataclass(frozen=True)
class _Walk:
    sampler: Sampler
    start: Position
    draws: int
    number: tuple[int, ...]  # tells this segment's random numbers from all others


def _position(stored: dict[str, Any]) -> Position:
    grading = stored["grading"] and Grading(**stored["grading"])
    return Position(stored["y"], stored["mode"], grading)


@dataclass(frozen=True)
class Tune(_Walk, Task[Tuning]):
    """Warm-up: stays in one mode, and tunes the step by Robbins and Monro's falling gains."""

    def run(self, setup: Setup, listener: Listener) -> Tuning:
        with np.errstate(all="ignore"):  # a trajectory that diverges may overflow
            chain = _Chain(setup, self, listener)
            log_steps = [math.log(self.sampler.modes[chain.mode].step)]
            y, gradients, log_densities = [], [], []
            for draw in range(self.draws):
                transition = chain.move(math.exp(log_steps[-1]))
                gain = 3 / (draw + 3) ** 0.6
                log_steps.append(log_steps[-1] + gain * (transition.acceptance - _ACCEPTANCE))
                log_density, gradient = chain.in_mode(chain.here)
                y.append(chain.here.y)
                gradients.append(gradient)
                log_densities.append(log_density)
        step = math.exp(np.mean(log_steps[self.draws // 3 :]))
        mean = float(np.mean(log_densities))
        return Tuning(chain.position, packed(y), packed(gradients), mean, step)

    def restore(self, stored: dict[str, Any]) -> Tuning:
        return replace(Tuning(**stored), end=_position(stored["end"]))


@dataclass(frozen=True)
class Draw(_Walk, Task[Segment]):
    def run(self, setup: Setup, listener: Listener) -> Segment:
        modes = self.sampler.modes
        q, chi2, mode, divergent, leapfrogs, energy = [], [], [], [], [], []
        with np.errstate(all="ignore"):
            chain = _Chain(setup, self, listener)
            for _ in range(self.draws):
                if len(modes) > 1:
                    chain.jump()
                transition = chain.move(modes[chain.mode].step)
                q.append(chain.here.mapped.q)
                chi2.append(chain.here.point.chi2)
                mode.append(chain.mode)
                divergent.append(transition.is_divergent)
                leapfrogs.append(transition.steps)
                energy.append(transition.energy)
        return Segment(chain.position, packed(q), chi2, mode, divergent, leapfrogs, energy)

    def restore(self, stored: dict[str, Any]) -> Segment:
        return replace(Segment(**stored), end=_position(stored["end"]))
