"""Keeps compiled kernels in sysmetab's cache, in place of numba's own.

Numba's has no checksum, so it would run damaged machine code. It also has no size limit, and
notices a change only in a kernel's own file.
"""

import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from sysmetab._base.cache import digest, fetch, store

_NAME_DIGITS = 16


@cache
def _sources() -> str:
    files = sorted(Path(__file__).parent.glob("*.py"))
    return digest(file.read_bytes() for file in files)[:_NAME_DIGITS]


def _short_digest(*parts: object) -> str:
    return digest(repr(part).encode() for part in parts)[:_NAME_DIGITS]


class KernelCache(NullCache):  # type: ignore[misc]
    """Numba calls these methods. Should a later numba pack its code otherwise, that costs time."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"

    def _entry(self, signature: Any, codegen: Any) -> str:
        machine = _short_digest(codegen.magic_tuple(), numba.__version__, sys.version)
        return f"kernels/{_sources()}/{machine}/{self._name}-{_short_digest(signature)}.nbc"

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            if content := fetch(self._entry(signature, context.codegen())):
                context.refresh()
                return CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            if not compiled.library.has_dynamic_globals:  # addresses hold in one process only
                store(self._entry(signature, compiled.codegen), dumps(compiled._reduce()))
