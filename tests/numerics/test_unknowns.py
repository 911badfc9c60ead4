"""Fitted numbers in tracers, initial states and measurements, against closed forms."""

import csv
import json
import math
from statistics import NormalDist

import numpy as np
import pytest
from networks import experiment, feed, group, parameters, write

import sysmetab

CHAIN = "up: S -> A | abc > abc\nout: A -> P | abc > abc"
UPTAKE = parameters({"up.net": 1}, fixed=["up.net"])
SPECTRUM = [f"A#M{k}" for k in range(4)]
TRACER = (
    '<input species="S"><label pattern="111" fraction="share" purity="purity"/>'
    '<label pattern="000" fraction="1-share"/></input>'
)


def unknown(name, value=None, **attributes):
    stated = attributes if value is None else {"value": value, **attributes}
    return f'<unknown name="{name}"' + "".join(f' {k}="{v}"' for k, v in stated.items()) + "/>"


def spectrum(share, purity):
    binomial = [math.comb(3, k) * purity**k * (1 - purity) ** (3 - k) for k in range(4)]
    return [share * each + (1 - share) * (k == 0) for k, each in enumerate(binomial)]


def mixture(name, share, *parts):
    """A#111 is the share itself, so its deviation is that of the one value: 0.01."""
    tracers = feed("S", {"111": "share", "000": "1 - share"})
    return experiment(tracers, group("a", ["A#111"], values=share), *parts, name=name)


def test_share_and_purity_need_no_start_and_no_bounds(tmp_path, engine):
    data = group("a", SPECTRUM, values=spectrum(0.3, 0.95), sd=0.002)
    study = UPTAKE + unknown("share") + unknown("purity") + experiment(TRACER, data)
    problem = sysmetab.load(write(tmp_path, CHAIN, study), engine=engine)
    fit = problem.fit(starts=3, workers=1)
    assert fit.converged and fit.free_parameters == 2
    assert [fit.parameters["share"], fit.parameters["purity"]] == pytest.approx([0.3, 0.95])
    truth, steps = np.array([0.3, 0.95]), 1e-6 * np.eye(2)
    slopes = [np.subtract(spectrum(*(truth + h)), spectrum(*(truth - h))) for h in steps]
    jacobian = np.transpose(slopes) / 2e-6 / 0.002
    expected = np.diag(np.linalg.inv(jacobian.T @ jacobian)) ** 0.5
    assert [fit.sd["share"], fit.sd["purity"]] == pytest.approx(expected, rel=1e-5)


def test_the_shared_case(cli, shared):
    path = shared / "cases/conditions/fit-tracer/share-and-purity.xml"
    found = json.loads(cli("fit", path, "--json", "--workers", 1).out)["parameters"]
    assert [found["share"], found["purity"]] == pytest.approx([0.3, 0.95])


@pytest.mark.parametrize("scheme", ["radau", pytest.param("trapezoid", marks=pytest.mark.slow)])
def test_an_initial_enrichment_and_a_rising_tracer(cli, tmp_path, engine, scheme):
    """With m dx/dt = 1 - exp(-k t) - x and x(0) = old. A sample at 0 sees `old` alone."""
    m, k, old, times = 2.0, 1.5, 0.2, [0.0, 0.5, 1.0, 2.0, 5.0]
    rise = 1 / (k * m - 1)
    values = [1 + rise * math.exp(-k * t) + (old - 1 - rise) * math.exp(-t / m) for t in times]
    course = experiment(
        '<initial enrichment="old"/>',
        feed("S", {"111": "1 - exp(-k*t)", "000": "exp(-k*t)"}),
        group("a", ["A#P1"], times, values),
        group("s", ["S#P1"], [1.0], 1 - math.exp(-k)),
    )
    path = write(tmp_path, CHAIN, UPTAKE + unknown("k", 1, lower=0) + unknown("old", 0.5) + course)
    found = sysmetab.load(path, engine=engine, scheme=scheme).fit(workers=1).parameters
    assert [found["A.pool"], found["k"], found["old"]] == pytest.approx([m, k, old], rel=1e-3)
    assert cli("check-gradient", path, "--engine", engine, "--scheme", scheme).status == 0


