"""Faults of the machine, for tests to bring about."""

import errno
import os
import time
from contextlib import contextmanager
from unittest.mock import patch


@contextmanager
def disk_with_room_for(files):
    """The disk reports that it is full once so many files have been written to it."""
    left = iter(range(files))

    def sync(descriptor):
        if next(left, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with patch("os.fsync", sync):
        yield


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def saved_results(folder):
    checkpoint = folder / "checkpoint.jsonl"
    return checkpoint.read_bytes().count(b"\n") if checkpoint.exists() else 0
