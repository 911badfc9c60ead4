"""`sysmetab gui`."""

import gc
import sys
import threading
import webbrowser
from argparse import Namespace
from pathlib import Path

from sysmetab._base.errors import InputError, log
from sysmetab._base.files import unused_name
from sysmetab._frontends.cli.common import build_folder, build_of
from sysmetab._frontends.gui.server import Server
from sysmetab._frontends.gui.session import Session

_OF_A_MODEL = ("experiment", "data", "mtf", "natural", "sd", "min_sd")


def run(arguments: Namespace) -> int:
    if arguments.model:
        session = Session(arguments.model, build_of(arguments), build_folder(arguments))
    else:
        session = _new_session(arguments)
    server = Server(session, arguments.port)
    for notice in session.rescue.notices:
        log.warning("%s", notice)
    print(server.address, flush=True)
    print("Open this address in a browser on this computer. Ctrl-C stops.", file=sys.stderr)
    if not arguments.no_browser:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    gc.freeze()  # or the collector walks through all that was imported, at every few edits
    server.serve()
    if unsaved := session.close():
        print(f"What was not saved is in {unsaved}", file=sys.stderr)
        if session.draft.is_malformed:
            print("It holds wrong entries as comments, so that it opens.", file=sys.stderr)
    if session.rescue.text_path:
        print(
            f"The reactions that were not used are in {session.rescue.text_path}", file=sys.stderr
        )
    return 0


def _new_session(arguments: Namespace) -> Session:
    given = [getattr(arguments, name) for name in _OF_A_MODEL]
    if any(each not in (None, []) for each in given):
        raise InputError("these options need a MODEL. Give one, or load your tables in the page")
    arguments.model = unused_name(Path(), "study", ".xml")
    return Session(arguments.model, None, build_folder(arguments))
