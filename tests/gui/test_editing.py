"""Edits, tables and fits."""

import base64
import json
import math

import pytest
from gui.client import Client
from lxml import html
from networks import BRANCHING, experiment, feed, group, parameters, write

import sysmetab
from sysmetab._frontends.gui.runs import Run

FEED = feed("S", {"01": 0.05, "10": 0.85, "11": 0.10})


def test_a_dependent_flux_that_is_typed_displaces_the_oldest_start(branching, labelling_of_f):
    client = Client(branching)
    client.edit("parameter", "v3.net", value="0.1")
    assert client.simulated == pytest.approx(labelling_of_f(0.4, 0.5))
    assert client.session.draft.messages == []


def test_a_flux_is_fixed_where_it_stands(branching):
    client = Client(branching)
    client.edit("parameter", "v3.net", fixed="true")
    client.edit("parameter", "v2.net", value="0.1")
    assert [client.values[f"v{n}.net"] for n in (1, 2, 3)] == pytest.approx([0.6, 0.1, 0.3])
    client.edit("parameter", "v3.net", fixed="")
    assert client.session.draft.simulation.free == ["v2.net", "v3.net"]


def test_a_value_that_cannot_be_used_is_marked(branching):
    client = Client(branching)
    client.edit("parameter", "v1.net", value="-1")
    assert "do not allow" in client.text("//*[@id='v1.net']")
    assert "v1.net >= 0" in client.text("//*[@id='warnings']")


@pytest.mark.parametrize(
    ("section", "field", "text", "reason"),
    [
        ("fluxes", "v1.net", "1,500", "'1,500' is not a number"),
        ("fluxes", "v6.net", "", "v6.net is fixed but has no value"),
        ("fluxes", "v6.net upper bound", "0.5", "contradict each other"),
        ("fluxes", "v1.net lower bound", "INF", "not a finite number"),
        ("labelling", "Isotopomer", "011", "has length 3, but A_out has 2 carbons"),
        ("labelling", "Isotopomer", "", "cannot be empty"),
        ("labelling", "Purity", "2", "'2'"),
        ("labelling", "What is measured", "Q#M0", "unknown species Q"),
        ("labelling", "What is measured", "", "cannot be empty"),
        ("labelling", "Standard deviation", "", "has no sd"),
        ("labelling", "Standard deviation", "0", "greater than '0'"),
        ("labelling", "Ion formula", "Xx9", "cannot be read"),
    ],
)
def test_a_wrong_entry_is_marked_in_place(branching, section, field, text, reason):
    client = Client(branching)
    client.show(section)
    control = client.page.xpath(f"//input[@aria-label='{field}']")[0]
    client.edit(control.get("data-do"), control.get("data-target"), **{control.name: text})
    marked = client.page.get_element_by_id(control.get("id"))
    assert (marked.value, marked.get("aria-invalid")) == (text, "true")
    assert reason in client.notes
    assert "entry-" not in client.notes and "smtb:" not in client.notes
    assert "cannot be simulated" in client.act("fit")
    client.act("undo")
    assert client.notes == ""


def test_both_sides_of_a_contradiction_are_marked(branching):
    client = Client(branching)
    client.edit("add-constraint", "study", text="v1 >= 2")
    assert client.page.xpath("//*[@aria-invalid]/@value") == ["1", "v1 >= 2"]
    client.edit("set", client.target("//input[@aria-label='Constraint']"), text="v1 >= 0.1")
    assert client.page.xpath("//*[@aria-invalid]") == []
    client.edit("set", client.target("//input[@aria-label='Constraint']"), text="")
    assert not client.session.has_changes


def test_settings_are_checked_and_saved(branching):
    client = Client(branching)
    client.show("settings")
    client.edit("setting", "starts", value="many")
    assert "whole number" in client.notes
    client.edit("setting", "starts", value="3")
    client.act("save")
    assert sysmetab.load(branching).simulate().run["settings"]["starts"] == 3


def test_a_time_course_is_built_from_nothing(tmp_path):
    client = Client(write(tmp_path, "v1: S -> A | a > a\nv2: A -> P"))
    client.show("labelling")
    entry = client.target("//select[@name='kind'][@data-do]")
    client.edit("set", entry, kind="time-course")
    assert "is not a time" in client.edit("add-group", entry, species="A", times="1,5")
    assert "carbons 1 to 1" in client.edit("add-group", entry, species="A", atoms="2", times="1")
    client.edit("add-group", entry, species="A", kind="mass", times="1, 3")
    client.edit("set", client.target("//input[@aria-label='Isotopomer']"), pattern="1")
    client.edit("add-initial", entry, enrichment="0.2")
    client.edit("parameter", "A.pool", value="2")
    unlabelled = [0.8 * math.exp(-time / 2) for time in (1, 3)]
    expected = [unlabelled[0], 1 - unlabelled[0], unlabelled[1], 1 - unlabelled[1]]
    assert client.simulated == pytest.approx(expected, abs=1e-5)
    for sample in (0, 1):
        content = client.request(query=f"section=cumomers&sample={sample}")[1]
        shown = html.fromstring(content).xpath("//*[@class='cumomers']//span/text()")
        assert [float(each) for each in shown] == pytest.approx([1 - unlabelled[sample]], abs=2e-5)


