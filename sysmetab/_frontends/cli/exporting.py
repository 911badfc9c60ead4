"""What `convert`, `template` and `synthesize` share: saving a model or a table, and losing none."""

from argparse import Namespace
from collections.abc import Iterable, Mapping
from pathlib import Path

from lxml import etree

from sysmetab._base.errors import InputError, log
from sysmetab._frontends.cli.common import deliver
from sysmetab._output.csv_text import csv_text
from sysmetab._output.measurement_table import measurement_table, names_table
from sysmetab._output.reaction_list import HEADER, reaction_list
from sysmetab._output.workbook import Rows, workbook_bytes
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.influx import named_files
from sysmetab._reading.files.source import Source
from sysmetab._reading.files.table import file_of
from sysmetab._reading.xml.parsing import parse_file, parse_generated
from sysmetab._reading.xml.xslt import transform

MODEL_SUFFIXES = (".xml", ".sbml")
TABLE_DELIMITERS = {".csv": ",", ".tsv": "\t"}
LIST_SUFFIXES = (".txt", *TABLE_DELIMITERS, ".xlsx")


def output_suffix(output: Path | None, *suffixes: str) -> str:
    """The one of `suffixes` that the output has; the first for standard output."""
    if output and output.suffix.lower() not in suffixes:
        raise InputError(f"{output}: give the file a name that ends in {' or '.join(suffixes)}")
    return output.suffix.lower() if output else suffixes[0]


def is_among(output: Path | None, files: Iterable[Path]) -> bool:
    return bool(
        output and output.exists() and any(f.exists() and output.samefile(f) for f in files)
    )


def refuse_own_input(arguments: Namespace, source: Source) -> None:
    companions = (arguments.model.parent / name for name, _ in source.checksums)
    named = filter(None, named_files(arguments.mtf).values())
    if is_among(
        arguments.output, [arguments.model, *map(file_of, arguments.data), *named, *companions]
    ):
        raise InputError(f"{arguments.output}: this command reads that file. Choose another name")


def save_table(build: Build, output: Path | None, blank: bool, comment: str = "") -> None:
    delimiter = TABLE_DELIMITERS[output_suffix(output, *TABLE_DELIMITERS)]
    deliver(_for_spreadsheets(measurement_table(build, delimiter, blank, comment)), output)


def save_names(source: Source, output: Path | None) -> None:
    delimiter = TABLE_DELIMITERS[output_suffix(output, *TABLE_DELIMITERS)]
    deliver(_for_spreadsheets(names_table(source, delimiter)), output)


def _for_spreadsheets(text: str) -> bytes:
    """Excel takes a file for UTF-8 only by its byte-order mark."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def save_list(placed_sbml: bytes, output: Path) -> None:
    listed, suffix = reaction_list(placed_sbml), output.suffix.lower()
    if suffix == ".xlsx":
        save_workbook({"Reactions": [HEADER, *listed.rows]}, output)
    elif suffix in TABLE_DELIMITERS:
        deliver(_for_spreadsheets(csv_text(HEADER, listed.rows, TABLE_DELIMITERS[suffix])), output)
    else:
        deliver(listed.text.encode(), output)
    for notice in listed.notices:
        log.warning("%s", notice)


def save_workbook(sheets: Mapping[str, Rows], output: Path) -> None:
    """A workbook may hold a whole study, so none is written over."""
    if output.exists():
        raise InputError(f"{output}: the file exists. Remove it, or choose another name")
    deliver(workbook_bytes(sheets), output)


def save_model(placed_sbml: bytes, source: Source, arguments: Namespace) -> None:
    nodes = [parse_generated(transform("tables/save.xsl", placed_sbml))]
    if not source.importer:  # the chain carries the root alone, not the comments around it
        root = parse_file(arguments.model)
        nodes = [*list(root.itersiblings(preceding=True))[::-1], *nodes, *root.itersiblings()]
    lines = [etree.tostring(node, encoding="unicode") + "\n" for node in nodes]
    deliver(
        "".join(['<?xml version="1.0" encoding="UTF-8"?>\n', *lines]).encode(), arguments.output
    )
