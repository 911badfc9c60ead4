"""The best few sample times of a time course, for given mixtures."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from sysmetab._analyses.design.criterion import triangular
from sysmetab._analyses.design.plan import Plan
from sysmetab._analyses.design.responses import BATCH_VALUES, batches
from sysmetab._analyses.design.scoring import Scorer
from sysmetab._analyses.design.subsets import rated_choices
from sysmetab._base.arrays import Array, Indices, Mask
from sysmetab._base.errors import InputError

# Round times that lie at most 25% apart. A deviation hardly changes over half such a step.
_ROUND = (1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)
_EARLIEST, _LATEST = 0.1, 10.0  # times the first and the last of the study's own sample times
_ABOVE_ERROR = 100.0  # times the tolerance: a change in the labelling that is surely real
_AT_ONCE = 8  # times in one simulation, so that a cancellation need not wait


def _own_times(plan: Plan) -> list[float]:
    return sorted({time for each in plan.open for time in each.experiment.times if time > 0})


def possible_times(plan: Plan, count: int, among: Sequence[float]) -> list[float]:
    """Those that the user lists; or else the study's own, and round ones around them."""
    if not (own := _own_times(plan)):
        raise InputError(
            "--times needs a time course with a sample after time 0. Give the planned "
            "measurements a time, or leave the option out"
        )
    feeds = [feed for each in plan.open for feed in each.experiment.feeds]
    # An input's formula is checked, and split at its jumps, only up to the last sample.
    has_formula = any("t" in label.fraction.variables for feed in feeds for label in feed.labels)
    if not all(0 < time < math.inf for time in among):
        raise InputError("--among has a time that is not positive. List times after 0")
    if has_formula and max(among, default=0.0) > own[-1]:
        raise InputError(
            f"--among goes beyond the last sample at {own[-1]:g}, and an input is a formula in t. "
            "Add a sample at the latest time to the study"
        )
    first, last = _EARLIEST * own[0], own[-1] * (1.0 if has_formula else _LATEST)
    powers = range(math.floor(math.log10(first)), math.floor(math.log10(last)) + 1)
    rounded = (float(f"{lead}e{power}") for power in powers for lead in _ROUND)
    times = sorted(set(map(float, among)) or {*own, *(t for t in rounded if first <= t <= last)})
    if count > len(times):
        raise InputError(
            f"--times asks for {count} of only {len(times)} possible times. List more with --among"
        )
    return times


def first_times(plan: Plan, possible: Sequence[float], count: int) -> list[float]:
    """A choice to begin with, spread over the range of the study's own times."""
    own, left, chosen = _own_times(plan), list(possible), []
    for wanted in np.geomspace(own[0], own[-1], 2 * count + 1)[1::2]:
        chosen.append(left.pop(int(np.argmin(np.abs(np.log(left / wanted))))))
    return sorted(chosen)


def best_times(
    plan: Plan,
    scorer: Scorer,
    design: Array,
    possible: Sequence[float],
    current: Sequence[float],
    among: Sequence[float],
) -> list[float]:
    """As many as `current`. `plan` has the study's own times, and with them its deviations."""
    factors = np.concatenate(
        [_by_time(plan, scorer, design, some) for some in batches(np.array(possible), _AT_ONCE)]
    )
    is_open = np.isin(possible, [*current, *among, *_own_times(plan)])
    is_open |= _show_pools(plan, scorer, factors)
    possible, factors = list(compress(possible, is_open)), factors[is_open]
    parts = zip(plan.open, scorer.parts(design[None]), strict=True)
    stationary = [part for each, part in parts if not each.experiment.is_time_course]

    def rate(choices: Indices) -> Array:
        ratings = scorer.rate([*(factors[each] for each in choices.T), *stationary])
        return np.where((np.diff(choices) == 0).any(axis=1), np.inf, ratings)  # no time twice

    start, count = tuple(map(possible.index, current)), len(current)
    batch = BATCH_VALUES // (scorer.factor_size * count)
    rated = rated_choices(rate, [len(possible)] * count, True, batch, [start])
    return [possible[each] for each in next(iter(rated))]


def _show_pools(plan: Plan, scorer: Scorer, factors: Array) -> Mask:
    """For each time, whether its samples depend on a free pool by more than the simulation errs.

    Once the labelling has settled, a search among later times would only follow rounding errors.
    """
    setup = scorer.criterion.assumed.setup
    is_pool = setup.space.is_pool[setup.space.free]
    least_sd = min(d.sd or math.inf for each in plan.open for g in each.groups for d in g.data)
    change = least_sd * np.abs(factors[..., is_pool]).max(axis=(1, 2, 3), initial=0.0)
    return np.asarray((change > _ABOVE_ERROR * setup.recipe.settings.tolerance) | ~is_pool.any())


def _by_time(plan: Plan, scorer: Scorer, design: Array, times: Array) -> Array:
    """The factor of the samples at each time: (times, points, rows, free parameters)."""
    study = plan.at_times(times.tolist()).study(design)
    moving = tuple(e for e in study.experiments if e.id in plan.names and e.is_time_course)
    ids = {each.id for each in moving}
    groups = tuple(g for g in study.groups if g.is_labelling and g.experiment in ids)
    rows = scorer.criterion.assumed.jacobians(replace(study, experiments=moving, groups=groups))
    time_of = np.array([datum.time for group in groups for datum in group.data])
    # Replicates can make some times' factors higher than others'.
    factors = np.zeros((len(times), len(rows), rows.shape[2], rows.shape[2]))
    for factor, time in zip(factors, times, strict=True):
        own = triangular(rows[:, time_of == time])
        factor[:, : own.shape[1]] = own
    return factors