def test_cumomers_that_no_measurement_needs_are_shown(tmp_path):
    client = Client(write(tmp_path, BRANCHING, experiment(FEED, group("d", ["D#1"]))))
    client.show("cumomers")
    assert client.page.xpath("//*[@id='weight-2']//h3/text()") == ["A", "F"]
    assert client.page.xpath("//*[@id='weight-2']//span/text()")[0] == "0.10000"


def test_groups_from_the_notes_stay_when_another_is_added(bare):
    client = Client(bare)
    client.show("labelling")
    client.edit(
        "add-group", client.target("//*[@data-form='add-group']"), species="F", kind="position"
    )
    terms = client.page.xpath("//input[@aria-label='What is measured']/@value")
    assert terms == ["F#1x", "F#x1", "F#11", "F#P1", "F#P2"]
    assert "equal shares" in client.text("//*[@class='note warning']")
    removed = client.target("(//*[@title='Remove this group'])[2]")
    client.edit("remove", removed)
    assert len(client.simulated) == 3
    assert "no longer exists" in client.edit("remove", removed)


def test_a_second_experiment_is_added_filled_and_removed(branching):
    client = Client(branching)
    client.show("labelling")
    client.edit("add-experiment", "study", id="second")
    second = "(//*[@class='experiment'])[2]"
    labels = client.page.xpath(f"{second}//*[@title='Remove this isotopomer']/@data-target")
    client.edit(
        "add-label",
        client.target(f"{second}//*[@data-form='add-label']"),
        pattern="00",
        fraction="0.6",
    )
    client.edit("remove", labels[0])
    client.edit("remove", labels[1])
    client.edit("set", labels[2], fraction="0.4")
    client.edit("add-datum", client.target(f"{second}//*[@data-form='add-datum']"), of="A#M2")
    assert client.simulated[3:] == pytest.approx([0.4, 0.4, 0.5 * 0.4 + 0.5 * 0.4**2, 0.4])
    client.edit("remove", client.target(f"{second}//*[@title='Remove this experiment']"))
    assert not client.session.has_changes


def test_an_edit_leaves_other_experiments_alone(tmp_path):
    own = [parameters({"v1": value}) + FEED + group("f", ["F#1x"]) for value in (0.1, 0.2)]
    study = (
        parameters({"v6": 1}, ["v6"]) + experiment(own[0], name="a") + experiment(own[1], name="b")
    )
    model = write(tmp_path, BRANCHING, study)
    before = sysmetab.load(model, ["a"]).simulate().parameters
    client = Client(model, ["b"])
    client.edit("parameter", "v1.net", value="0.3")
    client.edit("parameter", "v2.net", value="0.6")
    client.act("save")
    assert sysmetab.load(model, ["a"]).simulate().parameters == before
    assert sysmetab.load(model, ["b"]).simulate().parameters["v3.net"] == pytest.approx(0.1)


def test_a_faulty_table_is_not_taken(branching):
    client = Client(branching)
    for table, reason in (
        (b"species,mass,value,sd\nD,0,0.4,0.1\nD,1,x,1", "t.csv:3"),
        (b"\0\1", "t.csv"),
    ):
        assert reason in client.act("table", name="t.csv", base64=base64.b64encode(table).decode())
        assert not client.session.has_changes


def test_the_blank_table_and_the_data_option_meet(branching, tmp_path):
    blank = Client(branching).request("/secret/blank.csv")[1]
    (tmp_path / "data.csv").write_bytes(blank.replace(b",,", b",0.5,"))
    client = Client(branching, data=[tmp_path / "data.csv"])
    assert client.session.has_changes
    client.act("save")
    saved = sysmetab.load(branching).simulate()
    assert [row["measured"] for row in saved.data] == [0.5] * 3
    assert saved.warnings == []


def test_edits_leave_nothing_in_the_cache(branching, tmp_path, monkeypatch):
    monkeypatch.setenv("SYSMETAB_CACHE", str(tmp_path / "cache"))
    client = Client(branching)
    before = sorted((tmp_path / "cache").rglob("*"))
    for value in ("0.21", "0.22"):
        client.edit("parameter", "v1.net", value=value)
    assert before and sorted((tmp_path / "cache").rglob("*")) == before


def test_a_fit_can_be_repeated_from_its_folder_and_undone(branching, tmp_path):
    client = Client(branching)
    client.edit("setting", "engine", value="splu")
    client.edit("parameter", "v1.net", value="0.3")
    client.fit(profile=True)
    result = json.loads(client.request("/secret/results/result.json")[1])
    again = sysmetab.load(tmp_path / "build" / result["run"]["model"]).fit()
    assert (again.parameters, again.run["sha256"]) == (
        result["parameters"],
        result["run"]["sha256"],
    )
    assert client.values == pytest.approx(result["parameters"])
    assert "profile" in client.text("//*[@id='v1.net']")
    client.act("undo")
    assert client.values["v1.net"] == 0.3
    assert client.page.xpath("//*[@id='verdict' or @class='interval']") == []


def test_a_cancelled_fit_keeps_its_best_point(branching, monkeypatch):
    listen = Run._listen

    def cancel_after_one_step(fit, progress):
        if progress.done == 1:
            fit.cancelled.set()
        listen(fit, progress)

    monkeypatch.setattr(Run, "_listen", cancel_after_one_step)
    client = Client(branching)
    before = client.session.draft.simulation.chi2
    client.fit()
    assert "interrupted" in client.text("//*[@id='verdict']")
    assert 1 < client.session.draft.simulation.chi2 < before
