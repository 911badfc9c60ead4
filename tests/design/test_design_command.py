"""`sysmetab design` as a user runs it: its files, the fits that they lead to, and bad input."""

import json

import numpy as np
import pytest
from design.studies import (
    BRANCHING_FLUXES,
    branching,
    candidates,
    experiment,
    fed,
    joining,
    written,
)
from lxml import html
from networks import BRANCHING, sbml
from scipy.optimize import least_squares

import sysmetab
from sysmetab._output.csv_text import csv_text

COLUMNS = ["experiment", "group", "of", "time", "value", "sd"]


def fitted(folder, model, *tables, **options):
    """A fit to the noise-free data of a model's start values."""
    rows = sysmetab.load(model, data=tables, **options).simulate().data
    cells = ([(row | {"value": row["simulated"]})[each] for each in COLUMNS] for row in rows)
    data = written(folder, "exact.csv", csv_text(COLUMNS, cells))
    return sysmetab.load(model, data=[*tables, data], search="local", **options).fit()


@pytest.fixture
def spectra(tmp_path):
    """Scaled raw spectra, so natural 13C comes in unasked; and impure tracers."""
    measured = experiment("F#M0", "F#M1", "F#M2", group='scale="auto" formula="C2H4O2"')
    enrichment = '<group id="p"><datum of="F#1x" sd="0.02"/></group></experiment>'
    study = BRANCHING_FLUXES + measured.replace("</experiment>", enrichment)
    rows = "S,[1-13C]acetate,99%,100", "S,U-13C,0.95,40", "S,unlabelled,,1"
    table = candidates(tmp_path, *rows, header="species,tracer,purity,price")
    return written(tmp_path, "model.xml", sbml(BRANCHING, study)), table


def test_a_written_tracer_table_gives_a_fit_with_the_predicted_deviations(cli, tmp_path, spectra):
    model, table = spectra
    done = cli("design", model, "--candidates", table, "--json", "-o", tmp_path / "out")
    assert done.status == 0, done.err
    designs = json.loads(done.out)["designs"]
    assert json.loads((tmp_path / "out" / "result.json").read_text())["designs"] == designs
    assert list(designs[0]["experiments"][0]["S"]) == ["[1-13C]acetate", "U-13C", "unlabelled"]
    for number in (1, len(designs)):
        fit = fitted(tmp_path, model, tmp_path / "out" / f"tracers-{number}.csv")
        design = designs[number - 1]
        assert design["sd"] == pytest.approx(fit.sd, rel=1e-8)
        assert design["score"] == pytest.approx(
            np.hypot(fit.sd["v1.net"], fit.sd["v2.net"]) / 2**0.5
        )

    page = html.parse(tmp_path / "out" / "report.html")
    assert len(page.xpath("//section[@id='designs']//tbody/tr")) == len(designs)
    assert len(page.xpath("//section[@id='designs']//svg//circle")) == len(designs)
    assert len(page.xpath("//section[@id='mixtures']//polygon")) == 21 * 22 / 2


def test_the_planned_study_has_the_parallel_experiments_and_their_times(tmp_path, examples):
    model, point = (
        examples / "branching-time-course.xml",
        examples / "branching-time-course.true.json",
    )
    table = candidates(tmp_path, "A_out,1-13C", "A_out,U-13C", "A_out,unlabelled")
    found = sysmetab.load(model, parameters=point).design(
        table, parallel=2, times=3, among=[0.3, 1, 2, 3, 5]
    )
    found.save(tmp_path / "out")
    fit = fitted(tmp_path, tmp_path / "out" / "planned.xml", parameters=point)
    sampled = {(row["experiment"], row["time"]) for row in fit.labeling}
    assert sampled == {(name, time) for name in found.experiment_ids for time in found.times}
    assert len(sampled) == 6
    assert found.designs[0]["sd"] == pytest.approx(fit.sd, rel=1e-4)
    # A fit may end on another time grid, which changes the derivatives within the tolerance.
    present = fitted(tmp_path, model, parameters=point)
    assert found.present["sd"] == pytest.approx(present.sd, rel=1e-4)


def test_the_planned_study_keeps_what_its_experiment_states_of_the_fluxes(tmp_path):
    stated = f'{BRANCHING_FLUXES}<measurement of="v1" sd="0.02"/></experiment>'
    study = experiment("F#M2").replace("</experiment>", stated)
    model = written(tmp_path, "model.xml", sbml(BRANCHING, study))
    table = candidates(tmp_path, "S,U-13C", "S,unlabelled")
    sysmetab.load(model).design(table, parallel=2).save(tmp_path / "out")
    sd = fitted(tmp_path, tmp_path / "out" / "planned.xml").sd
    assert (sd["v1.net"], sd["v2.net"], sd["v6.net"]) == pytest.approx((0.02, 0.04 / 2**0.5, 0))


