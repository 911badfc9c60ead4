"""One state of the study, sound or not, put through the same chain as a file."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property

from sysmetab._analyses.loading import Loaded, load_build
from sysmetab._base.errors import SysmetabError, log
from sysmetab._frontends.gui.annotating import annotated_with_keys
from sysmetab._frontends.gui.entries import Message, placed, problems_of
from sysmetab._frontends.gui.network import State
from sysmetab._frontends.python.problem import Problem
from sysmetab._output.result import Simulation
from sysmetab._reading.chain.build import Build
from sysmetab._reading.xml.parsing import parse_generated, serialize
from sysmetab._reading.xml.validation import SchemaFault, noted, study_faults
from sysmetab._reading.xml.xslt import transform


@contextmanager
def without_warnings() -> Iterator[None]:
    """The page shows them. In the terminal they would repeat at every edit."""

    def is_announcement(record: logging.LogRecord) -> bool:
        return hasattr(record, "is_announcement")

    log.addFilter(is_announcement)
    try:
        yield
    finally:
        log.removeFilter(is_announcement)


class _KeyedBuild(Build):
    def __init__(self, state: State, experiments: Sequence[str]) -> None:
        super().__init__(state.source(), experiments, passing=True)
        self.annotated = annotated_with_keys(state, experiments)

    def _make(self, name: str) -> bytes:
        return serialize(self.annotated) if name == "annotated" else super()._make(name)


class Draft:
    def __init__(self, state: State, experiments: Sequence[str]) -> None:
        self.state = state
        self.build = _KeyedBuild(state, experiments)
        self.annotated = self.build.annotated
        self.loaded: Loaded | None = None
        self.simulation: Simulation | None = None
        faults = list(study_faults(parse_generated(state.study), experiments))
        # A file with these faults could not be opened again.
        self.is_malformed = bool(faults or list(noted(self.annotated, "problem")))
        problems: Sequence[str | SchemaFault] = faults or self._simulate()
        warnings = self.simulation.warnings if self.simulation else noted(self.annotated, "notice")
        self.messages: list[Message] = [
            message
            for severity, texts in (("problem", problems), ("warning", warnings))
            for text in texts
            for message in placed(severity, text, state.network.name)
        ]

    def _simulate(self) -> list[str]:
        try:
            with without_warnings():
                self.loaded = load_build(self.build, {})
                self.simulation = Problem(self.loaded).simulate()
        except SysmetabError as error:
            return problems_of(error)
        return []

    @cached_property
    def description(self) -> bytes:
        """Without the cumomers, which take long to list and are seldom looked at."""
        return transform("60-describe-gui.xsl", self.build.output("annotated"))
