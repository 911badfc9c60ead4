"""The default fit finds the best minimum, from no start values and in any units."""

import random

import numpy as np
import pytest
from networks import BRANCHING, experiment, feed, group, parameters, write
from oracle.isotopomers import Label, Protocol, time_course
from oracle.isotopomers import Network as OracleNetwork
from oracle.isotopomers import Reaction as OracleReaction
from oracle.random_network import draw_network, reaction_line, species_notes

import sysmetab
from sysmetab._solvers.descent.optimality import steepest_parameter
from sysmetab._solvers.descent.path import Path
from sysmetab._solvers.search import search

SD = 0.004
SHARES = {"10": 0.6, "11": 0.3, "00": 0.1}
PATTERNS = ("00", "01", "10", "11")
FORK = OracleNetwork(
    {"S": 2, "A": 2, "D": 1, "F": 2},
    ["A", "D", "F"],
    [
        OracleReaction("v1", [("A", "ab")], [("F", "ab")]),
        OracleReaction("v2", [("A", "ab")], [("D", "a"), ("D", "b")]),
        OracleReaction("v3", [("A", "ab")], [("F", "ba")]),
        OracleReaction("v4", [("D", "a"), ("D", "b")], [("F", "ab")]),
        OracleReaction("v5", [("F", "ab")], []),
        OracleReaction("v6", [("S", "ab")], [("A", "ab")]),
    ],
)


def fork_study(folder, pools, times, flux_unit=1.0, time_unit=1.0):
    """The branching network with the oracle's data, and the chi2 of the true values."""
    fluxes = {"v1": 0.45, "v2": 0.35, "v3": 0.2, "v4": 0.35, "v5": 1.0, "v6": 1.0}
    truth = {f"{name}.net": flux for name, flux in fluxes.items()}
    truth |= {f"{name}.pool": size for name, size in zip("ADF", pools, strict=True)}
    labels = [Label(pattern, lambda _, share=share: share) for pattern, share in SHARES.items()]
    states = time_course(FORK, truth, Protocol({"S": {0: labels}}), times, method="LSODA")
    exact = np.concatenate([states[t][name].ravel() for t in times for name in "ADF"])
    terms = [*(f"A#{p}" for p in PATTERNS), "D#0", "D#1", *(f"F#{p}" for p in PATTERNS)]
    noise = np.random.default_rng(3).standard_normal(len(exact))
    data = group("g", terms, [t * time_unit for t in times], list(exact + SD * noise), SD)
    study = parameters({"v6.net": flux_unit}, fixed=["v6.net"]) + experiment(
        feed("S", SHARES), data
    )
    return write(folder, BRANCHING, study), noise @ noise


@pytest.mark.parametrize(
    ("pools", "times"),
    [
        ((0.004, 5.0, 2.0), (0.003, 0.03, 1.0, 10.0, 60.0)),
        ((0.5, 0.002, 700.0), (0.01, 0.4, 2.0, 100.0, 900.0, 3000.0)),
    ],
    ids=["a pool that fills at once", "an unfed pool beside a huge one"],
)
def test_one_descent_loses_no_pool_at_zero(tmp_path, pools, times):
    model, at_truth = fork_study(tmp_path, pools, times)
    result = sysmetab.load(model, engine="compiled", search="local").fit()
    assert result.converged
    assert result.chi2 <= at_truth
    assert result.parameters["A.pool"] == pytest.approx(pools[0], rel=0.1)
    assert result.search | {"minima": None} == {
        "stop": "local",
        "descents": 1,
        "reached_best": 1,
        "given_up": 0,
        "failed": 0,
        "minima": None,
    }


@pytest.mark.parametrize(("flux_unit", "time_unit"), [(1e-5, 3600.0), (1e4, 1e-3)])
def test_units_change_nothing(tmp_path, flux_unit, time_unit):
    plain, scaled = (
        sysmetab.load(
            fork_study(tmp_path, (0.3, 2.0, 5.0), (0.2, 1.0, 4.0, 20.0), *units)[0],
            engine="compiled",
            search="local",
        ).fit()
        for units in ((1.0, 1.0), (flux_unit, time_unit))
    )
    assert (scaled.chi2, scaled.iterations) == (pytest.approx(plain.chi2), plain.iterations)
    for name in plain.free:
        unit = flux_unit * (time_unit if name.endswith(".pool") else 1)
        assert scaled.parameters[name] / unit == pytest.approx(plain.parameters[name], rel=1e-5)
        assert scaled.sd[name] / unit == pytest.approx(plain.sd[name], rel=1e-4)


def test_a_point_with_a_slope_fails_the_optimality_test(tmp_path):
    model, _ = fork_study(tmp_path, (0.3, 2.0, 5.0), (0.2, 1.0, 4.0, 20.0))
    problem = sysmetab.load(model, engine="compiled", search="local")
    best = problem.free_values(problem.fit().parameters)

    def steepest(q):
        return steepest_parameter(Path(problem._objective.at(q), problem._space.region, print))

    moved = best * np.where(np.array(problem.free_names) == "A.pool", 1.02, 1.0)
    assert (steepest(best), steepest(moved)) == (None, "A.pool")


