"""How the kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

from sysmetab._base.errors import announce
from sysmetab._model.engines.compiled.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {
    "error_model": "numpy",  # a singular matrix gives NaN, which the caller looks for
    "fastmath": {"reassoc", "contract", "nsz", "arcp"},
    "_nrt": False,  # the kernels allocate nothing, and counting references would slow them
}

# numba makes a float of a variable, or a minimum, that mixes unsigned and signed integers.
signed = cast(Callable[[int], int], np.intp)


def inlined(function: Function) -> Function:
    """A function that only kernels call. Passing it the tables would cost more than its work."""
    return cast(
        Function, numba.njit(function, no_cpython_wrapper=True, forceinline=True, **_OPTIONS)
    )


class _Announcement(event.Listener):  # type: ignore[misc]
    def __init__(self, what: str) -> None:
        self._what = what

    def on_start(self, _: object) -> None:
        if self._what:
            announce(f"Compiling the kernel for {self._what}; this is needed once")
        self._what = ""

    def on_end(self, _: object) -> None:
        pass


def kernel(what: str) -> Callable[[Function], Function]:
    """An entry point. It is compiled on first use for each Method, its first argument.

    Later calls skip numba's look at the types of all the arrays, which takes as long as a small
    simulation. So every call must pass the same types, with all arrays contiguous.
    """

    def decorate(function: Function) -> Function:
        compiled = numba.njit(function, nogil=True, **_OPTIONS)
        compiled._cache = KernelCache(function)
        ready: dict[int, Callable[..., Any]] = {}

        def call(*arguments: Any) -> Any:
            if (stages := len(arguments[0].gather)) not in ready:
                signature = tuple(map(numba.typeof, arguments))
                with event.install_listener("numba:compile", _Announcement(what)):
                    ready[stages] = compiled.compile(signature)
            return ready[stages](*arguments)

        return cast(Function, call)

    return decorate
