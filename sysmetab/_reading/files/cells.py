"""Splits lines of text into cells, as a spreadsheet would."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain

from sysmetab._base.errors import InputError
from sysmetab._reading.files.workbook import Row

DELIMITERS = "\t;,|"
INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")

_REMARK = re.compile(r"\s*#+\s")
# _output/csv_text.py puts a ' before a cell that a spreadsheet would take for a formula. It can be
# told from the quotes around a name, since those come in pairs.
_GUARD = re.compile(r"^'(?=[-=+@'])(?=[^']*(?:'[^']*'[^']*)*$)")


def tidy(cell: str) -> str:
    return _GUARD.sub("", " ".join(INVISIBLE.sub("", cell).split()))


def is_remark(text: str) -> bool:
    return bool(_REMARK.match(text))


def split_rows(lines: Sequence[str], delimiter: str, name: str, start: int = 0) -> Iterator[Row]:
    """The rows from lines[start] on, but for empty ones and for remarks below the first line."""
    padding = re.compile(f'(?<=") +(?={re.escape(delimiter)}|$)')
    pending = enumerate((padding.sub("", line) + "\n" for line in lines[start:]), start + 1)
    for number, line in pending:
        is_hint = number == 1 and line.startswith("sep=")  # Excel names its delimiter this way
        if is_hint or (number > start + 1 and is_remark(line)):
            continue
        # A quoted cell takes further lines. Unless `strict`, an open quote would swallow them all.
        following = chain([line], (each for _, each in pending))
        try:
            record = next(
                csv.reader(following, delimiter=delimiter, skipinitialspace=True, strict=True)
            )
        except csv.Error as error:
            raise InputError(
                f"{name}:{number}: this row cannot be split into cells ({error}). Check its quotes"
            ) from error
        if any(cells := tuple(map(tidy, record))):
            yield Row(number, cells)
