"""Splits influx_si's texts into tables, rows and cells, without asking what they mean.

<table name="tvar">              in FTBL also part="NET", for a subsection
  <above><cell>…                 a row before the header
  <header><cell>value</cell>…    in lower case
  <row><cell column="value">…    filled cells only; no @column where the header has none
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._reading.xml.parsing import AT, Element

# A spreadsheet's #N/A or #DIV/0! is a value; as a comment it would drop the rest of its row.
_MTF_COMMENT = re.compile(r"#(?!(N/A|NV|[A-Z/0]+[!?])[ \"]*(\t|$))")
_FTBL_COMMENT = re.compile("//")
# In a kinetics file a # also opens each pattern of a row's id.
_KINETICS_COMMENT = re.compile(rf"//|(?<![:+])(?<![:+] ){_MTF_COMMENT.pattern}")
_PADDING = ' "\xa0\u2009\u200b\u202f\u3000\ufeff'
_SUBSECTIONS = ("NET", "XCH", "METAB")


@dataclass(frozen=True)
class _Line:
    place: str
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def _cells(line: str, comment: re.Pattern[str]) -> list[str]:
    found = comment.search(line)
    return [cell.strip(_PADDING) for cell in line[: found.start() if found else None].split("\t")]


def _lines(text: str, file: str, comment: re.Pattern[str]) -> Iterator[_Line]:
    for number, line in enumerate(text.split("\n"), 1):
        if any(cells := _cells(line, comment)):
            yield _Line(f"{file}:{number}", cells)


def reaction_list(text: str, file: str) -> Element:
    """A .netw, as <netw><pathway><line>. A line that starts with ### opens a pathway."""
    netw = etree.Element("netw", {AT: f"{file}:1"})
    pathway = etree.SubElement(netw, "pathway")
    for number, line in enumerate(text.split("\n"), 1):
        if line.lstrip(_PADDING + "\t").startswith("###"):
            pathway = etree.SubElement(netw, "pathway")
        elif content := "\t".join(filter(None, _cells(line, _MTF_COMMENT))):
            etree.SubElement(pathway, "line", {AT: f"{file}:{number}"}).text = content
    return netw


def mtf_table(text: str, file: str, name: str) -> Element:
    return _table(name, f"{file}:1", list(_lines(text, file, _MTF_COMMENT)), "value")


def kinetics_table(text: str, file: str) -> Element:
    return _table("kinetics", f"{file}:1", list(_lines(text, file, _KINETICS_COMMENT)), "row_col")


def script_lines(text: str, file: str) -> Iterator[Element]:
    """The lines of a file in R, without their comments."""
    for number, written in enumerate(text.split("\n"), 1):
        if content := written.partition("#")[0].strip():
            line = etree.Element("line", {AT: f"{file}:{number}"})
            line.text = content
            yield line


def r_columns(text: str, file: str, variable: str) -> Iterator[Element]:
    """A table as R's read.table splits it, as a <column name="variable$heading"> for each."""
    rows = [(line.attrib[AT], (line.text or "").split()) for line in script_lines(text, file)]
    for place, cells in rows:
        if len(cells) != len(rows[0][1]):
            raise InputError(
                f"{place}: this row has {len(cells)} cells, and the header {len(rows[0][1])}. "
                "Give each row one value for each column"
            )
    for heading, *values in zip(*(cells for _, cells in rows), strict=True):
        column = etree.Element("column", name=f"{variable}${heading.strip(_PADDING)}")
        column.text = " ".join(value.strip(_PADDING) or "NA" for value in values)
        yield column


def ftbl_tables(text: str, file: str) -> Iterator[Element]:
    """One for each section and subsection. What comes before the first has no name."""
    sections: list[tuple[str, str, str, list[_Line]]] = [("", "", f"{file}:1", [])]
    for line in _lines(text, file, _FTBL_COMMENT):
        word = line.filled[0].upper() if len(line.filled) == 1 else ""
        if word in _SUBSECTIONS:
            sections.append((sections[-1][0], word, line.place, []))
        elif word and line.cells[0]:
            sections.append((word, "", line.place, []))
        else:
            sections[-1][3].append(line)
    for name, part, place, lines in sections:
        if name or lines:
            table = _table(name, place, lines)
            if part:
                table.set("part", part)
            yield table


def _table(name: str, place: str, lines: list[_Line], mark: str = "") -> Element:
    """The header is the first line that has the column `mark`, or else the first of all."""
    table = etree.Element("table", {"name": name, AT: place})
    marked = (k for k, line in enumerate(lines) if mark in map(str.lower, line.filled))
    header = next(marked, 0)
    columns = {k: cell.lower() for k, cell in enumerate(lines[header].cells)} if lines else {}
    for number, line in enumerate(lines):
        tag = "above" if number < header else "header" if number == header else "row"
        row = etree.SubElement(table, tag, {AT: line.place})
        for position, text in enumerate(line.cells):
            if text:
                cell = etree.SubElement(row, "cell")
                cell.text = text.lower() if tag == "header" else text
                if tag == "row" and (column := columns.get(position)):
                    cell.set("column", column)
    return table
