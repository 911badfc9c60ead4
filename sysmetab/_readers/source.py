"""Tells the format of a model file and reads it, with the files it refers to."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._base.files import recording_checksums
from sysmetab._readers.reactions import (
    TEXT_SUFFIXES,
    parse_reactions,
    reaction_list,
    reaction_sheets,
)
from sysmetab._readers.text import read_text
from sysmetab._readers.workbook import is_workbook, read_workbook
from sysmetab._readers.xinclude import with_includes
from sysmetab._xml.parsing import Element, parse_file, record_places, serialize

_REACTIONS_IMPORTER = "10-import-reactions.xsl"
_OPENS_XML = re.compile(r"\s*<[?!\w]")


@dataclass(frozen=True)
class Source:
    """All that was read from disk, as XML whose elements know their file and line."""

    name: str
    document: bytes
    importer: str | None = None  # the stylesheet that makes SBML of it; None if it is SBML
    tables: tuple[str, ...] = ()  # measurement tables, each as an XML document
    checksums: tuple[tuple[str, str], ...] = ()  # the name and SHA-256 of each file


def read_source(path: Path, data: Sequence[Path] = (), mtf: Sequence[str] = ()) -> Source:
    """`data` are measurement tables, and `mtf` names files of an MTF set."""
    with recording_checksums() as checksums:
        source = _model_source(path, mtf)
        tables = tuple(_table(each) for each in data)
    return replace(source, tables=tables, checksums=tuple(checksums.items()))


def _table(path: Path) -> str:
    from sysmetab._readers.table import read_table

    return serialize(read_table(path)).decode()


def _model_source(path: Path, mtf: Sequence[str]) -> Source:
    if mtf and path.suffix.lower() != ".netw":
        raise InputError(f"{path}: --mtf names files of an MTF set. Give its .netw as the model")
    if path.suffix.lower() in (".netw", ".ftbl"):
        from sysmetab._readers.influx import read_influx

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
    return Source(path.name, serialize(reaction_list(listed, path.name)), _REACTIONS_IMPORTER)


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
