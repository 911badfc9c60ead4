"""The user's file. Only its study is edited; all else is written back as it was read."""

import copy
import os
from pathlib import Path

from lxml import etree

from sysmetab._base.errors import InputError, log
from sysmetab._base.files import read_input, unused_name, write_atomically
from sysmetab._chain.build import Build
from sysmetab._chain.importing import without_places
from sysmetab._gui.entries import keyed
from sysmetab._readers.source import Source
from sysmetab._xml.parsing import SMTB, Element, parse_generated, parse_input, serialize, smtb
from sysmetab._xml.validation import noted

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


class Document:
    def __init__(self, path: Path, build: Build, folder: Path) -> None:
        self.path, self.name, self._folder = path, build.source.name, folder
        self._placed = parse_generated(build.placed_sbml)
        # What is on disk at `path`, as long as that is a file which Save may replace.
        self._on_disk = None if build.source.importer else read_input(path)
        self._frame = parse_input(self._on_disk or build.output("sbml"), self.name)
        self.opened = study_of(self._placed)
        for notice in table_notices(self._placed):
            log.warning("%s", notice)

    @property
    def saves_in_place(self) -> bool:
        return self._on_disk is not None

    def source(self, study: bytes, tables: tuple[str, ...] = ()) -> Source:
        """What the chain reads: the network with its lines, and the study with its keys."""
        root = copy.deepcopy(self._placed)
        _put(parse_generated(study), root)
        return Source(self.name, serialize(root), tables=tables)

    def content(self, study: bytes) -> bytes:
        """The file as it is saved."""
        tree = copy.deepcopy(self._frame.getroottree())
        plain = parse_generated(without_places(study))
        _put(plain, tree.getroot())
        etree.indent(plain, _indent_unit(tree.getroot()), level=3)
        return _DECLARATION + etree.tostring(tree, encoding="UTF-8") + b"\n"

    def save(self, study: bytes) -> str:
        """Gives a sentence that says where the study went."""
        content, reason = self.content(study), self._reason_to_keep()
        target = self._unused_name() if reason else self.path
        write_atomically(target.resolve(), content)  # through a link, not over it
        kept, self.path, self._on_disk = self.path, target, content
        return f"Saved {target}." + (f" {kept.name} {reason}, and is untouched." if reason else "")

    def _reason_to_keep(self) -> str | None:
        if self._on_disk is None:
            return "is not SBML"
        if not self.path.exists():
            return None
        if read_input(self.path) != self._on_disk:
            return "was changed by another program"
        return None if os.access(self.path, os.W_OK) else "is read-only"

    def _unused_name(self) -> Path:
        folder = self.path.parent if os.access(self.path.parent, os.W_OK) else self._folder
        return unused_name(folder, self.path.stem, ".xml")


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
