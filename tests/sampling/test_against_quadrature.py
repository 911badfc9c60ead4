"""The draws follow the posterior that a sum over a fine grid gives, from closed-form labelling."""

import numpy as np
import pytest
from arviz_stats.base import array_stats
from networks import experiment, feed, group, parameters, write
from scipy.stats import chisquare

import sysmetab
from sysmetab._analyses.sample import analysis, chains, warm_up
from sysmetab._model.engines.grid import Grading

ERRORS = 4  # Monte Carlo standard errors; one comparison in 16,000 lies beyond by chance
MIDDLES = (np.arange(1500) + 0.5) / 1500
A, B = np.meshgrid(MIDDLES, MIDDLES + 1e-4, indexing="ij")
INSIDE = np.where(A + B < 1, 0.0, -np.inf)


def normal(simulated, measured, sd):
    return -(((simulated - measured) / sd) ** 2) / 2


def assert_follows(result, log_density, grids):
    """Compares the mean and the chances of lying below five points, for each named parameter."""
    assert result.converged, result.failure
    weights = np.exp(log_density - log_density.max())
    weights /= weights.sum()
    for name, grid in grids.items():
        draws, mean = result.draws[name], (weights * grid).sum()
        assert abs(draws.mean() - mean) < ERRORS * array_stats.mcse(draws, method="mean"), name
        for point in np.quantile(draws, [0.05, 0.25, 0.5, 0.75, 0.95]):
            below, chance = (draws < point).astype(float), weights[grid < point].sum()
            error = np.sqrt(chance * (1 - chance) / array_stats.ess(below, method="mean"))
            assert abs(below.mean() - chance) < ERRORS * error, (name, point)


def test_a_flux_that_the_data_press_against_its_bound(mixer):
    result = mixer(("A#1", 1.03, 0.04)).sample(chains=2, workers=1)
    assert result.draws["c.net"].min() > 0
    assert_follows(result, INSIDE + normal(A + B, 1.03, 0.04), {"a.net": A, "c.net": 1 - A - B})


def test_a_thin_flat_direction_costs_few_gradients(mixer):
    result = mixer(("A#1", 0.6, 1e-5)).sample(chains=2, workers=1)
    a, total = np.meshgrid(0.6 * MIDDLES, 0.6 + 1e-4 * (MIDDLES - 0.5), indexing="ij")
    assert_follows(result, normal(total, 0.6, 1e-5), {"a.net": a, "c.net": 1 - total})
    assert result.sampling["gradients"] < 10 * result.draws["a.net"].size


def test_two_unequal_modes_get_their_weights(mixer):
    """Both fit exactly, at a + b = 0.52 and 0.92, and between them chi2 rises above 200."""
    result = mixer(("A#1^3 * (1 - A#1)", 0.065, 0.002)).sample(chains=2, workers=1)
    log_density = INSIDE + normal((A + B) ** 3 * (1 - A - B), 0.065, 0.002)
    assert_follows(result, log_density, {"a.net": A, "c.net": 1 - A - B})
    assert result.sampling["moves_between_modes"] > 100
    weights = np.exp(log_density)
    upper = weights[A + B > 0.75].sum() / weights.sum()
    is_upper = (result.draws["c.net"] < 0.25).astype(float)
    assert abs(is_upper.mean() - upper) < ERRORS * array_stats.mcse(is_upper, method="mean")
    assert [mode["share"] for mode in result.modes] == pytest.approx([1 - upper, upper], abs=0.07)


def test_without_jumps_the_chains_of_two_modes_are_seen_to_disagree(mixer, monkeypatch, tmp_path):
    monkeypatch.setattr(chains._Chain, "jump", lambda self: None)
    problem = mixer(("A#1^3 * (1 - A#1)", 0.065, 0.002))
    result = problem.sample(draws=50, chains=2, workers=1, checkpoint=tmp_path / "saved")
    assert not result.converged
    assert result.posterior["c.net"]["rhat"] > 1.5


def test_stated_priors_multiply_the_likelihood(mixer):
    priors = {"c": "normal(0.3, 0.05)", "a.net": "log-uniform(0.02, 0.5)"}
    result = mixer(("A#1", 0.5, 0.1)).sample(priors=priors, chains=2, workers=1)
    prior = normal(1 - A - B, 0.3, 0.05) + np.where((A > 0.02) & (A < 0.5), -np.log(A), -np.inf)
    assert_follows(result, INSIDE + prior + normal(A + B, 0.5, 0.1), {"a.net": A, "b.net": B})


@pytest.mark.slow
def test_a_scale_factor_is_integrated_under_jeffreys_prior(mixer):
    scaled = group("s", ["A#1", "0.2 * A#0"], values=[1.0, 0.6], sd=0.2, scale="auto")
    other = experiment(
        *(feed(each, {"1" if each in "ST" else "0": 1}) for each in "STU"), scaled, name="e"
    )
    result = mixer(("A#1", 0.5, 10), other).sample(chains=2, workers=1)
    x, scale = MIDDLES[:, None], np.linspace(-30, 60, 3000)
    likelihood = np.exp(normal(scale * x, 1.0, 0.2) + normal(scale * 0.2 * (1 - x), 0.6, 0.2))
    integral = (likelihood * np.hypot(x, 0.2 * (1 - x))).sum(axis=1)
    log_density = np.log(integral * MIDDLES) + normal(MIDDLES, 0.5, 10)  # a + b has the density x
    assert_follows(result, log_density, {"c.net": 1 - MIDDLES})


