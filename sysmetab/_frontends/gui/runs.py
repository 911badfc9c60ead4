"""An analysis in the background. Each has a folder of its own, with the study that it began at."""

import shutil
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path

from sysmetab._analyses.fit.entry import Result
from sysmetab._base.errors import SysmetabError
from sysmetab._base.files import check_writable, write_atomically
from sysmetab._base.progress import Polled, Progress
from sysmetab._frontends.gui.analyses import ANALYSES, Outcome, Task
from sysmetab._frontends.gui.entries import problems_of
from sysmetab._frontends.gui.network import State
from sysmetab._output.folder import STALE, holds_converged_fit, mark_stale, save_run
from sysmetab._output.tables import fit_tables
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import read_source

_RUNS, _CANCELLED = "runs", "cancelled"
_PAGE_FIRST = 1.0  # seconds; drawing a report would slow the page that answers Cancel


class Run:
    """`results` is the results folder, where the files of the latest fit are put as well."""

    def __init__(
        self,
        kind: str,
        fields: Mapping[str, str],
        state: State,
        experiments: Sequence[str],
        results: Path,
        stem: str,
    ) -> None:
        self.kind, self.fields = kind, fields
        self.state = state  # as the run began; that of a fit gets the fitted values afterwards
        self.trace: list[Progress] = []
        self.outcome: Outcome | None = None
        self.problems: list[str] = []  # why there is no outcome, or no files
        self.remarks: list[str] = []
        self.cancelled, self.ended = threading.Event(), threading.Event()
        self._is_awaited = threading.Event()
        check_writable(results)
        self.number = 1 + max(_numbers_taken(results), default=0)
        self.folder = results / _RUNS / f"{self.number}-{kind}"
        self._results, self._copy = results, results
        # A file is analysed, so that the checksum in the results names one.
        self._start = self.folder / f"{stem}.start.xml"
        write_atomically(self._start, state.content())
        if kind == "fit":
            mark_stale(results)
        self._thread = threading.Thread(target=self._run, args=(experiments,), daemon=True)
        self._thread.start()

    @property
    def fit(self) -> Result | None:
        return self.outcome.fit if self.outcome else None

    def wait(self) -> None:
        """Until the files are written too. The page need not wait for those: see `ended`."""
        self._is_awaited.set()
        self._thread.join()

    def copy_fit(self, fit: Result) -> None:
        files = {file.name: file.read_bytes() for file in self.folder.iterdir() if file.is_file()}
        save_run(self._copy, {**fit_tables(fit), **files}, {}, fit.converged)

    def _run(self, experiments: Sequence[str]) -> None:
        try:
            build = Build(read_source(self._start), experiments, passing=True)
            task = Task(build, self.fields, self.folder, Polled(self._listen))
            self._end_with(ANALYSES[self.kind](task))
        except KeyboardInterrupt:
            self.remarks.append("Cancelled, with no result so far.")
        except SysmetabError as error:
            self.problems += problems_of(error)
        except Exception as error:
            self.problems.append(f"a fault in sysmetab itself: {error!r}")
        finally:
            if self.outcome is None:
                shutil.rmtree(self.folder, ignore_errors=True)
            self.ended.set()

    def _end_with(self, outcome: Outcome) -> None:
        self.outcome, fit = outcome, outcome.fit
        was_cut_short = fit and self.cancelled.is_set() and not fit.converged
        if was_cut_short and holds_converged_fit(self._results):
            self._copy = self._results / _CANCELLED
            self.remarks.append(
                f"The earlier results stay. The cancelled fit's are in {self._copy}."
            )
            (self._results / STALE).unlink(missing_ok=True)
        self.ended.set()
        if self.cancelled.is_set():
            self._is_awaited.wait(_PAGE_FIRST)
        outcome.save(self.folder)
        if fit:
            self.copy_fit(fit)

    def _listen(self, progress: Progress) -> None:
        if not self.trace or progress is not self.trace[-1]:
            self.trace.append(progress)
        if self.cancelled.is_set():
            raise KeyboardInterrupt


def _numbers_taken(results: Path) -> list[int]:
    """Also by earlier sessions, whose runs are never replaced."""
    names = (each.name.partition("-")[0] for each in (results / _RUNS).glob("*"))
    return [int(name) for name in names if name.isdecimal()]
