"""Past each limit of docs/limits.md a model is refused by name; at the limit it is not."""

import re
from pathlib import Path

import pytest
from networks import experiment, feed, group, sbml

import sysmetab
from sysmetab._base import limits

ROOT = Path(__file__).parents[2]
ATOMS = "".join(map(chr, range(0x4E00, 0x5800)))  # more letters than the Latin alphabet has


def chain(carbons=1, terms=("A0#P1",), length=0, study="", times=(None,), notes=None):
    """Half of the molecules fed to A0 are fully labelled. They pass through `length` more pools."""
    same = f"{ATOMS[:carbons]} > {ATOMS[:carbons]}"
    steps = [f"r{k}: A{k} -> A{k + 1} | {same}" for k in range(length)]
    fed = feed("S", {"1" * carbons: 0.5, "0" * carbons: 0.5})
    return sbml(
        "\n".join([f"up: S -> A0 | {same}", *steps, f"out: A{length} ->"]),
        study + experiment(fed, group("g", terms, times)),
        notes,
    )


def padded(markup):
    return chain().replace("<listOfCompartments>", f"{markup}<listOfCompartments>")


def numbered(pattern, count):
    return "".join(pattern.format(k) for k in range(count))


def nested(depth):
    return padded("<a>" * (depth - 2) + "</a>" * (depth - 2))


def simulated(folder, text, **settings):
    (folder / "model.xml").write_text(text, encoding="utf-8")
    problem = sysmetab.load(folder / "model.xml", engine="splu", **settings)
    return problem.simulate().labeling[0]["values"]


BY_CUMOMERS = '<setting name="cascade" value="cumomers"/>'
ATTRIBUTES = numbered(' a{}=""', 200)
INPUTS = numbered('<input species="S" from="{}"><label pattern="1" fraction="1"/></input>', 5001)
# M0 takes every subset of the 14 carbons, M1 all but the empty one, M2 all but 15.
TURNED = [f"A0[{k + 1}-14,1-{k}]#M{mass}" for k in range(1, 14) for mass in range(3)]

