"""The chain of stylesheets.

stage          stylesheet            from           gives
sbml           10-import-*.xsl       the source     SBML with a study
annotated      20-annotate.xsl       sbml           the paper's markup
cumomers       30-cumomers.xsl       annotated      the cumomers and EMUs, by size
contributions  40-contributions.xsl  cumomers       the entries of M, b, df/dv, db/dx and C
code           50-emit-python.xsl    contributions  model.py
gui            60-describe-gui.xsl   cumomers       the five sections of the interface

A stage runs when its output is asked for and is not in the cache. Those from the cumomers to
the code are cached by the structure, which 25-structure.xsl extracts, so new numbers run none.
"""

from collections.abc import Callable, Sequence
from functools import cache, cached_property

from sysmetab._base.cache import cached, digest
from sysmetab._base.errors import raise_any
from sysmetab._base.files import RESOURCES
from sysmetab._base.settings import checked
from sysmetab._base.version import VERSION
from sysmetab._reading.chain.importing import to_sbml, without_places
from sysmetab._reading.chain.stages import STAGES
from sysmetab._reading.files.source import Source
from sysmetab._reading.xml.parsing import parse_generated
from sysmetab._reading.xml.validation import noted, study_problems
from sysmetab._reading.xml.xslt import transform

_PROBLEM = b"<smtb:problem"


@cache
def _generator_digest() -> bytes:
    files = sorted([*(RESOURCES / "xsl").rglob("*.x?l"), RESOURCES / "schemas" / "study.xsd"])
    return digest([VERSION.encode(), *(file.read_bytes() for file in files)]).encode()


def _from_cache(name: str, inputs: Sequence[bytes], make: Callable[[], bytes]) -> bytes:
    return cached(digest([_generator_digest(), name.encode(), *inputs]), make)


def _without_problems(output: bytes) -> bytes:
    """The output, if its stylesheet has noted no problem. Otherwise they are raised."""
    if _PROBLEM in output:
        raise_any(noted(parse_generated(output), "problem"))
    return output


def _without_declaration(document: bytes) -> bytes:
    return document.partition(b"?>")[2]


class Build:
    """The stages of one source, for one choice of experiments.

    A `passing` source, such as one being edited, leaves only its structure's stages in the cache.
    `cascade` overrides the study's setting of that name.
    """

    def __init__(
        self,
        source: Source,
        experiments: Sequence[str] = (),
        all_cumomers: bool = False,
        passing: bool = False,
        cascade: str | None = None,
    ) -> None:
        self.source, self.experiments, self._passing = source, list(experiments), passing
        self._options: dict[str, bool | Sequence[str]] = {
            "experiments": self.experiments,
            "all-cumomers": all_cumomers,
            "cascade": "" if cascade is None else str(checked("cascade", cascade)),
        }
        self._read = [source.document, *(table.encode() for table in source.tables)]
        self._chosen = [*self._read, repr(self._options).encode()]
        self._outputs: dict[str, bytes] = {}

    def choosing(self, experiments: Sequence[str]) -> "Build":
        """The same source and options, for other experiments."""
        all_cumomers, cascade = bool(self._options["all-cumomers"]), str(self._options["cascade"])
        other = Build(self.source, experiments, all_cumomers, self._passing, cascade or None)
        other.placed_sbml = self.placed_sbml
        return other

    @cached_property
    def placed_sbml(self) -> bytes:
        """The first stage while its elements still know their lines."""
        return self._made("placed", self._read, lambda: to_sbml(self.source))

    def output(self, name: str) -> bytes:
        if name not in self._outputs:
            self._outputs[name] = self._made(name, self._chosen, lambda: self._make(name))
        return self._outputs[name]

    def _made(self, name: str, inputs: Sequence[bytes], make: Callable[[], bytes]) -> bytes:
        return make() if self._passing else _from_cache(name, inputs, make)

    def _make(self, name: str) -> bytes:
        """Runs a stage. Two need more than their stylesheet applied to the stage before.

        The first stage is checked against the study's schema. The cumomers are found from the bare
        structure, so that they can be cached by it, and are then joined with the study again.
        """
        if name == "sbml":
            raise_any(study_problems(parse_generated(self.placed_sbml), self.experiments))
            return without_places(self.placed_sbml)
        if name == "cumomers":
            both = (
                _without_declaration(each) for each in (self._annotated, self._of_structure(name))
            )
            return transform("35-with-study.xsl", b"<stages>%b%b</stages>" % tuple(both))
        if STAGES[name].needs_only_structure:
            return self._of_structure(name)
        reads = STAGES[name].reads
        assert reads
        previous = self.output(reads)  # making the first stage checks the study against its schema
        return self._run(name, self.placed_sbml if reads == "sbml" else previous)

    @cached_property
    def _annotated(self) -> bytes:
        return _without_problems(self.output("annotated"))

    @cached_property
    def _structure(self) -> bytes:
        return transform("25-structure.xsl", self._annotated)

    def _of_structure(self, name: str) -> bytes:
        """A stage of the bare structure, which is the same whatever the study's numbers are."""

        def make() -> bytes:
            reads = STAGES[name].reads
            assert reads
            if reads != "annotated":
                return self._run(name, self._of_structure(reads))
            output = self._run(name, self._structure)
            if _PROBLEM in output:  # only the whole document knows the line to name
                _without_problems(self._run(name, self._annotated))
            return output

        inputs = [self._structure, repr(self._options["all-cumomers"]).encode()]
        return _from_cache(f"{name} of a structure", inputs, make)

    def _run(self, name: str, previous: bytes) -> bytes:
        stage = STAGES[name]
        assert stage.stylesheet
        options = {option: self._options[option] for option in stage.options}
        return transform(stage.stylesheet, previous, options)
