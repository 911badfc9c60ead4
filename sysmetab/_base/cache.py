"""A store on disk for what is slow to make. It may be shared, damaged, read-only or absent.

Each entry is one file, compressed by zlib, whose checksum tells a damaged one. When the store
outgrows its limits, the entries that were used longest ago are removed.
"""

import hashlib
import os
import time
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import platformdirs

from sysmetab._base import limits
from sysmetab._base.errors import InputError
from sysmetab._base.files import write_together

# Only files named like ours are ever removed, since the folder may hold the user's too.
_DIGEST = "[0-9a-f]" * 64
_ENTRIES = (f"stages/{_DIGEST}", "kernels/*/*/*.nb[ci]")
_CHECKPOINTS = f"checkpoints/{_DIGEST}.jsonl"
_SECONDS_A_DAY = 86_400
_HEADROOM = 0.1  # the share of the limits that a process may add before it looks again

_headroom_left: dict[Path, float] = {}  # what is left of that share, for each cache folder


def cache_folder() -> Path:
    return Path(os.environ.get("SYSMETAB_CACHE") or platformdirs.user_cache_path("sysmetab"))


def digest(parts: Iterable[bytes]) -> str:
    whole = hashlib.sha256()
    for part in parts:
        whole.update(hashlib.sha256(part).digest())
    return whole.hexdigest()


def cached(key: str, make: Callable[[], bytes]) -> bytes:
    if (content := fetch(f"stages/{key}")) is None:
        store(f"stages/{key}", content := make())
    return content


def fetch(name: str) -> bytes | None:
    """The entry at this path within the cache, unless it is missing or damaged."""
    path, content = cache_folder() / name, None
    with suppress(OSError, zlib.error):
        content = zlib.decompress(path.read_bytes())
        os.utime(path)
    return content


def store(name: str, content: bytes) -> None:
    folder, packed, most_bytes = cache_folder(), zlib.compress(content, 1), _most_bytes()
    with suppress(InputError):
        write_together({folder / name: packed}, durable=False)
    share = max(len(packed) / max(most_bytes, 1), 1 / limits.CACHE_ENTRIES)
    _headroom_left[folder] = _headroom_left.get(folder, 0) - share
    if _headroom_left[folder] < 0:
        _headroom_left[folder] = _HEADROOM
        _trim(folder, most_bytes)


def _most_bytes() -> float:
    text = os.environ.get("SYSMETAB_CACHE_MB") or str(limits.CACHE_MEGABYTES)
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text) * 1e6
    raise InputError(f"SYSMETAB_CACHE_MB is {text!r}. Set it to a number of megabytes, like 500")


def _trim(folder: Path, most_bytes: float) -> None:
    share_of_bytes = 0.0
    for number, (_, size, path) in enumerate(_newest_first(folder, *_ENTRIES), start=1):
        share_of_bytes += size / max(most_bytes, 1)
        if max(share_of_bytes, number / limits.CACHE_ENTRIES) > 1 - _HEADROOM:
            _remove(path)
    # A checkpoint holds work that may have taken hours, so it goes only when it is abandoned.
    for used, _, path in _newest_first(folder, _CHECKPOINTS):
        if time.time() - used > limits.CHECKPOINT_DAYS * _SECONDS_A_DAY:
            _remove(path)


def _newest_first(folder: Path, *patterns: str) -> list[tuple[float, int, Path]]:
    """The time of last use, the size and the path of each file."""
    found = []
    for pattern in patterns:
        with suppress(OSError):
            for path in folder.glob(pattern):
                with suppress(OSError):  # another process may have removed it
                    status = path.stat()
                    found.append((status.st_mtime, status.st_size, path))
    return sorted(found, reverse=True)


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
