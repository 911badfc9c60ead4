"""Decodes an Excel workbook into sheets of text cells, as a CSV file of each sheet would hold them.

A row's place in messages is "study.xlsx[Spectra]:7". Formulas are never computed: a cell gives the
value that the spreadsheet saved with it.
"""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from sysmetab._base import limits
from sysmetab._base.errors import InputError
from sysmetab._base.files import read_input
from sysmetab._reading.files.text import plain_text

SUFFIXES = (".xlsx", ".xlsm")
_LAST_ROW = 1_048_576  # of an Excel sheet
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.')  # a % in these is only shown, and scales nothing


@dataclass(frozen=True)
class Row:
    number: int
    cells: tuple[str, ...]  # from column A to the last one that is filled


@dataclass(frozen=True)
class Sheet:
    title: str
    name: str  # stands for the sheet in messages, as a file's name does
    rows: tuple[Row, ...]  # those that are not empty
    hidden: bool = False

    def place(self, row: Row) -> str:
        return f"{self.name}:{row.number}"


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in SUFFIXES


def read_workbook(path: Path, name: str | None = None) -> list[Sheet]:
    """The sheets that hold anything, in the workbook's order. `name` stands for the file."""
    content = read_input(path)
    try:
        _check_unpacked_size(content, path)
        with warnings.catch_warnings():
            # They are about styles and extensions, which openpyxl would lose if it saved the file.
            warnings.filterwarnings("ignore", module="openpyxl")
            return [sheet for sheet in _sheets(content, name or path.name) if sheet.rows]
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no class of its own for a damaged file
        raise InputError(
            f"{path}: this is not a workbook that can be read. It may be damaged, locked with a "
            "password, or of another format. Save it again as .xlsx, or as CSV"
        ) from error


def _check_unpacked_size(content: bytes, path: Path) -> None:
    # zipfile unpacks no more of a member than the size that it declares.
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > limits.WORKBOOK_BYTES:
        raise InputError(
            f"{path}: unpacked, the workbook is larger than the limit of "
            f"{limits.WORKBOOK_BYTES // 10**6} MB. Remove the sheets that this study does not use"
        )


def _sheets(content: bytes, file: str) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    # Only a second reading tells an empty cell from a formula whose value was never saved.
    values, formulas = (
        load_workbook(io.BytesIO(content), read_only=True, data_only=computed, keep_links=False)
        for computed in (True, False)
    )
    cell_count = 0
    for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True):
        name, rows = f"{file}[{sheet.title}]", []
        for number, (cells, written) in enumerate(zip(_rows(sheet), _rows(twin), strict=True), 1):
            cell_count += max(len(cells), 1)
            if cell_count > limits.WORKBOOK_CELLS or number > _LAST_ROW:
                raise InputError(
                    f"{name}:{number}: the workbook has more than the limit of "
                    f"{limits.WORKBOOK_CELLS} cells. Remove what this study does not use"
                )
            texts = [_text(*pair, f"{name}:{number}") for pair in zip(cells, written, strict=True)]
            while texts and not texts[-1]:
                texts.pop()
            if texts:
                rows.append(Row(number, tuple(texts)))
        yield Sheet(sheet.title, name, tuple(rows), sheet.sheet_state != "visible")


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs declare a size that leaves cells out
    yield from sheet.iter_rows()


def _text(cell: Any, written: Any, place: str) -> str:
    value = cell.value
    if value is None:
        # A formula that gives the empty text is saved with the type "str".
        if written.data_type == "f" and cell.data_type != "str":
            raise InputError(
                f"{place}: the formula in cell {written.coordinate} has no saved value. Open the "
                "workbook in a spreadsheet program, and save it again"
            )
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, cell.number_format)
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    return plain_text(str(value), place.rpartition(":")[0]).strip()


def _number(value: float, number_format: str) -> str:
    """All the digits that are stored, whatever the cell shows."""
    if "%" in _LITERAL_IN_FORMAT.sub("", number_format):
        digits, unit = f"{Decimal(repr(value)).scaleb(2):f}", "%"
    else:
        digits, unit = repr(value).removesuffix(".0"), ""
    # In text, 1.234 may be a thousand. A stored number leaves no doubt, and one more 0 says so.
    return digits + ("0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits) else "") + unit
