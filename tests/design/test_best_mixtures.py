"""The proposed designs against closed forms, and against fine grids of closed forms."""

import numpy as np
import pytest
from design.studies import (
    BRANCHING_FLUXES,
    JOINING,
    JOINING_FLUXES,
    ONE_POOL,
    SD,
    branching,
    branching_information,
    candidates,
    experiment,
    fed,
    joining,
    joining_sd,
    problem,
    score_of,
    written,
)
from networks import BRANCHING

from sysmetab._analyses.design.polynomial import Polynomial, lattice

FOUR = ["S,1-13C", "S,2-13C", "S,U-13C", "S,unlabelled"]
PRICES = np.array([100.0, 300.0, 40.0, 1.0])
BOTH = ["v1", "v2"]


def shares_of(design, number=0, species="S"):
    return np.array(list(design["experiments"][number][species].values()))


def test_the_best_share_and_its_deviation_are_the_closed_form(tmp_path, engine):
    table = candidates(tmp_path, "S,U-13C", "S,unlabelled")
    found = joining(tmp_path, engine=engine).design(table, targets="f")
    best = found.designs[0]
    assert best["experiments"] == [{"S": {"U-13C": 0.5, "unlabelled": 0.5}}]
    assert best["sd"]["f.net"] == pytest.approx(2 * SD) == best["score"]
    # The study's own pure tracer sits on top of the parabola, where B#M1 says nothing of f.
    assert found.present["sd"]["f.net"] is None
    assert found.present["score"] is None
    (line,) = found.landscapes
    for (share, _), score in zip(line["shares"], line["scores"], strict=True):
        assert score == (pytest.approx(joining_sd(share)) if 0 < share < 1 else None)


@pytest.mark.parametrize("criterion", ["A", "D"])
def test_no_mixture_of_a_fine_grid_is_better(tmp_path, criterion):
    table, loaded = candidates(tmp_path, *FOUR), branching(tmp_path)
    best = loaded.design(table, targets=BOTH, criterion=criterion).designs[0]
    grid = lattice([4], 60) / 60
    expected = score_of(branching_information(*grid.T[:3]), criterion)
    own = score_of(branching_information(*shares_of(best)[:3]), criterion)
    assert best["score"] == pytest.approx(own, rel=1e-9)
    assert own <= expected.min() * (1 + 1e-7)
    scored = loaded.score_mixtures(table, grid[::97], targets=BOTH, criterion=criterion)
    assert scored == pytest.approx(expected[::97], rel=1e-7)


def test_no_pair_of_a_grid_is_better_than_two_parallel_experiments(tmp_path):
    found = branching(tmp_path).design(candidates(tmp_path, *FOUR), targets=BOTH, parallel=2)
    best, single = found.designs[0], branching_information(*(lattice([4], 14) / 14).T[:3])
    own = score_of(sum(branching_information(*shares_of(best, n)[:3]) for n in (0, 1)), "A")
    assert found.experiment_ids == ["e", "e_2"]
    assert best["score"] == pytest.approx(own, rel=1e-9)
    assert own <= score_of(single[:, None] + single, "A").min() * (1 + 1e-7)


def test_each_listed_design_is_the_best_for_its_price(tmp_path):
    rows = [f"{row},{price}" for row, price in zip(FOUR, PRICES, strict=True)]
    table = candidates(tmp_path, *rows, header="species,tracer,price")
    found = branching(tmp_path).design(table, targets=BOTH, budget=30)
    grid = lattice([4], 60) / 60
    scores = score_of(branching_information(*grid.T[:3]), "A")
    front = [each for each in found.designs if each["merit"] in ("best", "best for its price")]
    assert len(front) > 4
    assert 29.9 < front[0]["price"] <= 30
    for design in front:
        assert design["price"] == pytest.approx(shares_of(design) @ PRICES)
        assert design["score"] <= scores[grid @ PRICES <= design["price"]].min() * (1 + 1e-4)
    assert [each["score"] for each in found.designs] == sorted(d["score"] for d in found.designs)


