"""What the page acts on: the study as edited so far, its earlier states, and the analyses."""

from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from sysmetab._analyses.fit.entry import Result
from sysmetab._analyses.fit.report import report_files
from sysmetab._base.errors import InputError, raise_any
from sysmetab._frontends.gui.cumomers import Cumomers, cumomers_of
from sysmetab._frontends.gui.document import Document
from sysmetab._frontends.gui.draft import Draft
from sysmetab._frontends.gui.editing import Edit, edited, starting_at
from sysmetab._frontends.gui.network import State
from sysmetab._frontends.gui.reactions import Typed, checked, with_reactions
from sysmetab._frontends.gui.rescue import Rescue
from sysmetab._frontends.gui.runs import Run
from sysmetab._frontends.gui.uploads import Upload, opened, with_tables
from sysmetab._output.folder import save_results
from sysmetab._output.measurement_table import measurement_table
from sysmetab._reading.chain.build import Build
from sysmetab._reading.chain.writing import readable
from sysmetab._reading.files.source import xml_source
from sysmetab._reading.xml.parsing import parse_input

_UNDO_STEPS = 100


class Session:
    """Without a `build`, it begins with an empty study."""

    def __init__(self, path: Path, build: Build | None, folder: Path) -> None:
        self.document, self.folder = Document(path, build, folder), folder
        self.experiments = build.experiments if build else []
        self.draft = Draft(self.document.opened, self.experiments)
        self.simulated = self.draft  # this network's latest draft that could be simulated, if any
        self.typed: Typed | None = None  # reactions that are not yet in use
        self.history: deque[State] = deque(maxlen=_UNDO_STEPS)
        self.undone: list[State] = []
        self.runs: list[Run] = []  # those that have an outcome, oldest first
        self.running: Run | None = None
        self.rescue = Rescue(self.document, folder, self.experiments)
        self._saved = None if build and build.source.tables else self.draft.state
        self._cumomers: tuple[Draft, Cumomers] | None = None

    @property
    def has_changes(self) -> bool:
        return self.draft.state != self._saved

    @property
    def is_fitting(self) -> bool:
        """Only a fit changes the study, so the other analyses leave it open to edits."""
        return self.running is not None and self.running.kind == "fit"

    @property
    def fitted(self) -> Run | None:
        """The latest fit that left the study as it is now, but for its map's layout."""
        fits = (run for run in reversed(self.runs) if run.fit)
        return next((run for run in fits if run.state.numbers == self.draft.state.numbers), None)

    @property
    def latest_fit(self) -> Run | None:
        return next((run for run in reversed(self.runs) if run.fit), None)

    @property
    def result(self) -> Result | None:
        return run.fit if (run := self.fitted) else None

    def edit(self, edits: Sequence[Edit]) -> None:
        self._refuse_while_fitting()
        self._advance(edited(self.draft, edits))

    def read_tables(self, uploads: Sequence[Upload]) -> list[str]:
        """Gives the notices about the tables."""
        self._refuse_while_fitting()
        state, notices = with_tables(self.draft.state, uploads)
        self._advance(state)
        return notices

    def open(self, upload: Upload) -> list[str]:
        """Starts a new study from a copy of a model."""
        if not self.draft.state.network.is_empty:
            raise InputError("this study has reactions already. Run `sysmetab gui` for another")
        state, notices = opened(upload)
        if self.document.is_new:
            with suppress(InputError):
                self.document.rename(Path(upload.name).stem)
        self.check_reactions("")
        self._advance(state)
        return notices

    def check_reactions(self, text: str) -> None:
        is_in_use = text.strip() == self.draft.state.network.text.strip()
        self.typed = None if is_in_use else checked(text)
        with suppress(InputError):
            self.rescue.keep_text(None if is_in_use else text)

    def use_reactions(self, text: str) -> list[str]:
        self._refuse_while_fitting()
        self.check_reactions(text)
        if self.typed is None:
            return []
        state, notices = with_reactions(self.draft, self.typed, self.document.path.stem)
        self._advance(state)
        self.check_reactions(state.network.text)
        return notices

    def undo(self) -> None:
        self._refuse_while_fitting()
        if self.history:
            self.undone.append(self.draft.state)
            self._show(self.history.pop())

    def redo(self) -> None:
        self._refuse_while_fitting()
        if self.undone:
            self.history.append(self.draft.state)
            self._show(self.undone.pop())

    def save(self, stem: str | None = None) -> str:
        """`stem` names a new study."""
        if self.draft.state.network.is_empty:
            raise InputError("there is nothing to save yet. Type reactions, and use them")
        if self.draft.is_malformed:
            raise InputError(
                "Your edits are not saved: the file would not open. Mend the marked entries first"
            )
        try:
            if stem is not None and self.document.is_new:
                self.document.rename(stem)
            message = self.document.save(self.draft.state)
        except InputError as error:
            raise InputError(f"Your edits are not saved: {error}") from error
        self._saved = self.draft.state
        self.rescue.discard(self._saved)
        self.redraw_report()
        return message + " The reactions that are not yet in use are not in it." * bool(self.typed)

    def start(self, kind: str, fields: Mapping[str, str]) -> None:
        if self.running:
            raise InputError("an analysis is running. Wait for it, or cancel it")
        # The constraints of different conditions need not agree, as one simulation needs them to.
        if self.draft.is_malformed or (self.draft.simulation is None and kind != "compare"):
            raise InputError("the study cannot be simulated. Mend the marked entries first")
        self._wait_for_files()
        state, stem = self.draft.state, self.document.path.stem
        self.running = Run(kind, fields, state, self.experiments, self.folder, stem)

    def cancel(self) -> None:
        if self.running:
            self.running.cancelled.set()

    def collect(self) -> list[str]:
        """Takes in an analysis that has ended. The values of a fit become the study's."""
        remarks: list[str] = []
        ended = []
        if (run := self.running) and run.ended.is_set():
            self.running, remarks, ended = None, run.remarks, [run]
            if fit := run.fit:
                self._advance(starting_at(self.draft, {n: fit.parameters[n] for n in fit.free}))
                run.state = self.draft.state
            if run.outcome:
                self.runs.append(run)
        for run in [*self.runs, *ended]:  # the files of an earlier one may have failed meanwhile
            problems, run.problems = run.problems, []
            raise_any(problems)
        return remarks

    def restore(self, number: str) -> None:
        """Goes back to the study as a run left it."""
        self._refuse_while_fitting()
        for run in self.runs:
            if str(run.number) == number:
                self._advance(run.state)

    def redraw_report(self) -> None:
        """If the map's layout was changed after the fit. Too slow to follow every drag."""
        self._wait_for_files()
        run, loaded = self.fitted, self.draft.loaded
        if run and run.fit and loaded and run.state != self.draft.state:
            save_results(run.folder, {}, report_files(run.fit, loaded.setup))
            if run is self.latest_fit and not self.is_fitting:
                run.copy_fit(run.fit)
            run.state = self.draft.state

    def close(self) -> Path | None:
        """Stops a running analysis, and gives the file that holds what was not saved, if any."""
        if run := self.running:
            self.cancel()
            run.wait()
        self._wait_for_files()
        try:
            if not run or run.outcome:
                self.collect()
        finally:
            self._keep_unsaved()
        return self.rescue.path

    def cumomers(self) -> Cumomers | None:
        if self.simulated.simulation is None:
            return None
        if self._cumomers is None or self._cumomers[0] is not self.simulated:
            self._cumomers = self.simulated, cumomers_of(self.simulated)
        return self._cumomers[1]

    def stage(self, name: str) -> bytes:
        """As `sysmetab pipeline` would write it after Save."""
        path = self.document.path.with_suffix(".xml")
        source = xml_source(parse_input(self.draft.state.content(), path.name), path)
        return readable(name, Build(source, self.experiments, passing=True).output(name))

    def blank_table(self) -> bytes:
        return measurement_table(self.draft.build, ",", blank=True).encode("utf-8-sig")

    def _wait_for_files(self) -> None:
        for run in self.runs:
            run.wait()

    def _keep_unsaved(self) -> None:
        state = self.draft.state
        if state == (self._saved or self.document.opened) or state.network.is_empty:
            self.rescue.discard(state)
        else:
            self.rescue.keep(self.draft)

    def _refuse_while_fitting(self) -> None:
        if self.is_fitting:
            raise InputError("a fit is running. Wait for it, or cancel it")

    def _advance(self, state: State) -> None:
        if state != (before := self.draft.state):
            self._show(state)
            self.history.append(before)
            self.undone.clear()

    def _show(self, state: State) -> None:
        self.draft = Draft(state, self.experiments)
        if self.draft.simulation or state.network is not self.simulated.state.network:
            self.simulated = self.draft
        with suppress(InputError):  # editing goes on; Save and `close` tell of a full disk
            self._keep_unsaved()
