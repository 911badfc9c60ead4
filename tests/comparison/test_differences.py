"""Differences and tests between conditions, against closed forms."""

import json

import numpy as np
import pytest
from networks import experiment, feed, group, parameters
from scipy import optimize, stats
from strains import MIXING, OUT_IS_1, TRACERS, differences, measured, strain, study

import sysmetab

Z = stats.norm.ppf(0.975)


def ends(row, method):
    return [row["intervals"][method][side] for side in ("lower", "upper")]


def test_two_strains_give_their_closed_form(tmp_path):
    model = study(tmp_path, OUT_IS_1, strain("wt", 0.3), strain("ko", 0.4))
    found = sysmetab.compare(model, profile="all")
    for name, share in (("wt", 0.3), ("ko", 0.4)):
        assert found.conditions[name].parameters["l.net"] == pytest.approx(share)
        assert found.conditions[name].sd["l.net"] == pytest.approx(0.01)
    rows, sd = differences(found), 0.01 * 2**0.5
    for name, change in (("l.net", 0.1), ("u.net", -0.1)):
        row = rows[name]
        assert (row["between"], row["verdict"]) == (["wt", "ko"], "changed")
        assert (row["difference"], row["sd"]) == pytest.approx((change, sd))
        for method in ("linearised", "profile"):
            assert ends(row, method) == pytest.approx([change - Z * sd, change + Z * sd], abs=1e-4)
        assert row["p_method"] == "profile"
        assert np.log(row["p_value"]) == pytest.approx(stats.chi2.logsf(50, 1), rel=1e-4)
    assert rows["out.net"]["verdict"] == "fixed"
    assert found.comparisons == 1  # u follows from l
    assert (found.test["chi2"], found.test["degrees_of_freedom"]) == (pytest.approx(50), 1)
    assert (found.test["verdict"], found.converged) == ("rejected", True)


def test_a_condition_is_fitted_as_fit_does_it_alone(tmp_path):
    parts = [strain("a", 0.3, condition="wt"), strain("k", 0.5), strain("b", 0.32, condition="wt")]
    model = study(tmp_path, OUT_IS_1, *parts)
    found = sysmetab.compare(model)
    assert list(found.conditions) == ["wt", "k"]
    assert found.conditions["wt"].to_dict() == sysmetab.load(model, ["a", "b"]).fit().to_dict()
    assert differences(found)["l.net"]["sd"] == pytest.approx(0.01 * 1.5**0.5)


def test_three_conditions_and_the_adjustment(tmp_path):
    shares = {"a": 0.30, "b": 0.33, "c": 0.40}
    model = study(tmp_path, OUT_IS_1, *(strain(*each) for each in shares.items()))
    found = sysmetab.compare(model)
    spread = np.var(list(shares.values())) * 3 / 0.01**2
    assert (found.test["chi2"], found.test["degrees_of_freedom"]) == (pytest.approx(spread), 2)
    row, p_value = differences(found, ["a", "b"])["l.net"], 2 * stats.norm.sf(3 / 2**0.5)
    assert (found.comparisons, row["p_value"]) == (3, pytest.approx(p_value, rel=1e-4))
    assert row["p_adjusted"] == pytest.approx(1 - (1 - p_value) ** 3, rel=1e-4)
    assert p_value < 0.05 and row["verdict"] == "no clear change"
    controlled = sysmetab.compare(model, control="b")
    assert {tuple(each["between"]) for each in controlled.differences} == {("b", "a"), ("b", "c")}
    assert controlled.comparisons == 2


@pytest.fixture
def with_own_rates(tmp_path):
    wild_type = strain("wt", 0.3, measured("out", 1, 0.1), sd=0.03)
    return study(tmp_path, wild_type, strain("ko", 0.5, measured("out", 1.2, 0.2), sd=0.03))


