"""The limit on a process's address space, which batch clusters set with `ulimit -v`."""

import os
import sys

_LEAST_BYTES = 1e9  # with less, BLAS may abort or retry for ever, and neither can be caught
_SMALL_MODEL_BYTES = 2e9


def address_space_limit() -> int | None:
    """In bytes, or None if there is none."""
    if sys.platform == "win32":
        return None
    import resource

    limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    return None if limit == resource.RLIM_INFINITY else limit


def prepare_for_limit() -> None:
    """Call this before numpy is imported."""
    if limit := address_space_limit():
        if limit < _LEAST_BYTES:
            raise MemoryError
        # BLAS would reserve buffers for each core, though we use one.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def is_short_of_memory(error: Exception) -> bool:
    """Under a tight limit, libraries also fail to load and threads to start."""
    is_tight = (address_space_limit() or _SMALL_MODEL_BYTES) < _SMALL_MODEL_BYTES
    return isinstance(error, MemoryError) or (
        is_tight and isinstance(error, ImportError | OSError | RuntimeError | SystemError)
    )


def out_of_memory() -> str:
    """The message for it, which names the limit if one is set."""
    if limit := address_space_limit():
        return (
            f"out of memory: this process may use {limit / 1e9:.3g} GB of address space "
            f"(ulimit -v). Raise the limit; a small model needs {_SMALL_MODEL_BYTES / 1e9:g} GB, "
            "and the largest 8 GB"
        )
    return "out of memory. Use fewer experiments, or measure smaller fragments"
