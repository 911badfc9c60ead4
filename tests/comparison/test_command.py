"""`sysmetab compare` as a user meets it: messages, files, workers and cancelling."""

import csv
import json

import numpy as np
import pytest
from lxml import html
from networks import experiment, feed, group, parameters
from strains import OUT_IS_1, strain, study

import sysmetab
from sysmetab._analyses.compare.joint import JointRecipe


@pytest.fixture
def named(tmp_path):
    parts = strain("a", 0.3, condition="wt"), strain("b", 0.4, condition="ko")
    return study(tmp_path, OUT_IS_1, *parts)


def test_the_shared_case(cli, shared):
    found = json.loads(
        cli("compare", shared / "cases/conditions/two-strains/model.xml", "--json").out
    )
    row = next(each for each in found["differences"] if each["parameter"] == "l.net")
    assert row["between"] == list(found["conditions"]) == ["wild_type", "mutant"]
    assert (row["difference"], row["sd"]) == pytest.approx((0.1, 0.01414), rel=1e-3)
    assert (found["test"]["chi2"], found["test"]["degrees_of_freedom"]) == (pytest.approx(50), 1)


@pytest.mark.slow
def test_the_configurations_of_a_real_fluxml_file(shared):
    model = shared / "reference/salmonella/STm.fml"
    found = sysmetab.compare(model, search="local", workers=1)
    assert list(found.conditions) == ["default", "high glucose"]
    pooled = sysmetab.load(model, list(found.conditions), search="local").fit()
    rise = pooled.chi2 - sum(each.chi2 for each in found.conditions.values())
    assert (found.test["verdict"], found.converged) == ("rejected", True)
    assert found.test["chi2"] <= rise + 0.1
    for row in found.differences:
        if any(each.sd[row["parameter"]] is None for each in found.conditions.values()):
            assert row["verdict"] == "cannot tell"


def test_fit_sends_conditions_to_compare(cli, named, tmp_path):
    done = cli("fit", named)
    assert done.status == 2 and "(wt, ko)" in done.err and "`sysmetab compare`" in done.err
    assert cli("fit", named, "-e", "a").status == 0
    pooled = study(tmp_path, OUT_IS_1, strain("a", 0.3), strain("b", 0.4))
    assert json.loads(cli("fit", pooled, "--json").out)["chi2"] == pytest.approx(50)
    assert "`sysmetab compare`" in " ".join(cli("fit", pooled).out.split())


def test_conditions_whose_constraints_disagree_are_checked_apart(cli, tmp_path):
    faster = parameters({"out.net": 2}, fixed=["out.net"])
    parts = strain("a", 0.3, OUT_IS_1, condition="wt"), strain("b", 0.4, faster, condition="ko")
    model = study(tmp_path, *parts)
    checked = cli("check", model)
    assert checked.status == 0 and "Condition ko: b; 1 free" in checked.out
    assert "`sysmetab compare`" in cli("fit", model).err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-e", "a"], "only the condition wt"),
        (["-e", "a", "-e", "c"], "there is no experiment c"),
        (["--control", "a"], "Choose among: wt, ko"),
        (["--share", "lx"], "--share: "),
        (["--relative-to", "A.pool"], "not a net flux"),
        (["--profile", "out"], "is fixed"),
        (["--level", "95"], "between 0 and 1"),
        (["--workers", "0"], "must be positive"),
    ],
)
def test_bad_requests(cli, named, options, message):
    done = cli("compare", named, *options)
    assert done.status == 2 and message in done.err and not done.out


def test_a_condition_without_data_is_named(cli, tmp_path):
    done = cli("compare", study(tmp_path, OUT_IS_1, strain("wt", 0.3), strain("ko", None)))
    assert done.status == 2 and "the condition ko has no measured values" in done.err


