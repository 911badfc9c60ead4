"""Extreme fluxes, pools and units give the right answer or name the cause."""

from dataclasses import replace

import numpy as np
import pytest
from networks import BRANCHING, experiment, feed, group, parameters, write
from oracle.isotopomers import Label, Network, Protocol, Reaction, time_course
from oracle.two_pools import ORDINARY, SD, Scenario

import sysmetab

# numpy warns where it makes a NaN or overflows.
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

NO_START = dict.fromkeys(ORDINARY)

FLUXES = {
    "zero net flux": Scenario({"r.net": 0.0}),
    "zero exchange": Scenario({"r.xch": 0.0}),
    "zero in both directions": Scenario({"r.net": 0.0, "r.xch": 0.0}),
    "zero outflow": Scenario({"r.net": 1.0}),
    "zero uptake": Scenario({"cold.net": 0.0}, start={"r.net": 0.6}),
    "net flux crosses zero": Scenario({"r.net": -0.3}, start={"r.net": 0.6}),
    "exchange a million times the net": Scenario({"r.xch": 3e5}),
    "fluxes in small units": Scenario(flux_unit=1e6),
    "fluxes in large units": Scenario(flux_unit=1e-6),
}
POOLS_AND_TIMES = {
    "a pool of 1e-9": Scenario({"A.pool": 1e-9}),
    "a pool of 1e5": Scenario({"B.pool": 1e5}),
    "pools of 1e-9 and 1e5": Scenario(
        {"A.pool": 1e-9, "B.pool": 1e5},
        start={"A.pool": 3e-9, "B.pool": 3e4},
        times=(1e-9, 4e-9, 1.0, 3e4, 1e5, 5e5),
    ),
    "times in small units": Scenario(time_unit=1e6),
    "times in large units": Scenario(time_unit=1e-6),
    "all in small units": Scenario(flux_unit=1e6, time_unit=1e6),
    "all in large units": Scenario(flux_unit=1e-6, time_unit=1e-6),
    "a sample at time 0": Scenario(times=(0.0, 0.25, 1.0, 3.0)),
}
FLUX_STARTS = {
    "from zero in both directions": Scenario(start={"r.net": 0.0, "r.xch": 0.0}),
    "from a huge exchange": Scenario(start={"r.xch": 3e5}),
    "from an infeasible point": Scenario(start={"r.net": 7.0, "r.xch": -3.0, "A.pool": -1.0}),
}
POOL_STARTS = {
    "from an empty pool": Scenario(start={"A.pool": 0.0}),
    "from a pool of 1e-9": Scenario(start={"A.pool": 1e-9}),
    "from a pool of 1e5": Scenario(start={"B.pool": 1e5}),
    "from no start, in small units": Scenario(start=NO_START, flux_unit=1e6),
    "from no start, in large units": Scenario(start=NO_START, time_unit=1e-6),
}


def also_stationary(scenarios):
    steady = {f"{name}, steady": replace(each, times=(None,)) for name, each in scenarios.items()}
    return scenarios | steady


POINTS = also_stationary(FLUXES) | POOLS_AND_TIMES
FITS = POINTS | also_stationary(FLUX_STARTS) | POOL_STARTS


def simulated(simulation):
    return np.array([row["simulated"] for row in simulation.data])


def at_the_truth(scenario, folder, **settings):
    return sysmetab.load(
        scenario.write(folder, noise=1), parameters=scenario.true_values, **settings
    )


@pytest.mark.parametrize("name", POINTS)
def test_a_simulation_matches_the_closed_form(tmp_path, engine, name):
    scenario = POINTS[name]
    found = simulated(at_the_truth(scenario, tmp_path, engine=engine, tolerance=1e-8).simulate())
    allowed = 1e-10 if scenario.times == (None,) else 1e-8
    assert found == pytest.approx(scenario.simulate({}), abs=allowed)


@pytest.mark.parametrize("name", ["exchange a million times the net", "pools of 1e-9 and 1e5"])
def test_the_trapezoid_does_not_ring(tmp_path, engine, name):
    problem = at_the_truth(
        POINTS[name], tmp_path, engine=engine, scheme="trapezoid", tolerance=1e-4
    )
    assert simulated(problem.simulate()) == pytest.approx(POINTS[name].simulate({}), abs=1e-4)