def test_a_switch_of_tracers_is_designed_and_written(tmp_path, examples):
    model = examples / "branching-time-course.xml"
    rows = [f"A_out,{tracer},{start}" for start in (0, 1.5) for tracer in ("1-13C", "U-13C")]
    found = sysmetab.load(model).design(candidates(tmp_path, *rows, header="species,tracer,from"))
    found.save(tmp_path / "out")
    assert list(found.designs[0]["experiments"][0]) == ["A_out", "A_out from 1.5"]
    for files in ([model, tmp_path / "out" / "tracers-1.csv"], [tmp_path / "out" / "planned.xml"]):
        assert found.designs[0]["sd"] == pytest.approx(fitted(tmp_path, *files).sd, rel=1e-4)


@pytest.mark.slow
def test_the_predicted_deviations_are_the_scatter_of_noisy_fits(tmp_path, examples):
    options = {"parameters": examples / "glucose.true.json"}
    loaded = sysmetab.load(
        examples / "glucose.txt", data=examples / "glucose.spectra.csv", **options
    )
    found = loaded.design(examples / "glucose.candidates.csv", budget=250)
    found.save(tmp_path)
    fits = []
    exact = fitted(tmp_path, tmp_path / "planned.xml", **options)
    setup, q = exact._setup, loaded.free_values(exact.parameters)
    objective, random = setup.objective_at(q), np.random.default_rng(1)
    for _ in range(200):
        noisy = objective.with_measured(
            random.normal(objective.misfit.measured, objective.misfit.sd)
        )
        ended = least_squares(
            lambda q, noisy=noisy: noisy.at(q).residuals.values, q, x_scale=np.abs(q)
        )
        fits.append(setup.space.theta(ended.x))
    scatter = dict(zip(setup.space.names, np.std(fits, axis=0, ddof=1), strict=True))
    # The deviation of 200 values is itself uncertain by 5%.
    for name in found.targets:
        assert scatter[name] == pytest.approx(found.designs[0]["sd"][name], rel=0.15)


def test_when_nothing_can_be_determined_no_design_is_recommended(cli, tmp_path):
    branching(tmp_path)
    table = candidates(tmp_path, "S,unlabelled")
    done = cli("design", tmp_path / "model.xml", "--candidates", table, "-o", tmp_path / "out")
    assert done.status == 0
    assert "No mixture of these candidates determines v1.net, v2.net" in done.out
    assert "best" not in done.out
    assert "No design determines" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_planned_measurements_take_the_deviation_of_the_option(cli, tmp_path):
    study = BRANCHING_FLUXES + experiment("F#M2", inputs=fed("S", "11")).replace(' sd="0.01"', "")
    model = written(tmp_path, "model.xml", sbml(BRANCHING, study))
    table = candidates(tmp_path, "S,U-13C", "S,unlabelled")
    refused = cli("design", model, "--candidates", table)
    assert (refused.status, "--sd" in refused.err) == (2, True)
    done = cli("design", model, "--candidates", table, "--sd", 0.002, "--target", "v2", "--json")
    assert json.loads(done.out)["designs"][0]["sd"]["v2.net"] == pytest.approx(0.008)


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("species,tracer\nS,3-13C", [], "candidates.csv:2: the tracer"),
        ("species,tracer\nA,U-13C", [], "candidates.csv:2: A is no input"),
        ("species,tracer\nS,U-13C\nS,U-13C", [], "candidates.csv:3: the candidate"),
        ("species,tracer,price\nS,U-13C,-3", [], "candidates.csv:2: the price"),
        ("experiment,species,tracer\nx,S,U-13C", [], "has no experiment"),
        ("species,tracer", [], "no candidates"),
        ("species,tracer\nS,U-13C", ["--budget", 5], "needs prices"),
        ("species,tracer,price\nS,U-13C,9", ["--budget", 5], "the cheapest design costs 9"),
        ("species,tracer\nS,U-13C", ["--target", "join"], "--target: join.net is fixed"),
        ("species,tracer\nS,U-13C", ["--times", 2], "needs a time course"),
        ("species,tracer\nS,U-13C", ["--parallel", 0], "--parallel cannot be 0"),
    ],
)
def test_bad_input_gets_one_message(cli, tmp_path, table, options, message):
    joining(tmp_path)
    table = written(tmp_path, "candidates.csv", table)
    done = cli("design", tmp_path / "model.xml", "--candidates", table, *options)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_neither_a_fit_nor_an_input_is_written_over(cli, tmp_path):
    joining(tmp_path)
    table = written(tmp_path, "tracers-1.csv", "species,tracer\nS,U-13C")
    arguments = "design", tmp_path / "model.xml", "--candidates", table, "-o", tmp_path
    assert "reads that file" in cli(*arguments).err
    written(tmp_path, "result.json", '{"chi2": 1}')
    assert "results of another command" in cli(*arguments).err
    assert {each.name for each in tmp_path.iterdir()} == {"model.xml", table.name, "result.json"}


def test_a_listener_can_stop_it(tmp_path):
    heard = []

    def listener(progress):
        heard.append(progress.done)
        if progress.done == 10:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        joining(tmp_path).design(candidates(tmp_path, "S,U-13C", "S,unlabelled"), progress=listener)
    assert heard == list(range(11))
