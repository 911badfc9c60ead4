"""Opening and saving the user's file."""

import shutil

import libsbml
from gui.client import Client
from lxml import etree
from networks import write

import sysmetab


def test_save_keeps_all_but_the_study(bare):
    layout = (
        '<annotation>\n      <cd:extension xmlns:cd="http://www.sbml.org/2001/ns/celldesigner">'
        '<cd:speciesAlias species="A"><cd:bounds x="1" y="2" w="3" h="4"/></cd:speciesAlias>'
        "</cd:extension>\n    </annotation>\n    <!-- é -->\n    <listOfCompartments>"
    )
    text = bare.read_text().replace("<listOfCompartments>", layout)
    text = text.replace('UTF-8"?>', 'ISO-8859-1"?>\n<!-- before --><?editor x?>')
    bare.write_bytes(text.encode("latin-1"))
    before = etree.tostring(etree.parse(bare), method="c14n")
    client = Client(bare)
    client.edit("parameter", "v6.net", value="2", fixed="true")
    client.act("save")
    assert sysmetab.load(bare).simulate().parameters["v5.net"] == 2
    assert b"entry-" not in bare.read_bytes()
    assert libsbml.readSBMLFromFile(str(bare)).getNumErrors() == 0
    after = etree.parse(bare)
    etree.strip_elements(after, "{*}study")
    assert etree.tostring(after, method="c14n") == before


def test_save_changes_only_the_edited_line(branching):
    before = branching.read_text()
    client = Client(branching)
    client.edit("parameter", "v1.net", value="0.25")
    client.act("save")
    assert branching.read_text() == before.replace('value="0.2"', 'value="0.25"')


def test_an_imported_file_and_its_neighbours_are_never_overwritten(examples, tmp_path):
    imported = tmp_path / "model.xml"
    shutil.copyfile(examples.parent / "tests/formats/data/every_feature.fml", imported)
    (tmp_path / "model-2.xml").write_text("mine")
    before, chosen = (
        imported.read_bytes(),
        [etree.parse(imported).find("{*}configuration").get("name")],
    )
    client = Client(imported, chosen)
    for _ in range(2):
        assert "model-3.xml" in client.act("save")
    assert (imported.read_bytes(), (tmp_path / "model-2.xml").read_text()) == (before, "mine")
    saved, original = (sysmetab.load(each, chosen) for each in (tmp_path / "model-3.xml", imported))
    assert saved.simulate().labeling == original.simulate().labeling


def test_a_file_changed_meanwhile_is_not_overwritten(branching):
    client = Client(branching)
    branching.write_text(changed := branching.read_text() + "<!-- newer -->")
    assert "branching-2.xml" in client.act("save")
    assert branching.read_text() == changed


def test_only_what_can_be_opened_again_is_saved(branching):
    client = Client(branching)
    client.edit("parameter", "v1.net", value="abc")
    assert "not saved" in client.act("save")
    assert "abc" not in branching.read_text()
    client.edit("parameter", "v1.net", value="0.2", upper="-1")
    client.act("save")
    reopened = Client(branching)
    reopened.act()
    assert "contradict" in reopened.notes


def test_a_faulty_network_is_refused_at_the_start(cli, tmp_path):
    done = cli("gui", write(tmp_path, "v1: S -> A | ab > ac\nv2: A -> P"), "--no-browser")
    assert (done.status, done.out) == (2, "")
    assert "model.xml:" in done.err
