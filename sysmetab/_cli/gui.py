"""`sysmetab gui`."""

import sys
import threading
import webbrowser
from argparse import Namespace

from sysmetab._base.errors import log
from sysmetab._cli.common import build_folder, build_of
from sysmetab._gui.server import Server
from sysmetab._gui.session import Session


def run(arguments: Namespace) -> int:
    session = Session(arguments.model, build_of(arguments), build_folder(arguments))
    server = Server(session, arguments.port)
    for notice in session.rescue.notices:
        log.warning("%s", notice)
    print(server.address, flush=True)
    print("Open this address in a browser on this computer. Ctrl-C stops.", file=sys.stderr)
    if not arguments.no_browser:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    server.serve()
    if unsaved := session.close():
        print(f"What was not saved is in {unsaved}", file=sys.stderr)
        if session.draft.is_malformed:
            print("It holds wrong entries as comments, so that it opens.", file=sys.stderr)
    return 0