def test_the_lipid_example_and_its_files(cli, examples, tmp_path):
    done = cli("fit", examples / "lipid.xml", "--profile", "D", "g", "--workers", 1, "-o", tmp_path)
    assert done.status == 0, done.err
    truth = json.loads((examples / "lipid.true.json").read_text())
    rows = list(csv.DictReader((tmp_path / "unknowns.csv").read_text().splitlines()))
    assert [row["id"] for row in rows] == ["D", "g"]
    for row in rows:
        value, sd = float(row["value"]), float(row["sd"])
        assert abs(value - truth[row["id"]]) < 3 * sd < 0.01
        ends = [float(row["profile_lower"]), float(row["profile_upper"])]
        assert ends == pytest.approx([value - 1.96 * sd, value + 1.96 * sd], abs=0.05 * sd)
    assert '<table id="unknown">' in (tmp_path / "report.html").read_text()
    again = sysmetab.load(examples / "lipid.xml", parameters=tmp_path / "unknowns.csv").simulate()
    assert again.parameters["D"] == pytest.approx(float(rows[0]["value"]))

    assert cli("fit", examples / "branching.xml", "--workers", 1, "-o", tmp_path).status == 0
    assert not (tmp_path / "unknowns.csv").exists()


def test_palmitate_is_the_eighth_power_of_its_acetyl_units(examples):
    point = {"D": 0.35, "g": 0.6}
    unit = 0.35 * np.array([0.01**2, 2 * 0.01 * 0.99, 0.99**2]) + [0.65, 0, 0]
    expected = 0.6 * np.polynomial.polynomial.polypow(unit, 8) + 0.4 * np.eye(17)[0]
    simulation = sysmetab.load(examples / "lipid.xml", parameters=point).simulate()
    assert simulation.labeling[0]["values"] == pytest.approx(expected, abs=1e-14)


def test_shares_stay_shares(tmp_path):
    """Three unknown shares have two degrees of freedom, and none goes below 0 to suit the data."""
    data = group("a", ["A#100", "A#010", "A#001"], values=[0.75, 0.35, -0.1])
    tracers = feed("S", {"100": "a", "010": "b", "001": "c"})
    study = UPTAKE + "".join(map(unknown, "abc")) + experiment(tracers, data)
    fit = sysmetab.load(write(tmp_path, CHAIN, study)).fit(workers=1)
    assert [fit.parameters[name] for name in "abc"] == pytest.approx([0.7, 0.3, 0], abs=1e-7)
    assert fit.free_parameters == 2 and "c" in fit.on_bound


@pytest.mark.parametrize("size", [-3e-6, 4e5])
def test_an_unknown_of_any_size_in_measurements_and_constraints(tmp_path, size):
    study = (
        unknown("rate", size / 5)
        + unknown("twice")
        + "<constraint>twice = 2 * up</constraint>"
        + '<measurement of="twice" value="3" sd="0.1"/>'
        + f'<measurement of="rate * up" value="{1.5 * size}" sd="{abs(size) / 100}"/>'
    )
    fit = sysmetab.load(write(tmp_path, CHAIN, study)).fit(starts=3, workers=1)
    found = [fit.parameters[name] for name in ("up.net", "twice", "rate")]
    assert fit.converged and found == pytest.approx([1.5, 3, size], rel=1e-5)
    assert fit.sd["up.net"] == pytest.approx(0.05)


def test_an_unknown_of_another_experiment_is_left_out(tmp_path):
    plain = experiment(feed("S", {"111": 1}), group("a", ["A#111"], values=1), name="b")
    path = write(tmp_path, CHAIN, UPTAKE + mixture("a", 0.3, unknown("share", 0.5)) + plain)
    simulation = sysmetab.load(path, experiments=["b"]).simulate()
    assert "share" not in simulation.parameters and not simulation.free


def test_conditions_have_their_own_unknowns_unless_they_share_them(cli, tmp_path):
    study = UPTAKE + unknown("share", 0.5) + mixture("wt", 0.3) + mixture("ko", 0.4)
    command = "compare", write(tmp_path, CHAIN, study), "--json", "--workers", 1
    apart = json.loads(cli(*command, "-o", tmp_path / "out").out)
    (row,) = (each for each in apart["differences"] if each["parameter"] == "share")
    assert [row["difference"], row["sd"]] == pytest.approx([0.1, 0.01 * 2**0.5])
    assert apart["test"]["chi2"] == pytest.approx(50)
    together = json.loads(cli(*command, "--share", "share").out)["conditions"]["ko"]
    assert together["parameters"]["share"] == pytest.approx(0.35)


