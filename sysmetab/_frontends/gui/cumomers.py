"""The cumomers of a draft: all of them, unless they are more than the limit."""

from contextlib import suppress
from dataclasses import dataclass

from sysmetab._analyses.loading import load_build
from sysmetab._base.arrays import Array
from sysmetab._base.errors import SysmetabError
from sysmetab._frontends.gui.draft import Draft, without_warnings
from sysmetab._model.engines.grid import make_grid
from sysmetab._model.problem.samples import Sample
from sysmetab._reading.chain.build import Build
from sysmetab.runtime.schemes import SCHEMES


@dataclass(frozen=True, eq=False)
class Cumomers:
    description: bytes  # the GUI description that lists them
    are_all: bool
    names: list[tuple[str, str]]  # the species and the pattern
    values: dict[Sample, Array]


def cumomers_of(draft: Draft) -> Cumomers:
    source, experiments = draft.build.source, draft.build.experiments
    with suppress(SysmetabError):
        return _simulated(Build(source, experiments, all_cumomers=True, passing=True), True)
    with suppress(SysmetabError):
        return _simulated(Build(source, experiments, cascade="cumomers", passing=True), False)
    return _simulated(draft.build, False)  # only those that are needed beside its EMUs


def _simulated(build: Build, are_all: bool) -> Cumomers:
    with without_warnings():
        loaded = load_build(build, {})
    simulator, objective = loaded.setup.simulator, loaded.setup.objective_at(loaded.start)
    values: dict[Sample, Array] = {}
    for solved in objective.at(loaded.start).solved:
        x = solved.solution.x[: len(simulator.model.cumomers)]
        if objective.grading and solved.block is simulator.samples.time_course:
            scheme = SCHEMES[objective.settings.scheme]
            x = x[:, make_grid(scheme, simulator.courses, objective.grading).steps.sampled]
        values.update(zip(solved.block.samples, x.T, strict=True))
    return Cumomers(build.output("gui"), are_all, simulator.model.cumomers, values)
