"""The output folder. Earlier results are never lost to a run that fails, nor taken for its own."""

import json
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from sysmetab._base.files import write_atomically, write_together
from sysmetab._output.result import Fit
from sysmetab._output.tables import fit_tables

RESULT = "result.json"
STALE = "STALE.txt"
PREVIOUS = "previous"
DIFFERENCES = "differences.csv"
CONDITIONS = "conditions"
_OF_A_FIT = (
    *(RESULT, "fluxes.csv", "pools.csv", "unknowns.csv", "measurements.csv"),
    *("report.html", "map.svg", "escher-map.json", "escher-data.json"),
)

Files = Mapping[str, str | bytes | None]  # by path within the folder; None removes the file
Extras = Mapping[str, Callable[[], str | bytes]]


def save_results(folder: Path, files: Files, extras: Extras) -> None:
    """Saves any command's results. On a full disk, the folder stays as it was.

    `extras` make further files, such as a report. If one fails or is interrupted, the numbers in
    `files` are saved all the same, and no earlier run's report is left beside them.
    """
    made: dict[str, str | bytes | None] = dict.fromkeys(extras)
    try:
        for name, make in extras.items():
            made[name] = make()
    finally:
        write_together({folder / name: content for name, content in {**made, **files}.items()})


def mark_stale(folder: Path) -> None:
    """Called as a run begins. The mark stays unless the run saves results of its own."""
    if (folder / RESULT).exists():
        write_atomically(
            folder / STALE,
            f"{RESULT}, the tables and the report here are from an earlier run.\n"
            "The latest run in this folder is still going, failed, or did not fit.\n",
        )


def save_fit(folder: Path, fit: Fit, extras: Extras) -> None:
    save_run(folder, fit_tables(fit) | {RESULT: fit.to_json()}, extras, fit.converged)


def save_run(folder: Path, files: Files, extras: Extras, has_converged: bool) -> None:
    outdated = {name: None for name in _earlier_files(folder) if name not in extras}
    kept = {} if has_converged else set_aside(folder, RESULT, [*outdated, *files, *extras])
    save_results(folder, {**kept, **outdated, **files, STALE: None}, extras)
    for emptied in sorted({(folder / name).parent for name in outdated} - {folder}):
        with suppress(OSError):
            emptied.rmdir()
            emptied.parent.rmdir()


def _earlier_files(folder: Path) -> list[str]:
    """What the fit or comparison in this folder wrote. A run of another kind replaces only some."""
    with suppress(OSError, ValueError, TypeError):
        earlier = json.loads((folder / RESULT).read_bytes())
        if "differences" in earlier:
            homes = [f"{CONDITIONS}/{each.name}" for each in (folder / CONDITIONS).glob("*/")]
            return [DIFFERENCES, *(f"{home}/{name}" for home in homes for name in _OF_A_FIT)]
        if "parameters" in earlier:
            return list(_OF_A_FIT)
    return []


def set_aside(folder: Path, result: str, names: Iterable[str]) -> Files:
    """A run that has not converged moves an earlier one that has into a subfolder."""
    if not holds_converged_fit(folder, result):
        return {}
    return {f"{PREVIOUS}/{name}": _content(folder / name) for name in names}


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def holds_converged_fit(folder: Path, result: str = RESULT) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        return bool(json.loads((folder / result).read_bytes()).get("converged"))
    return False