def test_two_inputs_are_mixed_together(tmp_path):
    """With the share r of U labelled too, B#M1 changes by 2 (1 - s - r) (s - r) with f."""
    table = candidates(tmp_path, "S,U-13C", "S,unlabelled", "U,U-13C", "U,unlabelled")
    loaded = joining(tmp_path)
    grid = lattice([2, 2], 10) / 10
    s, r = grid[:, 0], grid[:, 2]
    slopes = np.abs(2 * (1 - s - r) * (s - r))
    assert SD / loaded.score_mixtures(table, grid, targets="f") == pytest.approx(slopes, abs=1e-9)
    assert loaded.design(table, targets="f").designs[0]["score"] == pytest.approx(2 * SD)


def test_an_experiment_without_candidates_keeps_its_tracer_and_counts(tmp_path):
    terms = "F#1x", "F#x1", "F#11"
    both = (experiment(*terms, name=name, inputs=fed("S", "10")) for name in ("done", "next"))
    table = candidates(
        tmp_path, *(f"next,{row}" for row in FOUR), header="experiment,species,tracer"
    )
    loaded = problem(tmp_path, BRANCHING, BRANCHING_FLUXES + "".join(both))
    found = loaded.design(table, targets=BOTH)
    done, grid = branching_information(1.0, 0.0, 0.0), lattice([4], 40) / 40
    best = found.designs[0]
    assert found.experiment_ids == ["next"]
    own = score_of(done + branching_information(*shares_of(best)[:3]), "A")
    assert best["score"] == pytest.approx(own)
    assert own <= score_of(done + branching_information(*grid.T[:3]), "A").min() * (1 + 1e-7)


def test_the_best_sample_time_of_one_pool_is_its_turnover_time(tmp_path):
    """A#M1 is 1 - exp(-t / m), and changes by t / m^2 exp(-t / m) with the pool size m."""
    study = '<constraint>in = 1</constraint><parameter name="A.pool" value="7"/>'
    loaded = problem(tmp_path, ONE_POOL, study + experiment("A#M1", times=(1, 2)))
    table = candidates(tmp_path, "S,U-13C", "S,unlabelled")
    found = loaded.design(table, targets="A.pool", times=1)
    assert found.times == [7]
    assert found.designs[0]["sd"]["A.pool"] == pytest.approx(SD * 7 * np.e, rel=1e-4)
    among = np.array([0.5, 3, 6, 12, 40])
    found = loaded.design(table, targets="A.pool", times=3, among=among)
    slopes = among[1:4] / 49 * np.exp(-among[1:4] / 7)
    assert found.times == [3, 6, 12]
    assert found.designs[0]["score"] == pytest.approx(SD / np.linalg.norm(slopes), rel=1e-4)


def test_a_design_is_averaged_over_draws(tmp_path):
    f, loaded = np.array([0.3, 0.45, 0.6]), joining(tmp_path)
    rows = (f"0,{n},{value},{1 - value},1.5,False" for n, value in enumerate(f))
    draws = written(
        tmp_path, "draws.csv", "\n".join(["chain,draw,f.net,u.net,chi2,divergent", *rows])
    )
    table = candidates(tmp_path, "S,U-13C", "S,unlabelled")
    found = loaded.design(table, targets="f", draws=draws)
    best, grid = found.designs[0], np.linspace(1e-4, 1, 10_000)
    means = np.exp(np.log(joining_sd(grid[:, None], f)).mean(axis=1))
    share = shares_of(best)[0]
    assert share == pytest.approx(grid[np.argmin(means)], abs=2e-4)
    assert best["score"] == pytest.approx(means.min())
    assert best["sd"]["f.net"] == pytest.approx(joining_sd(share))
    assert list(best["sd_over_spread"]["f.net"].values()) == pytest.approx(joining_sd(share, f))
    assert loaded.design(table, targets="f", draws={"f.net": [f]}).designs == found.designs


def test_feasible_points_keep_within_the_bounds(tmp_path):
    bounds = "<constraint>f >= 0.49</constraint><constraint>f &lt;= 0.51</constraint>"
    loaded = problem(tmp_path, JOINING, JOINING_FLUXES + bounds + experiment("B#M1"))
    found = loaded.design(candidates(tmp_path, "S,U-13C", "S,unlabelled"), targets="f", spread=6)
    over = found.designs[0]["sd_over_spread"]["f.net"]
    assert found.spread == {"of": "feasible points", "points": 6}
    assert joining_sd(0.5, 0.489) < over["lower"] < over["upper"] < joining_sd(0.5, 0.511)