def test_a_rejected_condition_is_flagged_before_its_differences(cli, tmp_path):
    odd = "../<b>=k"
    model = study(tmp_path, OUT_IS_1, strain("wt", [0.3, 0.31]), strain(odd, [0.4, 0.6]))
    done, out = cli("compare", model, "-o", tmp_path / "out"), tmp_path / "out"
    assert done.status == 0
    assert done.out.index(f"REJECTED for {odd}") < done.out.index("l.net")
    page = html.parse(out / "report.html").getroot()
    assert f"REJECTED for {odd}" in page.get_element_by_id("verdict").text_content()
    assert [each.text for each in page.xpath("//table[@id='values']/thead//th")][1:] == ["wt", odd]
    for link in page.xpath("//table[@id='fits']//a/@href"):
        assert (out / link).resolve().is_relative_to(out) and (out / link).is_file()
    colours = {
        step.findtext("title").split(":")[0]: step.get("fill")
        for step in page.xpath("//g[@class='step']")
    }
    key = {
        each.getnext().text: each.get("stroke")
        for each in page.xpath("//path[contains(@d, 'h22')]")
    }
    assert colours == {"l": key["more"], "u": key["less"], "out": key["no clear change"]}
    row = next(csv.DictReader((out / "differences.csv").read_text(encoding="utf-8").splitlines()))
    assert (row["parameter"], row["remarks"]) == ("l.net", f"{odd} is rejected")
    assert float(row["difference"]) == pytest.approx(0.195)
    assert not list(out.glob("checkpoint*"))
    again = cli("simulate", model, "-e", odd, "--parameters", out / "result.json", "--json")
    assert json.loads(again.out)["parameters"]["l.net"] == pytest.approx(0.5)


def test_a_fit_that_has_not_converged_is_not_compared(cli, named):
    done = cli("compare", named, "--max-iterations", "1", "--search", "local", "--json")
    found = json.loads(done.out)
    assert (done.status, found["converged"], found["test"]["verdict"]) == (1, False, "undecided")
    assert {row["verdict"] for row in found["differences"]} == {"cannot tell", "fixed"}


def test_conditions_from_a_table(cli, tmp_path):
    model = study(tmp_path, OUT_IS_1, strain("default", None))
    table = tmp_path / "data.csv"
    table.write_text("condition,species,mass,value,sd\nwt,A,1,0.3,0.01\nko,A,1,0.4,0.01\n")
    assert sysmetab.compare(model, data=table).test["chi2"] == pytest.approx(50)
    assert "`sysmetab compare`" in cli("fit", model, "--data", table).err


def test_a_cancelled_run_resumes(named, tmp_path, caplog):
    def cancel(progress):
        if progress.task.startswith("pooled"):
            raise KeyboardInterrupt

    checkpoint = tmp_path / "checkpoint.jsonl"
    with pytest.raises(KeyboardInterrupt):
        sysmetab.compare(named, checkpoint=checkpoint, progress=cancel)
    resumed = sysmetab.compare(named, checkpoint=checkpoint)
    assert "Resuming: 2 of 2 tasks (conditions)" in caplog.text
    assert resumed.to_json() == sysmetab.compare(named).to_json()


@pytest.mark.slow
def test_workers_give_the_same_digits(named):
    alone, spread = (sysmetab.compare(named, profile="l", workers=count) for count in (1, 2))
    assert alone.to_json() == spread.to_json()


def test_the_joint_derivatives_agree_with_differences(tmp_path):
    network = "f: S -> A | ab > ab\nr: A <-> B | ab > ba\ng: U -> B | ab > ab\n"
    network += "p: A -> P | ab > ab\nq: B -> Q | ab > ab"
    data = group("a", ["A#10", "A#01", "B#10"], values=[0.5, 0.1, 0.2], scale="auto")
    model = study(
        tmp_path, *(experiment(feed("S", {"10": 1}), data, name=n) for n in "ab"), network=network
    )
    recipes = {name: sysmetab.load(model, name)._loaded.setup.recipe for name in "ab"}
    joint = JointRecipe.of(recipes, ["r.xch"]).set_up()
    values = {"f.net": (1, 1), "g.net": (1, 2), "r.net": (0.3, -0.4), "r.xch": (0.7, 0.7)}
    values |= {"p.net": (0.7, 1.4), "q.net": (1.3, 1.6)}
    q = np.array([values[name[2:]][name[0] == "b"] for name in joint.space.free_names])
    objective, steps = joint.objective_at(q), 1e-6 * np.eye(len(q))
    slopes = [
        objective.at(q + h).residuals.values - objective.at(q - h).residuals.values for h in steps
    ]
    point = objective.at(q)
    assert point.jacobian() == pytest.approx(np.transpose(slopes) / 2e-6, abs=1e-5)
    assert point.gradient() == pytest.approx(
        2 * point.residuals.values @ point.jacobian(), abs=1e-6
    )


def test_no_file_of_an_earlier_run_stays_beside_the_results(cli, named, tmp_path):
    def left_by(folder, command):
        assert cli(*command, named, "--workers", 1, "-o", tmp_path / folder).status == 0
        return {each.relative_to(tmp_path / folder) for each in (tmp_path / folder).rglob("*")}

    fit, compare = ("fit", "-e", "a"), ("compare",)
    of_a_fit = left_by("first", fit)
    assert left_by("first", compare) == left_by("second", compare)
    assert left_by("second", fit) == of_a_fit
