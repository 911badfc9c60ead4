"""Deviations, intervals and the test, against closed forms and by counting."""

import numpy as np
import pytest
from networks import BRANCHING, experiment, feed, group, parameters, write
from scipy import stats
from scipy.optimize import brentq

import sysmetab
from sysmetab._output.summary import fit_summary
from sysmetab._solvers.descent.descent import minimise
from sysmetab._solvers.statistics.linearised import linearise

Z = stats.norm.ppf(0.975)
EXCHANGE = "up: S -> A | a > a\ncold: U -> B | a > a\nr: A <-> B | a > a\noA: A ->\noB: B ->"


def branching(folder, terms, values, scale="one"):
    """F#1x = v1 + v2 / 2 = 1 - F#x1 and F#11 = v2 / 4, with v1 + v2 + v3 = 1."""
    study = parameters({"v6.net": 1, "v1.net": 0.3, "v2.net": 0.3}, fixed=["v6.net"])
    return sysmetab.load(
        write(
            folder,
            BRANCHING,
            study + experiment(feed("S", {"10": 1}), group("f", terms, values=values, scale=scale)),
        )
    )


def exchange(folder, measured):
    """B#1 = xch / (1 + 2 xch), which levels off at one half."""
    study = parameters(
        {"up.net": 1, "cold.net": 1, "r.net": 0, "r.xch": 1}, fixed=["up.net", "cold.net", "r.net"]
    )
    return sysmetab.load(
        write(
            folder,
            EXCHANGE,
            study + experiment(feed("S", {"1": 1}), group("g", ["B#1"], values=measured)),
        )
    )


def ends(result, method, name):
    return [result.intervals[method][name][side] for side in ("lower", "upper")]


def test_a_linear_problem_has_the_textbook_covariance(tmp_path):
    result = branching(tmp_path, ["F#1x", "F#x1", "F#11"], [0.61, 0.42, 0.1]).fit(profile="all")
    design = np.array([[1, 0.5], [-1, -0.5], [0, 0.25]]) / 0.01
    to_fluxes = np.array([[1, 0], [0, 1], [-1, -1], [0, 1]])
    covariance = to_fluxes @ np.linalg.inv(design.T @ design) @ to_fluxes.T
    sd, names = np.sqrt(np.diag(covariance)), [f"v{n}.net" for n in (1, 2, 3, 4)]
    assert [result.sd[name] for name in names] == pytest.approx(sd)
    assert result.correlation["names"] == names
    np.testing.assert_allclose(
        result.correlation["matrix"], covariance / np.outer(sd, sd), atol=1e-4
    )
    for name, deviation in zip(names, sd, strict=True):
        for method in ("linearised", "profile"):
            expected = result.parameters[name] + Z * deviation * np.array([-1, 1])
            assert ends(result, method, name) == pytest.approx(expected, abs=1e-3 * deviation)
    assert (result.chi2, result.test["degrees_of_freedom"]) == (pytest.approx(4.5), 1)
    assert result.test["p_value"] == pytest.approx(stats.chi2.sf(4.5, 1))
    assert result.test["verdict"] == "rejected"


def test_a_scale_factor_counts_as_a_parameter(tmp_path):
    result = branching(tmp_path, ["F#1x", "F#x1", "F#11"], [1.2, 0.8, 0.2], "auto").fit()
    design = (
        np.array([[2, 1, 0.6], [-2, -1, 0.4], [0, 0.5, 0.1]]) / 0.01
    )  # by v1, v2 and the factor
    sd = np.sqrt(np.diag(np.linalg.inv(design.T @ design)))
    assert [result.sd["v1.net"], result.sd["v2.net"]] == pytest.approx(sd[:2], rel=1e-4)
    assert (result.free_parameters, result.test["verdict"]) == (3, "untestable")
    assert "2 free parameters and 1 scale factor." in fit_summary(result)


