"""What a checkpoint may be used for, and clusters that change during a run."""

import json
import subprocess
import sys
import time
from dataclasses import replace

import pytest
from faults import disk_with_room_for, saved_results, wait_until

import sysmetab
from sysmetab._solvers.parallel import checkpoint, runner
from sysmetab._solvers.parallel.executors import cluster_workers

JOB = {"monte_carlo": 6, "workers": 1}
LOOPBACK = {
    "protocol": "tcp",
    "host": "127.0.0.1",
    "dashboard_address": None,
    "threads_per_worker": 1,
}


@pytest.fixture
def problem(examples):
    return sysmetab.load(examples / "branching.xml", engine="splu", search="local")


def resumed_at(problem, path):
    """How many Monte Carlo fits were done at the start. The run is stopped at the fourth."""
    done = []

    def listen(progress):
        if progress.task == "Monte Carlo":
            done.append(progress.done)
            if progress.done >= 4:
                raise KeyboardInterrupt

    with pytest.raises(sysmetab.Interrupted):
        problem.fit(**JOB, checkpoint=path, progress=listen)
    return done[0]


@pytest.mark.parametrize("change", ["version", "generated code"])
def test_results_of_another_program_are_computed_again(
    problem, tmp_path, monkeypatch, caplog, change
):
    assert [resumed_at(problem, tmp_path / "c") for _ in range(2)] == [0, 4]
    if change == "version":
        monkeypatch.setattr(checkpoint, "own_source", lambda: "a later one")
    else:
        of = checkpoint.Checkpoint.of
        monkeypatch.setattr(
            checkpoint.Checkpoint,
            "of",
            lambda recipe, path: of(replace(recipe, code=recipe.code + b"\n"), path),
        )
    assert resumed_at(problem, tmp_path / "c") == 0
    assert "another version of sysmetab, or from other generated code" in caplog.text


def test_a_run_whose_results_cannot_be_saved_resumes(examples, tmp_path, cli):
    command = "fit", examples / "branching.xml", "--monte-carlo", 6, "--workers", 1, "-o", tmp_path
    with disk_with_room_for(2):
        failed = cli(*command)
    assert failed.status == 2 and "the disk is full" in failed.err
    assert "6 of 6 tasks (Monte Carlo)" in cli(*command).err
    assert json.loads((tmp_path / "result.json").read_text())["monte_carlo"]["run"] == 6
    assert not (tmp_path / "checkpoint.jsonl").exists()


@pytest.mark.slow
def test_a_worker_of_another_version_is_refused(problem, monkeypatch):
    monkeypatch.setattr(runner, "own_source", lambda: "a later one")
    with pytest.raises(sysmetab.ComputationError, match="a worker has another version"):
        problem.fit(monte_carlo=2, workers=2)


@pytest.mark.slow
def test_a_cluster_is_counted_again_as_it_grows():
    import distributed

    with (
        distributed.LocalCluster(n_workers=1, processes=False, **LOOPBACK) as cluster,
        cluster_workers(cluster.scheduler_address) as workers,
    ):
        assert workers.count() == 1
        cluster.scale(3)
        wait_until(lambda: workers.count() == 3, seconds=30)


@pytest.mark.slow
def test_workers_that_join_during_a_run_get_tasks(problem, monkeypatch):
    import distributed

    monkeypatch.setattr(runner, "_QUEUED", 1)  # so one worker's queue has nothing to spare
    with distributed.LocalCluster(n_workers=1, processes=False, **LOOPBACK) as cluster:
        deadline = time.monotonic() + 60

        def grow(progress):
            if progress.task == "Monte Carlo" and progress.done == 2:
                cluster.scale(3)
            busy = sum(bool(worker.processing) for worker in cluster.scheduler.workers.values())
            assert time.monotonic() < deadline
            if progress.task == "Monte Carlo" and busy >= 2:
                raise KeyboardInterrupt

        with pytest.raises(sysmetab.Interrupted):
            problem.fit(monte_carlo=5000, scheduler=cluster.scheduler_address, progress=grow)


@pytest.mark.slow
def test_a_lost_scheduler_is_named_in_one_line(examples, tmp_path):
    contact, quiet = tmp_path / "scheduler.json", {"stderr": subprocess.DEVNULL}
    dask = sys.executable, "-m", "dask"
    local = "--host", "127.0.0.1", "--no-dashboard", "--scheduler-file", contact
    local += "--dashboard-address", "127.0.0.1:0"
    started = [subprocess.Popen([*dask, "scheduler", *local, "--port", "0"], **quiet)]
    try:
        wait_until(lambda: contact.exists() and contact.stat().st_size)
        started.append(subprocess.Popen([*dask, "worker", *local, "--no-nanny"], **quiet))
        address = json.loads(contact.read_text())["address"]
        command = sys.executable, "-m", "sysmetab", "fit", examples / "branching.xml"
        options = "--engine", "splu", "--monte-carlo", "20000", "--scheduler", address
        fit = subprocess.Popen([*command, *options, "-o", tmp_path], stderr=subprocess.PIPE)
        started.append(fit)
        wait_until(lambda: saved_results(tmp_path) > 30)
        started[0].kill()
        err = fit.communicate(timeout=120)[1].decode()
    finally:
        for process in started:
            process.kill()
            process.wait()
    assert fit.returncode == 1 and "Traceback" not in err and "distributed" not in err, err
    assert f"error: the Dask scheduler at {address} was lost" in err.splitlines()[-1]
    assert saved_results(tmp_path) > 30
