"""Keeps unsaved edits in a file of the results folder, so that they outlast the server."""

import copy
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from lxml import etree

from sysmetab._base.files import unused_name, write_atomically
from sysmetab._frontends.gui.document import Document
from sysmetab._frontends.gui.draft import Draft
from sysmetab._frontends.gui.network import State
from sysmetab._reading.xml.parsing import AT, Element, parse_generated, serialize

# Taking back a field may show a fault of its entry, and taking that back one of the entry above.
_MOST_ROUNDS = 4


class Rescue:
    """Each session has a file of its own, and never touches those of earlier sessions."""

    def __init__(self, document: Document, folder: Path, experiments: Sequence[str]) -> None:
        self.path: Path | None = None
        self.text_path: Path | None = None  # of reactions that are typed, and not yet in use
        self._folder, self._experiments = folder, experiments
        self._stem = f"{document.path.stem}.unsaved"
        self._sound = document.opened  # the latest study that could be opened again
        name = re.compile(rf"{re.escape(self._stem)}(-\d+)?\.(xml|txt)")
        self._earlier = sorted(each for each in folder.glob("*") if name.fullmatch(each.name))

    @property
    def notices(self) -> list[str]:
        return [
            f"edits that were never saved are in {path}. Open that file to go on with them, "
            "or delete it"
            for path in self._earlier
            if path.exists()
        ]

    def keep(self, draft: Draft) -> None:
        self._sound = self._without_wrong_entries(draft)
        study = parse_generated(self._sound.study)
        if draft.is_malformed:
            study.extend(_as_comment(entry) for entry, _ in _faults(draft))
        path = self.path or unused_name(self._folder, self._stem, ".xml")
        write_atomically(path, replace(self._sound, study=serialize(study)).content())
        self.path = path

    def keep_text(self, text: str | None) -> None:
        if text is not None:
            path = self.text_path or unused_name(self._folder, self._stem, ".txt")
            write_atomically(path, text.encode(errors="replace"))
            self.text_path = path
        elif self.text_path:
            with suppress(OSError):
                self.text_path.unlink()
            self.text_path = None

    def discard(self, saved: State) -> None:
        if self.path:
            with suppress(OSError):
                self.path.unlink()
        self.path, self._sound = None, saved

    def _without_wrong_entries(self, draft: Draft) -> State:
        """Each wrong entry as it last was right. Every other edit stays."""
        if not draft.is_malformed:
            return draft.state
        earlier = {each.get(AT): each for each in parse_generated(self._sound.study).iter("{*}*")}
        if draft.state.network is not self._sound.network:
            earlier = {}  # what was right for another network is no help
        for _ in range(_MOST_ROUNDS):
            if not draft.is_malformed or not (faults := _faults(draft)):
                break
            study = faults[0][0].getroottree().getroot()
            for entry, field in faults:
                _take_back(entry, field, earlier.get(entry.get(AT)))
            draft = Draft(replace(draft.state, study=serialize(study)), self._experiments)
        return self._sound if draft.is_malformed else draft.state


def _faults(draft: Draft) -> list[tuple[Element, str | None]]:
    """Each wrong entry, in a fresh copy of the study, with its wrong field if that is known."""
    study = parse_generated(draft.state.study)
    entries = {entry.get(AT): entry for entry in study.iterdescendants("{*}*")}
    return [
        (entries[message.entry], message.field)
        for message in draft.messages
        if message.severity == "problem" and message.entry and message.entry in entries
    ]


def _take_back(entry: Element, field: str | None, earlier: Element | None) -> None:
    was = None if earlier is None or field is None else earlier.get(field)
    if field and was is not None:
        entry.set(field, was)
    elif field and field in entry.attrib:
        del entry.attrib[field]
    elif (parent := entry.getparent()) is not None:
        if earlier is None:
            parent.remove(entry)
        else:
            parent.replace(entry, copy.deepcopy(earlier))


def _as_comment(entry: Element) -> Element:
    fields = " ".join(f'{name}="{text}"' for name, text in entry.items() if name != AT)
    typed = " ".join(f"{etree.QName(entry).localname} {fields} {entry.text or ''}".split())
    return etree.Comment(f" Typed, but wrong: {re.sub('-(?=-)', '- ', typed)} ")
