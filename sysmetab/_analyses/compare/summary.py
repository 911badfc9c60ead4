"""A comparison in words and as text for the terminal. The report prints the same sentences."""

from collections.abc import Iterator

from sysmetab._analyses.compare.differences import Verdict
from sysmetab._analyses.compare.result import Comparison
from sysmetab._output import findings
from sysmetab._output.result import Row
from sysmetab._output.summary import interval_text
from sysmetab._output.tables import USE_A_PROFILE
from sysmetab._output.text import columns, counted, number, wrapped
from sysmetab._solvers.statistics.goodness import LEAST_P_VALUE

_MOST_TABLES = 3  # pairs; of more, only the changes are listed
_ANSWERS = {Verdict.CHANGED: "yes", Verdict.NO_CLEAR_CHANGE: "not clearly", Verdict.FIXED: "as set"}
_EXPLAINED = {USE_A_PROFILE: "the linearised figures may mislead, so give --profile for"}


def by_pair(comparison: Comparison) -> dict[tuple[str, str], list[Row]]:
    pairs: dict[tuple[str, str], list[Row]] = {}
    for row in comparison.differences:
        pairs.setdefault((row["between"][0], row["between"][1]), []).append(row)
    return pairs


def flags(comparison: Comparison) -> Iterator[str]:
    """The conditions whose differences cannot be trusted."""
    for name, fit in comparison.conditions.items():
        if not fit.converged:
            yield f"The fit of {name} did NOT converge: {fit.failure}. It is not compared."
        elif fit.test["verdict"] == "rejected":
            verdict = (
                f"The model is REJECTED for {name}: chi2 = {fit.chi2:.6g} is above the limit of "
                f"{fit.test['limit']:.6g}. Do not trust the differences and tests that involve it."
            )
            yield " ".join([verdict, *findings.without_worst(fit)])


def notes(comparison: Comparison) -> Iterator[str]:
    """What a reader of the differences must know."""
    if comparison.relative_to:
        yield f"Fluxes are relative to {comparison.relative_to}, whose error is carried through."
    if comparison.shared:
        yield f"All conditions share {findings.some(comparison.shared)}."
    if comparison.comparisons:
        yield (
            f"A parameter has changed if its p-value is below {1 - comparison.level:.3g} when "
            f"adjusted for {counted(comparison.comparisons, 'independent comparison')}. The "
            "intervals are not adjusted."
        )
    verdicts = {row["verdict"] for row in comparison.differences}
    overall = comparison.relative_test or comparison.test
    if overall["verdict"] == "rejected" and Verdict.CHANGED not in verdicts:
        yield (
            "The conditions differ, but no single parameter is shown to have changed. The change "
            "may lie in several together, or in undetermined ones; profiles may tell more."
        )
    for row in comparison.differences:
        if failure := row["intervals"].get("profile", {}).get("failure"):
            between = " and ".join(row["between"])
            yield f"The profile of {row['parameter']} between {between} failed: {failure}."
    for name, fit in comparison.conditions.items():
        if fit.search["stop"] == "budget":
            yield f"The search for {name} ended at its budget, so a better minimum may exist."


def tests(comparison: Comparison) -> Iterator[str]:
    for test in (comparison.sharing_test, comparison.relative_test, comparison.test):
        if test:
            yield test["text"]


def _is_profiled(row: Row) -> bool:
    return "profile" in row["intervals"] and not row["intervals"]["profile"]["failure"]


def remarks(row: Row) -> list[str]:
    return [*["by profile"] * _is_profiled(row), *row["remarks"]]


def best_interval(row: Row) -> Row | None:
    interval: Row | None = row["intervals"].get("profile" if _is_profiled(row) else "linearised")
    return interval


def chance(p_value: float | None) -> str:
    return f"< {LEAST_P_VALUE:g}" if p_value == 0 else number(p_value, 2)


def shown_difference(row: Row) -> float | None:
    """That of an undetermined parameter is an accident of where the fits stopped."""
    return None if row["sd"] is None else float(row["difference"])


def comparison_summary(comparison: Comparison) -> str:
    """Flags come before the differences, and the verdict last."""
    pairs, lines = by_pair(comparison), [*_conditions(comparison), ""]
    if flagged := list(flags(comparison)):
        lines += [*map(wrapped, flagged), ""]
    for (first, second), rows in pairs.items():
        if len(pairs) <= _MOST_TABLES:
            lines += [f"{second} less {first}:", *_pair(rows, comparison.level), ""]
        else:
            lines.append(wrapped(f"{second} less {first}: {_in_short(rows)}", "  "))
    if len(pairs) > _MOST_TABLES:
        lines += ["Give -o or --json for the figures, and --control for fewer pairs.", ""]
    return "\n".join([*lines, *map(wrapped, [*notes(comparison), *tests(comparison)])])


def _conditions(comparison: Comparison) -> Iterator[str]:
    rows = [
        [
            name,
            ", ".join(fit.run["experiments"]),
            str(fit.measurements),
            number(fit.chi2, 6),
            number(fit.test["limit"], 6),
            fit.test["verdict"] if fit.converged else "not converged",
        ]
        for name, fit in comparison.conditions.items()
    ]
    header = ["condition", "experiments", "values", "chi2", "limit", "model"]
    return columns([header, *rows], [2, 3, 4])


def _pair(rows: list[Row], level: float) -> Iterator[str]:
    """Remarks stand under the table, and so do the parameters that have no figures."""
    with_figures, listed = [], dict[str, list[str]]()
    for row in rows:
        if best_interval(row) or shown_difference(row):
            with_figures.append(row)
            headings = remarks(row)
        else:
            headings = [", ".join([row["verdict"], *row["remarks"]])]
        for heading in headings:
            listed.setdefault(heading, []).append(row["parameter"])
    if with_figures:
        yield from _table(with_figures, level)
    for heading, names in sorted(listed.items()):
        yield wrapped(f"{_EXPLAINED.get(heading, heading)}: {', '.join(names)}", "  ")


def _table(rows: list[Row], level: float) -> Iterator[str]:
    header = ["parameter", *rows[0]["between"], "difference", "changed?"]
    header += [f"{100 * level:g}% interval", "adj. p"]
    cells = [
        [
            row["parameter"],
            *(
                "?" if sd is None else number(value, 4)
                for value, sd in zip(row["values"], row["value_sds"], strict=True)
            ),
            number(shown_difference(row), 4),
            _ANSWERS.get(row["verdict"]) or str(row["verdict"]),
            interval_text(best_interval(row)),
            chance(row["p_adjusted"]),
        ]
        for row in rows
    ]
    yield from columns([header, *cells], [1, 2, 3, 6])
    if any("*" in row[5] for row in cells):
        yield wrapped("* the interval ends at a constraint, not where the data end it", "  ")


def _in_short(rows: list[Row]) -> str:
    changed = [row["parameter"] for row in rows if row["verdict"] == Verdict.CHANGED]
    unknown = sum(row["verdict"] == Verdict.CANNOT_TELL for row in rows)
    found = f"changed are {findings.some(changed)}" if changed else "no clear change"
    return found + (f"; cannot tell for {counted(unknown, 'parameter')}" if unknown else "")
