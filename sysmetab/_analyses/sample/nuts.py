"""One transition of the No-U-Turn Sampler (Hoffman and Gelman, 2014).

The state gets a random momentum and follows Hamilton's equations by leapfrog steps. The trajectory
doubles, forwards or backwards at random, until it turns back on itself. The next state is drawn
from it in proportion to the density of each state with its momentum (Betancourt, 2017).

The coordinates z are taken to be standardised, so the mass matrix is the identity.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from sysmetab._base.arrays import Array

MOST_DOUBLINGS = 9
_DIVERGENT = 1000.0  # an error in the energy that shows that the leapfrog steps have blown up

T = TypeVar("T")


@dataclass(frozen=True, eq=False, slots=True)
class State(Generic[T]):
    z: Array
    log_density: float
    gradient: Array
    details: T  # whatever else the caller computed there


Target = Callable[[Array], State[T] | None]  # None where the density cannot be computed


@dataclass(frozen=True, eq=False, slots=True)
class _Stretch(Generic[T]):
    """Consecutive states of a trajectory. Its ends are in the order in which they were reached."""

    first: State[T]
    first_momentum: Array
    last: State[T]
    last_momentum: Array
    momentum_sum: Array
    log_weight: float
    drawn: State[T]

    def reversed(self) -> "_Stretch[T]":
        ends = self.last, self.last_momentum, self.first, self.first_momentum
        return _Stretch(*ends, self.momentum_sum, self.log_weight, self.drawn)


class Transition(Generic[T]):
    """Making one runs it. `state` is the next state of the chain."""

    def __init__(
        self, target: Target[T], state: State[T], step: float, random: np.random.Generator
    ) -> None:
        self._target, self._random = target, random
        self.steps, self.is_divergent, self._acceptance_sum = 0, False, 0.0
        momentum = random.standard_normal(len(state.z))
        self.energy = float(momentum @ momentum) / 2 - state.log_density
        whole = _Stretch(state, momentum, state, momentum, momentum, 0.0, state)
        for depth in range(MOST_DOUBLINGS):
            if random.random() < 0.5:
                whole, step = whole.reversed(), -step
            added = self._continued(whole.last, whole.last_momentum, step, depth)
            if added is None:
                break
            # Favouring the new half over the old moves the chain further, and is still exact.
            chance = math.exp(min(added.log_weight - whole.log_weight, 0.0))
            has_turned, whole = _turns(whole, added), self._joined(whole, added, chance)
            if has_turned:
                break
        self.state = whole.drawn

    @property
    def acceptance(self) -> float:
        """The mean chance that a Metropolis test would give the states. It tunes the step."""
        return self._acceptance_sum / self.steps

    def _continued(
        self, state: State[T], momentum: Array, step: float, depth: int
    ) -> _Stretch[T] | None:
        """The next 2**depth states, or None if they diverge or turn back."""
        if depth == 0:
            return self._leapfrog(state, momentum, step)
        near = self._continued(state, momentum, step, depth - 1)
        if near is None:
            return None
        far = self._continued(near.last, near.last_momentum, step, depth - 1)
        if far is None or _turns(near, far):
            return None
        chance = math.exp(far.log_weight - np.logaddexp(near.log_weight, far.log_weight))
        return self._joined(near, far, chance)

    def _leapfrog(self, state: State[T], momentum: Array, step: float) -> _Stretch[T] | None:
        self.steps += 1
        halfway = momentum + step / 2 * state.gradient
        reached = self._target(state.z + step * halfway)
        if reached is not None:
            momentum = halfway + step / 2 * reached.gradient
            error = float(momentum @ momentum) / 2 - reached.log_density - self.energy
            if error < _DIVERGENT:
                self._acceptance_sum += math.exp(min(-error, 0.0))
                return _Stretch(reached, momentum, reached, momentum, momentum, -error, reached)
        self.is_divergent = True
        return None

    def _joined(self, near: _Stretch[T], far: _Stretch[T], chance_of_far: float) -> _Stretch[T]:
        return _Stretch(
            near.first,
            near.first_momentum,
            far.last,
            far.last_momentum,
            near.momentum_sum + far.momentum_sum,
            float(np.logaddexp(near.log_weight, far.log_weight)),
            far.drawn if self._random.random() < chance_of_far else near.drawn,
        )


def _turns(near: _Stretch[T], far: _Stretch[T]) -> bool:
    """Whether two stretches in a row turn back: as a whole, or each with one state of the other."""
    spans = (
        (near.first_momentum, far.last_momentum, near.momentum_sum + far.momentum_sum),
        (near.first_momentum, far.first_momentum, near.momentum_sum + far.first_momentum),
        (near.last_momentum, far.last_momentum, near.last_momentum + far.momentum_sum),
    )
    return any(one @ total <= 0 or other @ total <= 0 for one, other, total in spans)
