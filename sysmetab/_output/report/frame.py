"""What every report has: its title, the tracers and units, and what it takes to repeat the run."""

from collections.abc import Iterator, Mapping
from typing import Protocol

from sysmetab._output.report.markup import element
from sysmetab._output.report.wording import rounded
from sysmetab._output.result import Row
from sysmetab._output.text import chances_text
from sysmetab._reading.study.records import Feed, Label, Study
from sysmetab._reading.xml.parsing import Element, serialize
from sysmetab._reading.xml.xslt import transform


class Outcome(Protocol):
    """What the frame shows of any result."""

    @property
    def run(self) -> Row: ...
    @property
    def applied(self) -> list[str]: ...
    @property
    def warnings(self) -> list[str]: ...


def rendered_page(
    stylesheet: str, study: Study, result: Outcome, *parts: Element, **attributes: str
) -> str:
    """`stylesheet` imports xsl/report/page.xsl, and finds `parts` and `attributes` in <report>."""
    run = result.run
    report = element(
        "report",
        *parts,
        *(
            _feed(feed, experiment.id, study)
            for experiment in study.experiments
            for feed in experiment.feeds
            if study.species[feed.species].carbons
        ),
        element("units", **study.presentation.units),
        *(element("applied", text=text) for text in result.applied),
        *(element("warning", text=text) for text in result.warnings),
        *(element("experiment", id=each) for each in run["experiments"]),
        *listed("checksum", run["sha256"]),
        *listed("setting", run["settings"]),
        *listed("version", run["versions"]),
        title=study.name,
        model=run["model"],
        **attributes,
    )
    return transform(stylesheet, serialize(report)).decode()


def listed(tag: str, values: Mapping[str, object]) -> Iterator[Element]:
    return (element(tag, name=name, value=str(value)) for name, value in values.items())


def _feed(feed: Feed, experiment: str, study: Study) -> Element:
    shares = ((label, _share(label, feed)) for label in feed.labels)
    tracers = [
        element("tracer", share=share, name=_tracer_name(label), purity=_purity(label))
        for label, share in shares
        if share != "0%"
    ]
    return element(
        "feed",
        *tracers,
        experiment=experiment,
        species=study.species[feed.species].name,
        start=rounded(feed.start, 6) if feed.start else None,
        labelled=any("1" in label.pattern for label in feed.labels),
    )


def _share(label: Label, feed: Feed) -> str:
    if label.fraction.variables:
        return "a varying share" if "t" in label.fraction.variables else "a fitted share"
    return rounded(100 * float(label.fraction.evaluate({})[0]) / feed.total, 4) + "%"


def _tracer_name(label: Label) -> str:
    """By position, with no element, since a study may trace nitrogen or hydrogen too."""
    atoms = [str(place) for place, mark in enumerate(label.pattern, 1) if mark == "1"]
    if len(atoms) == len(label.pattern):
        return "uniformly labelled" if atoms[1:] else "labelled"
    return f"labelled at {','.join(atoms)}" if atoms else "unlabelled"


def _purity(label: Label) -> str | None:
    chances = {own for mark, own in zip(label.pattern, label.chances, strict=True) if mark == "1"}
    return chances_text(chances - {1.0}) or None
