"""Reads the tracers that may be bought.

Their table is merged into the model like any tracer table, with equal shares. So a candidate has
the very purity and natural 13C that it will have when a design comes back through `--data`.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from sysmetab._base.errors import InputError, located, raise_any
from sysmetab._base.files import recording_checksums
from sysmetab._reading.chain.build import Build
from sysmetab._reading.chain.importing import long_tables
from sysmetab._reading.files.source import Source, as_documents
from sysmetab._reading.files.table import read_tables
from sysmetab._reading.study.context import number
from sysmetab._reading.study.reading import read_study
from sysmetab._reading.study.records import Chance, Experiment, Label, Study
from sysmetab._reading.xml.parsing import AT, Element, parse_generated, serialize
from sysmetab._reading.xml.validation import noted
from sysmetab._reading.xml.xslt import transform


@dataclass(frozen=True)
class Tracer:
    name: str  # as the table writes it
    label: Label
    purity: Chance | None
    price: float | None


@dataclass(frozen=True)
class Input:
    """A species whose feed, from the time `start` on, is a mixture of these tracers."""

    species: str
    start: float
    tracers: tuple[Tracer, ...]

    @property
    def name(self) -> str:
        return f"{self.species} from {self.start:g}" if self.start else self.species


@dataclass(frozen=True)
class Candidates:
    sbml: bytes  # the model, fed with equal shares of the candidates
    study: Study  # the same
    inputs: dict[str, tuple[Input, ...]]  # by experiment; one that keeps its tracers is absent
    notices: list[str]
    checksums: dict[str, str]


def read_candidates(
    path: Path, source: Source, present: Study, tick: Callable[[], None]
) -> Candidates:
    """`present` is the study of `source`, with the experiments that the user chose."""
    with recording_checksums() as checksums:
        tables = [table for table in read_tables(path) if table.get("holds") == "tracers"]
    if not any(table.find("row") is not None and not table.get("program") for table in tables):
        raise InputError(
            f"{path}: there are no candidates here. List them under the header "
            "species,tracer,purity,price"
        )
    tick()
    long = long_tables(Source(source.name, b"", tables=as_documents(tables)))
    read = parse_generated(
        transform("design/read-candidates.xsl", Build(source).placed_sbml, {"tables": long})
    )
    tick()
    messages, planned, model = read
    # Only the first is told, as `sysmetab check` could not list the others.
    raise_any([*noted(messages, "problem"), *_no_inputs(planned, present)][:1])
    sbml, ids = serialize(model[0]), [each.id for each in present.experiments]
    build = Build(Source(source.name, sbml), ids)
    annotated = build.output("annotated")
    tick()
    study = read_study(annotated, source.name)
    tick()
    inputs = {
        experiment.id: tuple(_input(each, experiment) for each in own)
        for experiment in study.experiments
        if (own := [each for each in planned if each.get("experiment") == experiment.id])
    }
    if not inputs:
        cause = f"no candidate is for the experiments in use, {', '.join(ids)}"
        raise InputError(located(tables[0].get(AT), f"{cause}. Name one, or leave that column out"))
    notices = [*noted(messages, "notice"), *_losses(present, inputs, path.name)]
    return Candidates(sbml, study, inputs, list(dict.fromkeys(notices)), checksums)


def _no_inputs(planned: Element, present: Study) -> Iterator[str]:
    """Feeding another species would change the network, whose balances are already solved."""
    inputs = [each.id for each in present.species.values() if each.type == "input" and each.carbons]
    for each in planned:
        if (species := each.attrib["species"]) not in inputs:
            cause = f"{species} is no input of the network. Choose among: {', '.join(inputs)}"
            yield located(each[0].get(AT), cause)


def _input(element: Element, experiment: Experiment) -> Input:
    species, start = element.attrib["species"], float(element.get("from", 0))
    feed = next(each for each in experiment.feeds if (each.species, each.start) == (species, start))
    tracers = (
        Tracer(each.attrib["tracer"], label, _purity(each, label), number(each, "price"))
        for each, label in zip(element, feed.labels, strict=True)
    )
    return Input(species, start, tuple(tracers))


def _purity(tracer: Element, label: Label) -> Chance | None:
    """A purity that is the name of an unknown stays that name."""
    written = tracer.get("purity")
    return written if written in label.chances else number(tracer, "purity")


def _losses(present: Study, inputs: dict[str, tuple[Input, ...]], file: str) -> Iterator[str]:
    """What the study says of an input is replaced with it, which the user may not expect."""
    for experiment in present.experiments:
        for new in inputs.get(experiment.id, ()):
            old = [feed for feed in experiment.feeds if feed.species == new.species]
            had_natural = any(_has_natural(label) for feed in old for label in feed.labels)
            labels = [tracer.label for tracer in new.tracers if "0" in tracer.label.pattern]
            if had_natural and labels and not any(map(_has_natural, labels)):
                yield (
                    f"{file}: the study's own {new.species} holds natural 13C, and the candidates "
                    "do not. Give --natural, here and with the chosen tracers, to include it"
                )
            starts = {each.start for each in inputs[experiment.id] if each.species == new.species}
            if len(old) > 1 and len(starts) == 1:
                yield (
                    f"{file}: the study's own {new.species} changes over time, and the candidates "
                    'are fed throughout. For a switch, give them a column "from"'
                )


def _has_natural(label: Label) -> bool:
    return any(own for mark, own in zip(label.pattern, label.chances, strict=True) if mark == "0")
