"""A folder of results holds one run's files, whatever stops the saving."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest
from faults import disk_with_room_for

import sysmetab
from sysmetab._output.folder import save_results


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.mark.parametrize("converged", [True, False])
def test_a_full_disk_leaves_the_earlier_fit_whole(examples, tmp_path, converged):
    first = sysmetab.load(examples / "branching.xml").fit()
    first.save(tmp_path)
    before = contents(tmp_path)
    other = {name: 2 * value for name, value in first.parameters.items()}
    second = replace(first, parameters=other, converged=converged, failure="it was interrupted")
    for room in range(0, len(before), 2):
        with disk_with_room_for(room), pytest.raises(sysmetab.InputError, match="disk is full"):
            second.save(tmp_path)
        assert contents(tmp_path) == before


def test_a_full_disk_leaves_the_earlier_stages_whole(examples, tmp_path, cli):
    cli("pipeline", examples / "branching.xml", "-o", tmp_path, "--until", "code")
    before = contents(tmp_path)
    with disk_with_room_for(1):
        done = cli("pipeline", examples / "ecoli.xml", "-o", tmp_path, "--until", "annotated")
    assert (done.status, contents(tmp_path)) == (2, before)


def test_a_report_that_fails_costs_no_numbers_and_leaves_no_old_report(tmp_path):
    save_results(tmp_path, {"numbers": "old"}, {"report": lambda: "old"})
    with pytest.raises(ZeroDivisionError):
        save_results(tmp_path, {"numbers": "new"}, {"report": lambda: 1 / 0})
    assert contents(tmp_path) == {tmp_path / "numbers": b"new"}


def test_ctrl_c_between_two_files_takes_effect_after_the_last(tmp_path, monkeypatch):
    save_results(tmp_path, dict.fromkeys("abc", "old"), {})

    def interrupted(*paths):
        monkeypatch.undo()
        os.replace(*paths)
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        save_results(tmp_path, dict.fromkeys("abc", "new"), {})
    assert list(contents(tmp_path).values()) == [b"new"] * 3


def test_a_folder_in_the_way_is_found_before_anything_is_replaced(tmp_path):
    (tmp_path / "b").mkdir()
    with pytest.raises(sysmetab.InputError, match="it is a folder"):
        save_results(tmp_path, dict.fromkeys("ab", "new"), {})
    assert contents(tmp_path) == {}


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_standard_output_is_named():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "sysmetab", "example"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1 and "the disk is full" in done.stderr
