"""A study that begins empty, and reactions that are typed."""

import base64

import pytest
from gui.client import Client

import sysmetab

SWAP = """\
# F gets the carbons of S as they are, or swapped
v1: S (ab) -> F (ab)
v2: S (ab) -> F (ba)
out: F (ab) -> P (ab)
out = 1
start v1 = 0.7
"""
TRACERS = "experiment,species,tracer\nfirst,S,1-13C\nsecond,S,2-13C\n"


@pytest.fixture
def client(tmp_path):
    client = Client(tmp_path / "study.xml")
    client.show("network")
    return client


def test_each_faulty_line_is_marked_and_the_text_outlasts_the_server(client, tmp_path):
    text = "v1: S (ab) -> F (ac)\nv2: F (ab) -> P (ab)\nv3 F (ab) - Q (ab)\n"
    client.act("check", text=text)
    marks = client.page.xpath("//*[@id='lines']//li/@class")
    assert marks[:3] == ["problem", "", "problem"]
    assert "Line 1: " in client.notes and "Line 3: " in client.notes
    assert "Line 3" in client.act("reactions", text=text)
    assert "nothing to save" in client.act("save")
    assert (tmp_path / "build" / "study.unsaved.txt").read_text() == text


def test_typed_statements_move_to_their_fields_and_tables_name_the_experiments(client, tmp_path):
    assert client.act("reactions", text=SWAP + "setting natural = yes\nsetting sd = 0.02") == ""
    kept = client.text("//textarea")
    assert "# F gets" in kept and "out = 1" not in kept and "start" not in kept
    client.table(TRACERS)
    client.table("experiment,species,component,value\nfirst,F,P1,0.6\nsecond,F,P1,0.4\n")
    assert client.simulated == pytest.approx([0.7 + 0.3 * 0.0107, 0.3 + 0.7 * 0.0107])
    assert "cannot name a file" in client.act("save", name="../mine")
    client.act("save", name="mine.xml")
    saved = sysmetab.load(tmp_path / "mine.xml").simulate()
    rows = [(row["experiment"], row["sd"]) for row in saved.data]
    assert rows == [("first", 0.02), ("second", 0.02)]
    assert list((tmp_path / "build").iterdir()) == []


def test_a_changed_network_keeps_the_study_and_is_undone(client):
    client.act("reactions", text=SWAP)
    client.edit("parameter", "v2.net", upper="0.9")
    changed = SWAP.replace("v2:", "swap:").replace("0.7", "0.6")
    assert "v2.net went with the old network" in client.act("reactions", text=changed)
    assert [client.values[f"{name}.net"] for name in ("v1", "swap")] == pytest.approx([0.6, 0.4])
    client.act("undo")
    assert client.values["v2.net"] == pytest.approx(0.3) and "v2:" in client.text("//textarea")
    client.act("redo")
    assert "swap.net" in client.values


def test_a_file_whose_network_is_retyped_keeps_its_notes_and_is_not_replaced(bare):
    before, client = bare.read_bytes(), Client(bare)
    client.edit("parameter", "v1.net", value="0.2")
    client.edit("parameter", "v2.net", value="0.3")
    client.edit("parameter", "v6.net", value="1", fixed="true")
    equations = [client.text(f"//*[@id='v{n}.net']/tr[1]/th/span") for n in (1, 3)]
    assert [each.count(each[3:5]) for each in equations] == [2, 1]  # v3 swaps the carbons
    simulated = client.simulated
    client.show("network")
    client.act("reactions", text=client.text("//textarea") + "# the same network")
    assert client.simulated == pytest.approx(simulated)
    assert "branching-2.xml" in client.act("save")
    assert bare.read_bytes() == before
    again = sysmetab.load(bare.with_name("branching-2.xml")).simulate()
    assert [row["simulated"] for row in again.data] == pytest.approx(simulated)


def test_a_measured_species_that_goes_is_marked_and_the_new_network_is_rescued(branching):
    client = Client(branching)
    client.show("network")
    client.act("reactions", text=client.text("//textarea").replace(" F ", " H "))
    client.show("labelling")
    assert "unknown species F" in client.notes
    rescued = client.session.close()
    assert 'species="H"' in rescued.read_text() and Client(rescued)


def test_a_study_begins_with_an_example_or_a_loaded_workbook(client, examples, tmp_path):
    assert "ecoli" in client.text("//*[@id='beginnings']")
    client.act("example", name="branching")
    expected = sysmetab.load(examples / "branching.xml").simulate().chi2
    assert client.session.draft.simulation.chi2 == pytest.approx(expected)
    assert "has reactions already" in client.act("example", name="ecoli")
    client.act("undo")
    content = base64.b64encode((examples / "glucose.xlsx").read_bytes()).decode()
    client.act("open", files=[{"name": "glucose.xlsx", "base64": content}])
    (tmp_path / "glucose.xml").write_text("mine")
    assert "exists already" in client.act("save")
    saved, original = map(sysmetab.load, (tmp_path / "glucose-2.xml", examples / "glucose.xlsx"))
    assert saved.simulate().chi2 == pytest.approx(original.simulate().chi2)


def test_options_about_data_need_a_model(cli):
    done = cli("gui", "--sd", "0.01", "--no-browser")
    assert done.status == 2 and "need a MODEL" in done.err
