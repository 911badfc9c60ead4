"""A model reaches neither the network nor files outside its folder, and its names stay data."""

import ast
import csv
import json
import os
import re
import socket
import subprocess
import sys
from xml.sax.saxutils import escape, quoteattr

import pytest
from formats.fluxml_samples import EVERY_FEATURE
from networks import experiment, feed, group, parameters, sbml, write

import sysmetab

SECRET = "kept-outside"

# A process of its own, since an XSLT processor that waited for a thread's answer would hang.
LISTENER = """
import socket
with socket.create_server(("127.0.0.1", 0)) as server:
    print(server.getsockname()[1], flush=True)
    while True:
        with server.accept()[0] as caller:
            print(caller.recv(200), flush=True)
"""


class Listener:
    def __init__(self, process):
        self._log = process.stdout
        self.port = int(self._log.readline())

    def calls(self):
        """Those since it was last asked. A call of our own marks the end, and shows it listens."""
        with socket.create_connection(("127.0.0.1", self.port)) as own:
            own.sendall(b"end")
        return list(iter(self._log.readline, "b'end'\n"))


@pytest.fixture(scope="module")
def listener():
    with (
        subprocess.Popen(
            [sys.executable, "-c", LISTENER], stdout=subprocess.PIPE, text=True
        ) as run,
        pytest.MonkeyPatch.context() as patch,
    ):
        for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
            patch.delenv(name)  # a proxy would take the calls instead
        try:
            yield Listener(run)
        finally:
            run.kill()


def test_the_listener_hears_a_call(listener):
    with socket.create_connection(("127.0.0.1", listener.port)) as caller:
        caller.sendall(b"GET /")
    assert listener.calls() == ["b'GET /'\n"]


LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(10))
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'

# What goes before the root, among its attributes and inside it, with @ for the address; and
# whether the file is refused. If it is not, the result must be that of the plain file.
ATTACKS = {
    "expansion in text": (f"<!DOCTYPE r [{LAUGHS}]>", "", "&e10;", True),
    "expansion in an attribute": (f"<!DOCTYPE r [{LAUGHS}]>", 'a="&e10;"', "", True),
    "external entity": ('<!DOCTYPE r [<!ENTITY e SYSTEM "@">]>', "", "&e;", True),
    "parameter entity": ('<!DOCTYPE r [<!ENTITY % p SYSTEM "@"> %p;]>', "", "", True),
    "entity of an external DTD": ('<!DOCTYPE r SYSTEM "@">', 'a="1&e;0"', "", True),
    "attribute defaults": ('<!DOCTYPE r [<!ATTLIST reaction fast CDATA "1">]>', "", "", True),
    "include": ("", "", f'<xi:include {XI} href="@"/>', True),
    "include of text": ("", "", f'<xi:include {XI} href="@" parse="text"/>', True),
    "external DTD": ('<!DOCTYPE r PUBLIC "-//a//b" "@">', "", "", False),
    "stylesheet": ('<?xml-stylesheet type="text/xsl" href="@"?>', "", "", False),
    "schema": ("", f'{XSI} xsi:schemaLocation="http://www.utc.fr/sysmetab @"', "", False),
}
SMALL = sbml(
    "up: S -> A | a > a\nout: A ->",
    experiment(feed("S", {"1": 1}), group("g", ["A#1"], values=0.9)),
)
STAGE_FILES = {
    "annotated": "10-sbml.xml",
    "cumomers": "20-annotated.xml",
    "contributions": "30-cumomers.xml",
    "code": "40-contributions.xml",
    "gui": "30-cumomers.xml",
}


@pytest.fixture(params=["SBML", "FluxML", *STAGE_FILES])
def reader(request, tmp_path, cli):
    """A command, and the text of a sound file for it."""
    if request.param == "SBML":
        return ["simulate"], SMALL
    if request.param == "FluxML":
        return ["simulate", "-e", "steady"], EVERY_FEATURE.read_text(encoding="utf-8")
    (tmp_path / "small.xml").write_text(re.sub(' value="0.9"', "", SMALL))
    cli("pipeline", tmp_path / "small.xml", "-o", tmp_path / "stages")
    stage_file = tmp_path / "stages" / STAGE_FILES[request.param]
    return ["stage", request.param], stage_file.read_text(encoding="utf-8")


