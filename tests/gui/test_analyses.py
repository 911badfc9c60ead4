"""The analyses that the page starts, and the runs that stay at hand."""

import json

import pytest
from gui.client import Client

import sysmetab
from sysmetab._frontends.gui.runs import Run


def served(client, number, name):
    status, content = client.request(f"/secret/runs/{number}/{name}")
    assert status == 200
    return json.loads(content) if name.endswith(".json") else content


def test_earlier_fits_stay_at_hand(branching):
    client = Client(branching)
    client.run("fit", profile="v3")
    first = client.values
    assert list(served(client, 1, "result.json")["intervals"]["profile"]) == ["v3.net"]
    client.edit("parameter", "v1.net", upper="0.3")
    client.run("fit", monte_carlo="4")
    assert "Monte Carlo" in client.text("//*[@id='v2.net']")
    assert client.values["v1.net"] == pytest.approx(0.3)
    latest = json.loads((branching.parent / "build" / "result.json").read_text())
    assert latest == served(client, 2, "result.json")
    client.act("restore", name="1")
    assert client.values == first and "profile" in client.text("//*[@id='v3.net']")
    assert client.request("/secret/runs/1/branching.start.xml")[0] == 404

    later = Client(branching)
    assert "no parameter v9" in later.run("fit", profile="v9")
    assert "whole number" in later.run("fit", monte_carlo="many")
    later.run("fit")
    runs = sorted(each.name for each in (branching.parent / "build" / "runs").iterdir())
    assert runs == ["1-fit", "2-fit", "3-fit"]


def test_conditions_are_compared(branching, examples):
    table = examples / "branching.strains.csv"
    client = Client(branching)
    client.table(table.read_text())
    assert client.text("//*[@id='fit']/button") == "Compare"
    client.show("analyses")
    assert client.run("compare") == ""
    expected = sysmetab.compare(branching, data=table).test["chi2"]
    assert served(client, 1, "result.json")["test"]["chi2"] == pytest.approx(expected)
    assert b"<html" in served(client, 1, "report.html") and client.text("//*[@id='run-1']")


def test_the_proposed_candidates_give_a_design(branching):
    client = Client(branching)
    page = client.request(query="section=analyses&analysis=design")[1].decode()
    candidates = page.partition("<textarea")[2].partition(">")[2].partition("<")[0]
    client.show("analyses")
    assert client.run("design", candidates=candidates, targets="v1") == ""
    (table := branching.parent / "candidates.csv").write_text(candidates)
    expected = sysmetab.load(branching).design(table, targets="v1").designs[0]["sd"]
    assert served(client, 1, "result.json")["designs"][0]["sd"] == pytest.approx(expected)
    assert "Feed A_out" in client.text("//*[@id='run-1']")


@pytest.mark.slow
def test_too_few_draws_are_not_called_converged(branching):
    client = Client(branching)
    client.show("analyses")
    assert client.run("sample", draws="20", chains="2", priors="v1=normal(0.4, 0.1)") == ""
    assert "Not converged" in client.text("//*[@id='run-1']")
    assert served(client, 1, "posterior.json")["prior"]["stated"] == {"v1.net": "normal(0.4, 0.1)"}
    assert b"<html" in served(client, 1, "posterior.html")


def test_a_cancelled_analysis_leaves_nothing(branching, monkeypatch):
    listen = Run._listen
    monkeypatch.setattr(Run, "_listen", lambda run, step: run.cancelled.set() or listen(run, step))
    client = Client(branching)
    candidates = "species,tracer\nA_out,1-13C\nA_out,U-13C"
    client.act("run", kind="design", fields={"candidates": candidates})
    client.session.running.wait()
    assert "Cancelled" in client.act()
    assert list((branching.parent / "build" / "runs").iterdir()) == []
