"""What several commands do with their arguments."""

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeVar

from sysmetab._base.files import write_atomically
from sysmetab._base.settings import table
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import DataOptions, read_source

if TYPE_CHECKING:
    from sysmetab._frontends.python.problem import Problem


class _Savable(Protocol):
    def save(self, folder: Path, /) -> None: ...
    def to_json(self) -> str: ...


_Result = TypeVar("_Result", bound=_Savable)


def build_of(arguments: Namespace) -> Build:
    options = DataOptions(arguments.natural, arguments.sd, arguments.min_sd)
    source = read_source(arguments.model, arguments.data, arguments.mtf, options)
    return Build(
        source,
        getattr(arguments, "experiment", ()),
        getattr(arguments, "all_cumomers", False),
        cascade=getattr(arguments, "cascade", None),
    )


def settings_of(arguments: Namespace) -> dict[str, object]:
    return {name: getattr(arguments, name, None) for name in table()}


def problem_of(arguments: Namespace, build: Build | None = None, strict: bool = True) -> "Problem":
    from sysmetab._analyses.loading import load_build  # late: the stages alone need no scipy
    from sysmetab._frontends.python.problem import Problem

    settings = settings_of(arguments)
    return Problem(load_build(build or build_of(arguments), settings, arguments.parameters, strict))


def build_folder(arguments: Namespace) -> Path:
    return Path(arguments.output or Path("build", arguments.model.stem))


def save_and_print(
    result: _Result, folder: Path | None, as_json: bool, summary: Callable[[_Result], str]
) -> None:
    """The result is printed even if it cannot be saved, so that a long run is not lost."""
    try:
        if folder:
            result.save(folder)
    finally:
        print(result.to_json().rstrip() if as_json else summary(result), flush=True)


def deliver(content: bytes, path: Path | None) -> None:
    """To a file, or to standard output."""
    if path:
        write_atomically(path, content)
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(content)
