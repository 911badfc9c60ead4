"""Fields take what tables take, and some edits change many rows."""

import io
import math
from base64 import b64encode

import openpyxl
import pytest
from gui.client import Client
from networks import experiment, feed, group, parameters, write

import sysmetab
from sysmetab._frontends.gui.annotating import _annotated

ROW = "//input[@aria-label='Measured']"


@pytest.fixture
def client(branching):
    client = Client(branching)
    client.show("labelling")
    return client


def column(client, name):
    return [row[name] for row in client.session.draft.simulation.data]


def test_numbers_are_read_as_in_a_table(client):
    first, second, third = client.page.xpath(f"{ROW}/@data-target")
    client.edit("set", first, value="0,497", sd="2%")
    client.edit("set", second, value="18.5% ± 0,5%")
    client.edit("set", third, value="n.d.")
    client.edit("add-measurement", "study", of="v1", value="0,4", sd="5%")
    assert column(client, "measured") == [0.497, 0.185, None, 0.4]
    sd = column(client, "sd")
    assert (sd[0], sd[1], sd[3]) == (0.02, 0.005, 0.02)
    client.edit("set", first, value="0.5, 0.3, 0.2")
    assert column(client, "measured")[:3] == [0.5, 0.3, 0.2]
    assert "do not fit" in client.edit("set", second, value="0,1; 0,2; 0,3")


def test_one_sd_is_set_for_a_group_or_for_all(client):
    client.table("species,mass,value\nD,0,0.4\nD,1,0.6\n")
    assert "has no sd" in client.notes
    assert "not a positive number" in client.edit("set-sd", "study", sd="0")
    client.edit("set-sd", "study", sd="0,02")
    client.edit("set-sd", client.target("(//*[@title='Remove this group'])[2]"), sd="5%")
    assert column(client, "sd") == [0.02] * 3 + [0.05] * 2


def test_a_value_that_is_left_out_stays_in_the_file(client, branching):
    residuals, first = column(client, "residual"), client.target(ROW)
    measured = client.page.xpath(f"{ROW}/@value")[0]
    client.edit("set", first, excluded="true")
    client.act("save")
    assert f'value="{measured}"' in branching.read_text()
    chi2 = sysmetab.load(branching).simulate().chi2
    assert chi2 == pytest.approx(residuals[1] ** 2 + residuals[2] ** 2)
    client.edit("set", first, excluded="")
    assert column(client, "residual") == residuals


def test_a_switch_and_the_initial_state_of_one_species_are_added(tmp_path):
    study = parameters({"v1": 1, "A.pool": 1}) + experiment(
        feed("S", {"1": 1}), group("a", ["A#1"], (3,))
    )
    client = Client(write(tmp_path, "v1: S -> A | a > a\nv2: A -> P", study))
    client.show("labelling")
    entry = client.target("//*[@data-form='add-input']")
    switch = {"species": "S", "from": "1"}
    assert "cannot be read" in client.edit("add-input", entry, pattern="heavy", **switch)
    client.edit("add-input", entry, pattern="unlabelled", **switch)
    client.edit("add-initial", entry, species="A", enrichment="20%")
    expected = (1 - 0.8 * math.exp(-1)) * math.exp(-2)
    assert client.simulated == pytest.approx([expected], abs=1e-5)


def test_an_edit_of_an_experiment_keeps_its_other_attributes(client, branching):
    entry = client.target("//select[@name='kind'][@data-do]")
    client.edit("set", entry, natural="1.07%")
    client.edit("set", entry, condition="wt")
    client.edit("set", entry, id="first")
    client.act("save")
    assert 'id="first" kind="stationary" condition="wt" natural="0.0107"' in branching.read_text()


def test_an_edit_of_numbers_is_not_annotated_again_and_gives_what_the_file_gives(client, branching):
    client.edit("add-constraint", "study", text="v1 <= 0.9")
    runs = _annotated.cache_info().misses
    client.edit("set", client.target(ROW), value="0.25", sd="0.02")
    client.edit("set", client.target("//input[@aria-label='Purity']"), purity="0.9")
    client.show("fluxes")
    client.edit("parameter", "v3.net", value="0.15", upper="0.5")
    client.edit("set", client.target("//input[@aria-label='Constraint']"), text="v1 = 0.125")
    assert _annotated.cache_info().misses == runs + 1  # the constraint's sign
    client.edit("set", client.target("//input[@aria-label='Constraint']"), text="v1 = 0.25")
    assert _annotated.cache_info().misses == runs + 1 and client.values["v1.net"] == 0.25
    client.act("save")
    assert client.session.draft.simulation.data == sysmetab.load(branching).simulate().data


def test_an_unknown_is_added_fitted_and_removed(tmp_path):
    study = parameters({"v1": 1}, ["v1"]) + experiment(feed("S", {"1": 1}), group("a", ["A#1"]))
    client = Client(write(tmp_path, "v1: S -> A | a > a\nv2: A -> P", study))
    client.edit("add-unknown", "study", name="p", value="50%")
    client.show("labelling")
    client.edit("set", client.target("//input[@aria-label='Purity']"), purity="p")
    client.edit("set", client.target(ROW), value="0.8 ± 0.01")
    assert client.simulated == pytest.approx([0.5])
    client.show("fluxes")
    client.fit()
    assert float(client.page.get_element_by_id("p:value").value) == pytest.approx(0.8)
    assert "0.7804 to 0.8196" in client.text("//*[@id='p']")  # 1.96 deviations
    assert "unknowns.csv" in client.text("//*[@id='verdict']")
    client.edit("remove", client.target("//*[@title='Remove this unknown']"))
    assert b"unknown" not in client.session.draft.state.study and client.session.draft.messages


def test_a_large_study_shows_one_group_at_a_time(client, monkeypatch):
    monkeypatch.setattr("sysmetab._frontends.gui.page._MOST_ROWS", 4)
    client.table("species,M+0,M+1,sd\nD,0.4,0.6,0.1\n")
    assert len(client.page.xpath(ROW)) == 3
    tab = client.page.xpath("//*[@class='tabs']/a")[1]
    assert tab.text_content().endswith("χ² 0.5")  # 0.45 and 0.55 are simulated
    client.show(tab.get("href").removeprefix("?section="))
    assert client.page.xpath(f"{ROW}/@value") == ["0.4", "0.6"]
    assert len(client.page.xpath("//figure")) == 1


def test_a_workbook_and_a_table_are_loaded_together(client):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["species", "M+0", "M+1", "sd"], ["D", 0.4, 0.6, 0.1]):
        book.active.append(row)
    book.save(content)
    files = {"data.xlsx": content.getvalue(), "feed.csv": b"species,tracer\nA_out,U-13C\n"}
    sent = [{"name": name, "base64": b64encode(each).decode()} for name, each in files.items()]
    client.act("table", files=sent)
    assert column(client, "residual")[3:] == pytest.approx([-4, 4])