def test_nothing_is_fetched_or_read_from_outside(reader, listener, tmp_path, cli):
    """Whatever read the file outside would fail on it, or show its text."""
    (outside := tmp_path / "outside.xml").write_text(f'<!ENTITY e "{SECRET}"> <{SECRET}')
    (model := tmp_path / "folder" / "model.xml").parent.mkdir()
    command, text = reader
    opening, rest = re.search(
        r"(<[a-z][^>]*)>(.*)", re.sub("(?s)<!--.*?-->", "", text), re.S
    ).groups()
    model.write_text(f"{opening}>{rest}", encoding="utf-8")
    plain = cli(*command, model)
    assert plain.status == 0
    addresses = [f"http://127.0.0.1:{listener.port}/a.xml", outside.as_uri(), "../outside.xml"]
    for name, (before, attributes, inside, is_refused) in ATTACKS.items():
        for address in addresses:
            parts = [part.replace("@", address) for part in (before, attributes, inside)]
            model.write_text("{}{} {}>{}{}".format(parts[0], opening, *parts[1:], rest), "utf-8")
            done = cli(*command, model)
            assert listener.calls() == [], name
            assert SECRET not in done.out + done.err, name
            if name == "schema" and command[0] == "stage" and command[1] != "annotated":
                assert "not a file of the stage" in done.err  # its schema has no such attribute
            elif is_refused:
                assert (done.status, done.out) == (2, ""), name
                assert re.search("entities|DOCTYPE|(?i:include)|outside the", done.err), done.err
            else:
                assert (done.status, done.out) == (0, plain.out), name


def test_a_schema_named_by_the_study_is_not_fetched(listener, tmp_path, cli):
    """The study is the one part that meets a validator of XML Schema."""
    hint = (
        f'{XSI} xsi:schemaLocation="http://www.utc.fr/sysmetab http://127.0.0.1:{listener.port}/"'
    )
    (tmp_path / "model.xml").write_text(SMALL.replace("<study ", f"<study {hint} "))
    assert json.loads(cli("simulate", tmp_path / "model.xml", "--json").out)[
        "chi2"
    ] == pytest.approx(100)
    assert listener.calls() == []


NAMES = [
    "lambda",
    "np",
    "t",
    "exp",
    '3\'-PG "x"',
    '""")\nraise SystemExit(7)\n#',
    "a\rb\u2028c\x85d",
    "back\\",
    "{0} %s $1 \\N{x}",
    "x.pool#M0[1]",
    " coding: rot13 ",
    "глюкоза_葡萄糖_\U0001d538",
    "=1+1",
    "@SUM(1,2);\t",
]


def named_model(folder, name):
    """The model, its experiment and group, a pool, an input and a reaction all bear the name."""
    in_formula = "'" + name.replace("'", "''") + "'"
    study = parameters({"up.net": 1.0}, fixed=["up.net"]) + "<constraint>NAME &lt;= 2</constraint>"
    measured = group("ID", ["TERM"], [0.5, 1.0], values=[0.2, 0.4])
    study += experiment(feed("INPUT", {"10": 1}), measured, name="ID")
    text = sbml("up: INPUT -> ID | ab > ab\nID: ID ->", study).replace('"m"', '"ID"')
    spelt = {
        '"ID"': quoteattr(name),
        '"INPUT"': quoteattr(name + "_in"),
        '"TERM"': quoteattr(f"{in_formula}#1x"),
        "NAME": escape(in_formula, {"\r": "&#13;"}),
    }
    path = folder / "model.xml"
    path.write_text(re.sub("|".join(spelt), lambda found: spelt[found[0]], text), encoding="utf-8")
    return path


def emitted(cli, folder, name):
    done = cli("pipeline", named_model(folder, name), "-o", folder / "out", "--search=local")
    assert done.status == 0, done.err
    return ast.parse((folder / "out" / "model.py").read_bytes())


def table(folder, name):
    with (folder / "out" / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("name", NAMES, ids=ascii)
def test_a_name_stays_data(tmp_path, cli, name):
    plain_code = emitted(cli, tmp_path, "plain")
    plain = json.loads((tmp_path / "out" / "result.json").read_bytes())
    code = emitted(cli, tmp_path, name)
    texts = set()
    for node in [*ast.walk(code), *ast.walk(plain_code)]:
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            texts.add(node.value)
            node.value = ""
    assert ast.dump(code) == ast.dump(plain_code)
    assert {name, name + "_in"} <= texts

    result = json.loads((tmp_path / "out" / "result.json").read_bytes())
    assert result["chi2"] == plain["chi2"]
    assert result["parameters"][f"{name}.pool"] == plain["parameters"]["plain.pool"]

    cell = "'" * name.startswith(("=", "@")) + name  # so that a spreadsheet does not run it
    assert [row["id"] for row in table(tmp_path, "pools.csv")] == [cell]
    assert {row["id"] for row in table(tmp_path, "fluxes.csv")} == {"up", cell}
    rows = table(tmp_path, "measurements.csv")
    assert [(row["experiment"], row["group"]) for row in rows] == [(cell, cell)] * 2


def test_a_message_about_a_name_with_line_breaks_is_one_line(tmp_path, cli):
    study = '<parameter name="a&#10;error: b" value="1"/>'
    done = cli("simulate", write(tmp_path, "up: S -> A | a > a\nout: A ->", study))
    assert done.status == 2
    assert len(done.err.splitlines()) == 1


def test_the_name_of_a_file_may_hold_what_xml_cannot(tmp_path):
    try:
        (model := tmp_path / "a\x01b.xml").write_text(SMALL)
    except OSError:
        pytest.skip("this file system refuses such a name")
    assert sysmetab.load(model).simulate().chi2 == pytest.approx(100)
