"""Neither edits nor a good fit are lost to a stop, a wrong entry, Cancel or a full disk."""

import hashlib
import json

from faults import disk_with_room_for
from gui.client import Client

import sysmetab
from sysmetab._frontends.gui.runs import Run


def value_in(path, name="v1.net"):
    return sysmetab.load(path).simulate().parameters[name]


def test_each_session_keeps_its_own_edits_and_names_the_earlier_ones(branching):
    folder = branching.parent / "build"
    killed = Client(branching)
    killed.edit("parameter", "v1.net", value="0.25")
    assert "never saved" not in killed.text("//body")

    stopped = Client(branching)
    stopped.edit("parameter", "v1.net", value="0.35")
    assert str(folder / "branching.unsaved.xml") in stopped.text("//*[@id='warnings']")
    assert stopped.session.close() == folder / "branching.unsaved-2.xml"

    saved = Client(branching)
    saved.edit("parameter", "v1.net", value="0.15")
    saved.act("save")
    assert saved.session.close() is None
    assert {file.name: value_in(file) for file in folder.iterdir()} == {
        "branching.unsaved.xml": 0.25,
        "branching.unsaved-2.xml": 0.35,
    }


def test_edits_before_and_after_wrong_ones_are_kept_in_a_file_that_opens(branching):
    client = Client(branching)
    client.edit("parameter", "v1.net", value="0.25")
    client.edit("parameter", "v1.net", value="o.4")
    client.edit("add-measurement", "study", of="v1", value="1---2", sd="0.1")
    client.edit("parameter", "v2.net", value="0.125")
    assert "not saved" in client.act("save")
    rescued = client.session.close()
    assert (value_in(rescued), value_in(rescued, "v2.net")) == (0.25, 0.125)
    assert 'Typed, but wrong: parameter name="v1.net" value="o.4"' in rescued.read_text()


def test_a_full_disk_is_told_by_save_and_stops_no_edit(branching):
    client, before = Client(branching), branching.read_bytes()
    with disk_with_room_for(0):
        assert client.edit("parameter", "v1.net", value="0.25") == ""
        reply = client.act("save")
    assert "not saved" in reply and "the disk is full" in reply
    assert branching.read_bytes() == before
    assert value_in(client.session.close()) == 0.25


def test_a_cancelled_fit_leaves_the_converged_one_in_place(branching, monkeypatch):
    client, folder = Client(branching), branching.parent / "build"
    client.fit()
    good = {file: file.read_bytes() for file in folder.glob("*.*") if "unsaved" not in file.name}
    checksums = json.loads(good[folder / "result.json"])["run"]["sha256"]
    start = hashlib.sha256(good[folder / "branching.start.xml"]).hexdigest()
    assert checksums == {"branching.start.xml": start}
    listen = Run._listen

    def cancel_at_the_third_start(fit, progress):
        if progress.done == 3:
            fit.cancelled.set()
        listen(fit, progress)

    monkeypatch.setattr(Run, "_listen", cancel_at_the_third_start)
    client.edit("setting", "starts", value="20")
    assert "The earlier results stay" in client.fit()
    assert {file: file.read_bytes() for file in good} == good
    assert not (folder / "STALE.txt").exists()
    offered = client.request("/secret/results/result.json")[1]
    assert offered == (folder / "cancelled" / "result.json").read_bytes()
    assert not json.loads(offered)["converged"]