@pytest.mark.parametrize("name", POINTS)
def test_derivatives_match_differences_of_the_closed_form(tmp_path, engine, name):
    """From one side or the other, since at a bound or a kink the two differ."""
    scenario = POINTS[name]
    problem = at_the_truth(scenario, tmp_path, engine=engine, tolerance=1e-8)
    q = problem.start
    sizes = np.where(q, np.abs(q), scenario.flux_unit)
    jacobian, gradient = problem.jacobian(q) * sizes, problem.chi2_and_gradient(q)[1] * sizes
    assert gradient == pytest.approx(2 * problem.residuals(q) @ jacobian, rel=1e-6, abs=1e-6)
    exact = scenario.simulate({})
    for free, value, size, column in zip(problem.free_names, q, sizes, jacobian.T, strict=True):
        sides = [(scenario.simulate({free: value + h * size}) - exact) / h for h in (1e-8, -1e-8)]
        assert min(np.abs(column * SD - side).max() for side in sides) < 1e-6, free


@pytest.mark.parametrize("exchange", [1e9, 1e12, 1e15, 1e18])
@pytest.mark.parametrize("times", [(None,), (0.25, 1.0)], ids=["steady", "in time"])
def test_an_exchange_beyond_double_precision_is_right_or_refused(tmp_path, engine, exchange, times):
    scenario = Scenario({"r.xch": exchange}, times=times)
    try:
        simulation = at_the_truth(scenario, tmp_path, engine=engine).simulate()
    except sysmetab.SysmetabError as error:
        assert "orders of magnitude" in str(error)
    else:
        assert simulated(simulation) == pytest.approx(scenario.simulate({}), abs=1e-5)


def assert_is_the_best_fit(result, scenario):
    """The closed form must confirm the chi2, and find none that is lower near the truth."""
    found = {name: result.parameters[name] for name in scenario.free_names}
    assert result.chi2 == pytest.approx(scenario.chi2(found, noise=1), rel=1e-3, abs=1e-3)
    assert result.chi2 <= scenario.least_chi2_near({}, noise=1) + 1e-2
    assert "NaN" not in result.to_json()


@pytest.mark.parametrize("name", FITS)
@pytest.mark.parametrize("engine", ["compiled", pytest.param("splu", marks=pytest.mark.slow)])
def test_a_fit_finds_the_best_point(tmp_path, engine, name):
    result = sysmetab.load(FITS[name].write(tmp_path, noise=1), engine=engine).fit()
    assert result.converged
    assert_is_the_best_fit(result, FITS[name])


@pytest.mark.parametrize("name", FITS)
def test_a_fit_on_the_gradient_alone_says_converged_only_at_a_minimum(tmp_path, name):
    scenario = FITS[name]
    model = scenario.write(tmp_path, noise=1)
    result = sysmetab.load(model, engine="compiled", optimizer="quasi-newton", search="local").fit()
    found = {name: result.parameters[name] for name in scenario.free_names}
    if result.converged:
        assert result.chi2 <= scenario.least_chi2_near(found, noise=1) + 1e-2
    else:
        assert result.failure


def test_an_infeasible_start_is_named_and_moved(tmp_path):
    model = Scenario(start={"r.net": 7.0}).write(tmp_path)
    simulation = sysmetab.load(model).simulate()
    assert any("break oA.net >= 0" in warning for warning in simulation.warnings)
    assert 0 <= simulation.parameters["oA.net"] <= 1.5


def test_a_fit_that_is_cut_short_is_not_converged(tmp_path, cli):
    done = cli("fit", Scenario().write(tmp_path), "--max-iterations", 2)
    assert done.status == 1
    assert "Raise --max-iterations" in done.out + done.err


@pytest.mark.parametrize("times", [(1.0,), (0.0,)], ids=["two values", "only time 0"])
def test_more_parameters_than_data_leaves_them_undetermined(tmp_path, engine, times):
    scenario = Scenario(times=times)
    result = sysmetab.load(scenario.write(tmp_path), engine=engine).fit()
    assert (result.measurements, result.free_parameters) == (2, 4)
    assert scenario.chi2(result.parameters, noise=0) < 1e-6
    assert [result.sd[name] for name in scenario.free_names] == [None] * 4


