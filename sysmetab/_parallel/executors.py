"""Where pieces run: fresh processes on this machine, or the workers of a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from typing import Any

from sysmetab._base.errors import ComputationError, InputError

_CONNECT_SECONDS = 10


def core_count() -> int:
    import loky

    return int(loky.cpu_count())


@contextmanager
def local_workers(count: int) -> Iterator[tuple[Executor, int]]:
    """An executor and its size. Unlike multiprocessing, loky neither forks a process that has
    loaded Saxon nor runs the user's script again.
    """
    import loky

    workers_end, our_end = multiprocessing.Pipe(duplex=False)
    with workers_end, our_end:
        executor = loky.ProcessPoolExecutor(
            count, initializer=_prepare_worker, initargs=(workers_end,)
        )
        try:
            yield executor, count
        finally:
            executor.shutdown(kill_workers=True)


def _prepare_worker(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C does
    threading.Thread(target=_end_with_parent, args=(pipe,), daemon=True).start()


def _end_with_parent(pipe: Any) -> None:
    """Nothing is ever sent. The system closes the pipe when the parent ends, even by SIGKILL."""
    with suppress(EOFError, OSError):
        pipe.recv_bytes()
    os._exit(1)


@contextmanager
def cluster_workers(address: str) -> Iterator[tuple[Executor, int]]:
    """The scheduler itself hands the pieces of a lost worker to the others."""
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
    with client:
        try:
            client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        except TimeoutError as error:
            raise ComputationError(
                f"the cluster at {address} has no workers. Start some"
            ) from error
        yield client.get_executor(pure=False), sum(client.nthreads().values())
