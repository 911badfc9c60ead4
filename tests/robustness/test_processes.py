"""Threads, forks, signals and the limits of a cluster's node, each in a fresh process."""

import json
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from faults import saved_results, wait_until

import sysmetab

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses fork, ulimit and signals")

PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
SYSMETAB = (sys.executable, "-m", "sysmetab")

THREADS_THEN_FORKS = """
import json, multiprocessing, os, sys
from concurrent.futures import ThreadPoolExecutor
import sysmetab

def chi2(model):
    return sysmetab.load(model, engine="splu").simulate().chi2

def converges(model):
    return sysmetab.load(model, engine="splu").fit(workers=2).converged

with ThreadPoolExecutor(2) as threads:
    print(json.dumps(list(threads.map(chi2, sys.argv[1:]))), flush=True)
os.environ["SYSMETAB_CACHE"] += "/of the children"
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(json.dumps(pool.map_async(chi2, sys.argv[1:]).get(120)))
    assert pool.apply_async(converges, sys.argv[1:2]).get(120)
"""


@pytest.fixture
def cold(tmp_path):
    """The environment of a user whose cache is empty."""
    return os.environ | {"SYSMETAB_CACHE": str(tmp_path / "cache"), "SYSMETAB_DEBUG": ""}


def test_models_load_in_two_threads_and_then_in_forked_children(examples, cold):
    models = [examples / "branching.xml", examples / "branching-time-course.xml"]
    done = subprocess.run([sys.executable, "-c", THREADS_THEN_FORKS, *models], env=cold, **PIPES)
    assert (done.returncode, done.stderr) == (0, "")
    alone = [sysmetab.load(model, engine="splu").simulate().chi2 for model in models]
    assert [json.loads(line) for line in done.stdout.splitlines()] == [pytest.approx(alone)] * 2


def fit_within(kilobytes, model, folder, environment):
    limited = ("bash", "-c", f'ulimit -v {kilobytes}; exec "$@"', "bash", *SYSMETAB)
    return subprocess.run([*limited, "fit", model, "-o", folder], env=environment, **PIPES)


def test_a_small_model_fits_in_2_gb_of_address_space(examples, tmp_path, cold):
    done = fit_within(1_960_000, examples / "branching.xml", tmp_path, cold)
    assert done.returncode == 0, done.stderr
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_too_little_address_space_is_named(examples, tmp_path, cold):
    done = fit_within(500_000, examples / "branching.xml", tmp_path, cold)
    assert done.returncode == 1
    assert "error: out of memory" in done.stderr and "ulimit -v" in done.stderr


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("name", ["SIGTERM", pytest.param("SIGKILL", marks=pytest.mark.slow)])
def test_workers_end_with_their_parent(examples, tmp_path, name):
    options = "--engine", "splu", "--monte-carlo", "20000", "--workers", "2", "-o", tmp_path
    with psutil.Popen([*SYSMETAB, "fit", examples / "branching.xml", *options], **PIPES) as run:
        family = [run]
        try:
            wait_until(lambda: saved_results(tmp_path) > 20 and run.children())
            family += run.children(recursive=True)
            for _ in range(2):  # as `timeout` does
                run.send_signal(getattr(signal, name))
                time.sleep(0.005)
            wait_until(lambda: not any(map(is_alive, family)), seconds=60)
        finally:
            for process in filter(is_alive, family):
                process.kill()
        _, err = run.communicate()
    assert len(family) >= 3
    if name == "SIGTERM":
        assert run.returncode == 1 and "Traceback" not in err
        assert json.loads((tmp_path / "result.json").read_text())["chi2"] < 1
        assert saved_results(tmp_path) > 20