def test_each_condition_has_its_own_flux_measurements(with_own_rates):
    found = sysmetab.compare(with_own_rates)
    row = differences(found)["l.net"]
    variance = 0.03**2 * (1 + 1.2**2) + (0.3 * 0.1) ** 2 + (0.5 * 0.2) ** 2
    assert (row["difference"], row["sd"]) == pytest.approx((0.3, variance**0.5), rel=1e-4)
    assert found.test["chi2"] == pytest.approx(0.2**2 / (2 * 0.03**2) + 0.2**2 / 0.05, rel=1e-5)
    assert (found.test["degrees_of_freedom"], found.comparisons) == (2, 2)


def test_ratios_carry_the_error_of_their_reference(with_own_rates):
    found = sysmetab.compare(with_own_rates, relative_to="u", profile="l")
    rows = differences(found)
    row, odds = rows["l.net"], lambda share: share / (1 - share)
    assert row["values"] == pytest.approx([odds(0.3), odds(0.5)], rel=1e-4)
    assert row["value_sds"] == pytest.approx([0.03 / 0.7**2, 0.03 / 0.5**2], rel=1e-4)
    assert (rows["u.net"]["verdict"], found.comparisons) == ("fixed", 1)
    assert found.relative_test["chi2"] == pytest.approx((row["difference"] / row["sd"]) ** 2)

    # The rates have no say in the ratio, so its profile runs round a circle in the two shares.
    angles = np.linspace(0, 2 * np.pi, 20001)
    circle = odds(0.5 + Z * 0.03 * np.sin(angles)) - odds(0.3 + Z * 0.03 * np.cos(angles))
    assert ends(row, "profile") == pytest.approx([circle.min(), circle.max()], abs=2e-3)
    assert stats.norm.isf(row["p_value"] / 2) == pytest.approx(0.2 / (0.03 * 2**0.5), rel=5e-3)


def test_ratios_are_determined_where_no_flux_is(tmp_path):
    model = study(tmp_path, strain("wt", 0.3), strain("ko", 0.4))
    assert {row["verdict"] for row in sysmetab.compare(model).differences} == {"cannot tell"}
    row = differences(sysmetab.compare(model, relative_to="out"))["l.net"]
    assert (row["difference"], row["sd"]) == pytest.approx((0.1, 0.01 * 2**0.5), rel=1e-4)


def test_a_reference_that_may_be_zero_gives_no_ratios(tmp_path):
    model = study(tmp_path, OUT_IS_1, strain("wt", 0.3), strain("ko", 0.01))
    row = differences(sysmetab.compare(model, relative_to="l"))["u.net"]
    assert (row["verdict"], row["difference"]) == ("cannot tell", None)
    assert row["remarks"] == ["the reference may be 0 in ko"]


def test_shared_parameters_are_fitted_to_all_conditions(with_own_rates):
    found = sysmetab.compare(with_own_rates, share="out", profile="l")
    rate, variance = (1 / 0.01 + 1.2 / 0.04) / 125, 1 / 125
    for fit in found.conditions.values():
        assert fit.parameters["out.net"] == pytest.approx(rate, rel=1e-4)
        assert fit.sd["out.net"] == pytest.approx(variance**0.5, rel=1e-4)
        assert fit.intervals["profile"]["l.net"]["upper_end"] == "crossing"
    rows = differences(found)
    assert (rows["out.net"]["verdict"], rows["out.net"]["difference"]) == ("shared", 0)
    sd = (2 * (0.03 * rate) ** 2 + 0.2**2 * variance) ** 0.5
    assert rows["l.net"]["sd"] == pytest.approx(sd, rel=1e-3)
    assert found.sharing_test["chi2"] == pytest.approx(0.2**2 / 0.05, rel=1e-4)
    assert found.test["chi2"] == pytest.approx(0.2**2 / (2 * 0.03**2), rel=1e-4)
    assert found.test["degrees_of_freedom"] == found.sharing_test["degrees_of_freedom"] == 1

    def rise(change):
        def chi2(out):
            return (out - rate) ** 2 / variance + (change / out - 0.2) ** 2 / (2 * 0.03**2)

        return optimize.minimize_scalar(chi2, bounds=(0.5, 2), method="bounded").fun

    assert [rise(end) for end in ends(rows["l.net"], "profile")] == pytest.approx([Z**2] * 2, 0.01)


