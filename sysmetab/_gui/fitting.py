"""A fit in the background."""

import threading

from sysmetab._api.fitting import Interrupted, Result
from sysmetab._api.problem import Problem
from sysmetab._base.errors import SysmetabError
from sysmetab._base.progress import Polled, Progress


class BackgroundFit:
    def __init__(self, problem: Problem, profile: bool) -> None:
        self.trace: list[Progress] = []
        self.result: Result | None = None
        self.failure: str | None = None  # why there is no result
        self.cancelled = threading.Event()
        self._thread = threading.Thread(target=self._run, args=(problem, profile), daemon=True)
        self._thread.start()

    @property
    def is_running(self) -> bool:
        return self._thread.is_alive()

    def wait(self) -> None:
        self._thread.join()

    def _run(self, problem: Problem, profile: bool) -> None:
        try:
            self.result = problem.fit(
                profile="free-net" if profile else (), progress=Polled(self._listen)
            )
        except Interrupted as interruption:
            self.result = interruption.result
        except KeyboardInterrupt:
            self.failure = "the fit was cancelled before its first step"
        except SysmetabError as error:
            self.failure = str(error)
        except Exception as error:
            self.failure = f"a fault in sysmetab itself: {error!r}"

    def _listen(self, progress: Progress) -> None:
        self.trace.append(progress)
        if self.cancelled.is_set():
            raise KeyboardInterrupt
