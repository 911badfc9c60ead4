"""Runs tasks here or on workers, whichever is quicker, and saves each result as it comes."""

import pickle
import time
import zlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from pathlib import Path
from typing import Generic

from threadpoolctl import threadpool_limits

from sysmetab._base.errors import ComputationError, InputError, SysmetabError, announce, log
from sysmetab._base.progress import Listener, Progress, ignore
from sysmetab._model.problem.setup import Recipe, Setup
from sysmetab._solvers.parallel.checkpoint import Checkpoint, own_source
from sysmetab._solvers.parallel.executors import (
    Workers,
    cluster_workers,
    core_count,
    local_workers,
    may_start_processes,
    scheduler_lost,
)
from sysmetab._solvers.parallel.tasks import R, Task

_WORTH_WORKERS = 4.0  # seconds of work left; starting a worker takes about two
_MOST_CRASHES = 3
_HEARTBEAT = 0.5  # seconds; the listener hears this often, so that it can cancel
_QUEUED = 16  # tasks that wait for each worker, so that a slow one holds up no other


@dataclass(frozen=True)
class Resources:
    workers: int | None = None
    scheduler: str | None = None
    checkpoint: Path | None = None

    def __post_init__(self) -> None:
        if self.workers is not None and self.workers < 1:
            raise InputError("the count of workers must be positive")


@dataclass
class _Slot(Generic[R]):
    """A task in the queue. It has a future once a worker has it, and a result once it is done."""

    task: Task[R]
    result: R | None
    future: Future[R] | None = None


@lru_cache(maxsize=2)
def _setup(recipe: bytes) -> Setup:
    unpacked: Recipe = pickle.loads(zlib.decompress(recipe))
    return unpacked.set_up()


def _on_worker(source: str, recipe: bytes, task: Task[R]) -> R:
    if source != own_source():
        raise ComputationError(
            "a worker has another version of sysmetab. Install the same on all, and run again"
        )
    setup = _setup(recipe)
    with threadpool_limits(1):
        return task.run(setup, ignore)


class Runner(ExitStack):
    """Workers start when first needed, and stop when the runner is left."""

    def __init__(self, setup: Setup, listener: Listener, resources: Resources) -> None:
        super().__init__()
        self.setup, self._resources = setup, resources
        self.checkpoint = Checkpoint.of(setup.recipe, resources.checkpoint)
        # One BLAS thread is faster at these sizes, and gives the same digits here as on a worker.
        self.enter_context(threadpool_limits(1))
        self._listener, self._last_report = listener, time.perf_counter()
        self._progress: Progress | None = None
        self._pool: Workers | None = None
        self._crashes = 0

    @cached_property
    def _recipe(self) -> bytes:
        return zlib.compress(pickle.dumps(self.setup.recipe), 1)

    def report(self, progress: Progress) -> None:
        self._progress, self._last_report = progress, time.perf_counter()
        self._listener(progress)

    def heartbeat(self, _: Progress | None = None) -> None:
        """Lets the listener cancel, although there is no progress to report."""
        if self._progress and time.perf_counter() - self._last_report >= _HEARTBEAT:
            self.report(self._progress)

    def here(self, task: Task[R], is_shown: bool = True) -> R:
        """Runs one task in this process. If it `is_shown`, the listener hears its own progress."""
        listener = self.report if is_shown else self.heartbeat
        return self.checkpoint.get(task) or self._saved(task, task.run(self.setup, listener))

    def each(
        self,
        title: str,
        tasks: Sequence[Task[R]],
        best_chi2: Callable[[], float | None] = lambda: None,
    ) -> Iterator[R]:
        """The results of independent tasks, in their order, with progress under `title`."""
        is_saved = [self.checkpoint.get(task) is not None for task in tasks]
        if done := sum(is_saved):
            announce(f"Resuming: {done} of {len(tasks)} tasks ({title}) were saved earlier")
        self.report(Progress(title, done, len(tasks), None))
        results = self.stream(tasks, left=lambda: len(tasks) - done)
        for was_saved, result in zip(is_saved, results, strict=True):
            yield result
            if not was_saved and not result.is_interrupted:
                done += 1
                self.report(Progress(title, done, len(tasks), best_chi2()))

    def stream(
        self,
        tasks: Iterable[Task[R]],
        left: Callable[[], float],
        ahead: Callable[[], int] | None = None,
    ) -> Iterator[R]:
        """The results in the tasks' order. `left` estimates how many are still to be computed.

        With `ahead`, tasks are asked for exactly that many in advance of the results given. So a
        task may depend on earlier results, and is still the same for any number of workers. The
        caller may stop at any result.
        """
        waiting, queue = iter(tasks), deque[_Slot[R]]()
        spent, computed = 0.0, 0
        try:
            while True:
                wanted = ahead() if ahead else _QUEUED * (self._pool.count() if self._pool else 1)
                for task in islice(waiting, max(wanted - len(queue), 0)):
                    queue.append(_Slot(task, self.checkpoint.get(task)))
                if not queue:
                    return
                if result := queue[0].result:
                    queue.popleft()
                    yield result
                    if result.is_interrupted:
                        raise KeyboardInterrupt
                elif self._wants_workers(spent / max(computed, 1), left()):
                    self._wait_for_workers(queue)
                else:
                    began, task = time.perf_counter(), queue[0].task
                    queue[0].result = self._saved(task, task.run(self.setup, self.heartbeat))
                    spent, computed = spent + time.perf_counter() - began, computed + 1
        finally:
            for slot in queue:
                if slot.future:
                    slot.future.cancel()

    def _saved(self, task: Task[R], result: R) -> R:
        if not result.is_interrupted:
            self.checkpoint.put(task, result)
        return result

    def _wants_workers(self, seconds_each: float, left: float) -> bool:
        if self._resources.scheduler or self._pool:
            return True
        if not may_start_processes():
            return False
        if self._resources.workers:
            return self._resources.workers > 1
        return left > 1 and seconds_each * left > _WORTH_WORKERS and core_count() > 1

    def _wait_for_workers(self, queue: Iterable[_Slot[R]]) -> None:
        """Hands out what is not yet running, and takes in what finishes within a heartbeat."""
        unfinished, resources = [slot for slot in queue if slot.result is None], self._resources
        self._pool = self._pool or self.enter_context(
            cluster_workers(resources.scheduler)
            if resources.scheduler
            else local_workers(resources.workers or core_count())
        )
        try:
            for slot in unfinished:
                slot.future = slot.future or self._pool.executor.submit(
                    _on_worker, own_source(), self._recipe, slot.task
                )
            running = {slot.future: slot for slot in unfinished if slot.future}
            for future in wait(running, _HEARTBEAT, FIRST_COMPLETED).done:
                running[future].result = self._saved(running[future].task, _result_of(future))
        except CancelledError as error:  # Dask cancels all that a lost scheduler held
            raise scheduler_lost(str(resources.scheduler)) from error
        except BrokenExecutor as error:
            self._pool, self._crashes = None, self._crashes + 1
            if self._crashes >= _MOST_CRASHES:
                raise ComputationError(
                    "worker processes keep dying, perhaps for lack of memory. Run again with "
                    "fewer --workers to resume"
                ) from error
            log.warning("a worker process died; its tasks are run again")
            for slot in unfinished:
                slot.future = None
        self.heartbeat()


def _result_of(future: Future[R]) -> R:
    try:
        return future.result()
    except (BrokenExecutor, CancelledError, SysmetabError):
        raise
    except Exception as error:
        raise ComputationError(
            f"a worker failed: {error!r}. Check that all have this version of sysmetab, and "
            "run again to resume"
        ) from error