def test_a_knockout_has_constraints_of_its_own(tmp_path):
    knockout = strain("ko", 0.004, parameters({"l.net": 0}, fixed=["l.net"]))
    found = sysmetab.compare(study(tmp_path, OUT_IS_1, strain("wt", 0.03), knockout), profile="l")
    row = differences(found)["l.net"]
    assert (row["difference"], row["sd"]) == pytest.approx((-0.03, 0.01))
    assert ends(row, "profile") == pytest.approx([-0.03 - Z * 0.01, -0.03 + Z * 0.01], abs=1e-4)
    assert row["p_value"] == pytest.approx(2 * stats.norm.sf(3), rel=1e-3)
    assert (found.test["chi2"], found.test["degrees_of_freedom"]) == (pytest.approx(9), 1)


def test_constraints_that_set_the_conditions_apart_leave_no_test(tmp_path):
    faster = parameters({"out.net": 2}, fixed=["out.net"])
    model = study(tmp_path, strain("wt", 0.3, OUT_IS_1), strain("ko", 0.3, faster))
    found = sysmetab.compare(model, relative_to="out")
    assert (found.test["verdict"], found.test["p_value"]) == ("untestable", None)
    assert "contradict" in found.test["text"]
    assert found.relative_test["verdict"] == "accepted"
    with pytest.raises(sysmetab.InputError, match="is shared by wt and ko"):
        sysmetab.compare(model, share="out")


def test_what_one_condition_leaves_undetermined_is_never_unchanged(tmp_path):
    network = MIXING + "spill: A -> Q | a > a"
    seen = strain("wt", 0.3, measured("spill", 0.5, 0.01))
    found = sysmetab.compare(study(tmp_path, OUT_IS_1, seen, strain("ko", 0.3), network=network))
    for name in ("spill.net", "l.net"):
        row = differences(found)[name]
        assert (row["verdict"], row["sd"], row["p_value"]) == ("cannot tell", None, None)
        assert row["remarks"] == ["undetermined in ko"]
    assert found.test["degrees_of_freedom"] == 1  # only the share can be compared


def test_an_undetermined_difference_has_a_profile_but_no_verdict(tmp_path):
    """In ko, l is 0.6 (1 + spill) for any spill from 0 to 1."""
    network, most = MIXING + "spill: A -> Q | a > a", '<parameter name="spill.net" upper="1"/>'
    closed = strain("wt", 0.3, parameters({"spill.net": 0}, fixed=["spill.net"]))
    model = study(tmp_path, OUT_IS_1, closed, strain("ko", 0.6, most), network=network)
    row = differences(sysmetab.compare(model, profile="l"))["l.net"]
    expected = [0.3 - Z * 0.01 * 2**0.5, 0.9 + Z * 0.01 * 5**0.5]
    assert ends(row, "profile") == pytest.approx(expected, abs=3e-3)
    assert (row["verdict"], row["remarks"][-1]) == ("cannot tell", "yet its profile excludes 0")


def test_sharing_a_parameter_that_one_condition_fixes(tmp_path):
    model = study(tmp_path, strain("wt", 0.3, OUT_IS_1), strain("ko", 0.4))
    found = sysmetab.compare(model, share="out", profile="all")
    assert differences(found)["l.net"]["sd"] == pytest.approx(0.01 * 2**0.5)
    assert json.loads(found.to_json())["conditions"]["ko"]["sd"]["out.net"] == 0
    assert found.sharing_test["verdict"] == "untestable"


