"""A Markov chain, run in segments that any worker can continue and a checkpoint can hold.

The chain's state is a point and a mode k. Its density is the posterior's, times k's share of the
point (see modes.py). The likelihood is exp(-chi2 / 2). Each draw takes three steps, and each of
them leaves that density as it is:

1. The mode is drawn afresh by its share of the point.
2. A jump. The point with the same standardised coordinates z is simulated in every mode, and one of
   these is drawn by its density times the mode's volume. This gives each mode its true weight.
3. A NUTS transition within the mode, on the adjoint gradient.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sysmetab._analyses.sample.coordinates import Mapped
from sysmetab._analyses.sample.modes import Mixture, Mode
from sysmetab._analyses.sample.nuts import State, Transition
from sysmetab._analyses.sample.packing import Packed, packed, unpacked
from sysmetab._analyses.sample.plan import Prior
from sysmetab._analyses.sample.priors import LogPrior
from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener, Progress
from sysmetab._model.engines.grid import Grading
from sysmetab._model.problem.setup import Setup
from sysmetab._solvers.parallel.tasks import Task, TaskResult

_CHAINS = 12  # keeps these random numbers apart from those of other tasks
_ACCEPTANCE = 0.85  # warm-up tunes the step to this
_JITTER = 0.2  # steps vary by this share, so that no trajectory keeps closing on itself


@dataclass(frozen=True)
class Sampler:
    """What all chains have in common."""

    priors: tuple[Prior, ...]
    modes: tuple[Mode, ...]
    seed: int


@dataclass(frozen=True)
class Position:
    y: Packed  # in the coordinates of the mode
    mode: int
    grading: Grading | None  # of the time grid, which a chain refines where it must


@dataclass(frozen=True)
class Segment(TaskResult):
    """Consecutive draws. Each list and array has an entry or row for each."""

    end: Position
    q: Packed
    chi2: list[float]
    mode: list[int]
    divergent: list[bool]
    leapfrogs: list[int]
    energy: list[float]


@dataclass(frozen=True)
class Tuning(TaskResult):
    """What a segment of warm-up has learnt about its mode."""

    end: Position
    y: Packed
    gradients: Packed
    log_density: float  # the mean
    step: float


@dataclass(frozen=True, eq=False)
class _Site:
    """A state of the chain. It keeps no simulation, so the engine can reuse that one's memory."""

    mode: int
    mapped: Mapped
    chi2: float
    log_density: float  # by y, up to a constant that is the same in all modes
    gradient: Array | None  # by y; a jump does without


class _Chain:
    def __init__(self, setup: Setup, task: "_Walk", listener: Listener) -> None:
        sampler, start, self._listener = task.sampler, task.start, listener
        self._prior = LogPrior(setup.space, sampler.priors)
        self._mixture = Mixture(setup.space, sampler.modes)
        self._random = np.random.default_rng([sampler.seed, _CHAINS, *task.number])
        y = unpacked(start.y)
        self._objective = setup.objective_at(self._mixture.coordinates[start.mode].mapped(y).q)
        if start.grading:
            self._objective = replace(self._objective, grading=start.grading)
        self.here = self._site(start.mode, y)

    @property
    def position(self) -> Position:
        return Position(packed(self.here.mapped.y), self.here.mode, self._objective.grading)

    def _site(self, mode: int, y: Array, with_gradient: bool = True) -> _Site:
        """Raises ComputationError where the model cannot be solved."""
        self._listener(Progress("draws", 0, None, None))
        coordinates = self._mixture.coordinates[mode]
        mapped = coordinates.mapped(y)
        point, (log_prior, prior_gradient) = self._objective.at(mapped.q), self._prior.at(mapped.q)
        log_share, share_gradient = self._mixture.log_share(mode, mapped)
        log_density = log_prior - point.chi2 / 2 + mapped.log_volume + log_share
        if not math.isfinite(log_density):
            raise ComputationError("a point is too near a bound for double precision")
        if not with_gradient:
            return _Site(mode, mapped, point.chi2, log_density, None)
        gradient = coordinates.pull_back(mapped, prior_gradient - point.gradient() / 2)
        gradient += mapped.volume_gradient + share_gradient
        return _Site(mode, mapped, point.chi2, log_density, gradient)

    def _drawn(self, log_weights: Array) -> int:
        return int(np.argmax(log_weights + self._random.gumbel(size=len(log_weights))))

    def jump(self) -> None:
        mixture, here = self._mixture, self.here
        mode = self._drawn(mixture.log_shares(mixture.deviations(here.mode, here.mapped)))
        y = here.mapped.y if mode == here.mode else mixture.coordinates[mode].y(here.mapped.q)
        z, log_weights = mixture.z(mode, y), np.full(len(mixture.means), -np.inf)
        for k, log_volume in enumerate(mixture.log_volumes):
            with suppress(ComputationError):
                image = here if k == mode == here.mode else self._site(k, mixture.y(k, z), False)
                log_weights[k] = image.log_density + log_volume
        k = self._drawn(log_weights)
        if not k == mode == here.mode:
            with suppress(ComputationError):
                self.here = self._site(k, mixture.y(k, z))

    def move(self, step: float) -> Transition[_Site]:
        """A draw at which the time grid misses the tolerance is made again on a finer grid."""
        step *= 1 + _JITTER * self._random.uniform(-1, 1)
        while True:
            mode, y = self.here.mode, self.here.mapped.y
            start = self._state(self._mixture.z(mode, y), self.here)
            transition = Transition(self._target, start, step, self._random)
            accurate = self._objective.accurate_at(transition.state.details.mapped.q)
            if accurate is self._objective:
                self.here = transition.state.details
                return transition
            self._objective = accurate
            self.here = self._site(mode, y)

    def _target(self, z: Array) -> State[_Site] | None:
        try:
            return self._state(z, self._site(self.here.mode, self._mixture.y(self.here.mode, z)))
        except ComputationError:
            return None

    def _state(self, z: Array, site: _Site) -> State[_Site]:
        assert site.gradient is not None
        return State(z, site.log_density, site.gradient @ self._mixture.roots[site.mode], site)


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
            log_steps = [math.log(self.sampler.modes[self.start.mode].step)]
            y, gradients, log_densities = [], [], []
            for draw in range(self.draws):
                transition = chain.move(math.exp(log_steps[-1]))
                gain = 3 / (draw + 3) ** 0.6
                log_steps.append(log_steps[-1] + gain * (transition.acceptance - _ACCEPTANCE))
                y.append(chain.here.mapped.y)
                gradients.append(chain.here.gradient)
                log_densities.append(chain.here.log_density)
        step = math.exp(np.mean(log_steps[self.draws // 3 :]))
        mean = float(np.mean(log_densities))
        return Tuning(chain.position, packed(y), packed(np.array(gradients)), mean, step)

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
                transition = chain.move(modes[chain.here.mode].step)
                q.append(chain.here.mapped.q)
                chi2.append(chain.here.chi2)
                mode.append(chain.here.mode)
                divergent.append(transition.is_divergent)
                leapfrogs.append(transition.steps)
                energy.append(transition.energy)
        return Segment(chain.position, packed(q), chi2, mode, divergent, leapfrogs, energy)

    def restore(self, stored: dict[str, Any]) -> Segment:
        return replace(Segment(**stored), end=_position(stored["end"]))
