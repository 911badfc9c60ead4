"""The example `glucose` in each of its forms, and the workbook that `sysmetab new` writes."""

import json

import pytest

import sysmetab
from sysmetab._analyses.checking import typed_model
from sysmetab._reading.files.workbook import read_workbook


def test_a_new_workbook_is_the_example_and_is_never_replaced(cli, examples, tmp_path):
    new = tmp_path / "study.xlsx"
    assert [cli("new", new).status for _ in range(2)] == [0, 2]
    written, shipped = (
        [(sheet.title, sheet.rows) for sheet in read_workbook(file)]
        for file in (new, examples / "glucose.xlsx")
    )
    assert written == shipped
    assert "ends in .xlsx" in cli("new", tmp_path / "study.txt").err


def test_every_form_holds_the_data_drawn_at_the_true_fluxes(examples):
    tables = [examples / f"glucose.{each}.csv" for each in ("tracers", "spectra")]
    options = {"parameters": examples / "glucose.true.json", "engine": "splu"}
    whole = sysmetab.load(examples / "glucose.xlsx", **options)
    held = whole.simulate()
    drawn = [row["measured"] for row in whole.synthesize(seed=1)]
    assert [row["measured"] for row in held.data] == pytest.approx(drawn, rel=2e-3, abs=1e-4)
    for form in ("txt", "table.csv", "freeflux.tsv"):
        problem = sysmetab.load(examples / f"glucose.{form}", data=tables, **options)
        assert problem.simulate().chi2 == pytest.approx(held.chi2, rel=1e-12)


def test_a_list_states_the_options_about_data_and_the_command_line_wins(cli, tmp_path):
    model, spectrum = tmp_path / "m.txt", tmp_path / "spectrum.csv"
    model.write_text("v: S (a) -> P (a)\nv = 1\nsetting natural = yes\nsetting sd = 0.0107")
    spectrum.write_text("species,mass,value\nP,1,0")
    found = [
        json.loads(cli("simulate", model, "--data", spectrum, "--json", *options).out)["chi2"]
        for options in ([], ["--sd", 0.00535], ["--no-natural"])
    ]
    assert found == pytest.approx([1, 4, 0])
    assert b"data-option" not in typed_model(model.read_text(), "m.txt").output("sbml")
    with pytest.raises(sysmetab.InputError, match=r"m\.txt:2: the setting natural .* yes or no"):
        typed_model("S (a) -> P (a)\nsetting natural = 0.0107", "m.txt")
