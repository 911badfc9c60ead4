"""Uses the GUI's web application as the page does, but without a browser or a socket."""

import base64
import io
import json
from wsgiref.util import setup_testing_defaults

from lxml import html

from sysmetab._frontends.gui.app import make_app
from sysmetab._frontends.gui.session import Session
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import read_source

HOST = "127.0.0.1:8123"


class Client:
    def __init__(self, model, experiments=(), data=()):
        """A `model` that does not exist is the name of a new study."""
        build = Build(read_source(model, data), experiments) if model.exists() else None
        self.session = Session(model, build, model.parent / "build")
        self.app = make_app(self.session, "secret", 8123, lambda job: job())
        self.section = "fluxes"

    def request(self, path="/secret/", body=None, query="", **headers):
        environ = {"PATH_INFO": path, "QUERY_STRING": query, "HTTP_HOST": HOST} | headers
        if body is not None:
            environ |= {"REQUEST_METHOD": "POST", "wsgi.input": io.BytesIO(body)}
            environ.setdefault("CONTENT_LENGTH", str(len(body)))
        setup_testing_defaults(environ)
        answer = []
        chunks = self.app(environ, lambda status, *rest: answer.append(int(status[:3])))
        content = b"".join(chunks)
        getattr(chunks, "close", list)()
        return answer[0], content

    def act(self, action="show", **fields):
        body = json.dumps({"action": action, **fields}).encode()
        status, content = self.request(body=body, query=f"section={self.section}")
        assert status == 200, content
        self.page = html.fromstring(content.decode())
        return self.text("//*[@id='replies']")

    def show(self, section):
        self.section = section
        self.act()

    def edit(self, do, target, **fields):
        return self.act("edit", edits=[{"do": do, "target": target, "fields": fields}])

    def target(self, path):
        return self.page.xpath(f"{path}/@data-target")[0]

    def text(self, path):
        return " ".join(each.text_content() for each in self.page.xpath(path))

    def fit(self, **options):
        assert self.act("fit", **options) == ""
        self.session.running.wait()
        return self.act()

    def run(self, kind, **fields):
        assert self.act("run", kind=kind, fields=fields) == ""
        self.session.running.wait()
        return self.act()

    def table(self, text, name="table.csv"):
        return self.act("table", name=name, base64=base64.b64encode(text.encode()).decode())

    @property
    def notes(self):
        return self.text("//*[@class='note problem']")

    @property
    def values(self):
        return self.session.draft.simulation.parameters

    @property
    def simulated(self):
        return [row["simulated"] for row in self.session.draft.simulation.data]