def test_an_unidentifiable_flux_is_reported_so(tmp_path):
    """F#11 does not tell v1 from v3."""
    result = branching(tmp_path, ["F#11", "F#11"], [0.1, 0.11]).fit(profile="v1.net", monte_carlo=5)
    assert [result.sd[f"v{n}.net"] for n in (1, 2, 3)] == [None, pytest.approx(0.04 / 2**0.5), None]
    assert result.undetermined_directions == [{"v1.net": 1.0}]
    assert result.test["degrees_of_freedom"] == 1
    assert (
        ends(result, "linearised", "v1.net")
        == ends(result, "monte_carlo", "v1.net")
        == [None, None]
    )
    assert result.intervals["profile"]["v1.net"]["lower_end"] == "bound"
    assert ends(result, "profile", "v1.net") == pytest.approx(
        [0, 1 - 0.42 + Z * 0.04 / 2**0.5], abs=1e-3
    )


@pytest.mark.parametrize(("measured", "vague"), [(0.3, []), (0.495, ["r.xch"])])
def test_a_deviation_above_the_value_is_marked(tmp_path, measured, vague):
    """xch = B / (1 - 2 B), with the deviation 0.01 / (1 - 2 B)^2: 0.75 +- 0.06, or 49.5 +- 100."""
    assert exchange(tmp_path, measured).fit().poorly_determined == vague


def test_an_undetermined_combination_is_named(tmp_path):
    result = branching(tmp_path, ["F#1x"], [0.6]).fit()
    ((first, second),) = [list(each.items()) for each in result.undetermined_directions]
    assert {first[0]: first[1], second[0]: second[1]} in (
        pytest.approx({"v2.net": 1, "v1.net": -0.5}),
        pytest.approx({"v1.net": 1, "v2.net": -2}),
    )


@pytest.mark.parametrize(
    ("measured", "kinds"),
    [(0.45, ("crossing", "crossing")), (0.49, ("crossing", "open")), (0.01, ("bound", "crossing"))],
)
def test_profiles_of_a_nonlinear_problem(tmp_path, measured, kinds):
    result = exchange(tmp_path, measured).fit(profile="r.xch")
    interval = result.intervals["profile"]["r.xch"]
    assert (interval["lower_end"], interval["upper_end"]) == kinds
    for found, kind, sign in zip(ends(result, "profile", "r.xch"), kinds, (-1, 1), strict=True):
        if kind == "crossing":
            edge = measured + sign * Z * 0.01
            assert found == pytest.approx(
                brentq(lambda x, edge=edge: x / (1 + 2 * x) - edge, 0, 1e6), rel=2e-3
            )
        else:
            assert found == {"open": None, "bound": 0}[kind]


def test_profile_and_linearised_agree_where_nearly_linear(examples):
    result = sysmetab.load(examples / "branching-time-course.xml").fit(profile="free")
    for name in result.free:
        assert ends(result, "profile", name) == pytest.approx(
            ends(result, "linearised", name), abs=0.05 * result.sd[name]
        )


def test_monte_carlo_follows_a_skewed_distribution(tmp_path):
    result = exchange(tmp_path, 0.45).fit(monte_carlo=400, level=0.8, workers=1)
    fractions = [xch / (1 + 2 * xch) for xch in ends(result, "monte_carlo", "r.xch")]
    assert fractions == pytest.approx(stats.norm.ppf([0.1, 0.9], 0.45, 0.01), abs=0.0025)
    assert result.monte_carlo == {"run": 400, "failed": 0, "failures": {}}


@pytest.mark.parametrize("name", ["branching", "branching-time-course"])
def test_intervals_cover_the_truth_as_often_as_they_claim(examples, name):
    problem = sysmetab.load(
        examples / f"{name}.xml", engine="compiled", parameters=examples / f"{name}.true.json"
    )
    objective, q = problem._objective, problem.start
    space, covered, accepted = objective.space, [], []
    for seed in range(500):
        drawn = np.array([row["measured"] for row in problem.synthesize(seed=seed)])
        point = minimise(objective.with_measured(drawn), q).point
        covered.append(np.abs(point.theta - space.theta(q)) <= Z * linearise(point).sd)
        accepted.append(point.chi2 <= stats.chi2.ppf(0.95, len(drawn) - len(q)))
    shares = [*np.mean(covered, axis=0)[~space.is_fixed], np.mean(accepted)]
    print(name, shares)
    assert 0.92 <= min(shares) <= max(shares) <= 0.98


def test_groups_come_worst_first(examples):
    result = sysmetab.load(examples / "branching-time-course.xml").fit()
    shares = [row["chi2"] for row in result.groups]
    assert shares == sorted(shares, reverse=True)
    assert sum(shares) == pytest.approx(result.chi2)
