"""`sysmetab convert` and `sysmetab template`."""

import csv
import re
import shutil
from pathlib import Path

import pytest
from formats.fluxml_samples import EVERY_FEATURE
from formats.sbml_validity import libsbml_errors
from networks import experiment, feed, group, write

import sysmetab

EXPERIMENTS = ("steady", "pulse")


@pytest.fixture
def model(tmp_path, examples):
    return Path(shutil.copy(examples / "branching.xml", tmp_path))


def assert_same_run(original, converted, experiments=None):
    before, after = (sysmetab.load(each, experiments).simulate() for each in (original, converted))
    assert (after.parameters, after.data) == (before.parameters, before.data)
    assert after.chi2 == before.chi2 > 0


def test_converted_fluxml_is_valid_sbml_with_the_same_numbers(cli, tmp_path):
    converted = tmp_path / "converted.xml"
    assert cli("convert", EVERY_FEATURE, "-o", converted).status == 0
    assert libsbml_errors(converted) == []
    for name in EXPERIMENTS:
        assert_same_run(EVERY_FEATURE, converted, [name])
    assert cli("convert", converted).out == converted.read_text("utf-8")


def test_a_converted_reference_gives_the_same_numbers(cli, tmp_path, shared):
    original = shared / "reference" / "influx" / "e_coli" / "e_coli.netw"
    converted = tmp_path / "converted.xml"
    assert cli("convert", original, "-o", converted).status == 0
    assert libsbml_errors(converted) == []
    assert_same_run(original, converted)


def test_a_table_is_merged_and_all_else_stays_as_written(cli, tmp_path, model):
    text = model.read_text().replace("<sbml", "<!-- first -->\n<sbml") + "<!-- last -->\n"
    text = text.replace("</smtb:input>", "</smtb:input>\n\n          <!-- NMR -->")
    model.write_text(text)
    table = tmp_path / "t.csv"
    table.write_text("species;component;value;sd;vial\nF;00;0,06;0,01;7\nD;M+1;0,5;0,02;8")
    done = cli("convert", model, "--data", table)
    assert 'not read: "vial"' in done.err
    copied_bounds = r"\n *(<annotation><copied:bounds |<kineticLaw>).*"
    assert re.sub(copied_bounds, "", done.out) == text.replace(
        "          </smtb:group>\n",
        '            <smtb:datum of="F#00" value="0.06" sd="0.01"/>\n'
        "          </smtb:group>\n"
        '          <smtb:group id="D">\n'
        '            <smtb:datum of="D#M1" value="0.5" sd="0.02"/>\n'
        "          </smtb:group>\n",
    )


def test_a_faulty_table_is_not_converted(cli, tmp_path, model):
    table, output = tmp_path / "t.csv", tmp_path / "out.xml"
    table.write_text("species,component,value,sd\nF,M+3,0.1,0.1")
    done = cli("convert", model, "--data", table, "-o", output)
    assert (done.status, output.exists()) == (2, False)
    assert "t.csv:2: " in done.err


def test_no_input_and_no_filled_table_is_overwritten(cli, tmp_path, model):
    table, link = tmp_path / "t.csv", tmp_path / "link.xml"
    link.hardlink_to(model)
    assert [cli("template", model, "-o", table).status for _ in range(2)] == [0, 0]
    table.write_text("species,component,value,sd,comment\nF,M+1,0.1,0.1,from A -> F")
    before = model.read_bytes(), table.read_bytes()
    for arguments, cause in [
        (["convert", "-o", model], "this command reads that file"),
        (["convert", "-o", link], "this command reads that file"),
        (["convert", "-o", table], "not a list of reactions"),
        (["template", "-o", table], "not a blank table"),
        (["template", "-o", tmp_path / "t.xlsx"], "ends in .csv or .tsv"),
        (["synthesize", "--data", table, "-o", table], "this command reads that file"),
    ]:
        done = cli(*arguments, model)
        assert done.status == 2
        assert cause in done.err
    assert (model.read_bytes(), table.read_bytes()) == before


def filled_in(table, delimiter):
    """Gives row n the value n, and returns the rows."""
    header, *rows = csv.reader(table.read_text("utf-8-sig").splitlines(), delimiter=delimiter)
    for number, row in enumerate(rows, 1):
        assert row[header.index("value")] == ""
        row[header.index("value")] = str(number)
    with table.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=delimiter).writerows([header, *rows])
    return rows


def test_a_filled_template_fills_every_measurement_once(cli, tmp_path):
    table, values = tmp_path / "t.tsv", []
    assert cli("template", EVERY_FEATURE, "-o", table).status == 0
    rows = filled_in(table, "\t")
    for name in EXPERIMENTS:
        # Pools without a value would follow the measured ones, so both are simulated at one point.
        plain = sysmetab.load(EVERY_FEATURE, [name]).simulate()
        own = plain.data
        problem = sysmetab.load(EVERY_FEATURE, [name], data=table, parameters=plain.parameters)
        filled = problem.simulate().data
        for field in ("group", "of", "time", "sd", "simulated"):
            assert [row[field] for row in filled] == [row[field] for row in own]
        values += [row["measured"] for row in filled]
    assert sorted(values) == list(range(1, len(rows) + 1))


def test_a_spreadsheet_would_leave_the_cells_of_a_template_as_text(cli, tmp_path):
    terms = ["'=1+1'[1-2]#01", "-'=1+1'#M0", "'=1+1'#M1 * 2"]
    study = experiment(feed("S", {"01": 1}), group("@é", terms), name="-N")
    model = write(tmp_path, "up: S -> =1+1 | ab > ab\nout: =1+1 ->", study)
    table = tmp_path / "t.csv"
    cli("template", model, "-o", table)
    assert table.read_text("utf-8").splitlines() == [
        "\ufeffexperiment,group,species,fragment,component,of,value,sd",
        "'-N,'@é,'=1+1,C1-2,#01,,,0.01",
        "'-N,'@é,,,,'-'=1+1'#M0,,0.01",
        "'-N,'@é,,,,''=1+1'#M1 * 2,,0.01",
    ]
    filled_in(table, ",")
    data = sysmetab.load(model, data=table).simulate().data
    assert [(row["of"], row["measured"]) for row in data] == list(
        zip(terms, [1, 2, 3], strict=True)
    )


def test_a_model_without_measurements_is_offered_all_masses(cli, tmp_path):
    model = write(tmp_path, "up: S -> A | ab > ab\nout: A ->")
    assert cli("template", model).out.splitlines() == [
        "experiment,species,fragment,component,value,sd",
        *(f"default,A,,M+{mass},," for mass in range(3)),
    ]
