"""What the page acts on: the study as edited so far, its earlier states, and the fit."""

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from sysmetab._api.fitting import Result
from sysmetab._api.loading import load_build
from sysmetab._api.problem import Problem
from sysmetab._base.errors import InputError, raise_any
from sysmetab._base.files import check_writable, write_atomically
from sysmetab._chain.build import Build
from sysmetab._chain.writing import readable
from sysmetab._gui.cumomers import Cumomers, cumomers_of
from sysmetab._gui.document import Document
from sysmetab._gui.draft import Draft, without_warnings
from sysmetab._gui.editing import Edit, edited, starting_at, with_table
from sysmetab._gui.entries import without_map
from sysmetab._gui.fitting import BackgroundFit
from sysmetab._gui.rescue import Rescue
from sysmetab._output.folder import STALE, holds_converged_fit, mark_stale, save_results
from sysmetab._output.measurement_table import measurement_table
from sysmetab._readers.source import read_source, xml_source
from sysmetab._report.page import report_files
from sysmetab._xml.parsing import parse_generated, parse_input
from sysmetab._xml.validation import noted

_UNDO_STEPS = 100
_CANCELLED = "cancelled"


class Session:
    def __init__(self, path: Path, build: Build, folder: Path) -> None:
        # The page can mend numbers. A faulty network is refused as by any other command.
        raise_any(noted(parse_generated(build.output("annotated")), "problem"))
        self.document, self.folder = Document(path, build, folder), folder
        self.experiments = build.experiments
        self.draft = Draft(self.document, self.document.opened, self.experiments)
        self.simulated = self.draft  # the latest draft that could be simulated, if any could
        self.fit: BackgroundFit | None = None  # the latest, running or not
        self.is_fitting = False
        self.history: deque[bytes] = deque(maxlen=_UNDO_STEPS)
        self.rescue = Rescue(self.document, folder, self.experiments)
        self.results_folder = folder  # of the latest fit
        self._start = b""  # the file as the latest fit began
        self._saved = None if build.source.tables else self.draft.study
        self._fitted: bytes | None = None
        self._cumomers: tuple[Draft, Cumomers] | None = None

    @property
    def has_changes(self) -> bool:
        return self.draft.study != self._saved

    @property
    def result(self) -> Result | None:
        """Of the latest fit, while the study stays as that left it, but for its map's layout."""
        is_current = self._fitted and without_map(self._fitted) == without_map(self.draft.study)
        return self.fit.result if self.fit and is_current else None

    def redraw_report(self) -> None:
        """If the map's layout was changed after the fit. Too slow to follow every drag."""
        result, loaded = self.result, self.draft.loaded
        if result and loaded and self._fitted != self.draft.study:
            save_results(self.results_folder, {}, report_files(result, loaded.setup))
            self._fitted = self.draft.study

    def edit(self, edits: Sequence[Edit]) -> None:
        self._refuse_while_fitting()
        self._advance(edited(self.draft, edits))

    def read_table(self, name: str, content: bytes) -> list[str]:
        """Gives the notices about the table."""
        self._refuse_while_fitting()
        study, notices = with_table(self.document, self.draft, name, content)
        self._advance(study)
        return notices

    def undo(self) -> None:
        self._refuse_while_fitting()
        if self.history:
            self._show(self.history.pop())
            self._keep_unsaved_if_possible()

    def save(self) -> str:
        if self.draft.is_malformed:
            raise InputError(
                "Your edits are not saved: the file would not open. Mend the marked entries first"
            )
        try:
            message = self.document.save(self.draft.study)
        except InputError as error:
            raise InputError(f"Your edits are not saved: {error}") from error
        self._saved = self.draft.study
        self.rescue.discard(self._saved)
        self.redraw_report()
        return message

    def start_fit(self, profile: bool = False) -> None:
        """Fits a file that is saved with the results, so that their checksum names one."""
        self._refuse_while_fitting()
        if self.draft.simulation is None:
            raise InputError("the study cannot be simulated. Mend the marked entries first")
        check_writable(self.folder)
        mark_stale(self.folder)
        self._start = self.document.content(self.draft.study)
        with TemporaryDirectory() as scratch:
            write_atomically(path := Path(scratch, self._start_name), self._start)
            build = Build(read_source(path), self.experiments, passing=True)
        with without_warnings():
            problem = Problem(load_build(build, {}))
        self.fit, self.is_fitting, self._fitted = BackgroundFit(problem, profile), True, None

    def cancel_fit(self) -> None:
        if self.fit:
            self.fit.cancelled.set()

    def collect_fit(self) -> list[str]:
        """If a fit has ended, its values become the study's and its results are written."""
        if not self.is_fitting or self.fit is None or self.fit.is_running:
            return []
        self.is_fitting = False
        if (result := self.fit.result) is None:
            raise InputError(str(self.fit.failure))
        values = {name: result.parameters[name] for name in result.free}
        self._advance(starting_at(self.draft, values))
        self._fitted = self.draft.study
        was_cancelled = self.fit.cancelled.is_set() and not result.converged
        goes_aside = was_cancelled and holds_converged_fit(self.folder)
        self.results_folder = self.folder / _CANCELLED if goes_aside else self.folder
        result.save(self.results_folder)
        write_atomically(self.results_folder / self._start_name, self._start)
        if goes_aside:
            (self.folder / STALE).unlink(missing_ok=True)
            return [f"The earlier results stay. The cancelled fit's are in {self.results_folder}."]
        return []

    @property
    def _start_name(self) -> str:
        return f"{self.document.path.stem}.start.xml"

    def close(self) -> Path | None:
        """Stops a running fit, and gives the file that holds what was not saved, if any."""
        if self.fit and self.is_fitting:
            self.cancel_fit()
            self.fit.wait()
            if self.fit.result:
                self.collect_fit()
        self._keep_unsaved()
        return self.rescue.path

    def _keep_unsaved(self) -> None:
        if self.draft.study == (self._saved or self.document.opened):
            self.rescue.discard(self.draft.study)
        else:
            self.rescue.keep(self.draft)

    def _keep_unsaved_if_possible(self) -> None:
        with suppress(InputError):  # editing goes on; Save and `close` tell of a full disk
            self._keep_unsaved()

    def cumomers(self) -> Cumomers | None:
        if self.simulated.simulation is None:
            return None
        if self._cumomers is None or self._cumomers[0] is not self.simulated:
            self._cumomers = self.simulated, cumomers_of(self.simulated)
        return self._cumomers[1]

    def stage(self, name: str) -> bytes:
        """As `sysmetab pipeline` would write it after Save."""
        root = parse_input(self.document.content(self.draft.study), self.document.name)
        source = xml_source(root, self.document.path.with_suffix(".xml"))
        build = Build(source, self.experiments, passing=True)
        return readable(name, build.output(name))

    def blank_table(self) -> bytes:
        return measurement_table(self.draft.build, ",", blank=True).encode("utf-8-sig")

    def _refuse_while_fitting(self) -> None:
        if self.is_fitting:
            raise InputError("a fit is running. Wait for it, or cancel it")

    def _advance(self, study: bytes) -> None:
        if study != (before := self.draft.study):
            self._show(study)
            self.history.append(before)
            self._keep_unsaved_if_possible()

    def _show(self, study: bytes) -> None:
        self.draft = Draft(self.document, study, self.experiments)
        if self.draft.simulation:
            self.simulated = self.draft
