"""The experiments to be designed, and what will be measured in them.

A mixture is an array of shares: those of an experiment's first input, then those of its second,
and so on. A design is the mixtures of all open experiments, again one after the other.
"""

import copy
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, count, islice, pairwise

import numpy as np
from numpy.typing import ArrayLike

from sysmetab._analyses.design.candidates import Candidates, Input
from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError, located
from sysmetab._model.problem.misfit import Misfit
from sysmetab._model.problem.objective import Objective
from sysmetab._model.problem.setup import Setup
from sysmetab._model.problem.signals import Signals
from sysmetab._model.problem.simulator import Simulator
from sysmetab._output.text import counted
from sysmetab._reading.files.source import DataOptions
from sysmetab._reading.study.formula import Formula
from sysmetab._reading.study.records import Datum, Experiment, Feed, Group, Study

_LEAST_INTENSITY = 2.0  # a spectrum that adds up to more is not given as fractions


def spans(sizes: Sequence[int]) -> list[slice]:
    """Where parts of these sizes lie, one after the other."""
    return [slice(*ends) for ends in pairwise([0, *accumulate(sizes)])]


@dataclass(frozen=True, eq=False)
class OpenExperiment:
    """An experiment whose tracers are still to be chosen."""

    experiment: Experiment
    groups: tuple[Group, ...]  # of its labelling
    inputs: tuple[Input, ...]

    @property
    def sizes(self) -> list[int]:
        return [len(each.tracers) for each in self.inputs]

    def shares(self, mixture: Array) -> Iterator[tuple[Input, list[float]]]:
        for each, span in zip(self.inputs, spans(self.sizes), strict=True):
            yield each, mixture[span].tolist()

    def fed(self, mixture: Array, name: str) -> Experiment:
        mixed = {each.species for each in self.inputs}
        feeds = [feed for feed in self.experiment.feeds if feed.species not in mixed]
        for each, shares in self.shares(mixture):
            labels = (
                replace(tracer.label, fraction=Formula((("number", share),)))
                for tracer, share in zip(each.tracers, shares, strict=True)
                if share
            )
            feeds.append(Feed(each.species, each.start, tuple(labels), 1.0, None))
        feeds.sort(key=lambda feed: feed.start)
        return replace(self.experiment, id=name, feeds=tuple(feeds))

    def groups_in(self, name: str) -> Iterator[Group]:
        return (replace(group, experiment=name) for group in self.groups)

    def at_times(self, times: Sequence[float]) -> "OpenExperiment":
        """With all its terms measured at these times. A stationary experiment stays as it is."""
        if not self.experiment.is_time_course:
            return self
        groups = tuple(replace(group, data=tuple(_moved(group, times))) for group in self.groups)
        return OpenExperiment(replace(self.experiment, times=tuple(times)), groups, self.inputs)


def _moved(group: Group, times: Sequence[float]) -> Iterator[Datum]:
    """A term keeps the deviation, and the replicates, that it has at the nearest planned time."""
    by_term: dict[str, dict[float, list[Datum]]] = defaultdict(lambda: defaultdict(list))
    for datum in group.data:
        by_term[datum.of][datum.time or 0.0].append(datum)
    for time in times:
        for by_time in by_term.values():
            _, nearest = min((abs(planned - time), planned) for planned in by_time)
            yield from (replace(datum, time=time) for datum in by_time[nearest])


@dataclass(frozen=True, eq=False)
class Plan:
    kept: Study  # the experiments that keep their tracers, and all flux and pool measurements
    open: tuple[OpenExperiment, ...]  # parallel experiments are the same object, repeated
    names: tuple[str, ...]  # the id of each of those

    @cached_property
    def mixtures(self) -> list[slice]:
        """Where each open experiment's mixture lies in a design."""
        return spans([sum(each.sizes) for each in self.open])

    @cached_property
    def inputs(self) -> list[slice]:
        """The parts of a design that each add up to 1."""
        return spans([size for each in self.open for size in each.sizes])

    @cached_property
    def prices(self) -> Array:
        """The price of a design is `design @ prices`."""
        inputs = [one for each in self.open for one in each.inputs]
        return np.array([tracer.price or 0.0 for one in inputs for tracer in one.tracers])

    @property
    def has_prices(self) -> bool:
        return bool(self.prices.any())

    @cached_property
    def cheapest(self) -> Array:
        design = np.zeros(len(self.prices))
        for span in self.inputs:
            design[span.start + np.argmin(self.prices[span])] = 1.0
        return design

    @property
    def least_price(self) -> float:
        return float(self.cheapest @ self.prices)

    def checked(self, shares: ArrayLike) -> Array:
        """The user's own designs, as rows."""
        designs = np.array(shares, float, ndmin=2)
        is_sound = designs.shape[1:] == self.prices.shape and (designs >= 0).all()
        if not (is_sound and all(np.allclose(designs[:, s].sum(axis=1), 1) for s in self.inputs)):
            inputs = [one for each in self.open for one in each.inputs]
            names = "; ".join(", ".join(each.name for each in one.tracers) for one in inputs)
            raise InputError(
                f"each row of shares needs a number for each of {names}. Those of an input must "
                "add up to 1, and none may be negative"
            )
        return designs

    def in_order(self, design: Array) -> Array:
        """With parallel experiments sorted, so that equal designs look equal."""
        mixtures = [design[span].tolist() for span in self.mixtures]
        return np.concatenate(sorted(mixtures, reverse=True) if self.is_parallel else mixtures)

    @property
    def is_parallel(self) -> bool:
        """Whether the open experiments differ in nothing but their mixtures."""
        return len(self.open) > len(set(self.open))

    def study(self, design: Array) -> Study:
        own = list(zip(self.open, self.mixtures, self.names, strict=True))
        experiments = (each.fed(design[span], name) for each, span, name in own)
        groups = (group for each, _, name in own for group in each.groups_in(name))
        return replace(
            self.kept,
            experiments=(*experiments, *self.kept.experiments),
            groups=(*groups, *self.kept.groups),
        )

    def at_times(self, times: Sequence[float]) -> "Plan":
        moved = {each: each.at_times(times) for each in self.open}
        return replace(self, open=tuple(moved[each] for each in self.open))


