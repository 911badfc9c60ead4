"""The tables of parameters, each row with its interval drawn on the table's axis."""

from collections.abc import Iterator
from statistics import median

from sysmetab._base.parameters import Kind, Parameter
from sysmetab._output.findings import method_name
from sysmetab._output.report.axes import Axis, spanning
from sysmetab._output.report.markup import element
from sysmetab._output.report.wording import best_interval, equation, rounded
from sysmetab._output.result import Fit, Row
from sysmetab._output.summary import interval_text
from sysmetab._output.tables import remarks
from sysmetab._reading.study.records import Study
from sysmetab._reading.xml.parsing import Element

WIDTH, MARGIN = 260.0, 20.0
_SPREAD = 30  # the ratio of largest to median value from which a linear axis hides most rows

Entry = tuple[str, str, str]  # the id, what it stands for, and its name


def described_parameters(study: Study, fit: Fit) -> Iterator[Element]:
    reactions = [(each.id, equation(each, study), each.name) for each in study.reactions]
    reversible = [e for e, each in zip(reactions, study.reactions, strict=True) if each.reversible]
    pools = [(each.id, "", each.name) for each in study.species.values() if each.carbons]
    unknowns = [(name, "", name) for name in study.unknowns]
    for kind, entries in zip(Kind, (reactions, reversible, pools, unknowns), strict=True):
        named = {Parameter(kind, entry[0]).name: entry for entry in entries}
        if reported := {name: entry for name, entry in named.items() if name in fit.parameters}:
            yield _table(kind, reported, fit)


def _axis(names: list[str], fit: Fit) -> Axis:
    """For the determined values. A very wide interval runs off it, rather than crush the rest."""
    known = [name for name in names if fit.sd[name] is not None] or names
    values = [fit.parameters[name] for name in known]
    largest = max(map(abs, values))
    intervals = [each for name in known if (each := best_interval(fit, name))]
    ends = (each[end] for each in intervals for end in ("lower", "upper"))
    values += [end for end in ends if end is not None and abs(end) <= 2 * largest]
    is_spread = largest > _SPREAD * median([abs(value) for value in values if value] or [largest])
    return spanning(values, MARGIN, WIDTH - MARGIN, is_spread)


def interval_mark(value: float, interval: Row | None, axis: Axis) -> Element:
    at = axis(value) if axis.low <= value <= axis.high else None
    if interval is None:
        return element("mark", at=at, fixed=True)
    lower = -float("inf") if interval["lower"] is None else interval["lower"]
    upper = float("inf") if interval["upper"] is None else interval["upper"]
    return element(
        "mark",
        at=at,
        low=axis(lower),
        high=axis(upper),
        below=lower < axis.low,
        above=upper > axis.high,
    )


def _table(kind: str, entries: dict[str, Entry], fit: Fit) -> Element:
    axis = _axis(list(entries), fit)
    methods = [method for method, found in fit.intervals.items() if found.keys() & entries]
    rows = [
        element(
            "parameter",
            *(element("interval", text=interval_text(fit.intervals[m].get(name))) for m in methods),
            interval_mark(fit.parameters[name], best_interval(fit, name), axis),
            id=own_id,
            equation=formula,
            name=full_name if full_name != own_id else None,
            value=rounded(fit.parameters[name], 4),
            sd="" if name in fit.fixed else rounded(fit.sd[name], 2),
            remarks=", ".join(remarks(fit, name)),
            undetermined=fit.sd[name] is None or name in fit.poorly_determined,
        )
        for name, (own_id, formula, full_name) in entries.items()
    ]
    columns = (element("method", name=method_name(fit, method)) for method in methods)
    return element("parameters", axis.described("x"), *columns, *rows, kind=kind, width=WIDTH)
