"""Where tasks run: fresh processes on this machine, or the workers of a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

from sysmetab._base.errors import ComputationError, InputError

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 1.0  # how often a cluster is asked for its size


@dataclass(frozen=True)
class Workers:
    executor: Executor
    count: Callable[[], int]  # of the tasks that can run at once; a cluster's may change


def may_start_processes() -> bool:
    """Not so in a worker of the user's own multiprocessing.Pool."""
    return not multiprocessing.current_process().daemon


def core_count() -> int:
    import loky

    return int(loky.cpu_count())


@contextmanager
def local_workers(count: int) -> Iterator[Workers]:
    """Unlike multiprocessing, loky neither forks nor runs the user's script again."""
    import loky

    class Pool(loky.ProcessPoolExecutor):  # type: ignore[misc]
        def submit(self, *call: Any) -> Future[Any]:
            """As it shuts down, loky fails cancelled tasks too, and would die of that."""
            future: Any = super().submit(*call)
            future.set_exception = partial(_unless_cancelled, future.set_exception)
            return cast(Future[Any], future)

    workers_end, our_end = multiprocessing.Pipe(duplex=False)
    with workers_end, our_end:
        executor = Pool(count, initializer=_prepare_worker, initargs=(workers_end,))
        try:
            yield Workers(executor, lambda: count)
        finally:
            executor.shutdown(kill_workers=True)


def _unless_cancelled(fail: Callable[[BaseException], None], error: BaseException) -> None:
    with suppress(InvalidStateError):
        fail(error)


def _prepare_worker(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C does
    threading.Thread(target=_end_with_parent, args=(pipe,), daemon=True).start()


def _end_with_parent(pipe: Any) -> None:
    """Nothing is ever sent. The system closes the pipe when the parent ends, even by SIGKILL."""
    with suppress(EOFError, OSError):
        pipe.recv_bytes()
    os._exit(1)


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """The scheduler itself hands the tasks of a lost worker to the others."""
    try:
        import distributed
    except ImportError as error:
        raise InputError(
            '--scheduler needs Dask. Install sysmetab with the extra "cluster"'
        ) from error
    try:
        client: Any = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address}: {error}. Check the address"
        ) from error
    with _without_dasks_tracebacks(), client:
        try:
            client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        except TimeoutError as error:
            raise ComputationError(
                f"the cluster at {address} has no workers. Start some"
            ) from error
        yield Workers(client.get_executor(pure=False), _ThreadCount(client, address))


def scheduler_lost(address: str) -> ComputationError:
    return ComputationError(
        f"the Dask scheduler at {address} was lost. What has finished is saved, so the same "
        "command resumes once a scheduler runs again"
    )


class _ThreadCount:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._count, self._asked = 1, -_RECOUNT_SECONDS

    def __call__(self) -> int:
        if self._client.status != "running":
            raise scheduler_lost(self._address)
        if time.monotonic() - self._asked >= _RECOUNT_SECONDS:
            try:
                self._count = max(1, sum(self._client.nthreads().values()))
            except Exception as error:  # a broken connection fails in many ways
                raise scheduler_lost(self._address) from error
            self._asked = time.monotonic()
        return self._count


@contextmanager
def _without_dasks_tracebacks() -> Iterator[None]:
    """Dask logs several when it loses its scheduler, which we say in one line."""
    loggers = "distributed", "distributed.client", "tornado.application", "asyncio"
    levels = {name: logging.getLogger(name).level for name in loggers}
    for name in levels:
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for name, level in levels.items():
            logging.getLogger(name).setLevel(level)
