"""The stages as files: their schemas, running one alone, and the cache."""

import subprocess
import sys

import pytest
from lxml import etree
from networks import BRANCHING, experiment, feed, group, parameters, write

import sysmetab
from sysmetab._base.files import RESOURCES
from sysmetab._reading.chain import build as chain
from sysmetab._reading.chain.stages import STAGES

CYCLE = """
up: S + ATP -> A + ADP | abcd + - > abcd + -
regenerate: ADP -> ATP
turn: A <-> B | abcd > abcd
split: B <-> C + C | abcd > ab + cd
out: C -> 0.5 Waste
"""


def study(fraction=0.4):
    inputs = feed("S", {"1100": fraction, "0000": 1 - fraction})
    data = group("c", ["C#M0", "C#M1", "B#10xx"], (1, 2), fraction)
    return parameters({"up.net": 1}, fixed=["up.net"]) + experiment(inputs, data)


@pytest.fixture
def model(tmp_path):
    return write(tmp_path, CYCLE, study(), {"B": "SYMMETRIC"})


@pytest.fixture
def build(model, cli, tmp_path):
    assert cli("pipeline", model, "-o", tmp_path / "build", "--until", "gui").status == 0
    return tmp_path / "build"


@pytest.fixture
def runs(monkeypatch, tmp_path):
    """The stylesheets that run, with an empty cache."""
    monkeypatch.setenv("SYSMETAB_CACHE", str(tmp_path / "cache"))
    names, transform = [], chain.transform
    monkeypatch.setattr(
        chain, "transform", lambda name, *rest: names.append(name) or transform(name, *rest)
    )
    return names


@pytest.mark.parametrize("stage", ["annotated", "cumomers", "contributions", "gui"])
def test_each_stage_meets_its_schema(build, stage):
    schema = etree.RelaxNG(etree.parse(RESOURCES / "schemas" / f"{stage}.rng"))
    schema.assertValid(etree.parse(build / STAGES[stage].file))
    assert not schema.validate(etree.parse(build / "10-sbml.xml"))


@pytest.mark.parametrize("stage", ["cumomers", "contributions", "code", "gui"])
def test_a_stage_run_alone_gives_the_same_file(build, cli, stage, tmp_path):
    previous = build / STAGES[STAGES[stage].reads].file
    assert cli("stage", stage, previous, "-o", tmp_path / "alone").status == 0
    assert (tmp_path / "alone").read_bytes() == (build / STAGES[stage].file).read_bytes()


def test_annotation_runs_alone_too(build, cli):
    done = cli("stage", "annotated", build / "10-sbml.xml")
    assert 'symmetry="4 3 2 1"' in done.out


def test_a_stage_refuses_the_wrong_file(build, cli):
    done = cli("stage", "code", build / "20-annotated.xml")
    assert done.status == 2
    assert "not a file of the stage contributions" in done.err


def test_until_stops_and_removes_later_stages(model, build, cli):
    cli("pipeline", model, "-o", build, "--until", "annotated")
    assert sorted(file.name for file in build.iterdir()) == ["10-sbml.xml", "20-annotated.xml"]


def test_only_needed_cumomers_are_kept_unless_asked(tmp_path, cli):
    model = write(tmp_path, BRANCHING, experiment(group("d", ["D#1"])))
    kept = []
    for options in ([], ["--all-cumomers"]):
        cli("pipeline", model, "-o", tmp_path, "--until", "cumomers", *options)
        kept.append(
            etree.parse(tmp_path / "30-cumomers.xml").xpath("//*[local-name()='species']/*/@id")
        )
    assert kept == [["A_1", "A_2", "D_1"], ["A_1", "A_2", "A_3", "F_1", "F_2", "F_3", "D_1"]]


def test_a_cached_model_runs_no_stylesheet(model, runs):
    sysmetab.load(model, engine="splu")
    assert "50-emit-python.xsl" in runs
    runs.clear()
    sysmetab.load(model, engine="splu")
    assert runs == []


def test_changed_numbers_need_no_new_code(model, runs, tmp_path):
    before = sysmetab.load(model, engine="splu").simulate()
    runs.clear()
    write(tmp_path, CYCLE, "\n" + study(0.7), {"B": "SYMMETRIC"})
    assert sysmetab.load(model, engine="splu").simulate().labeling != before.labeling
    assert runs == ["20-annotate.xsl", "25-structure.xsl"]


def test_changed_numbers_run_no_stage_of_the_structure(model, runs, cli, tmp_path):
    cli("pipeline", model, "-o", tmp_path / "before", "--until", "gui")
    runs.clear()
    write(tmp_path, CYCLE, "\n" + study(0.7), {"B": "SYMMETRIC"})
    cli("pipeline", model, "-o", tmp_path / "after", "--until", "gui")
    assert runs == [
        "20-annotate.xsl",
        "25-structure.xsl",
        "35-with-study.xsl",
        "60-describe-gui.xsl",
    ]
    assert 'fraction="0.7"' in (tmp_path / "after" / "30-cumomers.xml").read_text("utf-8")


def test_a_damaged_cache_is_made_again(model, runs, tmp_path):
    expected = sysmetab.load(model, engine="splu").simulate().chi2
    entries = list((tmp_path / "cache" / "stages").iterdir())
    assert entries
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:-9])
    assert sysmetab.load(model, engine="splu").simulate().chi2 == expected


def test_a_cache_that_cannot_be_written_is_done_without(model, monkeypatch):
    expected = sysmetab.load(model, engine="splu").simulate().chi2
    monkeypatch.setenv("SYSMETAB_CACHE", str(model / "below-a-file"))
    assert sysmetab.load(model, engine="splu").simulate().chi2 == expected


def loaded_modules(script, *arguments):
    command = [sys.executable, "-c", f"import sys\n{script}\nprint(*sys.modules)", *arguments]
    return set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())


def test_model_py_needs_no_xml_library(build):
    modules = loaded_modules("import runpy; runpy.run_path(sys.argv[1])", build / "model.py")
    assert "scipy.sparse.linalg" in modules
    assert not modules & {"lxml", "saxonche", "numba"}


def test_the_parser_needs_no_numerical_library():
    modules = loaded_modules("from sysmetab._frontends.cli.main import make_parser; make_parser()")
    assert not modules & {"numpy", "lxml", "saxonche"}