# Weights above 1 multiply the lower ones, which the two pools never do.
CLEAVAGE = Network(
    {"S": 2, "A": 2, "D": 1, "F": 2},
    ["A", "D", "F"],
    [
        Reaction("up", [("S", "ab")], [("A", "ab")]),
        Reaction("split", [("A", "ab")], [("D", "a"), ("D", "b")], reversible=True),
        Reaction("join", [("D", "a"), ("D", "b")], [("F", "ab")]),
        Reaction("turn", [("A", "ab")], [("F", "ba")]),
    ],
)
CLEAVAGE_TEXT = """
up: S -> A | ab > ab
split: A <-> 2 D | ab > a + b
join: 2 D -> F | a + b > ab
turn: A -> F | ab > ba
out: F ->
"""


@pytest.mark.parametrize(
    "changes",
    [{"split.xch": 4e5}, {"D.pool": 1e-9, "F.pool": 1e5}, {"split.net": 0, "split.xch": 0}],
    ids=["huge exchange", "pools of 1e-9 and 1e5", "a pool without flux"],
)
def test_a_stiff_condensation_matches_the_oracle(tmp_path, engine, changes):
    values = {
        "up.net": 1,
        "split.net": 0.4,
        "split.xch": 0.5,
        "A.pool": 1,
        "D.pool": 2,
        "F.pool": 3,
    }
    values |= changes
    values |= {"join.net": values["split.net"], "turn.net": 1 - values["split.net"]}
    shares, times = {"10": 0.6, "11": 0.4}, [0.0, 0.5, values["F.pool"]]
    labels = [Label(pattern, lambda _, x=x: x) for pattern, x in shares.items()]
    states = time_course(CLEAVAGE, values, Protocol({"S": {0: labels}}), times, method="LSODA")
    measured = group("g", [f"{s}#{p}" for s in "AF" for p in ("00", "01", "10", "11")], times)
    model = write(tmp_path, CLEAVAGE_TEXT, experiment(feed("S", shares), measured))
    found = simulated(sysmetab.load(model, engine=engine, parameters=values).simulate())
    assert found == pytest.approx(np.ravel([[states[t][s] for s in "AF"] for t in times]), abs=1e-5)


@pytest.mark.parametrize(("start", "true"), [(0.5, 0.0), (0.0, 0.5)], ids=["to zero", "from zero"])
def test_a_fit_may_empty_or_fill_a_branch(tmp_path, engine, start, true):
    """With v2 = 0 nothing flows through D, and its balance is singular."""
    v1, v3 = 0.3, 0.7 - true
    exact = [v1 + 0.7 * true + 0.4 * v3, 0.4 * v1 + 0.7 * true + v3, 0.4 * (v1 + v3) + 0.49 * true]
    study = parameters({"v6.net": 1, "v1.net": 0.1, "v2.net": start}, fixed=["v6.net"])
    measured = group("F", ["F#1x", "F#x1", "F#11"], values=exact, sd=1e-4)
    study += experiment(feed("S", {"10": 0.6, "11": 0.4}), measured)
    result = sysmetab.load(write(tmp_path, BRANCHING, study), engine=engine).fit()
    assert result.converged
    found = [result.parameters[name] for name in ("v1.net", "v2.net")]
    assert found == pytest.approx([v1, true], abs=1e-6)


def test_with_no_flux_at_all_nothing_is_labelled_or_the_pool_is_named(tmp_path, engine):
    still = {"up.net": 0.0, "cold.net": 0.0, "r.net": 0.0}
    problem = at_the_truth(Scenario(still), tmp_path, engine=engine)
    assert not simulated(problem.simulate()).any()
    with pytest.raises(sysmetab.InputError, match="the pool A has no flux through it"):
        at_the_truth(Scenario(still, times=(None,)), tmp_path, engine=engine)


@pytest.mark.parametrize("formula", ["1 / F#00", "log(F#00)", "sqrt(F#00 - 1)", "F#00 / F#00"])
@pytest.mark.parametrize("value", [None, 0.5], ids=["simulated", "fitted"])
def test_an_undefined_measurement_is_named(tmp_path, cli, engine, formula, value):
    study = experiment(feed("S", {"11": 1}), group("F", [formula], values=value))
    model = write(tmp_path, "in: S -> F | ab > ab\nout: F ->", study)
    done = cli("simulate", model, "--engine", engine, "--json")
    assert (done.status, done.out) == (1, "")
    assert f"model.xml:2: {formula} or its derivative is undefined" in done.err
