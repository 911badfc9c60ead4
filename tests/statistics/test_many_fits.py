"""Multistart, workers, clusters and resuming."""

import json
import os
import signal

import numpy as np
import pytest
from networks import BRANCHING, experiment, feed, group, parameters, write

import sysmetab
from sysmetab._model.space.sampling import random_point

JOB = {"starts": 6, "seed": 7, "profile": "v1.net", "monte_carlo": 24}


@pytest.fixture
def problem(examples):
    return sysmetab.load(examples / "branching-time-course.xml", engine="splu", tolerance=1e-3)


@pytest.fixture(scope="module")
def serial():
    """Keeps the result of JOB in one process, for the tests that must give the same."""
    return {}


@pytest.fixture
def expected(problem, serial):
    if not serial:
        serial.update(problem.fit(**JOB, workers=1).to_dict())
    return serial


def with_formula(folder, formula, start):
    study = parameters({"v6.net": 1, "v1.net": start, "v2.net": 0.0}, fixed=["v6.net", "v2.net"])
    study += f'<measurement of="{formula}" value="0" sd="0.01"/>'
    return sysmetab.load(
        write(
            folder,
            BRANCHING,
            study + experiment(feed("S", {"10": 1}), group("f", ["F#1x"], values=0.8, sd=1)),
        ),
        search="local",
    )


def test_more_starts_find_the_deeper_valley(tmp_path):
    problem = with_formula(tmp_path, "(v1 - 0.2) * (v1 - 0.8)", 0.1)
    assert problem.fit().parameters["v1.net"] == pytest.approx(0.2, abs=0.01)
    result = problem.fit(starts=20)
    assert result.parameters["v1.net"] == pytest.approx(0.8, abs=1e-4)
    in_the_valley = sum(chi2 < 0.01 for chi2 in result.starts["chi2"])
    assert 0 < result.starts["reached_best"] == in_the_valley < 20


def test_starts_that_fail_are_counted(tmp_path):
    result = with_formula(tmp_path, "sqrt(v1 - 0.5) - 0.5", 0.9).fit(starts=10)
    assert result.converged
    assert 0 < result.starts["failed"] == result.starts["chi2"].count(None) < 10
    assert "undefined" in next(iter(result.starts["failures"]))


def test_starts_fill_the_feasible_set_evenly(problem):
    space = problem._loaded.setup.space
    points = np.array([random_point(space, np.random.default_rng(seed)) for seed in range(300)])
    fluxes = np.column_stack([points[:, :2], 1 - points[:, :2].sum(axis=1)])
    assert fluxes.min() > 0 and points.min() > 0
    np.testing.assert_allclose(
        (fluxes > 0.5).mean(axis=0), 0.25, atol=0.07
    )  # the triangle's corners
    assert np.ptp(np.log10(points[:, 2:]), axis=0).min() > 2.5


def test_lopsided_starts_are_feasible_and_span_decades(problem):
    space = problem._loaded.setup.space
    points = np.array([random_point(space, np.random.default_rng(n), True) for n in range(50)])
    assert points.min() > 0 and points[:, :2].sum(axis=1).max() < 1
    assert np.ptp(np.log10(points[:, :2]), axis=0).min() > 2.5


def test_the_seed_decides_the_result(problem, expected):
    assert (
        problem.fit(**JOB | {"seed": 8, "profile": ()}, workers=1).intervals["monte_carlo"]
        != expected["intervals"]["monte_carlo"]
    )


def test_workers_give_the_same_digits_even_if_one_is_killed(problem, expected, caplog):
    import psutil

    def kill_one(progress):
        if progress.task == "Monte Carlo" and progress.done == 2:
            next(
                p for p in psutil.Process().children() if "popen_loky" in " ".join(p.cmdline())
            ).kill()

    assert problem.fit(**JOB, workers=2, progress=kill_one).to_dict() == expected
    assert "a worker process died" in caplog.text or os.name == "nt"


@pytest.mark.slow
def test_a_cluster_gives_the_same_digits_even_if_a_worker_is_killed(problem, expected):
    import distributed

    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        victims = [cluster.workers[0].pid]

        def kill_one(progress):
            if progress.task == "Monte Carlo" and progress.done == 2:
                os.kill(victims.pop(), getattr(signal, "SIGKILL", signal.SIGTERM))

        result = problem.fit(**JOB, scheduler=cluster.scheduler_address, progress=kill_one)
    assert not victims
    assert result.to_dict() == expected


def test_an_interrupted_run_resumes_and_loses_nothing(problem, expected, tmp_path):
    checkpoint, firsts = tmp_path / "checkpoint.jsonl", {}

    def interrupt(progress):
        if progress.task == "Monte Carlo" and progress.done == 10:
            raise KeyboardInterrupt

    with pytest.raises(sysmetab.Interrupted) as stop:
        problem.fit(**JOB, workers=1, checkpoint=checkpoint, progress=interrupt)
    assert stop.value.result.parameters == expected["parameters"]
    assert {json.loads(line)["format"] for line in checkpoint.read_text().split("\n")[1:]} == {1}
    checkpoint.write_bytes(checkpoint.read_bytes()[:-20])  # as if the power had failed

    result = problem.fit(
        **JOB,
        workers=1,
        checkpoint=checkpoint,
        progress=lambda p: firsts.setdefault(p.task, p.done),
    )
    assert firsts == {"starts": 6, "search": 6, "profiles": 2, "Monte Carlo": 9}
    assert result.to_dict() == expected
    assert not checkpoint.exists()


def test_the_checkpoint_of_other_data_is_not_used(examples, tmp_path):
    def interrupt(progress):
        if progress.done == 2:
            raise KeyboardInterrupt

    text, seen = (examples / "branching.xml").read_text(encoding="utf-8"), []
    (tmp_path / "m.xml").write_text(text, encoding="utf-8")
    with pytest.raises(sysmetab.Interrupted):
        sysmetab.load(tmp_path / "m.xml").fit(
            starts=3, checkpoint=tmp_path / "c", progress=interrupt
        )
    (tmp_path / "m.xml").write_text(text.replace('sd="0.001"', 'sd="0.002"'), encoding="utf-8")
    sysmetab.load(tmp_path / "m.xml").fit(starts=3, checkpoint=tmp_path / "c", progress=seen.append)
    assert seen[0].done == 0
