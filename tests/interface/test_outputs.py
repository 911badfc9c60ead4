"""What a run prints and leaves behind."""

import csv
import json
import shutil

import pytest
from networks import BRANCHING, experiment, feed, group, parameters, write

import sysmetab
from sysmetab._frontends.cli import fit as fit_command


@pytest.fixture
def model(examples, tmp_path):
    return shutil.copy(examples / "branching-time-course.xml", tmp_path / "model.xml")


def table(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_pipeline_leaves_stages_and_results(model, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done, folder = cli("pipeline", model), tmp_path / "build" / "model"
    result = json.loads((folder / "result.json").read_text())
    assert sorted(file.name for file in folder.iterdir()) == [
        "10-sbml.xml",
        "20-annotated.xml",
        "30-cumomers.xml",
        "40-contributions.xml",
        "60-gui.xml",
        "escher-data.json",
        "escher-map.json",
        "fluxes.csv",
        "map.svg",
        "measurements.csv",
        "model.py",
        "pools.csv",
        "report.html",
        "result.json",
    ]
    assert f"{result['parameters']['v1.net']:.5g}" in done.out
    assert (
        result["format"],
        result["converged"],
        result["measurements"],
        result["free_parameters"],
    ) == (1, True, 27, 5)
    listed = {
        f"{row['id']}.{row['kind']}": float(row["value"])
        for name in ("fluxes", "pools")
        for row in table(folder / f"{name}.csv")
    }
    assert listed == result["parameters"]
    assert sum(
        float(row["residual"]) ** 2 for row in table(folder / "measurements.csv")
    ) == pytest.approx(result["chi2"])


def test_json_stands_alone_and_serves_as_parameters(model, cli, tmp_path):
    fit = cli("fit", model, "--json")
    assert "iteration" in fit.err
    (tmp_path / "result.json").write_text(fit.out)
    again = json.loads(
        cli("simulate", model, "--parameters", tmp_path / "result.json", "--json").out
    )
    assert again["chi2"] == pytest.approx(json.loads(fit.out)["chi2"], rel=1e-12)
    assert again["labeling"][0].keys() == {"experiment", "group", "time", "values"}
    assert again["run"]["sha256"].keys() == {model.name, "result.json"}


def test_a_bare_network_simulates_with_defaults_that_it_prints(cli, tmp_path):
    notes = {"S": "LABEL_INPUT 01,10,11", "F": "LABEL_MEASUREMENT 1x,x1,11"}
    done = cli("pipeline", write(tmp_path, BRANCHING, notes=notes), "-o", tmp_path / "build")
    assert done.status == 0
    assert "equal shares of 01, 10, 11" in done.err and "v6.net = 1" in done.err
    assert "F#1x   0.666667" in done.out
    assert not (tmp_path / "build" / "result.json").exists()


def test_a_failed_run_leaves_earlier_results_whole_and_marked(model, cli, tmp_path):
    folder, sound = tmp_path / "out", model.read_text(encoding="utf-8")
    cli("pipeline", model, "-o", folder)
    before = {file.name: file.read_bytes() for file in folder.iterdir()}
    model.write_text(sound.replace("F#11", "F#111"), encoding="utf-8")
    assert cli("pipeline", model, "-o", folder).status == 2
    after = {file.name: file.read_bytes() for file in folder.iterdir()}
    assert b"from an earlier run" in after.pop("STALE.txt")
    assert after == before
    model.write_text(sound, encoding="utf-8")
    cli("pipeline", model, "-o", folder)
    assert not (folder / "STALE.txt").exists()


def test_ctrl_c_keeps_the_best_point_and_the_earlier_result(model, cli, tmp_path, monkeypatch):
    cli("fit", model, "-o", tmp_path)
    earlier, trace = (tmp_path / "result.json").read_bytes(), []

    def interrupt(bar, progress):
        trace.append(progress.chi2)
        if progress.done == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(fit_command.ProgressBar, "__call__", interrupt)
    done = cli("fit", model, "-o", tmp_path)
    result = json.loads((tmp_path / "result.json").read_text())
    assert (done.status, result["converged"], result["failure"]) == (1, False, "it was interrupted")
    assert result["chi2"] == pytest.approx(trace[-1], rel=1e-3) and trace[-1] < trace[0]
    assert (tmp_path / "previous" / "result.json").read_bytes() == earlier


def test_an_unwritable_folder_is_refused_before_the_fit(model, cli):
    done = cli("fit", model, "-o", model / "below-a-file")
    assert done.status == 2
    assert "cannot be written" in done.err and "iteration" not in done.err


def test_a_name_that_looks_like_a_formula_stays_text(tmp_path):
    study = parameters({"v6.net": 1}, fixed=["v6.net"]) + experiment(
        feed("S", {"10": 1}), group("@g", ["F#1x"], values=0.5)
    )
    sysmetab.load(write(tmp_path, BRANCHING.replace("v1:", "=1+1:"), study)).fit().save(tmp_path)
    assert table(tmp_path / "fluxes.csv")[0]["id"] == "'=1+1"
    assert table(tmp_path / "measurements.csv")[0]["group"] == "'@g"


def test_an_example_is_copied_but_never_over_changes(cli, tmp_path, examples):
    assert "branching-time-course" in cli("example").out
    assert cli("example", "branching", "-o", tmp_path).status == 0
    assert (tmp_path / "branching.xml").read_bytes() == (examples / "branching.xml").read_bytes()
    (tmp_path / "branching.xml").write_text("mine")
    assert cli("example", "branching", "-o", tmp_path).status == 2
    assert (tmp_path / "branching.xml").read_text() == "mine"


@pytest.mark.parametrize(
    "q", [[0.1, 0.2], [0.9, 0.9, 1, 1, 1], [0.1, 0.1, -1, 1, 1], [float("nan")] * 5]
)
def test_python_refuses_a_senseless_point(model, q):
    with pytest.raises(sysmetab.InputError):
        sysmetab.load(model).chi2(q)
