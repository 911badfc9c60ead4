"""The user's file, and when Save may replace it."""

import os
from pathlib import Path

from sysmetab._base.errors import InputError, log
from sysmetab._base.files import read_input, unused_name, write_atomically
from sysmetab._frontends.gui.network import State, empty_state, state_of, table_notices
from sysmetab._reading.chain.build import Build


class Document:
    """Without a `build` it is a new study, which is to be saved at `path`."""

    def __init__(self, path: Path, build: Build | None, folder: Path) -> None:
        self.path, self._folder, self.is_new = path, folder, build is None
        # What is on disk at `path`, as long as that is a file which Save may replace.
        self._on_disk = read_input(path) if build and not build.source.importer else None
        self.opened = state_of(build, self._on_disk) if build else empty_state()
        # Reactions that are typed anew lack the notes and annotations of the user's own.
        self._holds_users_network = not self.is_new
        for notice in table_notices(self.opened.network.placed):
            log.warning("%s", notice)

    @property
    def saves_in_place(self) -> bool:
        return self.is_new or self._on_disk is not None

    def rename(self, stem: str) -> None:
        """Of a new study. It stays in its folder."""
        stem = stem.strip().removesuffix(".xml")
        if not stem.isprintable() or not stem.strip(".") or set(stem) & set('/\\:*?"<>|'):
            raise InputError(f"{stem!r} cannot name a file. Use letters, digits and hyphens")
        self.path = self.path.with_name(f"{stem}.xml")

    def save(self, state: State) -> str:
        """Gives a sentence that says where the study went."""
        content, reason = state.content(), self._reason_to_keep(state)
        target = self._unused_name() if reason else self.path
        write_atomically(target.resolve(), content)  # through a link, not over it
        kept, self.path, self._on_disk, self.is_new = self.path, target, content, False
        self._holds_users_network &= not reason
        return f"Saved {target}." + (f" {kept.name} {reason}, and is untouched." if reason else "")

    def _reason_to_keep(self, state: State) -> str | None:
        if self.is_new:
            return "exists already" if os.path.lexists(self.path) else None
        if self._on_disk is None:
            return "is not SBML"
        if not self.path.exists():
            return None
        if self._holds_users_network and state.network is not self.opened.network:
            return "has the earlier network"
        if read_input(self.path) != self._on_disk:
            return "was changed by another program"
        return None if os.access(self.path, os.W_OK) else "is read-only"

    def _unused_name(self) -> Path:
        folder = self.path.parent if os.access(self.path.parent, os.W_OK) else self._folder
        return unused_name(folder, self.path.stem, ".xml")
