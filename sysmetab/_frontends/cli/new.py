"""`sysmetab new`: the example `glucose` as one workbook, to be edited into the user's own study."""

import re
from argparse import Namespace

from sysmetab._base.files import RESOURCES
from sysmetab._frontends.cli.exporting import output_suffix, save_workbook
from sysmetab._output.reaction_list import HEADER
from sysmetab._output.workbook import Rows


def run(arguments: Namespace) -> int:
    output_suffix(arguments.file, ".xlsx")
    sheets = {
        "Reactions": _reactions(_lines("txt")),
        "Tracers": _table(_lines("tracers.csv")),
        "Spectra": _table(_lines("spectra.csv")),
    }
    save_workbook(sheets, arguments.file)
    print(f"{arguments.file} holds a small study with synthetic data. Edit its sheets, then run:")
    print(f"sysmetab fit {arguments.file} -o fit")
    return 0


def _lines(ending: str) -> list[str]:
    return (RESOURCES / "examples" / f"glucose.{ending}").read_text(encoding="utf-8").splitlines()


def _reactions(lines: list[str]) -> Rows:
    """The header follows the opening remarks, and statements stand below the equations."""
    rows = [
        [line] if line.startswith("#") else [each.strip() for each in line.rpartition(":")[::2]]
        for line in lines
    ]
    end = lines.index("") + 1
    return [*rows[:end], HEADER, *rows[end:]]


def _table(lines: list[str]) -> Rows:
    return [
        [line] if line.startswith("#") else [_typed(cell) for cell in line.split(",")]
        for line in lines
    ]


def _typed(cell: str) -> str | float:
    return float(cell) if re.fullmatch(r"-?[0-9.]+", cell) else cell
