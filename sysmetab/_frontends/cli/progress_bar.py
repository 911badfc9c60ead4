"""Shows progress on standard error: a bar in a terminal, and plain lines in a file or a pipe."""

import sys
import time
from typing import Any

from tqdm import tqdm

from sysmetab._base.progress import Progress

_PAUSE = 5.0  # seconds between plain lines, so that a log stays short
_COUNTED = {"fit": "iteration", "search": "descent"}  # by tasks that have no total
_WITH_TOTAL = "{desc}: {bar:25} {n}/{total}{postfix} [{elapsed}, {remaining} left]"


class ProgressBar:
    def __init__(self) -> None:
        self._bar: tqdm[Any] | None = None
        self._latest: Progress | None = None
        self._printed: Progress | None = None
        self._began = self._printed_at = time.monotonic()

    def __call__(self, progress: Progress) -> None:
        if self._latest and (
            progress.task != self._latest.task or progress.done < self._latest.done
        ):
            self.close()
        self._latest = progress
        if sys.stderr.isatty():
            self._draw(progress)
        elif time.monotonic() - self._printed_at >= _PAUSE:
            self._print(progress)

    def close(self) -> None:
        """Ends the current task. Its last state stays to be read."""
        if self._bar is not None:
            self._bar.close()
        elif self._latest and self._latest != self._printed:
            self._print(self._latest)
        self._bar = self._latest = None

    def _draw(self, progress: Progress) -> None:
        if self._bar is None:
            open_ended = (
                f"{{desc}}: {_COUNTED.get(progress.task, 'step')} {{n}}{{postfix}} [{{elapsed}}]"
            )
            self._bar = tqdm(
                desc=progress.task,
                initial=progress.done,
                total=progress.total,
                postfix=_chi2(progress),
                bar_format=_WITH_TOTAL if progress.total else open_ended,
                miniters=1,
            )
        self._bar.total = progress.total  # it grows while chains have not converged
        self._bar.set_postfix_str(_chi2(progress), refresh=False)
        self._bar.update(progress.done - self._bar.n)

    def _print(self, progress: Progress) -> None:
        self._printed, self._printed_at = progress, time.monotonic()
        count = f"{_COUNTED.get(progress.task, 'step')} {progress.done}"
        if progress.total:
            count = f"{progress.done} of {progress.total}"
        parts = count, _chi2(progress), f"after {self._printed_at - self._began:.0f} s"
        print(f"{progress.task}: {', '.join(filter(None, parts))}", file=sys.stderr, flush=True)


def _chi2(progress: Progress) -> str:
    return "" if progress.chi2 is None else f"chi2 {progress.chi2:.6g}"
