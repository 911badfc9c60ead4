"""A design as text for the terminal. It ends with the advice."""

from collections.abc import Iterator

from sysmetab._analyses.design import wording
from sysmetab._analyses.design.result import Design
from sysmetab._base.parameters import Kind, kind_of
from sysmetab._output.report.wording import rounded
from sysmetab._output.text import columns, wrapped

_MOST_MEASUREMENTS = 8


def design_summary(result: Design) -> str:
    parts = [_deviations(result), _measurements(result), _designs(result), _advice(result)]
    return "\n\n".join(filter(None, map("\n".join, parts)))


def _deviations(result: Design) -> Iterator[str]:
    best, present = result.designs[0]["sd"], result.present["sd"]
    over = result.designs[0]["sd_over_spread"]
    asked = {*result.targets, *result.unreachable}
    rows = [
        [name, rounded(result.parameters[name], 4)]
        + [wording.deviation(each[name]) for each in (present, best)]
        + [wording.deviation(over[name]["median"]) if over else "", "target" * (name in asked)]
        for name in best
        if name in asked or (kind_of(name) is Kind.NET and best[name] != 0)
    ]
    yield "Predicted deviations, at the assumed values"
    heading = [
        "parameter",
        "assumed",
        "study as it is",
        "design 1",
        "its median over the spread",
        "",
    ]
    yield from columns([heading, *rows], numeric=(1, 2, 3, 4))


def _measurements(result: Design) -> Iterator[str]:
    rows = [
        [wording.measurement_name(each, result), wording.rise(each)]
        for each in result.measurements[:_MOST_MEASUREMENTS]
    ]
    if rows:
        yield "The measurements that matter most in design 1"
        yield from columns([["measurement", "score without it"], *rows], numeric=(1,))


def _designs(result: Design) -> Iterator[str]:
    if result.targets:
        yield wrapped(wording.score_meaning(result))
    for number, design in enumerate(result.designs, 1):
        price = "" if design["price"] is None else f", price {rounded(design['price'], 4)}"
        score = wording.deviation(design["score"])
        yield f"  Design {number} ({design['merit']}): score {score}{price}"
        yield from (wrapped(line, "    ") for line in wording.mixtures(design, result))


def _advice(result: Design) -> Iterator[str]:
    if wording.has_answer(result):
        yield "The best design found is"
        yield from (wrapped(line, "  ") for line in wording.mixtures(result.designs[0], result))
    yield from map(wrapped, wording.findings(result))
