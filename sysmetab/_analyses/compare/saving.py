"""The output folder of a comparison."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from sysmetab._analyses.compare.report import comparison_files
from sysmetab._analyses.compare.result import Comparison
from sysmetab._analyses.compare.summary import shown_difference
from sysmetab._analyses.fit.report import report_files
from sysmetab._output.csv_text import csv_text
from sysmetab._output.folder import CONDITIONS, DIFFERENCES, RESULT, save_run
from sysmetab._output.tables import fit_tables

_LONGEST_NAME = 60
_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)  # Windows forbids these names


def save_comparison(folder: Path, comparison: Comparison) -> None:
    homes = _homes(comparison.conditions)
    files: dict[str, str | None] = {RESULT: comparison.to_json()}
    files[DIFFERENCES] = _differences(comparison)
    extras: dict[str, Callable[[], str | bytes]] = dict(comparison_files(comparison, homes))
    for name, fit in comparison.conditions.items():
        own = fit_tables(fit) | {RESULT: fit.to_json()}
        files |= {f"{homes[name]}/{file}": content for file, content in own.items()}
        drawn = report_files(fit, fit._setup)
        extras |= {f"{homes[name]}/{file}": make for file, make in drawn.items()}
    save_run(folder, files, extras, comparison.converged)


def _homes(conditions: Iterable[str]) -> dict[str, str]:
    """A folder for each, whose name is safe everywhere and differs by more than its case."""
    homes: dict[str, str] = {}
    for name in conditions:
        home = f"{CONDITIONS}/" + re.sub(r"[^\w+-]", "_", name)[:_LONGEST_NAME]
        home += "_" * bool(_DEVICE.fullmatch(name))
        while home.casefold() in (each.casefold() for each in homes.values()):
            home += "_"
        homes[name] = home
    return homes


def _differences(comparison: Comparison) -> str:
    methods = dict.fromkeys(method for row in comparison.differences for method in row["intervals"])
    ends = [(method, end) for method in methods for end in ("lower", "upper")]
    header = [
        "parameter",
        "first",
        "second",
        "first_value",
        "second_value",
        "first_sd",
        "second_sd",
    ]
    header += ["difference", "sd", *(f"{method}_{end}" for method, end in ends)]
    header += ["p_value", "p_adjusted", "verdict", "remarks"]
    rows = (
        [
            row["parameter"],
            *row["between"],
            *row["values"],
            *row["value_sds"],
            shown_difference(row),
            row["sd"],
            *(row["intervals"].get(method, {}).get(end) for method, end in ends),
            row["p_value"],
            row["p_adjusted"],
            row["verdict"],
            ", ".join(row["remarks"]),
        ]
        for row in comparison.differences
    )
    return csv_text(header, rows)
