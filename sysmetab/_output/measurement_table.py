"""The measurements of a study as a table that `--data` reads."""

from dataclasses import replace

from sysmetab._base.errors import InputError
from sysmetab._output.csv_text import csv_text
from sysmetab._reading.chain.build import Build
from sysmetab._reading.chain.importing import long_tables, to_sbml
from sysmetab._reading.files.source import Source
from sysmetab._reading.xml.parsing import Element, parse_generated
from sysmetab._reading.xml.xslt import Parameters, transform


class _Number:
    """Keeps the digits as the model has them, and a minus sign from being taken for a formula's."""

    def __init__(self, digits: str) -> None:
        self._digits = digits.strip()

    def __str__(self) -> str:
        return self._digits


def measurement_table(build: Build, delimiter: str, blank: bool, comment: str = "") -> str:
    """`blank` leaves the values out. A `comment` is repeated in every row."""
    options: Parameters = {"experiments": build.experiments, "blank": blank}
    table = parse_generated(transform("tables/write-table.xsl", build.placed_sbml, options))
    return _text(table, delimiter, comment)


def names_table(source: Source, delimiter: str) -> str:
    """The blank that lists the samples and compounds of the source's tables."""
    model, options = to_sbml(replace(source, tables=())), {"tables": long_tables(source)}
    table = parse_generated(transform("tables/write-names.xsl", model, options))
    if table.find("row") is None:
        raise InputError(
            f"{source.name}: no table names a sample or compound. Give one with --data"
        )
    return _text(table, delimiter)


def _text(table: Element, delimiter: str, comment: str = "") -> str:
    columns = [column.attrib["name"] for column in table.iter("column")]
    extra = {"comment": comment} if comment else {}
    rows = ([*(_cell(row, each) for each in columns), *extra.values()] for row in table.iter("row"))
    return csv_text([*columns, *extra], rows, delimiter)


def _cell(row: Element, column: str) -> object:
    text = row.get(column, "")
    return _Number(text) if column in ("time", "value", "sd") else text