def test_a_second_solution_keeps_a_change_from_being_claimed(tmp_path):
    """(l - 1/2)^2 = 0.04 holds at 0.3 and at 0.7."""
    twofold = experiment(TRACERS, group("a", ["sqr(A#M1 - 0.5)"], values=0.04, sd=0.002), name="ko")
    row = differences(sysmetab.compare(study(tmp_path, OUT_IS_1, strain("wt", 0.3), twofold)))
    assert row["l.net"]["verdict"] == "cannot tell"
    assert "another solution disagrees" in row["l.net"]["remarks"]


def test_a_minimum_that_one_condition_missed_is_found_from_the_pooled_fit(tmp_path, caplog):
    twofold = group("b", ["sqr(A#M1 - 0.5)"], values=0.04, sd=0.002)
    trapped = strain("ko", 0.3, twofold, parameters({"l.net": 0.7}), sd=0.1)
    model = study(tmp_path, OUT_IS_1, strain("wt", 0.3), trapped)
    assert sysmetab.load(model, "ko", search="local").fit().chi2 > 15
    found = sysmetab.compare(model, search="local")
    assert "suits ko better" in caplog.text
    assert found.conditions["ko"].parameters["l.net"] == pytest.approx(0.3)
    assert found.test["verdict"] == "accepted"


def test_a_measurement_outside_the_experiments_serves_each_condition(tmp_path):
    rates = measured("out", 1, 0.1), measured("2 * out", 2.4, 0.2)
    found = sysmetab.compare(study(tmp_path, *rates, strain("wt", 0.3), strain("ko", 0.4)))
    assert found.test["chi2"] == pytest.approx(50, rel=1e-5)
    assert any("outside the experiments" in each for each in found.conditions["ko"].warnings)


def test_time_courses_with_shared_pools(tmp_path):
    """The share of A rises as 1 - exp(-flux t / pool), so only pool / flux is seen."""
    times, network = [0.5, 1, 2, 4], "v: S -> A | a > a\nw: A <-> P | a > a"

    def course(name, flux, *parts):
        values = [1 - np.exp(-flux * time / 2) for time in times]
        return experiment(
            feed("S", {"1": 1}), group("a", ["A#M1"], times, values), *parts, name=name
        )

    slow = course("wt", 1, parameters({"v.net": 1}, fixed=["v.net"]))
    model = study(tmp_path, slow, course("ko", 1.5), network=network.replace("<->", "->"))
    assert differences(sysmetab.compare(model))["v.net"]["verdict"] == "cannot tell"
    found = sysmetab.compare(model, share="pools")
    row = differences(found)["v.net"]
    assert (row["verdict"], row["difference"]) == ("changed", pytest.approx(0.5, abs=1e-3))
    assert found.conditions["ko"].parameters["A.pool"] == pytest.approx(2, abs=1e-3)


@pytest.mark.slow
def test_pairs_without_a_difference_are_rejected_and_covered_at_the_level(tmp_path):
    """Two free fluxes, on which the data depend nonlinearly."""
    random, rejected, covered = np.random.default_rng(0), [], []
    for _ in range(300):
        shares, rates = random.normal(0.3, 0.02, (2, 2)), random.normal(1, 0.05, 2)
        pair = (
            strain(name, shares[n].tolist(), measured("out", rates[n], 0.05), sd=0.02)
            for n, name in enumerate("ab")
        )
        model = study(tmp_path, parameters({"l.net": 0.5, "u.net": 0.5}), *pair)
        found = sysmetab.compare(model, search="local", workers=1)
        rejected.append(found.test["verdict"] == "rejected")
        intervals = (ends(row, "linearised") for row in found.differences)
        covered.append([lower <= 0 <= upper for lower, upper in intervals])
    print(np.mean(rejected), np.mean(covered, axis=0))
    assert 0.03 <= np.mean(rejected) <= 0.08
    assert all(0.92 <= each <= 0.98 for each in np.mean(covered, axis=0))
