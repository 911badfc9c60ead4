"""The addresses that the page uses, all below a secret one, and who may use them."""

import base64
import json
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import bottle

from sysmetab._base import limits
from sysmetab._base.errors import SysmetabError
from sysmetab._frontends.gui.analyses import ANALYSES
from sysmetab._frontends.gui.editing import Edit
from sysmetab._frontends.gui.entries import Message, placed, problems_of
from sysmetab._frontends.gui.flux_map import escher_file
from sysmetab._frontends.gui.page import render_page, render_trace
from sysmetab._frontends.gui.session import Session
from sysmetab._frontends.gui.uploads import Upload
from sysmetab._output.report.map.escher import DATA_FILE, MAP_FILE
from sysmetab._reading.chain.stages import STAGES
from sysmetab._reading.files.examples import example_models

# Runs a function on the one thread that may use the session, and gives its result.
Dispatch = Callable[[Callable[[], bytes]], bytes]

_STATIC = Path(__file__).parent / "static"
_RESULTS = ("report.html", "result.json", "fluxes.csv", "pools.csv", "measurements.csv")
_MOST_BYTES = 2 * limits.FILE_BYTES  # a table, in base64
_PLAIN = "text/plain; charset=UTF-8"
_HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_PAGE_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
)
# The report has a script of its own, so it gets an origin of its own.
_RESULT_POLICY = "sandbox allow-scripts allow-downloads; connect-src 'none'"


def make_app(session: Session, token: str, port: int, dispatch: Dispatch) -> Any:
    app, request, response = bottle.Bottle(), bottle.request, bottle.response
    hosts = [f"{name}:{port}" for name in ("127.0.0.1", "localhost")]

    def admit() -> None:
        host, given = request.environ.get("HTTP_HOST"), request.path.split("/")[1]
        if host not in hosts or request.environ.get("HTTP_ORIGIN") not in (None, f"http://{host}"):
            bottle.abort(403, "This page serves only the browser on its own computer.")
        if not secrets.compare_digest(given.encode(), token.encode()):
            bottle.abort(403, "Open the whole address that `sysmetab gui` printed.")

    def restrict() -> None:
        response.headers.update(_HEADERS)
        response.headers.setdefault("Content-Security-Policy", _PAGE_POLICY)

    def explain(error: Any) -> str:
        restrict()
        response.content_type = _PLAIN
        if error.exception is None:
            return str(error.body)
        return f"A fault in sysmetab itself: {error.exception!r}"

    def page() -> bytes:
        view = dict(request.query.decode())
        action = _action() if request.method == "POST" else {"action": "show"}
        return dispatch(lambda: render_page(session, view, _replies(session, action)))

    def trace() -> bytes:
        """Empty once the analysis has ended."""
        run = session.running
        return dispatch(lambda: render_trace(run)) if run and not run.ended.is_set() else b""

    def stage(name: str) -> bytes:
        if name not in STAGES:
            bottle.abort(404, "There is no such stage.")
        response.content_type = _PLAIN
        try:
            return dispatch(lambda: session.stage(name))
        except SysmetabError as error:
            return f"This stage cannot be made: {error}".encode()

    def blank_table() -> bytes:
        response.content_type = "text/csv; charset=UTF-8"
        return dispatch(session.blank_table)

    def for_escher(name: str) -> bytes:
        if name not in (MAP_FILE, DATA_FILE):
            bottle.abort(404, "There is no such file.")
        response.content_type = "application/json"
        return dispatch(lambda: escher_file(session, name))

    def redrawn() -> bytes:
        session.redraw_report()
        return b""

    def served(folder: Path, name: str, offered: Sequence[str]) -> Any:
        if name not in offered or (folder / name).is_symlink():
            bottle.abort(404, "There is no such result.")
        dispatch(redrawn)
        return bottle.static_file(name, folder, headers={"Content-Security-Policy": _RESULT_POLICY})

    def result(name: str) -> Any:
        """Of the latest fit."""
        run = session.latest_fit
        return served(run.folder if run else session.folder, name, _RESULTS)

    def result_of_run(number: str, name: str) -> Any:
        run = next((each for each in session.runs if str(each.number) == number), None)
        if run is None or run.outcome is None:
            raise bottle.HTTPError(404, "There is no such run.")
        return served(run.folder, name, run.outcome.files)

    def static(name: str) -> Any:
        # Windows may have another type on record for scripts, which the browser would refuse.
        kind = {".js": "text/javascript", ".css": "text/css"}.get(Path(name).suffix, True)
        return bottle.static_file(name, _STATIC, mimetype=kind)

    app.add_hook("before_request", admit)
    app.add_hook("after_request", restrict)
    app.default_error_handler = explain
    app.route(f"/{token}", "GET", lambda: bottle.redirect(f"/{token}/"))
    app.route(f"/{token}/", ["GET", "POST"], page)
    app.route(f"/{token}/trace", "GET", trace)
    app.route(f"/{token}/stages/<name>", "GET", stage)
    app.route(f"/{token}/blank.csv", "GET", blank_table)
    app.route(f"/{token}/map/<name>", "GET", for_escher)
    app.route(f"/{token}/results/<name>", "GET", result)
    app.route(f"/{token}/runs/<number>/<name>", "GET", result_of_run)
    app.route(f"/{token}/static/<name>", "GET", static)
    return app


