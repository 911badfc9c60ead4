"""The command: its verdict, its files, its refusals, and runs that are repeated or resumed."""

import csv
import json
import re

import h5netcdf
import numpy as np
import pytest
from lxml import html
from networks import experiment, feed, group, parameters, write
from scipy.special import ndtri

import sysmetab
from sysmetab._analyses.sample import chains, warm_up
from sysmetab._analyses.sample.predictive import predictive_bands
from sysmetab._solvers.parallel import runner

TWO_MODES = ("A#1^3 * (1 - A#1)", 0.065, 0.002)
ONE_MODE = ("A#1", 0.6, 0.01)
SHORT = {"chains": 2, "draws": 60, "seed": 3}


@pytest.fixture
def equilibrium(tmp_path):
    """B is labelled alike at any exchange flux, so the data say nothing about that."""
    reactions = "in: S -> A | x > x\nr: A <-> B | x > x\nout: B -> P | x > x"
    study = parameters({"in.net": 2}, fixed=["in.net"])
    study += experiment(feed("S", {"1": 0.5, "0": 0.5}), group("g", ["B#1"], values=0.5))
    return write(tmp_path, reactions, study)


def test_the_command_leaves_its_draws_summaries_and_report(cli, mixer_file, tmp_path):
    folder = tmp_path / "out"
    done = cli("sample", mixer_file(TWO_MODES), "-o", folder, "--json", "--level", 0.8)
    result = json.loads(done.out)
    assert (done.status, result["converged"]) == (0, True)
    assert result == json.loads((folder / "posterior.json").read_bytes())
    assert not (folder / "posterior-checkpoint.jsonl").exists()

    table = np.genfromtxt(folder / "draws.csv", delimiter=",", names=True, deletechars="")
    assert table["a.net"] + table["b.net"] + table["c.net"] == pytest.approx(1)
    x = 1 - table["c.net"]
    assert table["chi2"] == pytest.approx(((x**3 * (1 - x) - 0.065) / 0.002) ** 2, abs=1e-6)
    summary = result["posterior"]["c.net"]
    assert [summary[key] for key in ("lower", "median", "upper")] == pytest.approx(
        np.quantile(table["c.net"], [0.1, 0.5, 0.9])
    )
    with (folder / "posterior.csv").open() as file:
        rows = {row["parameter"]: row for row in csv.DictReader(file)}
    assert float(rows["c.net"]["mean"]) == pytest.approx(table["c.net"].mean())
    assert rows["out.net"]["remarks"] == "fixed"
    with h5netcdf.File(folder / "draws.nc") as file:
        assert file["posterior/a.net"].dimensions == ("chain", "draw")
        assert (file["posterior/a.net"][:].ravel() == table["a.net"]).all()
        assert file["sample_stats/diverging"][:].sum() == result["sampling"]["divergences"]

    page = html.parse(folder / "posterior.html")
    assert page.xpath("//*[@id='verdict']/h2/text()") == ["The chains have converged"]
    pictures = {s: len(page.xpath(f"//*[@id='{s}']//svg")) for s in ("marginals", "pairs", "data")}
    assert pictures == {"marginals": 3, "pairs": 1, "data": 1}
    assert len(page.xpath("(//*[@id='traces']//svg)[1]//polyline")) == 4
    assert len(page.xpath("//*[@id='modes']//tbody/tr")) == 2

    again = cli("sample", mixer_file(TWO_MODES), "-o", folder, "--max-draws", 20, "--chains", 2)
    assert again.status == 1
    assert re.search(r"Not converged: after 20 draws.*below\s400\sfor\s\w\.net", again.out, re.S)
    assert "the chains did not converge" in again.err
    assert json.loads((folder / "previous" / "posterior.json").read_bytes()) == result


def test_the_output_says_which_parameter_a_default_bound_decides(cli, equilibrium):
    done = cli("sample", equilibrium, "--chains", 2, "--draws", 50, "-o", equilibrium.parent)
    said = " ".join(done.out.split())
    assert "at most 200 for r.xch" in said
    assert "The default, and not the data, decides r.xch." in said
    stated = sysmetab.load(equilibrium).sample(
        **SHORT, priors={"r.xch": "normal(500, 10)"}, checkpoint=equilibrium.parent / "saved"
    )
    assert stated.prior["decided_by_default"] == []
    assert stated.posterior["r.xch"]["mean"] == pytest.approx(500, abs=5)


def test_a_predictive_band_adds_the_noise_to_the_posterior(mixer, tmp_path):
    result = mixer(ONE_MODE).sample(chains=1, draws=200, checkpoint=tmp_path / "saved")
    ((_, lower, upper),) = predictive_bands(result)["default", "g", "A#1"]
    half = ndtri(0.975) * 0.01 * 2**0.5
    assert (lower, upper) == pytest.approx((0.6 - half, 0.6 + half), abs=0.004)


