"""Starts the runtime that Saxon runs in, where Saxon's own way of starting it fails.

Saxon is a Java program that GraalVM has compiled into a library. Its heap and threads form an
"isolate", which it makes once in a process, with default options. That fails in two cases:

- The isolate reserves 32 GB of address space, which `ulimit -v` may forbid.
- A forked child inherits the isolate without its threads, and dies when it collects garbage.

saxonche has no option for either. So the isolate is made here, by GraalVM's C interface, and put
into the two static members in which the C++ class SaxonProcessor keeps it.
"""

import ctypes

from sysmetab._base.errors import ComputationError
from sysmetab._base.memory import address_space_limit

_DEFAULT_RESERVATION = 32 * 2**30
_RESERVATION_UNIT = 64 * 2**20  # a multiple of any alignment that the heap asks for
_SHARE_OF_LIMIT = 1 / 3  # the rest is for the numerics, or for the isolate of a forked child

# SaxonProcessor::sxn_environ and SaxonProcessor::jvmCreatedCPP, as a C++ compiler names them.
_ENVIRONMENT = "_ZN14SaxonProcessor11sxn_environE"
_IS_STARTED = "_ZN14SaxonProcessor13jvmCreatedCPPE"


class _Options(ctypes.Structure):
    """The first version of graal_create_isolate_params_t."""

    _fields_ = (("version", ctypes.c_int), ("reserved_address_space_size", ctypes.c_ulong))


class _Environment(ctypes.Structure):
    """Saxon's sxnc_environment."""

    _fields_ = tuple((name, ctypes.c_void_p) for name in ("isolate", "thread", "main_thread"))


def prepare_isolate(library_file: str, is_inherited: bool) -> None:
    """Call this before making a processor. Ordinarily it leaves all to Saxon."""
    reservation = _reservation()
    if reservation == _DEFAULT_RESERVATION and not is_inherited:
        return
    library = ctypes.CDLL(library_file)
    try:
        create = library.graal_create_isolate
        environment = ctypes.c_void_p.in_dll(library, _ENVIRONMENT)
        is_started = ctypes.c_int.in_dll(library, _IS_STARTED)
    except (AttributeError, ValueError) as error:
        raise ComputationError(
            "this version of saxonche runs neither in a forked process nor with less than 33 GB "
            "of address space (ulimit -v). Install saxonche 13.1"
        ) from error
    if is_started.value and not is_inherited:  # the user's program has started Saxon itself
        return
    isolate, thread = ctypes.c_void_p(), ctypes.c_void_p()
    if create(*map(ctypes.byref, (_Options(1, reservation), isolate, thread))) != 0:
        raise MemoryError
    ours = _Environment(isolate, thread, thread)
    keep_forever(ours)
    environment.value, is_started.value = ctypes.addressof(ours), 1


def keep_forever(value: object) -> None:
    """Python will not destroy `value`, not even at exit."""
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(value))


def _reservation() -> int:
    if (limit := address_space_limit()) is None:
        return _DEFAULT_RESERVATION
    units = max(1, int(limit * _SHARE_OF_LIMIT / _RESERVATION_UNIT))
    return min(units * _RESERVATION_UNIT, _DEFAULT_RESERVATION)