@pytest.fixture
def side_pool(tmp_path):
    """A time course in which A exchanges with B. Both pools are 1 unless measured."""

    def make(times, values, sd, **settings):
        reactions = "in: S -> A | x > x\nr: A <-> B | x > x\nout: B -> P | x > x"
        study = parameters({"in.net": 1, "A.pool": 1}, fixed=["in.net", "A.pool"])
        study += experiment(feed("S", {"1": 1}), group("g", ["B#1"], times, values, sd))
        return sysmetab.load(write(tmp_path, reactions, study), **settings)

    return make


def labelling_of_b(exchange, pool, time):
    """Its approach to 1 is a sum of two exponentials that starts with a slope of 0."""
    trace, determinant = (1 + exchange) * (1 + 1 / pool), (1 + exchange) / pool
    fast = trace / 2 + np.sqrt(trace**2 / 4 - determinant)
    slow = determinant / fast
    return 1 - (fast * np.exp(-slow * time) - slow * np.exp(-fast * time)) / (fast - slow)


@pytest.mark.slow
def test_a_time_course_whose_exchange_the_default_bound_decides(side_pool):
    """The best fit has a slow exchange, but fast ones fit nearly as well and fill more room."""
    times, sd = [0.3, 1.0, 3.0], 0.03
    values = [labelling_of_b(0.5, 1.0, time) for time in times]
    result = side_pool(times, values, sd).sample(chains=2, workers=1)
    assert result.prior["default_bounds"] == [
        {"parameter": "r.xch", "upper": 100},
        {"parameter": "B.pool", "upper": 300},
    ]
    exchange, pool = np.meshgrid(100 * MIDDLES**2, 3 * MIDDLES, indexing="ij")
    log_density = np.log(exchange) / 2 + sum(
        normal(labelling_of_b(exchange, pool, t), v, sd) for t, v in zip(times, values, strict=True)
    )
    assert_follows(result, log_density, {"r.xch": exchange, "B.pool": pool})
    assert result.prior["decided_by_default"][0] == "r.xch"


def test_the_time_grid_is_refined_until_every_draw_is_accurate(side_pool, monkeypatch, tmp_path):
    """The chains start on a grid that is far too coarse, and their draws range over decades."""
    monkeypatch.setattr(warm_up, "Position", lambda y, k, _: chains.Position(y, k, Grading(1.0, 0)))
    monkeypatch.setattr(warm_up, "_ROUNDS", (1, 1))
    times, tolerance = [0.3, 1.0], 1e-6
    problem = side_pool(times, [0.0, 0.0], 1.0, tolerance=tolerance, search="local")
    priors = {"*.xch": "log-uniform(0.01, 1e4)", "*.pool": "log-uniform(1e-3, 1e3)"}
    result = problem.sample(priors=priors, chains=1, draws=50, checkpoint=tmp_path / "saved")
    exchange, pool = result.draws["r.xch"], result.draws["B.pool"]
    assert exchange.max() > 1e3 * exchange.min()
    exact = sum(labelling_of_b(exchange, pool, time) ** 2 for time in times)
    assert np.abs(np.sqrt(result._draws.chi2) - np.sqrt(exact)).max() < 2**0.5 * tolerance


@pytest.mark.slow
def test_true_values_drawn_from_the_prior_have_uniform_ranks(mixer, monkeypatch, tmp_path):
    """Simulation-based calibration (Talts et al., 2018). Most posteriors have two modes."""
    monkeypatch.setattr(warm_up, "_ROUNDS", (1, 1))  # a short warm-up must cost only efficiency
    monkeypatch.setattr(analysis, "_SEGMENT", 14)
    random, ranks, sd = np.random.default_rng(0), [], 0.01
    for number in range(200):
        a, b, c = random.dirichlet([1, 1, 1])  # the flat prior
        measured = (a + b) ** 2 * c + sd * random.standard_normal()
        problem = mixer(("A#1^2 * (1 - A#1)", measured, sd), search="local")
        saved = tmp_path / str(number)
        draws = problem.sample(chains=1, draws=27, seed=number, workers=1, checkpoint=saved).draws
        ranks.append([(draws[name][0, ::3] < x).sum() for name, x in (("a.net", a), ("c.net", c))])
    for own in np.transpose(ranks):
        assert chisquare(np.bincount(own, minlength=10)).pvalue > 0.01, np.bincount(own)


def test_a_prior_for_every_unknown_multiplies_the_likelihood(mixer):
    """No flux takes part in the measurement, so the posterior of d is a product of two normals."""
    unknown = '<unknown name="d" value="0.5" lower="0" upper="1"/>'
    problem = mixer(("d + 0 * A#1", 0.6, 0.05), unknown)
    result = problem.sample(priors={"*.unknown": "normal(0.4, 0.1)"}, chains=2, workers=1)
    log_density = normal(MIDDLES, 0.6, 0.05) + normal(MIDDLES, 0.4, 0.1)
    assert_follows(result, log_density, {"d": MIDDLES})
