"""Parses the command line and runs a command. No error gets past as a traceback."""

import logging
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module

from sysmetab._base.errors import InputError, SysmetabError, log
from sysmetab._base.files import cause_of, is_full
from sysmetab._base.memory import is_short_of_memory, out_of_memory, prepare_for_limit
from sysmetab._frontends.cli.parser import make_parser

_ECHO_SECONDS = 2  # `timeout` and batch systems signal a process, and then its group


class _Messages(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = "" if hasattr(record, "is_announcement") else "warning: "
        clear_bar = "\r\x1b[K" if sys.stderr.isatty() else ""
        print(f"{clear_bar}{prefix}{record.getMessage()}", file=sys.stderr)


def _fail(message: str, status: int) -> int:
    print(f"error: {message}", file=sys.stderr)
    return status


@contextmanager
def _ending_as_on_ctrl_c() -> Iterator[None]:
    """A batch system's time limit or a closed terminal must not lose the work so far."""
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    may_handle = threading.current_thread() is threading.main_thread()
    # A signal that is ignored, as under nohup, stays ignored.
    taken = [each for each in numbers if may_handle and signal.getsignal(each) == signal.SIG_DFL]
    latest = -float("inf")

    def interrupt(*_: object) -> None:
        nonlocal latest
        if time.monotonic() - latest > _ECHO_SECONDS:
            latest = time.monotonic()
            raise KeyboardInterrupt

    for number in taken:
        signal.signal(number, interrupt)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


def _discard_output() -> None:
    """Python would try again at exit to print what is left."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(argv: Sequence[str] | None = None) -> int:
    """Gives the exit status: 0 done, 1 the computation failed, 2 bad input or usage."""
    arguments = make_parser().parse_args(argv)
    if reconfigure := getattr(sys.stdout, "reconfigure", None):
        reconfigure(errors="backslashreplace")  # for names that the terminal's code page lacks
    handler = _Messages()
    log.addHandler(handler)
    try:
        prepare_for_limit()
        # Each command is a module, imported only now, which keeps --help quick.
        command = import_module(f"sysmetab._frontends.cli.{arguments.command.replace('-', '_')}")
        with _ending_as_on_ctrl_c():
            status: int = command.run(arguments)
        sys.stdout.flush()
        return status
    except SysmetabError as error:
        return _fail(str(error), 2 if isinstance(error, InputError) else 1)
    except KeyboardInterrupt:
        return _fail("interrupted", 1)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        _discard_output()
        return 1
    except Exception as error:
        if isinstance(error, OSError) and is_full(error):
            _discard_output()
            return _fail(f"the output cannot be written: {cause_of(error)}. Free some space", 1)
        if is_short_of_memory(error):
            return _fail(out_of_memory(), 1)
        if os.environ.get("SYSMETAB_DEBUG"):
            raise
        return _fail(f"a fault in sysmetab itself: {error!r}. Set SYSMETAB_DEBUG=1 to see where", 1)
    finally:
        log.removeHandler(handler)