def planned_groups(study: Study, options: DataOptions) -> tuple[list[Group], list[str]]:
    """Every measurement that has a deviation, be there a value or not; and the notices."""
    default = options.sd and max(options.sd, options.min_sd or 0.0)
    groups, lacking, rescaled = [], [], []
    for group in study.groups:
        totals: dict[float | None, float] = defaultdict(float)
        for datum in group.data if group.is_scaled else ():
            totals[datum.time] += datum.value or 0.0
        units = {time: total for time, total in totals.items() if total > _LEAST_INTENSITY}
        rescaled += [group.id] * bool(units)
        data = []
        for datum in group.data:
            if datum.sd:
                data.append(replace(datum, sd=datum.sd / units.get(datum.time, 1.0)))
            elif default and group.is_labelling:
                data.append(replace(datum, sd=default))
            else:
                lacking.append(datum)
        groups += [replace(group, data=tuple(data))] * bool(data)
    notices = []
    if lacking:
        cause = f"{counted(len(lacking), 'measurement')} without an sd, such as {lacking[0].of}"
        notices.append(located(lacking[0].place, f"the design leaves out {cause}"))
    if rescaled:
        cause = f"groups such as {rescaled[0]} hold intensities, not fractions"
        advice = "their deviations are taken relative to the sum of each spectrum"
        notices.append(located(study.place, f"{cause}, so {advice}"))
    return groups, notices


def make_plan(candidates: Candidates, groups: Sequence[Group], parallel: int) -> Plan:
    study, opened = candidates.study, []
    for experiment in study.experiments:
        own = tuple(g for g in groups if g.is_labelling and g.experiment == experiment.id)
        if own and experiment.id in candidates.inputs:
            opened.append(OpenExperiment(experiment, own, candidates.inputs[experiment.id]))
    names = [each.experiment.id for each in opened]
    if not opened:
        cause = f"no labelling measurement of {', '.join(candidates.inputs)} has a deviation"
        advice = "List what you will measure, with its sd, or give one for all with --sd"
        raise InputError(located(study.place, f"{cause}. {advice}"))
    if parallel > 1 and len(opened) > 1:
        raise InputError(
            f"--parallel repeats one experiment, and the candidates are for {', '.join(names)}. "
            "Choose one with -e, or leave --parallel out to get a mixture for each"
        )
    kept = replace(
        study,
        experiments=tuple(each for each in study.experiments if each.id not in names),
        groups=tuple(g for g in groups if not (g.is_labelling and g.experiment in names)),
    )
    taken = {each.id for each in study.experiments}
    fresh = (name for number in count(2) if (name := f"{names[0]}_{number}") not in taken)
    return Plan(kept, tuple(opened * parallel), (*names, *islice(fresh, parallel - 1)))


def simulator_of(setup: Setup, study: Study) -> Simulator:
    """For other experiments on the setup's network."""
    space = copy.copy(setup.space)  # the balances and constraints are the same, and dear to solve
    space.study = study
    return Simulator(space, setup.recipe.code, setup.simulator.engine)


def objective_of(setup: Setup, study: Study) -> Objective:
    """It has no time grid yet, and all its measured values are 0."""
    simulator = simulator_of(setup, study)
    rows = [(group, datum) for group in study.groups for datum in group.data]
    signals = Signals(rows, simulator.samples, simulator.space)
    return Objective(simulator, signals, Misfit(rows, np.zeros(len(rows))), setup.recipe.settings)
