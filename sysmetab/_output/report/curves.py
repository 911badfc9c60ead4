"""Time courses between the sample times, simulated so that plots show true curves."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import SysmetabError
from sysmetab._model.problem.accuracy import grading_for
from sysmetab._model.problem.setup import Setup
from sysmetab._reading.study.records import Datum, Experiment, Group, Study
from sysmetab.runtime.schemes import RADAU

Series = tuple[str | None, str, str]  # the experiment, the group and the formula
Curves = dict[Series, list[tuple[float, float]]]  # times and values
Bands = dict[Series, list[tuple[float, float, float]]]  # times, lower ends and upper ends

_POINTS = 48  # about this many make a curve look smooth
_AFTER_JUMP = (0.125, 0.25, 0.5)  # of the first step: further points where the curve bends most
_TOLERANCE = 1e-3  # a fraction of a pixel


def time_curves(parameters: Mapping[str, float], setup: Setup, groups: Sequence[Group]) -> Curves:
    if not setup.study.has_time_course:
        return {}  # and its parameters hold no pools
    theta = np.array([parameters[name] for name in setup.space.names])
    rows, values = dense_simulations([theta], setup, groups)
    curves: Curves = defaultdict(list)
    for (group, datum), value in zip(rows, values[0].tolist(), strict=True):
        if math.isfinite(value):  # a ratio may be 0/0 at time 0
            curves[group.experiment, group.id, datum.of].append((datum.time or 0.0, value))
    return dict(curves)


def dense_simulations(
    thetas: Sequence[Array], setup: Setup, groups: Sequence[Group] = ()
) -> tuple[list[tuple[Group, Datum]], Array]:
    """The data of the time courses at many times, and their values, of shape (thetas, data).

    Without `groups`, all are taken. There are none if the finer simulation fails, which must not
    cost a result its report.
    """
    study = _sampled_densely(replace(setup.study, groups=tuple(groups or setup.study.groups)))
    settings = replace(
        setup.recipe.settings, engine=setup.simulator.engine, scheme="radau", tolerance=_TOLERANCE
    )
    if study.groups:
        with suppress(SysmetabError):
            dense = Setup(replace(setup.recipe, study=study, settings=settings))
            simulator, values = dense.simulator, []
            grading = grading_for(simulator, settings, thetas[0])
            solver = simulator.time_course_solver(RADAU, grading) if grading else None
            for theta in thetas:
                z, _ = simulator.solve(theta, simulator.fluxes.v(theta), solver)
                simulated, _ = dense.all_signals.at(z)
                values.append(simulated)
            return list(dense.all_signals.rows), np.array(values)
    return [], np.zeros((len(thetas), 0))


def _sampled_densely(study: Study) -> Study:
    courses = {
        each.id: replace(each, times=_dense_times(each))
        for each in study.experiments
        if each.is_time_course and each.times
    }
    groups = (
        _at_times(group, courses[group.experiment].times)
        for group in study.groups
        if group.is_labelling and group.experiment in courses
    )
    return replace(study, experiments=tuple(courses.values()), groups=tuple(groups))


def _dense_times(experiment: Experiment) -> tuple[float, ...]:
    """Equal steps from sample to sample, which share factorisations; shorter ones after a jump."""
    last = experiment.times[-1]
    jumps = {0.0, *(feed.start for feed in experiment.feeds if feed.start < last)}
    times = {*jumps, *experiment.times}
    least = _POINTS // len(times)
    for begin, end in pairwise(sorted(times)):
        count = max(least, math.ceil(_POINTS / 2 * (end - begin) / last))
        shares = [*range(1, count), *(_AFTER_JUMP if begin in jumps else ())]
        times.update(begin + (end - begin) * share / count for share in shares)
    return tuple(sorted(times))


def _at_times(group: Group, times: tuple[float, ...]) -> Group:
    last = group.data[-1].time or 0.0
    formulas = {datum.of: datum for datum in group.data}.values()
    data = (
        replace(datum, time=time, value=None)
        for time in times
        if time <= last
        for datum in formulas
    )
    return replace(group, data=tuple(data))
