"""What users stored with a release opens in today's code.

The files of data/ were written by sysmetab 0.1.0, and must never be made again: `convert` wrote
the study, whose data are synthetic, and JOB gave the result. The checkpoint is that of the same
job, interrupted after two of its Monte Carlo fits.
"""

import json
import shutil
from pathlib import Path

import pytest

import sysmetab

DATA = Path(__file__).parent / "data"
STORED = json.loads((DATA / "result.json").read_text(encoding="utf-8"))
JOB = {"starts": 3, "profile": ["split.net"], "monte_carlo": 4, "workers": 1}


@pytest.fixture
def problem():
    return sysmetab.load(DATA / "study.xml")


@pytest.fixture
def checkpoint(tmp_path):
    return shutil.copyfile(DATA / "checkpoint.jsonl", tmp_path / "checkpoint.jsonl")


def test_the_study_at_the_stored_result_gives_the_stored_numbers(cli):
    done = cli("simulate", DATA / "study.xml", "--parameters", DATA / "result.json", "--json")
    today = json.loads(done.out)
    assert today["warnings"] == []
    assert today["chi2"] == pytest.approx(STORED["chi2"], rel=1e-9)
    assert today["parameters"] == pytest.approx(STORED["parameters"], rel=1e-12)
    for now, then in zip(today["data"], STORED["data"], strict=True):
        assert {key: now[key] for key in then} == pytest.approx(then, abs=1e-9)


def test_a_fit_of_the_study_gives_the_stored_result_under_the_same_keys(problem):
    today = problem.fit(**JOB).to_dict()
    assert today.keys() >= STORED.keys()
    assert today["chi2"] == pytest.approx(STORED["chi2"], rel=1e-6)
    for key in ("parameters", "sd"):
        assert today[key] == pytest.approx(STORED[key], rel=1e-3)
    now, then = (each["intervals"]["profile"]["split.net"] for each in (today, STORED))
    assert {key: now[key] for key in then} == pytest.approx(then, abs=1e-3)


def test_the_checkpoint_keeps_its_lines_until_a_run_has_finished(problem, checkpoint):
    def interrupt(progress):
        if progress.task == "Monte Carlo" and progress.done == 3:
            raise KeyboardInterrupt

    stored = checkpoint.read_bytes()
    with pytest.raises(sysmetab.Interrupted):
        problem.fit(**JOB, checkpoint=checkpoint, progress=interrupt)
    assert checkpoint.read_bytes().startswith(stored)
    result = problem.fit(**JOB, checkpoint=checkpoint)
    assert result.chi2 == pytest.approx(STORED["chi2"], rel=1e-6)
    assert result.monte_carlo["run"] == 4
