"""Seeded mutations of valid files. The tests try a few seeds, and this module any number:

PYTHONPATH=tests python -m robustness.fuzzing FIRST LAST [TARGET...]
"""

import copy
import io
import json
import os
import re
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from formats.fluxml_samples import EVERY_FEATURE
from lxml import etree
from networks import sbml

from sysmetab._frontends.cli.main import main

REACTIONS = """
up: S -> A | abc > abc
cut: A + atp <-> D + E | abc + - > ab + c
join: 2 E -> D | a + b > ab
dilute: U -> D | UNTRACED
regain: adp -> atp
out: D -> G | ab > ba
vent: E ->
"""
NOTES = {
    "S": "LABEL_INPUT 100,011",
    "D": "SYMMETRIC 2,1\nLABEL_MEASUREMENT 1x,x1",
    "atp": "CARBONS 0",
}
STUDY = """
<parameter name="up.net" value="1" fixed="true"/>
<parameter name="cut.xch" value="0.5" lower="0" upper="10"/>
<constraint id="c">join + 2*dilute &lt;= 0.8</constraint>
<measurement of="join / up" value="0.2" sd="0.1"/>
<setting name="scheme" value="radau"/>
<alias reaction="vent" name="CO2 out"/>
<experiment id="steady"/>
<experiment id="pulse" kind="time-course">
<initial species="A" enrichment="0.01 0 0.5"/>
<input species="S"><label pattern="110" fraction="1" purity="0.99" natural="0.01"/></input>
<input species="S" from="0.5">
<label pattern="001" fraction="exp(-t)"/><label pattern="000" fraction="1 - exp(-t)"/></input>
<group id="raw" scale="auto" formula="C5H9O2Si">
<datum of="D#M0" time="1" value="0.5" sd="0.1"/><datum of="D#M3" time="1" value="0" sd="0.1"/>
</group>
<group id="other"><datum of="A#1x0" time="0.25" value="0.1" sd="0.01"/></group>
<measurement of="A.pool" value="1" sd="0.5"/>
</experiment>
"""
MODEL = sbml(REACTIONS, STUDY, NOTES)

TERMS = ["A#1x0", "A[1-2]#M1", "A[1-3:2-3]#M(2,1)", "A[1,3]#10", "A#DL2", "'D'#P1", "S#M0"]
FORMULAS = [
    "(A.pool*A#M0 + D.pool*D#M0) / (A.pool + D.pool)",
    "max(up, -cut.xch^2) - sqrt(1e-3 + 'CO2 out'.net)",
]
NUMBERS = [
    "0",
    "-1",
    "2",
    "0.5",
    "15",
    "999",
    "1e-320",
    "1e-30",
    "1e30",
    "1e100",
    "1e999",
    "9" * 30,
]
STRANGE = [
    "",
    " ",
    "NaN",
    "INF",
    "-0",
    "\n",
    "\xa0",
    "\u0663",
    "\xb2",
    "\U0001d538",
    "\u03b1",
    "\\",
]
PIECES = [
    *NUMBERS,
    *STRANGE,
    *"abcxADSMPt01_'\"#[]():;,.+-*/^<>={}$|&",
    *["->", " + ", ".pool", ".xch", "log(", "#1", "UNTRACED", "CARBONS ", "SYMMETRIC ", "true"],
]

# The input was sound, and these name what could not be computed from it.
NAMED_FAILURES = "is undefined at these parameters|orders of magnitude|time steps|overflows"


def mutated(text, random):
    for _ in range(random.choice([1, 1, 2, 3])):
        start = random.randint(0, len(text))
        end = start + random.choice([0, 0, 1, 1, 2, 5])
        own = text[random.randint(0, len(text)) :][: random.randint(1, 6)]
        text = text[:start] + random.choice([random.choice(PIECES), own, ""]) + text[end:]
    return text


