"""A fit as CSV tables."""

from sysmetab._base.parameters import Kind, Parameter, kind_of
from sysmetab._output.csv_text import csv_text
from sysmetab._output.result import Fit

USE_A_PROFILE = "use a profile"
_DATA_COLUMNS = (
    "experiment",
    "group",
    "of",
    "time",
    "measured",
    "sd",
    "simulated",
    "scale",
    "residual",
)


def remarks(fit: Fit, name: str) -> list[str]:
    """What a reader must know beside a parameter's value."""
    if name in fit.fixed:
        return ["fixed de facto" if name in fit.fixed_de_facto else "fixed"]
    interval = fit.intervals["linearised"][name]
    marks = {
        "free": name in fit.free,
        "undetermined": fit.sd[name] is None,
        "poorly determined": name in fit.poorly_determined,
        "on a bound": name in fit.on_bound,
        USE_A_PROFILE: "misleading" in interval and name not in fit.intervals.get("profile", ()),
        "other solution": "elsewhere" in interval,
    }
    return [mark for mark, applies in marks.items() if applies]


def _parameter_table(fit: Fit, kinds: tuple[Kind, ...]) -> str:
    ends = [(method, end) for method in fit.intervals for end in ("lower", "upper")]
    rows = [
        [
            Parameter.named(name).owner,
            kind_of(name).value,
            value,
            fit.sd[name],
            *(fit.intervals[method].get(name, {}).get(end) for method, end in ends),
            ", ".join(remarks(fit, name)),
        ]
        for name, value in fit.parameters.items()
        if kind_of(name) in kinds
    ]
    return csv_text(
        ["id", "kind", "value", "sd", *(f"{method}_{end}" for method, end in ends), "remarks"], rows
    )


def fit_tables(fit: Fit) -> dict[str, str | None]:
    """None stands for a table that this fit lacks, so that an earlier one is removed."""
    has_unknowns = any(kind_of(name) is Kind.UNKNOWN for name in fit.parameters)
    return {
        "fluxes.csv": _parameter_table(fit, (Kind.NET, Kind.EXCHANGE)),
        "pools.csv": _parameter_table(fit, (Kind.POOL,)),
        "unknowns.csv": _parameter_table(fit, (Kind.UNKNOWN,)) if has_unknowns else None,
        "measurements.csv": csv_text(
            _DATA_COLUMNS, ([row[key] for key in _DATA_COLUMNS] for row in fit.data)
        ),
    }