def test_a_ratio_is_no_polynomial_and_may_be_undefined(tmp_path):
    """B#M2 / B#M1 is p / (2 - 2 p) with p = f s, and 0 / 0 without a tracer."""
    table, s = candidates(tmp_path, "S,U-13C", "S,unlabelled"), np.linspace(0, 1, 21)
    scores = joining(tmp_path, "B#M2/B#M1").score_mixtures(table, np.c_[s, 1 - s], targets="f")
    assert SD / scores == pytest.approx(s / (2 * (1 - s / 2) ** 2))


def test_an_unknown_share_of_another_input_can_be_the_target(tmp_path):
    """With f fixed and the share g of U labelled, B#M1 changes by 1 - s - g with g."""
    labels = '<label pattern="1" fraction="g"/><label pattern="0" fraction="1 - g"/>'
    inputs = fed("S", "1") + f'<input species="U">{labels}</input>'
    fixed = '<constraint>f = 0.5</constraint><unknown name="g" value="0.2" lower="0" upper="1"/>'
    loaded = problem(tmp_path, JOINING, JOINING_FLUXES + fixed + experiment("B#M1", inputs=inputs))
    found = loaded.design(candidates(tmp_path, "S,U-13C", "S,unlabelled"), targets="g")
    assert found.designs[0]["experiments"] == [{"S": {"U-13C": 0, "unlabelled": 1}}]
    assert found.designs[0]["sd"]["g"] == pytest.approx(SD / 0.8)
    assert found.present["sd"]["g"] == pytest.approx(SD / 0.2)


def test_what_no_mixture_determines_is_named_and_left_out(tmp_path):
    """A mass spectrum cannot tell v1 from v3, which swaps the carbons. It does tell v2."""
    table = candidates(tmp_path, "S,U-13C", "S,unlabelled")
    loaded = branching(tmp_path, "F#M2")
    for targets in ((), ["v1", "v2"], ["v1"]):
        found = loaded.design(table, targets=targets)
        best = found.designs[0]
        assert (found.unreachable, found.targets) == (["v1.net"], ["v2.net"])
        assert (best["sd"]["v1.net"], best["sd"]["v3.net"]) == (None, None)
        assert shares_of(best).tolist() == [0.5, 0.5]
        assert best["sd"]["v2.net"] == pytest.approx(4 * SD)


def test_an_undetermined_direction_does_not_hide_among_determined_targets(tmp_path):
    """Equal shares of 1-13C and 2-13C say nothing of v1."""
    table = candidates(tmp_path, *FOUR[:2])
    for criterion in "AD":
        scores = branching(tmp_path).score_mixtures(
            table, [[0.5, 0.5], [1, 0]], criterion=criterion
        )
        assert np.isfinite(scores).tolist() == [False, True]


def test_the_measurements_are_ranked_by_the_score_without_them(tmp_path):
    flux = f'<measurement of="f" sd="{4 * SD}"/>'
    loaded = problem(tmp_path, JOINING, JOINING_FLUXES + experiment("B#M1") + flux)
    found = loaded.design(candidates(tmp_path, "S,U-13C", "S,unlabelled"), targets="f")
    # The spectrum gives 2 SD and the flux 4 SD, so it has four fifths of the information.
    assert [each["group"] for each in found.measurements] == ["g", "f"]
    assert [1 + each["rise"] for each in found.measurements] == pytest.approx([5**0.5, 1.25**0.5])


def test_the_polynomial_is_exact_at_the_degree_of_a_large_ion():
    def function(shares):
        return np.c_[(shares @ [0.1, 0.9, 1.0]) ** 21, shares[:, 0] ** 10 * shares[:, 1] ** 11]

    mixtures = np.random.default_rng(0).dirichlet([0.5] * 3, 500)
    assert Polynomial(function, [3], 21)(mixtures) == pytest.approx(function(mixtures), abs=1e-12)
