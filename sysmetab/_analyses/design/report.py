"""A design as one self-contained page, which xsl/83-render-design.xsl lays out."""

from collections.abc import Iterator

from sysmetab._analyses.design import pictures, wording
from sysmetab._analyses.design.result import Design
from sysmetab._base.parameters import Kind, kind_of
from sysmetab._output.report.frame import rendered_page
from sysmetab._output.report.markup import element
from sysmetab._output.report.wording import rounded
from sysmetab._output.result import Row
from sysmetab._reading.study.records import Study
from sysmetab._reading.xml.parsing import Element

_BAR = 240.0  # pixels, for the longest bar
_MOST_MEASUREMENTS = 40


def design_page(result: Design, study: Study) -> str:
    """`study` has the best design."""
    found = result.landscapes if wording.has_answer(result) else []
    return rendered_page(
        "83-render-design.xsl",
        study,
        result,
        *(element("finding", text=text) for text in wording.findings(result)),
        *(_design(each, result) for each in result.designs),
        *pictures.trade_off(result),
        *(pictures.landscape(each, result) for each in found),
        *_deviations(result),
        *_measurements(result),
        element(
            "outcome",
            answered=wording.has_answer(result),
            score=wording.score_meaning(result) if result.targets else None,
            spread=result.spread["of"] if result.spread else None,
        ),
    )


def _design(design: Row, result: Design) -> Element:
    return element(
        "design",
        *(element("mixture", text=text) for text in wording.mixtures(design, result)),
        merit=design["merit"],
        score=wording.deviation(design["score"]),
        price=rounded(design["price"], 4) or None,
    )


def _deviations(result: Design) -> Iterator[Element]:
    """A table for each kind of parameter, without the fixed ones."""
    best, present = result.designs[0], result.present
    for kind in Kind:
        names = [name for name, sd in best["sd"].items() if kind_of(name) is kind and sd != 0]
        rows = []
        for name in names:
            before, after = present["sd"][name], best["sd"][name]
            # Deviations span decades, so each row has its own scale.
            longest = max(before or 0.0, after or 0.0)
            over = best["sd_over_spread"] and best["sd_over_spread"][name]
            rows.append(
                element(
                    "deviation",
                    name=name,
                    target=name in result.targets,
                    assumed=rounded(result.parameters[name], 4),
                    present=wording.deviation(before),
                    designed=wording.deviation(after),
                    lower=over and wording.deviation(over["lower"]),
                    upper=over and wording.deviation(over["upper"]),
                    before=before and _BAR * before / longest,
                    after=after and _BAR * after / longest,
                )
            )
        if rows:
            yield element("deviations", *rows, kind=kind.value)


def _measurements(result: Design) -> Iterator[Element]:
    shown = result.measurements[:_MOST_MEASUREMENTS]
    largest = max((each["rise"] or 0.0 for each in shown), default=0.0) or 1.0
    for each in shown:
        yield element(
            "needed",
            name=wording.measurement_name(each, result),
            rise=wording.rise(each),
            bar=each["rise"] and _BAR * each["rise"] / largest,
        )
