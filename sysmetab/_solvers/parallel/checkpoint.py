"""The results of finished tasks on disk: one JSON object to a line, appended as they come."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any

from sysmetab._base.cache import cache_folder, digest
from sysmetab._base.errors import InputError, log
from sysmetab._model.problem.setup import Recipe
from sysmetab._solvers.parallel.tasks import R, Task

FORMAT = 1
_RESULT = "piece"  # the key under which this format stores a result

_finished: ContextVar[list[Path]] = ContextVar("finished")


@contextmanager
def keeping_checkpoints() -> Iterator[None]:
    """Around a run and the saving of its results. If saving fails, the run can still resume."""
    finished: list[Path] = []
    token = _finished.set(finished)
    try:
        yield
    finally:
        _finished.reset(token)
    for path in finished:
        _remove(path)


def _remove(path: Path) -> None:
    if (later := _finished.get(None)) is not None:
        later.append(path)
    else:
        with suppress(OSError):
            path.unlink()


@cache
def own_source() -> str:
    """Tells versions apart even where their number is the same."""
    files = sorted(Path(__file__).parents[2].rglob("*.py"))
    return digest([file.read_bytes() for file in files])


class Checkpoint:
    """A result is filed under its problem and its task, so those of another run are never used.

    Nor are those that another `program` computed: another version, or other generated code. They
    are only offered as `foreign`, for what can be checked by computing it again.
    """

    def __init__(self, path: Path, problem: str, program: str) -> None:
        self._path, self._problem, self._program, self._writable = path, problem, program, True
        self._results: dict[str, dict[str, Any]] = {}
        self._used: set[str] = set()
        self.foreign: list[dict[str, Any]] = []
        with suppress(OSError):
            for line in path.read_bytes().splitlines():
                self._read(line)
        if self.foreign:
            log.warning(
                "%s: %d tasks were saved by another version of sysmetab, or from other generated "
                "code, so they are computed again",
                path,
                len(self.foreign),
            )

    @classmethod
    def of(cls, recipe: Recipe, path: Path | None) -> "Checkpoint":
        """The checkpoint of a problem, at `path` or else in the cache."""
        # These three settings only decide which tasks are run, and each task has its own key.
        settings = replace(recipe.settings, search="", starts=0, seed=0)
        problem = digest([repr((recipe.study, settings)).encode()])
        path = path or cache_folder() / "checkpoints" / f"{problem}.jsonl"
        return cls(path, problem, digest([own_source().encode(), recipe.code]))

    def _read(self, line: bytes) -> None:
        with suppress(ValueError, KeyError, TypeError):  # a line cut short is computed again
            entry = json.loads(line)
            if entry["format"] > FORMAT:
                raise InputError(
                    f"{self._path}: this checkpoint has format {entry['format']}, from a later "
                    "sysmetab. Upgrade, or remove the file"
                )
            if entry.get("program") == self._program:
                self._results[entry["key"]] = dict(entry[_RESULT])
            else:
                self.foreign.append(dict(entry[_RESULT]))

    def _key(self, task: Task[R]) -> str:
        described = json.dumps([type(task).__name__, asdict(task)], sort_keys=True)
        return digest([self._problem.encode(), described.encode()])

    def get(self, task: Task[R]) -> R | None:
        if self._results:
            with suppress(ValueError, KeyError, TypeError):  # a damaged result is computed again
                self._used.add(key := self._key(task))
                return task.restore(self._results[key])
        return None

    def put(self, task: Task[R], result: R) -> None:
        entry = {"format": FORMAT, "program": self._program, "key": self._key(task)}
        line = json.dumps(entry | {_RESULT: asdict(result)})
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with self._path.open("ab") as file:
                file.write(b"\n" + line.encode())  # starts afresh after a line cut short
        except OSError as error:
            if self._writable:
                log.warning(
                    "%s cannot be written (%s), so this run cannot resume",
                    self._path,
                    error.strerror,
                )
            self._writable = False

    def finish(self, spare_others: bool = False) -> None:
        """Removes the file, unless it holds the results of another run that is to be spared."""
        if not (spare_others and (self.foreign or self._results.keys() - self._used)):
            _remove(self._path)
