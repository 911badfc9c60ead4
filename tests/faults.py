"""Faults of the machine, for tests to bring about."""

import errno
import os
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
