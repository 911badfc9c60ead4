"""Describes a comparison for xsl/82-render-comparison.xsl."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from urllib.parse import quote

from sysmetab._analyses.compare import summary
from sysmetab._analyses.compare.change_map import common_map, map_of_changes
from sysmetab._analyses.compare.differences import Verdict
from sysmetab._analyses.compare.result import Comparison
from sysmetab._analyses.fit.report import map_svg
from sysmetab._base.parameters import Kind, Parameter, kind_of
from sysmetab._output.report.axes import Axis, spanning
from sysmetab._output.report.frame import rendered_page
from sysmetab._output.report.markup import element
from sysmetab._output.report.parameters import MARGIN, WIDTH, interval_mark
from sysmetab._output.report.wording import equation, rounded
from sysmetab._output.result import Fit, Row
from sysmetab._output.summary import interval_text
from sysmetab._output.text import number
from sysmetab._reading.study.records import Study
from sysmetab._reading.xml.parsing import Element

_MOST_PAIRS = 3  # of more, the page shows only those with the first condition


def comparison_files(
    comparison: Comparison, homes: Mapping[str, str]
) -> dict[str, Callable[[], str]]:
    """What makes each file, by its name. `homes` are the folders of the conditions' own reports."""
    studies = [fit._setup.study for fit in comparison.conditions.values()]
    experiments = tuple(each for study in studies for each in study.experiments)
    study, pairs = replace(studies[0], experiments=experiments), _shown_pairs(comparison)

    @cache
    def maps() -> list[Element]:
        drawn = common_map(study, comparison)
        return [map_of_changes(drawn, rows, comparison) for rows in pairs]

    def page() -> str:
        return rendered_page(
            "82-render-comparison.xsl",
            study,
            _one_run(list(comparison.conditions.values())),
            _outcome(comparison),
            *(_condition(name, fit, homes[name]) for name, fit in comparison.conditions.items()),
            *maps(),
            *_side_by_side(comparison),
            *(_pair(rows, study) for rows in pairs),
            *(element("note", text=text) for text in summary.notes(comparison)),
            level=f"{100 * comparison.level:g}%",
            pairs=str(len(summary.by_pair(comparison))),
            reference=comparison.relative_to or "",
        )

    return {"map.svg": lambda: map_svg(maps()[0]).decode(), "report.html": page}


def _shown_pairs(comparison: Comparison) -> list[list[Row]]:
    pairs = summary.by_pair(comparison)
    control = next(iter(pairs))[0]
    return [rows for pair, rows in pairs.items() if len(pairs) <= _MOST_PAIRS or pair[0] == control]


def _one_run(fits: Sequence[Fit]) -> Fit:
    """What the page's frame shows of a single result, gathered from all conditions."""
    return replace(
        fits[0],
        applied=[text for fit in fits for text in fit.applied],
        warnings=list(dict.fromkeys(text for fit in fits for text in fit.warnings)),
        run=fits[0].run | {"experiments": [e for fit in fits for e in fit.run["experiments"]]},
    )


def _outcome(comparison: Comparison) -> Element:
    return element(
        "outcome",
        *(element("flag", text=text) for text in summary.flags(comparison)),
        *(element("test", text=text) for text in reversed(list(summary.tests(comparison)))),
        verdict=comparison.test["verdict"],
    )


def _condition(name: str, fit: Fit, home: str) -> Element:
    return element(
        "condition",
        name=name,
        experiments=", ".join(fit.run["experiments"]),
        measurements=fit.measurements,
        chi2=number(fit.chi2, 6),
        limit=number(fit.test["limit"], 6),
        verdict=fit.test["verdict"] if fit.converged else "not converged",
        report=quote(f"{home}/report.html"),
    )


def _side_by_side(comparison: Comparison) -> Iterator[Element]:
    """A row for each parameter, with its value and deviation in each condition."""
    cells: dict[str, dict[str, Element]] = {}
    for row in comparison.differences:
        own = cells.setdefault(row["parameter"], {})
        for name, value, sd in zip(row["between"], row["values"], row["value_sds"], strict=True):
            if name not in own:
                shown = "?" if sd is None else rounded(value, 4)
                own[name] = element("cell", value=shown, sd=rounded(sd or None, 2) or None)
    for parameter, own in cells.items():
        listed = (own.get(name, element("cell")) for name in comparison.conditions)
        yield element("values", *listed, parameter=parameter)


def _pair(rows: list[Row], study: Study) -> Element:
    first, second = rows[0]["between"]
    equations = {each.id: equation(each, study) for each in study.reactions}
    kinds = groupby(rows, lambda row: kind_of(row["parameter"]))
    tables = (_table(kind, list(own), equations) for kind, own in kinds)
    return element("pair", *tables, first=first, second=second)


def _table(kind: Kind, rows: list[Row], equations: Mapping[str, str]) -> Element:
    axis, described = _axis(rows), []
    for row in rows:
        owner, difference = Parameter.named(row["parameter"]).owner, summary.shown_difference(row)
        interval = summary.best_interval(row)
        has_mark = interval or row["sd"] is not None
        described.append(
            element(
                "difference",
                *([interval_mark(row["difference"], interval, axis)] if has_mark else []),
                id=owner,
                equation=equations.get(owner) if kind is Kind.NET else None,
                value=rounded(difference, 4),
                interval=interval_text(interval),
                p=summary.chance(row["p_value"]),
                adjusted=summary.chance(row["p_adjusted"]),
                verdict=row["verdict"],
                remarks=", ".join(summary.remarks(row)),
            )
        )
    return element("differences", axis.described("x"), *described, kind=kind, width=WIDTH)


def _axis(rows: list[Row]) -> Axis:
    """An interval that tells nothing runs off it, rather than crush the rest."""
    told = [row for row in rows if row["verdict"] != Verdict.CANNOT_TELL]
    intervals = filter(None, map(summary.best_interval, told))
    ends = [each[end] for each in intervals for end in ("lower", "upper") if each[end] is not None]
    return spanning([*ends, *(row["difference"] for row in told)], MARGIN, WIDTH - MARGIN)
