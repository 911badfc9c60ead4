"""Splits tables, from text files and workbooks, into rows of named cells.

xsl/13-lengthen-tables.xsl and xsl/15-merge-table.xsl give them meaning.

<table holds="measurements" delimiter=";" wide="true">
  <column name="time" position="1">Time (s)</column>
  <column position="2">M+0</column>             without `name` if the header is none of ours
  <row time="0,5">                              cells that are not empty, as they are written
    <cell position="2">0,35 ± 0,01</cell>       in a wide table, those of the other columns
  </row>
</table>
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._reading.files.cells import DELIMITERS, INVISIBLE, is_remark, split_rows, tidy
from sysmetab._reading.files.headers import Header, check_header, header_of
from sysmetab._reading.files.text import plain_text, read_text
from sysmetab._reading.files.workbook import Sheet, is_workbook, read_workbook
from sysmetab._reading.xml.parsing import AT, Element

MOST_ROWS = 50_000
MOST_WIDE_CELLS = 200_000
_MOST_TITLE_LINES = 200
_LONGEST_HEADER = 100_000

_NUMBER = re.compile(r"[-+.,0-9eE]*[0-9]%?")
_ONE_SHEET = re.compile(r"(.+\.xls[xm])\[.+\]", re.IGNORECASE)
_NUMBER_COLUMNS = ("time", "value", "area", "sd", "purity", "from", "price")
_HEADER_ADVICE = (
    "A table needs a header such as species,component,time,value,sd or species,M+0,M+1,M+2. "
    "`sysmetab template MODEL` writes one"
)


class _PlacedRow(NamedTuple):
    place: str
    cells: list[str]


def read_tables(path: Path, name: str | None = None) -> list[Element]:
    """The table of a text file, or those of a workbook. "data.xlsx[wt]" names one sheet.

    `name` stands for the file in messages, in place of its own.
    """
    file = file_of(path)
    if not is_workbook(file):
        return [parse_table(read_text(path), name or path.name)]
    sheets = read_workbook(file, name)
    titles = ", ".join(sheet.title for sheet in sheets)
    if file != path and not (
        sheets := [each for each in sheets if f"{file.name}[{each.title}]" == path.name]
    ):
        raise InputError(f"{path}: the workbook has no such sheet. Choose among: {titles}")
    tables = sheet_tables(sheets)
    if not any(table.get("holds") for table in tables):
        raise InputError(f"{path}: no sheet has a row that names the columns. {_HEADER_ADVICE}")
    return tables


def file_of(path: Path) -> Path:
    """Without the title of a sheet, if one follows."""
    chosen = None if path.exists() else _ONE_SHEET.fullmatch(path.name)
    return path.with_name(chosen[1]) if chosen else path


def sheet_tables(sheets: Sequence[Sheet]) -> list[Element]:
    """A table for each sheet. That of a sheet which is passed over `holds` nothing."""
    tables = []
    for sheet in sheets:
        rows = [_PlacedRow(sheet.place(row), list(map(tidy, row.cells))) for row in sheet.rows]
        found = _header_among([(cells, "") for _, cells in rows[:_MOST_TITLE_LINES]])
        if found is None or (sheet.hidden and len(sheets) > 1):
            table = etree.Element("table", {AT: rows[0].place})
        else:
            below = (row for row in rows[found + 1 :] if not is_remark(row.cells[0]))
            table = _table(chain([rows[found]], below), "")
        table.set("workbook", sheet.name.removesuffix(f"[{sheet.title}]"))
        table.set("sheet", sheet.title)
        tables.append(table)
    return tables


def parse_table(text: str, name: str) -> Element:
    """`name` stands for the file in messages."""
    lines = INVISIBLE.sub("", plain_text(text, name)).split("\n")
    if (found := _header_line(lines)) is None:
        raise InputError(f"{name}:1: no line names the columns. {_HEADER_ADVICE}")
    start, delimiter = found
    rows = split_rows(lines, delimiter, name, start)
    return _table((_PlacedRow(f"{name}:{row.number}", list(row.cells)) for row in rows), delimiter)


def has_header(text: str) -> bool:
    """Whether the text is meant as a table, be it faulty or not."""
    return _header_line(text.split("\n")) is not None


def _header_line(lines: Sequence[str]) -> tuple[int, str] | None:
    """Its index and its delimiter."""
    filled = (index for index, line in enumerate(lines) if line.strip(DELIMITERS + " "))
    tried = [(index, each) for index in islice(filled, _MOST_TITLE_LINES) for each in DELIMITERS]
    splits = [(lines[index][:_LONGEST_HEADER].split(each), each) for index, each in tried]
    return None if (found := _header_among(splits)) is None else tried[found]


def table_of(rows: Iterable[Mapping[str, str]], place: str) -> Element:
    """A table that no file holds, from cells by column."""
    table = etree.Element("table", {"holds": "measurements", "delimiter": ",", AT: place})
    table.extend(_row(cells, place) for cells in rows)
    return table


def _row(cells: Mapping[str, str], place: str) -> Element:
    filled = {column: cell for column, cell in cells.items() if cell and column != "comment"}
    return etree.Element("row", filled | {AT: place})


def _header_among(lines: Sequence[tuple[Sequence[str], str]]) -> int | None:
    """The index of the header, among lines given as their cells and the delimiter between them."""
    best, most, best_delimiter = None, 0, None
    # A title may happen to list a few of the names; the header has the most, and the numbers
    # begin below it.
    for index, (cells, delimiter) in enumerate(lines):
        header = header_of(cells) if len(cells) > 1 else None
        if header and header.known_count > most:
            best, most, best_delimiter = index, header.known_count, delimiter
        elif delimiter == best_delimiter and _holds_number(cells):
            break
    return best


def _holds_number(cells: Sequence[str]) -> bool:
    return any(_NUMBER.fullmatch(cell.strip('" ')) for cell in cells)


def _table(records: Iterator[_PlacedRow], delimiter: str) -> Element:
    """From the header and the rows below it. The cells of a sheet have no delimiter."""
    place, texts = next(records)
    if not (header := header_of(texts)):
        raise InputError(
            f"{place}: quotes join several headers into one cell. Put each in a column of its own"
        )
    check_header(header, place)
    table = etree.Element("table", {"holds": header.layout.get("holds", "measurements")})
    told = {"program": header.layout.get("program"), "wide": "true" * header.is_wide}
    table.attrib.update({name: text for name, text in told.items() if text})
    table.attrib.update({"delimiter": delimiter, AT: place})
    for position, (text, column) in enumerate(zip(texts, header.columns, strict=True), 1):
        if text:
            naming = {"name": column} if column else {}
            etree.SubElement(table, "column", naming, position=str(position)).text = text
    rows = list(islice((each for each in records if each.cells != texts), MOST_ROWS + 1))
    _check_size(rows, header)
    _check_widths(rows, header, delimiter)
    for place, cells in rows:
        pairs = list(zip(header.columns, cells, strict=False))
        table.append(row := _row({column: cell for column, cell in pairs if column}, place))
        for position, (column, cell) in enumerate(pairs if header.is_wide else (), 1):
            if cell and not column:
                etree.SubElement(row, "cell", position=str(position)).text = cell
    return table


def _check_size(rows: Sequence[_PlacedRow], header: Header) -> None:
    if len(rows) > MOST_ROWS:
        raise InputError(f"{rows[-1].place}: more than the limit of {MOST_ROWS} rows. Use fewer")
    if header.is_wide and len(rows) * header.columns.count(None) > MOST_WIDE_CELLS:
        raise InputError(
            f"{rows[-1].place}: more than the limit of {MOST_WIDE_CELLS} values in a wide table. "
            "Remove the rows and columns that this study does not use"
        )


def _check_widths(rows: Sequence[_PlacedRow], header: Header, delimiter: str) -> None:
    """Without quotes, 0,61 is two cells between commas, and moves the rest of its row along."""
    width = max(position for position, text in enumerate(header.texts, 1) if text)
    spare = _spare_columns(rows, header)
    for place, cells in rows:
        split = _split_number(cells, header) if delimiter == "," else None
        if any(cells[width:]) or (split is not None and len(cells) > len(header.texts)):
            raise InputError(
                f"{place}: this row has more cells than the {width} of the header. Give every "
                "column a header, and put quotes around a cell that holds the delimiter or a "
                "decimal comma"
            )
        if split is None:
            continue
        for index in spare:
            if split < index < len(cells) and _NUMBER.fullmatch(cells[index]):
                whole, decimals = cells[split : split + 2]
                raise InputError(
                    f"{place}: {whole},{decimals} may be one number with a decimal comma, which "
                    f'has pushed {cells[index]} into the column "{header.texts[index]}". Write '
                    f"{whole}.{decimals}; or if they are two numbers, write {whole}.0"
                )


def _split_number(cells: Sequence[str], header: Header) -> int | None:
    """The index of the first cell that may be the whole part of a number with a decimal comma."""
    for index, column in enumerate(header.columns):
        is_number = column in _NUMBER_COLUMNS or (header.is_wide and not column)
        if is_number and re.fullmatch(r"-?\d+ \d+([eE][-+]?\d+|%)?", " ".join(cells[index:][:2])):
            return index
    return None


def _spare_columns(rows: Sequence[_PlacedRow], header: Header) -> list[int]:
    """The columns that are not read, and in which a number is an exception."""

    def is_numeric(index: int) -> bool:
        numbers = sum(bool(_NUMBER.fullmatch("".join(cells[index:][:1]))) for _, cells in rows)
        return numbers > max(1, len(rows) / 2)

    unread = ("comment",) if header.is_wide else ("comment", None)
    if header.layout.get("program"):
        return []
    return [i for i, column in enumerate(header.columns) if column in unread and not is_numeric(i)]
