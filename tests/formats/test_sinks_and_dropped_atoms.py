"""A measured sink behind a map that drops an atom, in the formats of other programs."""

import pytest
from networks import write

import sysmetab

FLUXML = """<fluxml><reactionnetwork><metabolitepools>
<pool id="S" atoms="3"/><pool id="A" atoms="3"/><pool id="Ala" atoms="2"/></metabolitepools>
<reaction id="up"><reduct id="S" cfg="abc"/><rproduct id="A" cfg="abc"/></reaction>
<reaction id="syn" bidirectional="false"><reduct id="A" cfg="abc"/><rproduct id="Ala" cfg="cb"/>
</reaction></reactionnetwork><constraints><net><textual>up = 1</textual></net></constraints>
<configuration name="e"><input pool="S" type="isotopomer"><label cfg="110">0.3</label>
<label cfg="100">0.7</label></input><measurement><model><labelingmeasurement>
<group id="g" scale="one"><textual>Ala#M1</textual></group></labelingmeasurement></model>
<data><datum id="g" stddev="0.01" weight="1">0.3</datum></data></measurement></configuration>
</fluxml>"""
MTF = {
    "netw": "up: S (abc) -> A (abc)\nsyn: A (abc) -> Ala (cb)",
    "linp": "Id|Comment|Specie|Isotopomer|Value\n||S|110|0.3\n||S|100|0.7",
    "miso": "Id|Comment|Specie|Fragment|Dataset|Isospecies|Value|SD|Time\n||Ala||a|M1|0.3|0.01|",
    "tvar": "Id|Comment|Name|Kind|Type|Value\n||up|NET|C|1\n||syn|NET|D|",
}
FILES = {
    "m.fml": {"fml": FLUXML},
    "m.netw": {kind: text.replace("|", "\t") for kind, text in MTF.items()},
}


def written(folder, model, old="", new=""):
    for kind, text in FILES[model].items():
        (folder / f"m.{kind}").write_text(text.replace(old, new) + "\n")
    return folder / model


@pytest.mark.parametrize("model", FILES)
def test_both_are_read_with_a_warning(tmp_path, model):
    got = sysmetab.load(written(tmp_path, model)).simulate()
    assert [row["simulated"] for row in got.data] == pytest.approx([0.3])
    for words in ("drops a", "an output"):
        assert any(words in each for each in got.warnings)


@pytest.mark.parametrize("model", FILES)
def test_an_atom_from_nowhere_is_refused(tmp_path, model):
    with pytest.raises(sysmetab.InputError, match="does not balance"):
        sysmetab.load(written(tmp_path, model, "cb", "cd"))


def test_a_list_names_the_species_whose_carbons_it_cannot_count(cli, tmp_path):
    reactions = "up: S -> A | a > a\nout: A ->\nmake: N -> X | UNTRACED\nuse: X ->"
    notes = {"X": "CARBONS 4"}
    run = cli("convert", write(tmp_path, reactions, "", notes), "-o", tmp_path / "list.txt")
    assert run.status == 0
    assert "gives none to X" in run.err


def test_a_saved_study_still_names_the_file_that_a_warning_concerns(cli, tmp_path):
    model = written(tmp_path, "m.netw")
    (tmp_path / "m.miso").write_text("")
    assert cli("convert", model, "-o", tmp_path / "saved.xml").status == 0
    assert "m.miso:1: the .miso file" in cli("check", tmp_path / "saved.xml").err
