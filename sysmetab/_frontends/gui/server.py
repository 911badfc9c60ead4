"""Listens on the loopback interface.

Each connection has a thread, since browsers hold idle ones open. All work is handed to the thread
that calls `serve`, so that the session does one thing at a time.
"""

import io
import os
import queue
import secrets
import socketserver
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer

from sysmetab._base.errors import InputError
from sysmetab._frontends.gui.app import make_app
from sysmetab._frontends.gui.session import Session

_WAKE_SECONDS = 0.25  # on Windows, Ctrl-C does not end a wait


class _Listener(socketserver.ThreadingMixIn, WSGIServer):
    daemon_threads = True
    request_queue_size = 32

    def server_bind(self) -> None:
        """Without the look-up of this computer's name, which can stall."""
        socketserver.TCPServer.server_bind(self)
        self.server_name, self.server_port = self.socket.getsockname()
        self.setup_environ()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Only a connection that the browser dropped gets here; the app answers its own faults."""


class _QuietHandler(WSGIRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """The addresses hold the token."""

    def get_stderr(self) -> Any:
        """Where tracebacks go. The page shows a fault in one line."""
        return sys.stderr if os.environ.get("SYSMETAB_DEBUG") else io.StringIO()


class Server:
    def __init__(self, session: Session, port: int) -> None:
        try:
            self._listener = _Listener(("127.0.0.1", port), _QuietHandler)
        except (OSError, OverflowError) as error:
            raise InputError(f"port {port} cannot be used: {error}. Leave --port out") from error
        token, port = secrets.token_urlsafe(24), self._listener.server_port
        self.address = f"http://127.0.0.1:{port}/{token}/"
        self._jobs: queue.SimpleQueue[tuple[Callable[[], bytes], Future[bytes]]]
        self._jobs = queue.SimpleQueue()
        self._listener.set_app(make_app(session, token, port, self._dispatch))

    def serve(self) -> None:
        """Until Ctrl-C."""
        threading.Thread(target=self._listener.serve_forever, args=(0.1,), daemon=True).start()
        try:
            while True:
                with suppress(queue.Empty):
                    _run(*self._jobs.get(timeout=_WAKE_SECONDS))
        except KeyboardInterrupt:
            pass
        finally:
            self._listener.shutdown()
            self._listener.server_close()

    def _dispatch(self, job: Callable[[], bytes]) -> bytes:
        outcome: Future[bytes] = Future()
        self._jobs.put((job, outcome))
        return outcome.result()


def _run(job: Callable[[], bytes], outcome: Future[bytes]) -> None:
    try:
        outcome.set_result(job())
    except Exception as error:
        outcome.set_exception(error)
