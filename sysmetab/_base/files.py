"""Reading within the size limit, atomic writing, and the files that ship with the package."""

import errno
import hashlib
import os
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import count
from pathlib import Path

from sysmetab._base import limits
from sysmetab._base.errors import InputError

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries xsl/, schemas/ and examples/ inside the package; a checkout has them beside it.
RESOURCES = _PACKAGE / "_resources" if (_PACKAGE / "_resources").is_dir() else _PACKAGE.parent


_checksums: ContextVar[dict[str, str]] = ContextVar("checksums")


@contextmanager
def recording_checksums() -> Iterator[dict[str, str]]:
    """The SHA-256 of each file that is read meanwhile, by name, so that a run can be repeated."""
    token = _checksums.set({})
    try:
        yield _checksums.get()
    finally:
        _checksums.reset(token)


def read_input(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the path") from error
    if len(content) > limits.FILE_BYTES:
        raise InputError(
            f"{path}: the file is larger than the limit of {limits.FILE_BYTES // 10**6} MB. "
            "Remove what this study does not use"
        )
    known = _checksums.get({})
    known[str(path) if path.name in known else path.name] = hashlib.sha256(content).hexdigest()
    return content


def companion(model: Path, name: str, place: str) -> Path:
    """The file `name` that a model refers to, which must lie in or below the model's folder."""
    folder = Path(os.path.realpath(model.parent))
    if "://" in name or not Path(os.path.realpath(folder / name)).is_relative_to(folder):
        raise InputError(
            f"{place}: {name!r} lies outside the model's folder, and is not read. "
            "Put the file beside the model and name it by a relative path"
        )
    return model.parent / name


def write_atomically(path: Path, content: bytes | str) -> None:
    """Readers see the old file or the new one, never a part."""
    write_together({path: content})


def write_together(files: Mapping[Path, bytes | str | None], durable: bool = True) -> None:
    """Replaces all the files or none. A file whose content is None is removed.

    Each is first written under another name, which is the step that a full disk stops. What is
    `durable` reaches the disk before it replaces anything, and so outlasts a power cut.
    """
    partials: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            with _naming_failure(path):
                if path.is_dir():
                    raise IsADirectoryError(errno.EISDIR, "it is a folder")
                if content is not None:
                    partials[path] = path.with_name(f".{uuid.uuid4().hex}.partial")
                    _write(partials[path], content, durable)
        try:
            _put_in_place(files, partials)
        except KeyboardInterrupt:  # stopping now would leave old files beside new ones
            _put_in_place(files, partials)
            raise
    finally:
        for partial in partials.values():
            with suppress(OSError):
                partial.unlink()


def _write(path: Path, content: bytes | str, durable: bool) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content.encode() if isinstance(content, str) else content)
        if durable:
            file.flush()
            os.fsync(file.fileno())


def _put_in_place(files: Iterable[Path], partials: Mapping[Path, Path]) -> None:
    for path in files:
        with _naming_failure(path):
            if path not in partials:
                path.unlink(missing_ok=True)
            elif partials[path].exists():
                os.replace(partials[path], path)


@contextmanager
def _naming_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        advice = "Free some space, or choose" if is_full(error) else "Choose"
        raise InputError(
            f"{path}: cannot be written: {cause_of(error)}. {advice} another place"
        ) from error


def is_full(error: OSError) -> bool:
    return error.errno in (errno.ENOSPC, errno.EDQUOT)


def cause_of(error: OSError) -> str:
    return f"the disk is full ({error.strerror})" if is_full(error) else str(error.strerror)


def check_writable(folder: Path) -> None:
    """Fails now, rather than after a long computation."""
    probe = folder / f".{uuid.uuid4().hex}"
    with _naming_failure(folder):
        try:
            _write(probe, b"an empty file fits even on a full disk", durable=True)
        finally:
            probe.unlink(missing_ok=True)


def unused_name(folder: Path, stem: str, suffix: str) -> Path:
    """The first of STEM, STEM-2, STEM-3 and so on that no file has."""
    paths = (folder / f"{stem}{f'-{n}' * (n > 1)}{suffix}" for n in count(1))
    return next(path for path in paths if not os.path.lexists(path))
