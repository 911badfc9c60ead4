"""Values of fluxes and pools from a table: FreeFlux's, incawrapper's, or our own fluxes.csv."""

import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from sysmetab._base.errors import InputError
from sysmetab._base.parameters import Kind
from sysmetab._reading.files.cells import DELIMITERS, is_remark, split_rows, tidy
from sysmetab._reading.files.text import read_text
from sysmetab._reading.files.workbook import Sheet, is_workbook, read_workbook

_VALUE_HEADERS = ("value", "val", "flux", "poolsize", "concentration")
_SPECIES_HEADERS = ("metaboliteid", "metid", "met", "metabolite", "species")
_NAME_HEADERS = (*_SPECIES_HEADERS, "fluxid", "rxnid", "reactionid", "reaction", "id", "parameter")
_KINDS = {"net": Kind.NET, "xch": Kind.EXCHANGE, "exch": Kind.EXCHANGE, "pool": Kind.POOL}
_WITH_KIND = re.compile(rf"(.+)[. ]({'|'.join(_KINDS)})")
_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_MAY_BE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")


def is_point_table(path: Path) -> bool:
    return is_workbook(path) or path.suffix.lower() in (".csv", ".tsv")


def read_point_table(path: Path, reactions: Collection[str]) -> dict[str, float]:
    """By the parameter's name. Of the `reactions`, v1 may also be given as v1_f and v1_b."""
    values: dict[str, float] = {}
    sheets, delimiter = (read_workbook(path), "") if is_workbook(path) else _split_text(path)
    for sheet in sheets:
        for place, name, text in _entries(sheet):
            value = _number(text, delimiter, place)
            if values.setdefault(name, value) != value:
                raise InputError(f"{place}: {name} is given twice. Keep one value")
    if not values:
        raise InputError(
            f"{path}: no values were found. Put them under a header such as parameter,value"
        )
    for reaction in reactions:
        pair = (f"{reaction}_f", f"{reaction}_b")
        if all(Kind.NET.of(each) in values and each not in reactions for each in pair):
            forward, backward = (values.pop(Kind.NET.of(each)) for each in pair)
            values[Kind.NET.of(reaction)] = forward - backward
            values[Kind.EXCHANGE.of(reaction)] = min(forward, backward)
    return values


def _split_text(path: Path) -> tuple[list[Sheet], str]:
    """The file as one sheet, if it has a header, and its delimiter."""
    lines = read_text(path).split("\n")
    for start, line in enumerate(lines):
        for delimiter in DELIMITERS:
            if _columns(line.split(delimiter)):
                rows = split_rows(lines, delimiter, path.name, start)
                return [Sheet(path.name, path.name, tuple(rows))], delimiter
    return [], ""


def _words(cells: Sequence[str]) -> list[str]:
    return [re.sub(r"[(\[].*|[\W_]", "", cell.lower()) for cell in cells]


def _columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """Those of the names and of the values, if this is a header."""
    words = _words(cells)
    names, values = (
        [words.index(each) for each in headers if each in words]
        for headers in (_NAME_HEADERS, _VALUE_HEADERS)
    )
    return (names[0], values[0]) if names and values else None


def _entries(sheet: Sheet) -> Iterator[tuple[str, str, str]]:
    """The place, the parameter and the value of each row below a header."""
    columns, words = None, list[str]()
    for row in sheet.rows:
        cells = dict(enumerate(map(tidy, row.cells)))
        if header := _columns(row.cells):
            columns, words = header, _words(row.cells)
        elif columns and not is_remark(row.cells[0]):
            name, value = (cells.get(column, "") for column in columns)
            if any(row.cells[len(words) :]) and re.fullmatch(r"-?[0-9]+", value):
                value += f", {row.cells[len(words)]}"  # a decimal comma may have cut it in two
            if "kind" in words:
                kind = cells.get(words.index("kind"), "")
                name += "" if kind == Kind.UNKNOWN else f".{kind}"
            elif named := _WITH_KIND.fullmatch(name):
                name = _KINDS[named[2]].of(named[1])
            else:
                name = (Kind.POOL if words[columns[0]] in _SPECIES_HEADERS else Kind.NET).of(name)
            if value:
                yield sheet.place(row), name, value


def _number(text: str, delimiter: str, place: str) -> float:
    text = text.replace("\N{MINUS SIGN}", "-")
    is_doubtful = _MAY_BE_THOUSANDS.fullmatch(text) and ("," in text or delimiter == ";")
    if is_doubtful or not _NUMBER.fullmatch(text):
        raise InputError(f'{place}: "{text[:80]}" is not a plain number. Write it like 1234.5')
    return float(text.replace(",", "."))
