"""Tells the format of a model file and reads it, with the files it refers to."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._base.files import recording_checksums
from sysmetab._reading.files.reactions import (
    TEXT_SUFFIXES,
    parse_reactions,
    reaction_list,
    reaction_sheets,
    read_constraints,
)
from sysmetab._reading.files.table import read_tables, sheet_tables
from sysmetab._reading.files.text import read_text
from sysmetab._reading.files.workbook import Sheet, is_workbook, read_workbook
from sysmetab._reading.files.xinclude import with_includes
from sysmetab._reading.xml.parsing import (
    Element,
    parse_file,
    parse_generated,
    record_places,
    serialize,
)

_REACTIONS_IMPORTER = "10-import-reactions.xsl"
_OPENS_XML = re.compile(r"\s*<[?!\w]")


@dataclass(frozen=True)
class DataOptions:
    """What the user says of all the labelling data. None leaves it to the files."""

    natural: bool | None = None
    sd: float | None = None
    min_sd: float | None = None


@dataclass(frozen=True)
class Source:
    """All that was read from disk, as XML whose elements know their file and line."""

    name: str
    document: bytes
    importer: str | None = None  # the stylesheet that makes SBML of it; None if it is SBML
    tables: tuple[str, ...] = ()  # each table, and the options about data, as an XML document
    checksums: tuple[tuple[str, str], ...] = ()  # the name and SHA-256 of each file
    options: DataOptions = DataOptions()


def read_source(
    path: Path,
    data: Sequence[Path] = (),
    mtf: Sequence[str] = (),
    options: DataOptions | None = None,
) -> Source:
    """`data` are tables or workbooks, and `mtf` names files of an MTF set."""
    with recording_checksums() as checksums:
        source = _model_source(path, mtf)
        tables = []
        for each in data:
            if statements := read_constraints(each):
                source = _with_statements(source, statements)
            else:
                tables += read_tables(each)
    options = options or DataOptions()
    all_tables = source.tables + as_documents([*tables, *_options(options)])
    return replace(source, tables=all_tables, checksums=tuple(checksums.items()), options=options)


def _with_statements(source: Source, statements: Sheet) -> Source:
    if source.importer != _REACTIONS_IMPORTER:
        raise InputError(
            f"{statements.name}: constraints can be added only to a list of reactions. Write them "
            "in the model itself, or make it a list with `sysmetab convert`"
        )
    listed = parse_generated(source.document)
    listed.extend(reaction_list([statements], statements.name))
    return replace(source, document=serialize(listed))


def as_documents(tables: Iterable[Element]) -> tuple[str, ...]:
    return tuple(serialize(table).decode() for table in tables)


def _options(options: DataOptions) -> list[Element]:
    given = {}
    if options.natural not in (None, True, False):
        raise InputError(f"natural is {options.natural!r}. Give True or False")
    if options.natural is not None:
        given["natural"] = "yes" if options.natural else "no"
    for name, number in (("sd", options.sd), ("min-sd", options.min_sd)):
        if number is None:
            continue
        if not (isinstance(number, int | float) and 0 < number < math.inf):
            raise InputError(f"--{name} is {number!r}. Give a positive number, such as 0.01")
        given[name] = repr(float(number))
    return [etree.Element("options", given)] if given else []


def _model_source(path: Path, mtf: Sequence[str]) -> Source:
    if mtf and path.suffix.lower() != ".netw":
        raise InputError(f"{path}: --mtf names files of an MTF set. Give its .netw as the model")
    if path.suffix.lower() in (".netw", ".ftbl"):
        from sysmetab._reading.files.influx import read_influx

        return Source(path.name, serialize(read_influx(path, mtf)), "10-import-influx.xsl")
    if is_workbook(path):
        return _workbook_source(path)
    if path.suffix.lower() in TEXT_SUFFIXES and not _OPENS_XML.match(text := read_text(path)):
        return typed_source(text, path.name)
    return xml_source(parse_file(path), path)


def typed_source(text: str, name: str) -> Source:
    """A list of reactions. `name` stands for its file in messages."""
    return Source(name, serialize(parse_reactions(text, name)), _REACTIONS_IMPORTER)


def _workbook_source(path: Path) -> Source:
    sheets = read_workbook(path)
    listed = reaction_sheets(sheets, path.name)
    tables = as_documents(sheet_tables([sheet for sheet in sheets if sheet not in listed]))
    return Source(
        path.name, serialize(reaction_list(listed, path.name)), _REACTIONS_IMPORTER, tables
    )


def xml_source(root: Element, path: Path) -> Source:
    kind = etree.QName(root).localname
    if kind == "sbml":
        return Source(path.name, serialize(record_places(root, path.name)))
    if kind == "fluxml":
        return Source(path.name, serialize(with_includes(root, path)), "10-import-fluxml.xsl")
    raise InputError(
        f"{path}:{root.sourceline}: the root element is <{kind}>, so this is neither SBML nor "
        "FluxML. Give the model file"
    )