def test_a_heavy_mode_that_no_chain_can_reach_fails_the_verdict(mixer, monkeypatch, tmp_path):
    monkeypatch.setattr(warm_up, "_MOST_MODES", 1)
    result = mixer(TWO_MODES).sample(**SHORT, checkpoint=tmp_path / "saved")
    assert re.search(r"no chain has visited modes that may hold [34]\d%", result.failure)


def test_divergences_are_counted_and_a_rejected_model_is_pointed_out(mixer, monkeypatch, tmp_path):
    monkeypatch.setattr(chains, "_ACCEPTANCE", 0.01)  # tunes the steps far too long
    measured = (
        '<measurement of="a + b" value="0.9" sd="0.01"/><measurement of="c" value="0.9" sd="0.01"/>'
    )
    result = mixer(ONE_MODE, measured).sample(**SHORT, workers=1, checkpoint=tmp_path / "saved")
    result.save(tmp_path)
    table = np.genfromtxt(tmp_path / "draws.csv", delimiter=",", names=True)
    assert 0 < result.sampling["divergences"] == table["divergent"].sum()
    assert "fails the chi-square test" in result.warnings[-1]


def test_a_cancelled_run_resumes_to_the_same_draws(mixer, monkeypatch, tmp_path):
    problem, saved = mixer(TWO_MODES), tmp_path / "saved"
    expected = problem.sample(**SHORT, checkpoint=tmp_path / "other")
    monkeypatch.setattr(runner, "_HEARTBEAT", 0.0)
    heard = []

    def cancel_within_a_segment(progress):
        heard.append(progress)
        if progress.task == "draws" and progress.done and heard[-20:] == [progress] * 20:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        problem.sample(**SHORT, workers=1, checkpoint=saved, progress=cancel_within_a_segment)
    monkeypatch.setattr(chains.Tune, "run", None)  # the warm-up must not run again
    resumed = problem.sample(**SHORT, workers=1, checkpoint=saved)
    assert resumed.to_dict() == expected.to_dict()
    longer = problem.sample(**SHORT | {"draws": 110}, workers=1, checkpoint=saved)
    assert (longer.draws["a.net"][:, :60] == expected.draws["a.net"]).all()


@pytest.mark.slow
def test_a_seed_gives_the_same_draws_on_workers_and_on_a_cluster(examples, tmp_path):
    import distributed

    problem = sysmetab.load(examples / "branching-time-course.xml")

    def draws(name, **options):
        return problem.sample(**SHORT | options, checkpoint=tmp_path / name).draws["A.pool"]

    alone = draws("alone", workers=1)
    assert (draws("workers", workers=2) == alone).all()
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        assert (draws("cluster", scheduler=cluster.scheduler_address) == alone).all()
    assert (draws("other", workers=1, seed=4) != alone).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--prior", "a.net"], "Write it like"),
        (["--prior", "a.nett=normal(1, 1)"], "Did you mean a.net?"),
        (["--prior", "a=gamma(1, 1)"], "Write normal(MEAN, SD)"),
        (["--prior", "a=normal(0,5, 0,1)"], "Write normal(MEAN, SD)"),
        (["--prior", "a=normal(nan, 1)"], "Write normal(MEAN, SD)"),
        (["--prior", "a=normal(1, 0)"], "positive deviation"),
        (["--prior", "a=log-uniform(0, 1)"], "lower end above 0"),
        (["--prior", "a=log-uniform(2, 3)"], "the prior log-uniform(2, 3) of a.net"),
        (["--prior", "out=normal(1, 1)"], "out.net is fixed"),
        (["--prior", "*.pool=normal(1, 1)"], "fits no free parameter"),
        (["--prior", "a=normal(1, 1)", "--prior", "a=normal(2, 1)"], "given twice"),
        (["--prior", "a=normal(1, 1)", "--prior", "a.net=normal(2, 1)"], "given twice"),
        (["--chains", "0"], "chains cannot be 0"),
        (["--draws", "3"], "draws cannot be 3"),
        (["--level", "95"], "level cannot be"),
    ],
)
def test_a_bad_option_is_refused(cli, mixer_file, options, message):
    done = cli("sample", mixer_file(ONE_MODE), *options)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_model_with_nothing_free_is_refused(mixer):
    problem = mixer(ONE_MODE, "<constraint>a = 0.3</constraint><constraint>b = 0.3</constraint>")
    with pytest.raises(sysmetab.InputError, match="nothing to sample"):
        problem.sample()