def _action() -> dict[str, Any]:
    if bottle.request.content_length > _MOST_BYTES:
        bottle.abort(413, f"That is more than the limit of {limits.FILE_BYTES // 10**6} MB.")
    with suppress(ValueError, RecursionError):
        if isinstance(action := json.load(bottle.request.body), dict):
            return action
    raise bottle.HTTPError(400, "The request is not a JSON object.")


def _replies(session: Session, action: dict[str, Any]) -> list[Message]:
    """The action is carried out even if a fit's results cannot be saved."""
    replies: list[Message] = []
    for step in (session.collect, lambda: _carry_out(session, action)):
        try:
            severity, texts = "done", step()
        except SysmetabError as error:
            severity, texts = "problem", problems_of(error)
        replies += (
            next(placed(severity, text, session.draft.state.network.name)) for text in texts
        )
    return replies


def _carry_out(session: Session, action: dict[str, Any]) -> list[str]:
    match action:
        case {"action": "show"}:
            pass
        case {"action": "edit", "edits": list(edits)}:
            session.edit([_edit(each) for each in edits])
        case {"action": "table"}:
            files = action.get("files")
            uploads = [_upload(each) for each in (files if isinstance(files, list) else [action])]
            notices = session.read_tables(uploads)
            return [f"Read {', '.join(each.name for each in uploads)}.", *notices]
        case {"action": "open", "files": [file]}:
            return session.open(_upload(file))
        case {"action": "example", "name": str(name)} if name in example_models():
            return session.open(_example(name))
        case {"action": "check", "text": str(text)}:
            session.check_reactions(text)
        case {"action": "discard"}:
            session.check_reactions(session.draft.state.network.text)
        case {"action": "reactions", "text": str(text)}:
            return session.use_reactions(text)
        case {"action": "undo"}:
            session.undo()
        case {"action": "redo"}:
            session.redo()
        case {"action": "save"}:
            return [session.save(str(action["name"]) if "name" in action else None)]
        case {"action": "fit"}:
            session.start("fit", {"profile": "free-net"} if action.get("profile") else {})
        case {"action": "run", "kind": str(kind), "fields": dict(fields)} if kind in ANALYSES:
            session.start(kind, _texts(fields))
        case {"action": "restore", "name": str(number)}:
            session.restore(number)
        case {"action": "cancel"}:
            session.cancel()
        case _:
            bottle.abort(400, "There is no such action.")
    return []


def _upload(given: object) -> Upload:
    match given:
        case {"name": str(name), "base64": str(encoded)}:
            with suppress(ValueError):
                return Upload("".join(filter(str.isprintable, name)), base64.b64decode(encoded))
    raise bottle.HTTPError(400, "A file needs a name, and its content in base64.")


def _example(name: str) -> Upload:
    """A list of reactions has its data in the workbook of the same name."""
    model = example_models()[name]
    model = model.with_suffix(".xlsx") if model.suffix == ".txt" else model
    return Upload(model.name, model.read_bytes())


def _texts(fields: dict[object, object]) -> dict[str, str]:
    return {str(name): str(text) for name, text in fields.items()}


def _edit(given: object) -> Edit:
    match given:
        case {"do": str(do), "target": str(target), "fields": dict(fields)}:
            return Edit(do, target, _texts(fields))
    raise bottle.HTTPError(400, "An edit needs do, target and fields.")