@pytest.mark.slow
def test_the_posterior_of_a_share(cli, tmp_path):
    path = write(tmp_path, CHAIN, UPTAKE + unknown("share", 0.5) + mixture("a", 0.3))
    options = "--chains", 2, "--draws", 500, "--workers", 1, "--json", "-o", tmp_path / "out"
    row = json.loads(cli("sample", path, *options).out)["posterior"]["share"]
    expected = [NormalDist(0.3, 0.01).inv_cdf(p) for p in (0.025, 0.5, 0.975)]
    assert [row["lower"], row["median"], row["upper"]] == pytest.approx(expected, abs=0.004)


def test_a_design_for_the_dilution_by_old_material(cli, tmp_path):
    """new * A#111 changes by the tracer's share of 111, so the pure tracer is best."""
    data = group("a", ["new * A#111"], values=0.2)
    study = UPTAKE + unknown("new", 0.4) + experiment(feed("S", {"111": 0.5, "000": 0.5}), data)
    (tmp_path / "buy.csv").write_text("species,tracer\nS,U-13C\nS,unlabelled\n")
    options = "--candidates", tmp_path / "buy.csv", "--target", "new", "--json"
    done = cli("design", write(tmp_path, CHAIN, study), *options, "-o", tmp_path / "out")
    assert json.loads(done.out)["designs"][0]["sd"]["new"] == pytest.approx(0.01)


def test_a_candidate_of_unknown_purity(cli, tmp_path):
    """A#P1 is the purity times the tracer's share."""
    data = group("a", ["A#P1"], values=0.2)
    study = UPTAKE + unknown("share", 0.5) + unknown("purity", 0.9) + experiment(TRACER, data)
    (tmp_path / "buy.csv").write_text("species,tracer,purity\nS,U-13C,purity\nS,unlabelled,\n")
    options = "--candidates", tmp_path / "buy.csv", "--target", "purity", "--json"
    done = cli("design", write(tmp_path, CHAIN, study), *options, "-o", tmp_path / "out")
    assert json.loads(done.out)["designs"][0]["sd"]["purity"] == pytest.approx(0.01)
    assert "U-13C,1.0,purity" in (tmp_path / "out" / "tracers-1.csv").read_text()


def test_a_list_of_reactions_and_tables(cli, tmp_path):
    listed = tmp_path / "chain.txt"
    listed.write_text(
        "up: S (abc) -> A (abc)\nout: A (abc) -> P (abc)\nup = 1\n"
        "unknown share = 0.5, purity, new\n0.8 <= purity <= 1\nnew = 0.9\n"
    )
    (tmp_path / "tracers.csv").write_text(
        "species,tracer,value,purity\nS,U-13C,share,purity\nS,unlabelled,1-share,\n"
    )
    rows = [f"new*A#M{k},{0.9 * value},0.002" for k, value in enumerate(spectrum(0.3, 0.95))]
    (tmp_path / "data.csv").write_text("\n".join(["of,value,sd", *rows]))
    assert cli("convert", listed, "-o", tmp_path / "again.txt").status == 0
    for path in (listed, tmp_path / "again.txt"):
        problem = sysmetab.load(path, data=[tmp_path / "tracers.csv", tmp_path / "data.csv"])
        found = problem.fit(workers=1).parameters
        assert problem.free_names == ["purity", "share"]
        assert [found["share"], found["purity"]] == pytest.approx([0.3, 0.95])


@pytest.mark.parametrize(
    ("declared", "tracers", "message"),
    [
        (unknown("share"), TRACER, 'the purity "purity" is not a number. Mend it, or declare'),
        (unknown("purity"), TRACER, "or declare share as an unknown"),
        (unknown("up"), "", "the unknown up has the name of a reaction"),
        (unknown("t"), "", "the unknown t has the name of the time"),
        (unknown("A.pool"), "", "the unknown A.pool is not a plain name"),
        (2 * unknown("g"), "", "the unknown g is declared twice"),
        (unknown("g"), feed("S", {"111": "g", "000": 0.7}), "add up to 1 for only one value of g"),
        (unknown("g"), feed("S", {"111": "g", "000": "0.9-g"}), "add up to 0.9, not 1"),
        (unknown("g"), feed("S", {"111": "step(t-g)", "000": "step(g-t)"}), "a jump or a kink"),
        (unknown("g", lower=2), '<initial enrichment="g"/>', "g <= 1 (a share of atoms)"),
    ],
)
def test_faults(cli, tmp_path, declared, tracers, message):
    study = UPTAKE + declared + experiment(tracers, group("a", ["A#111"], [1.0], 0.3))
    done = cli("simulate", write(tmp_path, CHAIN, study))
    assert done.status == 2 and message in done.err and "model.xml" in done.err
