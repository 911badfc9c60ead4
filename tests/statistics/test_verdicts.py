"""A result claims only what it has earned, and says where to look."""

import json

import numpy as np
import pytest
from networks import BRANCHING, experiment, feed, group, parameters, write
from scipy import optimize, stats

import sysmetab
from sysmetab._output.summary import fit_summary

Z = stats.norm.ppf(0.975)
EXCHANGE = "up: S -> A | a > a\ncold: U -> B | a > a\nr: A <-> B | a > a\noA: A ->\noB: B ->"


def branching(folder, terms, values, extra="", sd=0.01, scale="one"):
    """F#1x = v1 + v2 / 2 = 1 - F#x1 and F#11 = v2 / 4, with v1 + v2 + v3 = 1."""
    data = group("f", terms, values=values, sd=sd, scale=scale)
    study = parameters({"v6.net": 1}, fixed=["v6.net"]) + extra
    return write(folder, BRANCHING, study + experiment(feed("S", {"10": 1}), data))


def ends(result, name, method="linearised"):
    return [result.intervals[method][name][side] for side in ("lower", "upper")]


def said(result):
    return " ".join(fit_summary(result).split())


def test_a_second_solution_is_reported_with_its_values(tmp_path):
    """v1 * v3 = 0.16 holds at v1 = 0.2 and at v1 = 0.8, and F#11 cannot tell them apart."""
    extra = parameters({"v2.net": 0}, fixed=["v2.net"])
    extra += '<measurement of="v1 * v3" value="0.16" sd="0.003"/>'
    result = sysmetab.load(branching(tmp_path, ["F#11"], 0.0, extra)).fit(profile="v1.net")
    (other,) = result.other_solutions
    both = sorted([result.parameters["v1.net"], other["parameters"]["v1.net"]])
    assert both == pytest.approx([0.2, 0.8], abs=1e-4)
    assert other["differs"] == ["v1.net", "v3.net"]
    for method in ("linearised", "profile"):
        assert result.intervals[method]["v1.net"]["elsewhere"] == [other["parameters"]["v1.net"]]
    assert "Another solution fits as well" in said(result)


def test_a_flat_valley_is_no_second_solution(tmp_path):
    assert sysmetab.load(branching(tmp_path, ["F#1x"], 0.6)).fit().other_solutions == []


def test_one_wrong_value_is_named_with_what_it_costs(tmp_path):
    terms, values = ["F#1x"] * 4 + ["F#11"] * 3, [0.6, 0.6, 0.68, 0.6, 0.1, 0.1, 0.1]
    result = sysmetab.load(branching(tmp_path, terms, values)).fit()
    worst, refit = result.worst[0], result.test["without_worst"]
    assert (result.test["verdict"], result.chi2) == ("rejected", pytest.approx(36 + 3 * 4))
    assert (worst["of"], worst["measured"], worst["share"]) == ("F#1x", 0.68, pytest.approx(0.75))
    assert (refit["verdict"], refit["values"]) == ("accepted", [worst])
    assert refit["chi2"] == pytest.approx(0, abs=1e-6)
    assert refit["limit"] == pytest.approx(stats.chi2.ppf(0.95, 4))
    assert "Without F#1x, the model would be accepted" in said(result)


def test_a_general_misfit_is_not_put_down_to_a_few_values(tmp_path):
    model = branching(tmp_path, ["F#1x"] * 20 + ["F#11"], [0.55, 0.65] * 10 + [0.1])
    result = sysmetab.load(model).fit()
    assert "Leaving out the 5 worst values would not change the verdict" in said(result)
    assert said(result).endswith("their deviations or the network are wrong.")
    local = sysmetab.load(model, search="local").fit()
    assert "network" not in local.test["text"]
    assert "--search auto" in local.test["text"]


def test_an_unconverged_fit_rejects_nothing(examples):
    model = examples / "branching-time-course.xml"
    result = sysmetab.load(model, max_iterations=1, search="local").fit()
    assert (result.converged, result.test["verdict"]) == (False, "undecided")
    assert "rejected" not in said(result)


@pytest.mark.parametrize(
    ("values", "scale", "words"),
    [
        ([10, 80, 10], "one", "F#M1 is 80, but a share of molecules lies between 0 and 1"),
        ([0.1, 0.7, 0.1], "one", "the mass spectrum of F adds up to 0.9"),
        ([10, 80, 10], "auto", None),
        ([0.1, 0.81, 0.1], "one", None),
    ],
)
def test_impossible_values_are_pointed_out_before_a_fit(tmp_path, cli, values, scale, words):
    model = branching(tmp_path, ["F#M0", "F#M1", "F#M2"], values, scale=scale)
    done = cli("check", model)
    warnings = " ".join(sysmetab.load(model).simulate().warnings)
    for text in (" ".join((done.out + done.err).split()), warnings):
        assert f"model.xml:2: {words}" in text if words else "scale auto" not in text


def test_an_active_constraint_is_named_and_no_interval_passes_it(tmp_path):
    """With v2 at most 0.5 - v1 / 2 and v1 at least 0.3, v2 never exceeds 0.35."""
    extra = "<constraint>v1 + 2*v2 &lt;= 1</constraint><constraint>v1 >= 0.3</constraint>"
    result = sysmetab.load(branching(tmp_path, ["F#1x", "F#11"], [0.57, 0.09], extra, 0.03)).fit()
    value, sd = result.parameters["v2.net"], result.sd["v2.net"]
    assert [each["text"] for each in result.active_constraints] == ["v1 + 2*v2 <= 1"]
    assert {"v1.net", "v2.net"} <= set(result.on_bound)
    assert value + Z * sd > 0.4
    assert ends(result, "v2.net") == pytest.approx([value - Z * sd, 0.35])
    assert result.intervals["linearised"]["v2.net"]["misleading"] == "constraint"
    assert "v1 + 2*v2 <= 1" in said(result)