TOO_LARGE = {
    "file": (lambda: chain().ljust(20_000_001), "file is larger than the limit of 20 MB"),
    "text": (lambda: padded("a" * 10_000_001), "text or tag is larger than the limit of 10 MB"),
    "elements": (lambda: padded("<a/><!---->" * 150_000), "limit of 300,000 elements"),
    "attributes": (lambda: padded(f"<a{ATTRIBUTES}/>" * 5000), "limit of 1,000,000 attributes"),
    "one element": (lambda: padded(f'<a{ATTRIBUTES} b=""/>'), "200 attributes in one element"),
    "nesting": (lambda: nested(257), "nested deeper than the limit of 256"),
    "species": (
        lambda: chain(notes={f"X{k}": "" for k in range(4999)}),
        "5001 species, over the limit of 5000",
    ),
    "reactions": (
        lambda: chain().replace(
            "<reaction ", numbered('<reaction id="x{}"/>', 4999) + "<reaction ", 1
        ),
        "5001 reactions, over the limit of 5000",
    ),
    "experiments": (
        lambda: chain(study=numbered('<experiment id="e{}"/>', 1000)),
        "1001 experiments, over the limit of 1000",
    ),
    "inputs": (lambda: chain(study=experiment(INPUTS)), "5002 inputs, over the limit of 5000"),
    "parts": (lambda: chain(terms=["1"] * 20_001), "more parts than the limit of 20,000"),
    "data": (
        lambda: chain(study=experiment(group("g", ["1"] * 20_000) * 5)),
        "100001 data, over the limit of 100000",
    ),
    "notes": (lambda: chain(notes={"S": "a" * 100_001}), "notes has 100001 characters, over"),
    "atom map": (lambda: chain(2500), "map of reaction up has 5003 characters, over"),
    "formula": (lambda: chain(terms=["1" + "+1" * 10_000]), "formula has 20001 characters, over"),
    "brackets": (lambda: chain(terms=["(" * 51 + "1" + ")" * 51]), "deeper than the limit of 50"),
    "small number": (lambda: chain(times=[1e-101]), '"time=1e-101" has a number below the limit'),
    "ion": (
        lambda: chain(terms=["A0#M0"]).replace("<group", '<group formula="C2H999"'),
        "ion of group g has more atoms than the limit of 1000",
    ),
    "carbons": (lambda: chain(201), "species S has 201 carbons, over the limit of 200"),
    "fragment": (
        lambda: chain(40, ["A0[1-15]#M0"], study=BY_CUMOMERS),
        r"A0\[1-15\]#M0.*measured fragment is 14. EMUs have no such limit",
    ),
    "pattern": (lambda: chain(16, ["A0#1" + "0" * 15]), "fragment is 14. Measure a smaller"),
    "labelled fragment": (
        lambda: chain(41, ["A0#M41"], study=BY_CUMOMERS),
        "A0#M41.*labelled, the limit is 40",
    ),
    "sums": (
        lambda: chain(14, TURNED, study=BY_CUMOMERS),
        f"sums of {13 * (3 * 2**14 - 1 - 15)} cumomers in all, over the limit of 500000",
    ),
    "cumomers": (
        lambda: chain(14, ["A2#M0"], length=2, study=BY_CUMOMERS),
        "more than 50000 cumomers.*largest traced species is .*, with 14 carbons",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", TOO_LARGE)
def test_the_refusal_names_what_is_too_large(tmp_path, name):
    make, message = TOO_LARGE[name]
    with pytest.raises(sysmetab.InputError, match=rf"model\.xml(:\d+)?: .*{message}"):
        simulated(tmp_path, make())


LARGEST = {
    "nesting": lambda: nested(256),
    "one element": lambda: padded(f"<a{ATTRIBUTES}/>"),
    "notes": lambda: chain(notes={"S": "a" * 100_000}),
    "formula": lambda: chain(terms=["A0#P1" + " +0" * 6665]),
    "brackets": lambda: chain(terms=["(" * 50 + "A0#P1" + ")" * 50]),
    "carbons": lambda: chain(200, ["A0#P200"]),
    "labelled fragment": lambda: chain(40, ["A0#M40"], study=BY_CUMOMERS),
    "spectrum": lambda: chain(200, ["A0#M0 + A0#M100"]),
    "fragment": lambda: chain(14, ["A0#M13 + A0#M14"], study=BY_CUMOMERS),
}


@pytest.mark.parametrize("name", LARGEST)
def test_a_model_at_the_limit_is_simulated(tmp_path, name):
    assert simulated(tmp_path, LARGEST[name]()) == pytest.approx([0.5])


def test_unmeasured_carbons_add_no_cumomers(tmp_path, cli):
    (model := tmp_path / "model.xml").write_text(chain(40, ["A3[1-2]#M0"], length=3), "utf-8")
    assert "EMUs: 4 (4 of size 2)" in cli("check", model).out
    done = cli("pipeline", model, "--all-cumomers", "-o", tmp_path)
    assert done.status == 2
    assert "with 40 carbons. Keep only the cumomers that are needed" in done.err


def test_too_many_time_steps_are_refused_before_any_is_taken(tmp_path):
    with pytest.raises(sysmetab.ComputationError, match="more than 200000 time steps"):
        simulated(tmp_path, chain(times=[1.0, 2.0]), scheme="trapezoid", tolerance=1e-12)


def test_a_large_model_gets_fewer_time_steps(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "STORED_VALUES", 60)
    with pytest.raises(sysmetab.ComputationError, match=r"more than \d time steps, the limit for"):
        simulated(tmp_path, chain(terms=["A3#1"], length=3, times=[1.0, 100.0]))


def test_includes_count_together(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "XML_NODES", 100)
    (tmp_path / "part.xml").write_text(f"<info>{'<a/>' * 60}</info>")
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="part.xml"/>'
    with pytest.raises(sysmetab.InputError, match=r"part\.xml:1: .*limit of 100 elements"):
        simulated(tmp_path, f"<fluxml>{include * 2}</fluxml>")


def test_the_manual_states_each_limit():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = re.findall(r"\d+e-?\d+|\d+", page.replace(" MB", "000000").replace(",", ""))
    in_xslt = re.findall(r'select="(\d+)"', (ROOT / "xsl" / "lib" / "limits.xsl").read_text())
    in_python = [
        str(value).replace("+", "") for name, value in vars(limits).items() if name.isupper()
    ]
    assert {*in_xslt, *in_python} <= set(stated)
