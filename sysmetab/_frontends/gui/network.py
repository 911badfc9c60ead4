"""A study and the network that it is about. The two are edited apart, and saved as one file."""

import copy
from dataclasses import dataclass
from functools import cached_property

from lxml import etree

from sysmetab._base.errors import InputError, raise_any
from sysmetab._frontends.gui.entries import TYPED, keyed, without_map
from sysmetab._reading.chain.build import Build
from sysmetab._reading.chain.importing import without_places
from sysmetab._reading.files.source import Source, typed_source
from sysmetab._reading.xml.parsing import (
    SMTB,
    Element,
    parse_generated,
    parse_input,
    serialize,
    smtb,
)
from sysmetab._reading.xml.validation import noted
from sysmetab._reading.xml.xslt import transform

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


class Network:
    """An SBML document, into which any study can be put.

    `placed` knows its lines, and `saved` is the same as a file holds it. `origin` is what it was
    read from, and `typed` its text if it was typed into the page.
    """

    def __init__(
        self, origin: Source, placed: bytes, saved: bytes | None = None, typed: str | None = None
    ) -> None:
        self.name, self._origin, self._typed = origin.name, origin, typed
        self.placed = parse_generated(placed)
        self.frame = parse_input(saved or without_places(placed), self.name)
        self.is_empty = self.placed.find("{*}model/{*}listOfReactions") is None

    @cached_property
    def description(self) -> bytes:
        """The reactions with their atom maps, and the lines that they are typed as."""
        return transform("gui/describe-network.xsl", serialize(self.placed))

    @property
    def text(self) -> str:
        if self._typed is not None:
            return self._typed
        return parse_generated(self.description).findtext("{*}text", "")

    @cached_property
    def data_options(self) -> tuple[str, ...]:
        """What the command line or a list says of natural 13C and deviations, for later tables."""
        origin, stated = self._origin, {}
        if origin.importer:
            imported = parse_generated(transform(origin.importer, origin.document))
            options = imported.iter(smtb("data-option"))
            stated = {each.attrib["name"]: each.attrib["value"] for each in options}
        for table in origin.tables:
            if table.startswith("<options"):
                stated |= dict(parse_generated(table.encode()).items())
        return (serialize(etree.Element("options", stated)).decode(),) if stated else ()


@dataclass(frozen=True)
class State:
    """What undo goes back to."""

    network: Network
    study: bytes  # with a key for each entry

    def source(self, tables: tuple[str, ...] = ()) -> Source:
        """What the chain reads: the network with its lines, and the study with its keys."""
        root = copy.deepcopy(self.network.placed)
        _put(parse_generated(self.study), root)
        return Source(self.network.name, serialize(root), tables=tables)

    def content(self) -> bytes:
        """The file as it is saved."""
        tree = copy.deepcopy(self.network.frame.getroottree())
        plain = parse_generated(without_places(self.study))
        _put(plain, tree.getroot())
        etree.indent(plain, _indent_unit(tree.getroot()), level=3)
        return _DECLARATION + etree.tostring(tree, encoding="UTF-8") + b"\n"

    @cached_property
    def numbers(self) -> tuple[Network, bytes]:
        """All on which a result depends."""
        return self.network, without_map(self.study)


def state_of(build: Build, on_disk: bytes | None = None) -> State:
    """The page can mend numbers. A faulty network is refused as by any other command."""
    raise_any(noted(parse_generated(build.output("annotated")), "problem"))
    network = Network(build.source, build.placed_sbml, on_disk or build.output("sbml"))
    return State(network, study_of(network.placed))


def empty_state() -> State:
    source = typed_source("", TYPED)
    sbml = parse_generated(Build(source, passing=True).placed_sbml)
    etree.strip_elements(sbml, smtb("problem"))
    return State(Network(source, serialize(sbml), typed=""), study_of(sbml))


def study_of(sbml: Element) -> bytes:
    """With keys, and with the one experiment written out that a file without any stands for."""
    study = sbml.find(f"{{*}}model/{{*}}annotation/{smtb('study')}")
    if study is None:
        study = etree.Element(smtb("study"), format="1", nsmap={"smtb": SMTB})
    study = copy.deepcopy(study)
    study.tail = None
    for notice in _of_tables(study):
        study.remove(notice)
    if study.find(smtb("experiment")) is None:
        etree.SubElement(study, smtb("experiment"), id="default")
    return keyed(study)


def table_notices(sbml: Element) -> list[str]:
    """What the merge of tables said. It is shown once, and is no part of the study."""
    return [text for notice in _of_tables(sbml) for text in noted(notice, "notice")]


def _of_tables(root: Element) -> list[Element]:
    return list(root.xpath(".//*[processing-instruction('of-a-table')]"))


def _indent_unit(sbml: Element) -> str:
    return (sbml.text or "").rpartition("\n")[2] or "  "


def _put(study: Element, sbml: Element) -> None:
    model, unit = sbml.find("{*}model"), _indent_unit(sbml)
    if model is None:
        raise InputError("the SBML file has no model. Give the model file")
    annotation = model.find("{*}annotation")
    if annotation is None:
        annotation = etree.Element(etree.QName(etree.QName(model).namespace, "annotation"))
        annotation.tail, notes = model.text, model.find("{*}notes")
        model.insert(0 if notes is None else model.index(notes) + 1, annotation)
    if (old := annotation.find(smtb("study"))) is not None:
        study.tail = old.tail
        annotation.replace(old, study)
    else:
        annotation.text = annotation.text or f"\n{unit * 3}"
        study.tail = annotation.text if len(annotation) else f"\n{unit * 2}"
        annotation.insert(0, study)
