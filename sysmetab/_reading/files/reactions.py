"""Splits a list of reactions into rows of cells. xsl/10-import-reactions.xsl gives them meaning.

<reaction-list name="model">
  <sheet>                                           the text file, or each sheet of a workbook
    <row><cell>v1</cell><cell>A (ab) -> B (ba)</cell></row>
"""

import re
from collections.abc import Sequence
from pathlib import Path

from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._reading.files.cells import DELIMITERS, is_remark, split_rows, tidy
from sysmetab._reading.files.text import plain_text, read_text
from sysmetab._reading.files.workbook import Row, Sheet
from sysmetab._reading.xml.parsing import AT, Element

TEXT_SUFFIXES = (".txt", ".csv", ".tsv")
MOST_ROWS = 20_000
LONGEST_ROW = 20_000

_TITLES = ("reactions", "constraints")
_ATOMS_OR_ARROW = re.compile(r"\([^()]*\)|->")
# Only enough of the notation to tell a reaction's line from others, in any layout.
_REACTION = re.compile(r"\)\s*[^()]{0,200}?(?:[-=]>|[←-⇿⟵-⟿\uf0ab\uf0ae])|\w\(\w+\)[^()]*\t[01]\b")


def parse_reactions(text: str, name: str) -> Element:
    """`name` stands for the file in messages."""
    lines = plain_text(text, name).split("\n")
    for number, line in enumerate(lines, 1):
        _check_size(number, len(line), f"{name}:{number}")
    delimiter = _delimiter(lines)
    rows = (_rejoined(row, delimiter) for row in split_rows(lines, delimiter, name))
    root = reaction_list([Sheet(name, name, tuple(rows))], name)
    root.set("delimiter", delimiter)
    return root


def read_constraints(path: Path) -> Sheet | None:
    """The further lines of a text file whose header is the one word "constraints"."""
    if path.suffix.lower() not in TEXT_SUFFIXES:
        return None
    lines = read_text(path).split("\n")
    filled = (index for index, line in enumerate(lines) if line.strip() and not is_remark(line))
    header = next(filled, 0)
    if lines[header].lower().strip(DELIMITERS + ' "') not in ("constraint", "constraints"):
        return None
    rows = split_rows(lines, "\t", path.name, header + 1)
    return Sheet(path.name, path.name, tuple(rows))


def reaction_sheets(sheets: Sequence[Sheet], name: str) -> list[Sheet]:
    """Those called Reactions or Constraints, and failing the first, the one that holds any."""
    shown = [sheet for sheet in sheets if not sheet.hidden]
    titled = [sheet for sheet in shown if sheet.title.strip().lower() in _TITLES]
    if any(sheet.title.strip().lower() == _TITLES[0] or _has_reactions(sheet) for sheet in titled):
        return titled
    found = [sheet for sheet in shown if _has_reactions(sheet)]
    if not found:
        raise InputError(
            f"{name}: no sheet holds reactions such as A (ab) -> B (ab). Call their sheet "
            "Reactions, or give this workbook with --data if it holds measurements"
        )
    if len(found) > 1:
        raise InputError(
            f"{name}: the sheets {found[0].title} and {found[1].title} both hold reactions. Put "
            "those that count on one sheet, and call it Reactions"
        )
    return found + titled


def reaction_list(sheets: Sequence[Sheet], name: str) -> Element:
    root = etree.Element("reaction-list", {"name": Path(name).stem, AT: f"{sheets[0].name}:1"})
    for sheet in sheets:
        parent = etree.SubElement(root, "sheet")
        indent = min((_leading_blanks(row) for row in sheet.rows), default=0)
        for count, row in enumerate(sheet.rows, 1):
            _check_size(count, sum(map(len, row.cells)) + len(row.cells), sheet.place(row))
            element = etree.SubElement(parent, "row", {AT: sheet.place(row)})
            for cell in row.cells[indent:]:
                etree.SubElement(element, "cell").text = tidy(cell)
    return root


def _has_reactions(sheet: Sheet) -> bool:
    return any(_REACTION.search("\t".join(row.cells)[:LONGEST_ROW]) for row in sheet.rows)


def _leading_blanks(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell.strip())


def _check_size(rows: int, characters: int, place: str) -> None:
    if rows > MOST_ROWS or characters > LONGEST_ROW:
        raise InputError(
            f"{place}: a list of reactions has a limit of {MOST_ROWS} lines, and of {LONGEST_ROW} "
            "characters in each. Shorten it"
        )


def _delimiter(lines: Sequence[str]) -> str:
    """The one that stands, outside brackets and quotes, in most lines of reactions."""
    filled = [line for line in lines if line.strip() and not line.lstrip('" ').startswith("#")]
    telling = [line for line in filled if _ATOMS_OR_ARROW.search(line)] or filled
    outside = [re.sub(r'"[^"]*"|\([^()]*\)|\s#.*', "", line) for line in telling]
    counts = {each: sum(each in line for line in outside) for each in DELIMITERS}
    return next((each for each in DELIMITERS if counts[each] > 2 / 3 * len(outside)), "\t")


def _rejoined(row: Row, delimiter: str) -> Row:
    """Mends S(abcd,dcba), which a file typed without quotes would cut in two."""
    joined: list[str] = []
    for cell in row.cells:
        if joined and joined[-1].count("(") > joined[-1].count(")") and cell:
            joined[-1] += delimiter + cell
        else:
            joined.append(cell)
    return Row(row.number, tuple(joined))
