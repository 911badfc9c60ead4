"""From the peaks to a tuned sampler. Every mode is explored by itself, whatever its weight."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtri, softmax

from sysmetab._analyses.sample.chains import Position, Sampler, Tune, Tuning
from sysmetab._analyses.sample.coordinates import Coordinates
from sysmetab._analyses.sample.modes import Mixture, Mode, aligned, mode_at, refitted
from sysmetab._analyses.sample.packing import unpacked
from sysmetab._analyses.sample.peaks import Peak
from sysmetab._analyses.sample.plan import Prior
from sysmetab._base.arrays import Array
from sysmetab._model.space.space import Space
from sysmetab._solvers.parallel.runner import Runner

_MOST_MODES = 10  # each costs a warm-up, and a simulation for every draw
_OUT_OF_REACH = 1e-6  # the chance that a mode's normal gives a point as far out as a missed peak
_WARM_UP = 0  # opens the numbers of these segments
_ROUNDS = (1, 2, 4, 1)  # their lengths. The last only tunes the steps to the final normals
_LEAST_DRAWS = 16  # in a round of length 1; each two free parameters add one


@dataclass(frozen=True, eq=False)
class WarmedUp:
    sampler: Sampler
    starts: list[Position]  # one for each chain, in different modes as far as there are any
    shares: Array  # a rough estimate of each mode's weight, which owes nothing to jumps
    missed: float  # Laplace's estimate of the weight of the peaks that no mode comes near
    draws: int  # in all


def warm_up(
    runner: Runner, peaks: Sequence[Peak], priors: tuple[Prior, ...], chains: int, seed: int
) -> WarmedUp:
    """The first of the `peaks` become the modes."""
    space = runner.setup.space
    modes = [mode_at(space, peak) for peak in peaks[:_MOST_MODES]]
    sampler = Sampler(priors, tuple(modes), seed)
    homes = [number % len(modes) for number in range(max(chains, len(modes)))]
    positions = [Position(modes[k].mean, k, None) for k in homes]
    unit, learnt = _LEAST_DRAWS + len(space.free) // 2, list[Tuning]()
    for round_, length in enumerate(_ROUNDS, 1):
        tasks = [
            Tune(sampler, start, length * unit, (_WARM_UP, round_, number))
            for number, start in enumerate(positions)
        ]
        latest = list(runner.each(f"warm-up {round_} of {len(_ROUNDS)}", tasks))
        positions = [each.end for each in latest]
        modes = [_with_tuned_step(mode, _of(latest, k)) for k, mode in enumerate(modes)]
        if round_ < len(_ROUNDS):
            modes = [_refitted(mode, _of(learnt + latest, k)) for k, mode in enumerate(modes)]
            modes = aligned(space, modes)
        learnt += latest if round_ > 1 else []  # the first began at the peaks, which is not typical
        sampler = replace(sampler, modes=tuple(modes))
    heights = [np.mean([each.log_density for each in _of(learnt, k)]) for k in range(len(modes))]
    mixture = Mixture(space, modes)
    return WarmedUp(
        sampler,
        positions[:chains],
        shares=softmax(heights + mixture.log_volumes),
        missed=_missed(space, peaks, mixture),
        draws=sum(_ROUNDS) * unit * len(homes),
    )


def _missed(space: Space, peaks: Sequence[Peak], mixture: Mixture) -> float:
    weights, missed = softmax([peak.log_mass for peak in peaks]), 0.0
    for peak, weight in zip(peaks[_MOST_MODES:], weights[_MOST_MODES:], strict=True):
        own = Coordinates(space, peak.q, peak.root)
        squares = mixture.deviations(0, own.mapped(own.y(peak.q))) ** 2
        missed += weight * (squares.sum(axis=1).min() > chdtri(len(peak.q), _OUT_OF_REACH))
    return float(missed)


def _of(tunings: Sequence[Tuning], mode: int) -> list[Tuning]:
    return [each for each in tunings if each.end.mode == mode]


def _with_tuned_step(mode: Mode, tunings: Sequence[Tuning]) -> Mode:
    return replace(mode, step=float(np.exp(np.mean(np.log([each.step for each in tunings])))))


def _refitted(mode: Mode, tunings: Sequence[Tuning]) -> Mode:
    y = np.vstack([unpacked(each.y) for each in tunings])
    return refitted(mode, y, np.vstack([unpacked(each.gradients) for each in tunings]))
