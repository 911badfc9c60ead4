"""Results as text for the terminal."""

from collections.abc import Iterator

from sysmetab._base.parameters import Kind, kind_of
from sysmetab._output import findings
from sysmetab._output.result import Fit, Row, Simulation
from sysmetab._output.tables import USE_A_PROFILE, remarks
from sysmetab._output.text import columns, number, wrapped

_WORST = 5  # groups or values
_MOST_DIRECTIONS = 20
_SHOWN_AT_0 = (Kind.NET, Kind.UNKNOWN)


def simulation_summary(simulation: Simulation) -> str:
    values = [
        [name, number(value)]
        for name, value in simulation.parameters.items()
        if value or kind_of(name) in _SHOWN_AT_0
    ]
    header = [
        "experiment",
        "group",
        "of",
        "time",
        "simulated",
        "scale",
        "measured",
        "sd",
        "residual",
    ]
    scaled = any(row["scale"] != 1 for row in simulation.data)
    data = [
        [
            *(row[key] or "" for key in header[:3]),
            number(row["time"]),
            number(row["simulated"], 6),
            number(row["scale"] if scaled else None),
            number(row["measured"], 6),
            number(row["sd"]),
            "" if row["residual"] is None else f"{row['residual']:.2f}",
        ]
        for row in simulation.data
    ]
    count = sum(row["measured"] is not None for row in simulation.data)
    lines = [*columns([["parameter", "value"], *values], [1]), ""]
    lines += (
        [*columns([header, *data], range(3, 9), keys=4), ""]
        if data
        else ["The model has no measurements to simulate."]
    )
    lines.append(
        f"chi2 = {simulation.chi2:.6g} over {count} measured values"
        if count
        else "No measured values, so nothing to fit."
    )
    return "\n".join(lines)


def interval_text(interval: Row | None) -> str:
    if interval is None or ("lower_end" not in interval and interval["lower"] is None):
        return ""
    marks = {"open": "open", "failed": "failed"}
    ends = [
        marks.get(interval.get(f"{side}_end", ""))
        or number(interval[side], 4) + "*" * (interval.get(f"{side}_end") == "bound")
        for side in ("lower", "upper")
    ]
    return " to ".join(ends)


def fit_summary(fit: Fit) -> str:
    """The verdict comes last, where the eye rests when the output has scrolled."""
    sentences = [
        findings.state(fit),
        findings.size(fit),
        *findings.intervals(fit),
        *findings.search(fit),
        *findings.other_solutions(fit),
        *findings.without_worst(fit),
        *findings.pooling(fit),
        fit.test["text"],
    ]
    worst = _worst_values(fit) if fit.test["verdict"] == "rejected" else ()
    lines = [*_parameters(fit), "", *_undetermined(fit), *_worst_groups(fit), *worst]
    return "\n".join([*lines, *map(wrapped, sentences)])


def _worst_groups(fit: Fit) -> Iterator[str]:
    rows = [
        [
            row["experiment"] or "",
            row["group"],
            number(row["chi2"], 4),
            str(row["values"]),
            f"{row['largest_residual']:.2f}",
        ]
        for row in fit.groups[:_WORST]
    ]
    header = ["experiment", "group", "chi2", "values", "largest residual"]
    yield "Groups with the largest share of chi2:"
    yield from columns([header, *rows], [2, 3, 4], keys=2)
    yield ""


def _worst_values(fit: Fit) -> Iterator[str]:
    rows = [
        [
            row["experiment"] or "",
            row["of"],
            *(number(row[key], 4) for key in ("time", "measured", "fitted")),
            f"{row['residual']:.1f}",
            f"{row['share']:.1%}",
        ]
        for row in fit.worst[:_WORST]
    ]
    header = ["experiment", "of", "time", "measured", "fitted", "residual", "share"]
    yield "Values with the largest share of chi2:"
    yield from columns([header, *rows], range(2, 7), keys=3)
    yield ""


def _parameters(fit: Fit) -> Iterator[str]:
    header = [
        "parameter",
        "value",
        "sd",
        *(findings.method_name(fit, each) for each in fit.intervals),
        "remarks",
    ]
    rows = [
        [
            name,
            number(value),
            "" if name in fit.fixed else number(fit.sd[name], 2),
            *(interval_text(intervals.get(name)) for intervals in fit.intervals.values()),
            ", ".join(remarks(fit, name)),
        ]
        for name, value in fit.parameters.items()
        if value or name not in fit.fixed or kind_of(name) in _SHOWN_AT_0
    ]
    yield from columns([header, *rows], [1, 2])
    if any("*" in cell for row in rows for cell in row[3:]):
        yield wrapped("* the interval ends at a constraint, not where the data end it", "  ")
    if any(USE_A_PROFILE in row[-1] for row in rows):
        cause = "a constraint or the model's curvature makes the linearised interval mislead"
        yield wrapped(f"{USE_A_PROFILE}: {cause}. Give --profile NAME", "  ")


def _undetermined(fit: Fit) -> Iterator[str]:
    if directions := fit.undetermined_directions:
        yield wrapped("The data do not determine these changes of the free parameters:")
        if alone := [next(iter(each)) for each in directions if len(each) == 1]:
            yield wrapped(", ".join(alone), "  ")
        joint = [each for each in directions if len(each) > 1]
        for direction in joint[:_MOST_DIRECTIONS]:
            first, *others = (f"{name} by {change:+.3g}" for name, change in direction.items())
            yield wrapped(f"{first}, with {', '.join(others)}", "  ")
        if len(joint) > _MOST_DIRECTIONS:
            yield f"  and {len(joint) - _MOST_DIRECTIONS} more"
        yield ""