def test_a_failed_linear_program_is_not_taken_for_no_limit(tmp_path, monkeypatch):
    region = sysmetab.load(branching(tmp_path, ["F#1x"], 0.6))._space.region
    assert region.reach(np.ones(2), np.ones(2)) == pytest.approx(1)
    failed = optimize.OptimizeResult(status=4, message="numerical trouble", x=None)
    monkeypatch.setattr(optimize, "linprog", lambda *_, **__: failed)
    with pytest.raises(sysmetab.ComputationError, match="numerical trouble"):
        region.reach(np.ones(2), np.ones(2))


def test_regularisation_narrows_no_interval(tmp_path):
    model = branching(tmp_path, ["F#1x", "F#11"], [0.6, 0.1], sd=0.1)
    plain, held = (sysmetab.load(model, epsilon=e).fit(profile="all") for e in (0, 30))
    assert abs(held.parameters["v2.net"] - plain.parameters["v2.net"]) > 0.05
    for name in plain.intervals["profile"]:
        for method in ("linearised", "profile"):
            assert ends(held, name, method) == pytest.approx(ends(plain, name, method), abs=2e-3)
    assert ends(plain, "v2.net") == pytest.approx([0, 1])  # 0.4 +- 0.78, but the uptake is 1


@pytest.mark.parametrize(("measured", "mark"), [(0.1, None), (0.46, "nonlinear")])
def test_a_linearised_interval_is_marked_where_the_profile_differs(tmp_path, measured, mark):
    """B#1 = xch / (1 + 2 xch), which levels off at one half."""
    fixed = {"up.net": 1, "cold.net": 1, "r.net": 0}
    data = group("g", ["B#1"], values=measured)
    study = parameters(fixed, fixed) + experiment(feed("S", {"1": 1}), data)
    result = sysmetab.load(write(tmp_path, EXCHANGE, study)).fit()
    edge, upper = measured + Z * 0.01, ends(result, "r.xch")[1]
    shortfall = (edge / (1 - 2 * edge) - upper) / result.sd["r.xch"]
    assert result.intervals["linearised"]["r.xch"].get("misleading") == mark
    assert (shortfall > 0.5) == bool(mark) == ("use a profile" in said(result))


def test_a_few_monte_carlo_fits_claim_no_more_than_they_hold(tmp_path):
    """The range of n draws holds (n - 1) / (n + 1) of their distribution."""
    result = sysmetab.load(branching(tmp_path, ["F#1x", "F#11"], [0.6, 0.1])).fit(monte_carlo=9)
    assert any("too few for a 95% interval" in warning for warning in result.warnings)
    assert "80% Monte Carlo" in said(result)


def test_a_result_with_a_measured_pool_at_zero_flux_is_read_back(tmp_path, cli):
    reactions = "in: S -> A | a > a\nside: A -> B | a > a\noA: A ->\noB: B ->"
    study = parameters({"in.net": 1}, fixed=["in.net"])
    study += '<measurement of="side" value="-0.2" sd="0.1"/>'
    study += experiment(feed("S", {"1": 0.4, "0": 0.6}), group("g", ["B#1"], values=0.4))
    model = write(tmp_path, reactions, study)
    assert cli("fit", model, "-o", tmp_path / "out").status == 0
    done = cli("simulate", model, "--parameters", tmp_path / "out/result.json", "--json")
    result = json.loads(done.out)
    assert (result["parameters"]["side.net"], result["chi2"]) == (0, pytest.approx(4))
    assert result["labeling"][0]["values"] == pytest.approx([0.4])


def test_no_default_is_announced_that_the_given_values_replace(tmp_path):
    model = branching(tmp_path, ["F#1x"], 0.6)
    whole, part = (
        sysmetab.load(model, parameters=values).simulate().warnings
        for values in ({"v3.net": 0.2, "v4.net": 0.3}, {"v2.net": 0.3})
    )
    assert (whole, len(part)) == ([], 1)
    assert "v2.net" not in part[0]


@pytest.mark.parametrize("width", [60, 80])
def test_a_summary_fits_the_terminal_and_ends_with_the_verdict(tmp_path, monkeypatch, width):
    model = branching(tmp_path, ["F#1x", "F#x1", "F#11"], [0.9, 0.2, 0.1])
    result = sysmetab.load(model).fit(profile="all", monte_carlo=3)
    monkeypatch.setenv("COLUMNS", str(width))
    assert max(map(len, fit_summary(result).splitlines())) <= width
    assert said(result).endswith(result.test["text"])
    assert f"{result.intervals['monte_carlo']['v2.net']['upper']:.4g}" in said(result)


def test_the_search_looks_at_the_far_side_however_many_starts_agree(tmp_path):
    """B#M1 = 2 l (1 - l) is 0.42 at 0.3 and at 0.7. With seed 0, all eight starts end at 0.3."""
    reactions = "l: S -> A | a > a\nu: U -> A | a > a\njoin: A + A -> B | a + b > ab\nout: B ->"
    study = parameters({"out.net": 0.5, "l.net": 0.2}, fixed=["out.net"])
    study += experiment(feed("S", {"1": 1}), group("b", ["B#M1"], values=[0.42]))
    result = sysmetab.load(write(tmp_path, reactions, study), starts=8).fit(workers=1)
    (other,) = result.other_solutions
    assert sorted([result.parameters["l.net"], other["parameters"]["l.net"]]) == pytest.approx(
        [0.3, 0.7], abs=1e-4
    )