def _notes(random):
    root = etree.fromstring(MODEL)
    line = random.choice(list(root.iter("{*}p")))
    line.text = mutated(line.text, random)
    return etree.tostring(root)


def _terms(random):
    root = etree.fromstring(MODEL)
    random.choice(list(root.iter("{*}datum"))).set("of", mutated(random.choice(TERMS), random))
    return etree.tostring(root)


def _formulas(random):
    root = etree.fromstring(MODEL)
    element = random.choice(list(root.iter("{*}datum", "{*}measurement", "{*}constraint")))
    if element.text:
        element.text = mutated(element.text, random)
    elif random.random() < 0.25:
        root.findall(".//{*}label")[-1].set("fraction", mutated("1 - exp(-t)", random))
    else:
        element.set("of", mutated(random.choice([element.get("of"), *FORMULAS]), random))
    return etree.tostring(root)


def _markup(content, random):
    """Moves, copies, renames or empties elements, or changes their values; sometimes raw bytes."""
    if random.random() < 0.1:
        start = random.randrange(len(content))
        return content[:start] + random.randbytes(random.randint(0, 2)) + content[start + 1 :]
    root = etree.fromstring(content)
    for _ in range(random.choice([1, 1, 2])):
        elements = list(root.iterdescendants(etree.Element)) or [etree.SubElement(root, "empty")]
        element, other = random.choices(elements, k=2)
        name = random.choice([*element.attrib, *element.attrib, *other.attrib, "id"])
        value = random.choice(
            [
                random.choice(NUMBERS + STRANGE),
                mutated(element.get(name, ""), random),
                random.choice([each.get(name) for each in elements if each.get(name)] or [""]),
            ]
        )
        match random.randrange(10):
            case 0:
                element.getparent().remove(element)
            case 1:
                element.addnext(copy.deepcopy(element))
            case 2:
                other.append(copy.deepcopy(element))
            case 3:
                element.tag = other.tag
            case 4:
                element.attrib.pop(name, None)
            case 5:
                element.insert(0, random.choice([etree.Comment("c"), etree.PI("p")]))
            case _ if (element.text or "").strip() and random.random() < 0.7:
                element.text = mutated(element.text, random)
            case _:
                element.set(name, value)
    return etree.tostring(root)


TARGETS = {
    "notes": _notes,
    "terms": _terms,
    "formulas": _formulas,
    "sbml": lambda random: _markup(MODEL.encode(), random),
    "fluxml": lambda random: _markup(EVERY_FEATURE.read_bytes(), random),
}


def _run(*arguments):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main(arguments)
    return status, out.getvalue(), err.getvalue()


def outcome(content, folder):
    """The exit status of `simulate`, once its output is found to be a result or a message."""
    model = folder / "model.xml"
    model.write_bytes(content)
    chosen = re.findall(rb'<configuration name="(\w+)"', content)[:1]
    options = [str(model), *(f"-e{name.decode()}" for name in chosen)]
    status, out, err = _run("simulate", *options, "--json", "--engine", "splu")
    if status == 0:
        assert json.loads(out)["chi2"] >= 0
        return status
    last = err.splitlines()[-1]
    assert re.match(
        r"error: .*model\.xml" if status == 2 else f"error: .*({NAMED_FAILURES})", last
    ), err
    assert _run("check", *options)[0] in (0, 2)
    return status


def sweep(first, last, targets):
    failures = 0
    for target in targets:
        for seed in range(first, last + 1):
            with TemporaryDirectory() as folder:
                os.environ.update(SYSMETAB_DEBUG="1", SYSMETAB_CACHE=folder)
                try:
                    outcome(TARGETS[target](Random(seed)), Path(folder))
                except Exception:
                    failures += 1
                    print(f"{target}, seed {seed}: {traceback.format_exc(limit=-1)}", flush=True)
    print(f"{failures} of {len(targets) * (last + 1 - first)} files failed")
    return failures > 0


if __name__ == "__main__":
    sys.exit(sweep(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:] or TARGETS))