def with_formula(folder, formula, start, **settings):
    """chi2 is (formula / 0.01)^2, and a weak pull of v1 towards 0.8."""
    study = parameters({"v6.net": 1, "v1.net": start, "v2.net": 0.0}, fixed=["v6.net", "v2.net"])
    study += f'<measurement of="{formula}" value="0" sd="0.01"/>'
    study += experiment(feed("S", {"10": 1}), group("f", ["F#1x"], values=0.8, sd=1))
    return sysmetab.load(write(folder, BRANCHING, study), **settings)


def test_a_step_that_cannot_be_simulated_is_only_rejected(tmp_path):
    """The first Gauss-Newton step goes below 0.5, where the root is undefined."""
    result = with_formula(tmp_path, "sqrt(v1 - 0.5) - 0.05", 0.9, search="local").fit()
    assert result.converged
    assert result.parameters["v1.net"] == pytest.approx(0.5025, abs=1e-5)


def test_the_search_leaves_the_valley_of_the_start(tmp_path):
    formula = "(v1 - 0.2) * (v1 - 0.8)"
    local = with_formula(tmp_path, formula, 0.1, search="local").fit()
    found = with_formula(tmp_path, formula, 0.1).fit()
    assert local.parameters["v1.net"] == pytest.approx(0.2, abs=0.01)
    assert found.parameters["v1.net"] == pytest.approx(0.8, abs=1e-4)
    minima = found.search["minima"]
    assert [each["chi2"] for each in minima] == pytest.approx([0, 0.6**2], abs=1e-3)
    assert (found.search["stop"], found.search["descents"]) == ("settled", 17)
    assert found.search["reached_best"] == minima[0]["descents"] == 17 - minima[1]["descents"]


def test_the_search_stops_when_its_work_is_spent(tmp_path, monkeypatch):
    problem = with_formula(tmp_path, "(v1 - 0.2) * (v1 - 0.8)", 0.1)
    monkeypatch.setattr(search, "BUDGET", 0.0)
    found = problem.fit().search
    assert found["stop"] == "budget"
    assert found["descents"] < 8


def random_study(seed, folder):
    """A random network, with synthetic data in random units and only its largest flux known."""
    draw = random.Random(seed)
    network, truth = draw_network(draw)
    flux_unit, time_unit = 10 ** draw.uniform(-3, 3), 10 ** draw.uniform(-3, 3)
    for name in truth:
        spread = time_unit * 10 ** draw.uniform(-1.5, 1) if name.endswith(".pool") else 1.0
        truth[name] *= flux_unit * spread
    times = [time_unit * 4.0**k for k in range(-3, 4)] if seed % 3 else [None]
    traced = {s for each in network.reactions if not each.untraced for s, _ in each.left}
    feeds = [
        feed(name, {"1" * n: 0.3, "1".ljust(n, "0") if n > 1 else "0": 0.7})
        for name, n in network.carbons.items()
        if name in traced and name not in network.intermediates
    ]
    terms = [f"{s}#{term}" for s in network.intermediates for term in ("P1", "M0", "M1")]
    largest = max((name for name in truth if name.endswith(".net")), key=truth.get)
    reactions = "\n".join(reaction_line(each, draw) for each in network.reactions)

    def model(values):
        study = parameters({largest: truth[largest]}, fixed=[largest])
        study += experiment(*feeds, group("g", terms, times, values, SD))
        return write(folder, reactions, study, species_notes(network))

    rows = sysmetab.load(model(None), engine="compiled", parameters=truth).synthesize(seed=seed)
    return model([row["measured"] for row in rows]), sum(row["residual"] ** 2 for row in rows)


@pytest.mark.parametrize(
    "seed", [*range(3), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 20))]
)
def test_no_fit_of_a_random_study_ends_above_the_truth(tmp_path, seed):
    model, at_truth = random_study(seed, tmp_path)
    result = sysmetab.load(model, engine="compiled").fit(workers=1)
    assert result.converged
    assert result.chi2 <= at_truth + 0.1


@pytest.mark.slow
@pytest.mark.parametrize(("name", "lowest"), [("a", 28780.7), ("bayes", 224.3)])
def test_the_best_known_fits_of_synechocystis_are_reached(shared, name, lowest):
    assert sysmetab.load(shared / "reference/large/Syn.fml", [name]).fit().chi2 <= lowest


@pytest.mark.slow
def test_a_genome_scale_fit_is_accepted(shared):
    result = sysmetab.load(shared / "reference/genome/cyanobacterium.xml").fit()
    assert (result.converged, result.test["verdict"]) == (True, "accepted")
    assert result.chi2 <= 410


def test_a_pool_without_a_value_is_simulated_at_1_and_fitted_from_the_data(tmp_path):
    model, _ = fork_study(tmp_path, (0.003, 0.02, 0.05), (0.002, 0.01, 0.04, 0.2))
    problem, heard = sysmetab.load(model, search="local"), []
    assert [problem.simulate().parameters[f"{name}.pool"] for name in "ADF"] == [1, 1, 1]
    problem.fit(progress=heard.append)
    assert heard[0].chi2 < problem.chi2(problem.start) / 3
