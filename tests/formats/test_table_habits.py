"""What people add to a table by hand: totals, means, percent headers and merged conditions."""

import json

import pytest
from formats.table_samples import FED, PLAIN, START, shown, simulated, warns
from networks import experiment

import sysmetab

FLASKS = [("A[3]#M0", 0.9), ("A[3]#M1", 0.1), ("A[3]#M0", 0.8), ("A[3]#M1", 0.2)]


@pytest.mark.parametrize(
    "table",
    [
        "rep,species,M0,M1\n1,A[3],0.9,0.1\n2,,0.8,0.2\nMean,,0.85,0.15\nSD,,0.07,0.07",
        "experiment,rep,species,M0,M1\ne,1,A[3],0.9,0.1\n,2,,0.8,0.2\nTotal,,,1.7,0.3",
        "species,mass,a,b,CV\nA[3],0,0.9,0.8,0.08\n,1,0.1,0.2,0.47\nSum,,1,1,",
        "species,mass,a,b\nA[3],0,0.9,0.8\n,1,0.1,0.2\n,total,1,1",
        "species,mass,a,b\nA[3],0,0.9,0.8\n,1,0.1,0.2\nTotal,1,1,1",
    ],
)
def test_totals_and_means_are_not_fitted(tmp_path, table):
    got = simulated(tmp_path, START + experiment(FED, name="e"), table, sd=0.01)
    assert sorted(shown(got, "of", "measured")) == sorted(FLASKS)
    assert warns(got, "worked out from the other values")


@pytest.mark.parametrize("samples", [("SD", "YPD"), ("Mean", "Mean")])
def test_a_medium_called_sd_and_means_alone_are_data(tmp_path, samples):
    table = "sample,species,M0\n{},A[3],0.9\n{},B[1],0.8".format(*samples)
    assert shown(simulated(tmp_path, PLAIN, table, sd=0.01), "measured") == [(0.9,), (0.8,)]


def test_an_average_beside_its_replicates_counts_once(tmp_path):
    table = "species,mass,rep1,rep2,Average,SD\nA[3],0,0.9,0.8,0.85,0.07"
    assert shown(simulated(tmp_path, PLAIN, table), "measured", "sd") == [(0.85, 0.07)]


@pytest.mark.parametrize(
    "table",
    [
        "species,M+0 (%),M+1 (%),M+2 (%)\nA[1],50 ± 1,50% ± 1%,0",
        "species;mass;Mean [%];SD [%]\nA[1];0;5,0E+01;1\n;1;50;1",
    ],
)
def test_percent_in_the_headers(tmp_path, table):
    tracers = "species,tracer,share (%),purity (%)\nS,1-13C,40,90\nS,unlabelled,60,\nTotal,,100,"
    got = simulated(tmp_path, START, tracers, table)
    assert shown(got, "measured", "sd") == [(0.5, 0.01)] * 2
    assert got.data[1]["simulated"] == pytest.approx(0.4 * 0.9)


@pytest.mark.parametrize(
    "table", ["reaction,value (%),sd (%)\nup,30,1", "species,M0 (%),M1 (%),sd\nA[1],50,50,0.5"]
)
def test_percent_that_may_mean_two_things_is_refused(tmp_path, table):
    with pytest.raises(sysmetab.InputError, match="is in percent"):
        simulated(tmp_path, PLAIN, table)


@pytest.mark.parametrize(
    ("rows", "of_ko"),
    [
        ("wt,up,1,1\n,on,2,1\nko,up,3,1\n,on,4,1", [3, 4]),
        ("wt,up,1,1\nko,up,3,1\n,on,4,1", [3, 4]),
        (",on,2,1\nwt,up,1,1\n,out,5,1\nko,up,3,1", [2, 3]),
    ],
)
def test_fluxes_under_a_condition_that_is_written_once(tmp_path, rows, of_ko):
    table = "condition,reaction,value,sd\n" + rows
    got = simulated(tmp_path, PLAIN, table, experiments=["ko"])
    assert sorted(row["measured"] for row in got.data) == of_ko


def test_a_list_takes_a_deviation_in_percent_as_a_table_does(tmp_path):
    model = tmp_path / "m.txt"
    model.write_text("v1: A (a) -> B (a)\nv2: B (a) -> C (a)\nv1 = 12.5 +/- 5 %\n")
    assert shown(sysmetab.load(model).simulate(), "measured", "sd") == [(12.5, 0.625)]


@pytest.mark.parametrize(
    "table",
    [
        "Compound,C_Label,s\nA,0,0.5\nAa,1,0.2\nA,2,0.3\nA,3,0",
        "Compound,C_Label,s\nA,0,0.5\nA,1,0.2\nA,2,0.3\nAa,3,0",
        "compound,isotopeLabel,s\nAa,C12 PARENT,500\nA,C13-label-1,200\nA,C13-label-2,300",
    ],
)
def test_a_compound_misspelt_in_one_row_is_refused(tmp_path, table):
    with pytest.raises(sysmetab.InputError, match='A has a mass under the name "Aa"'):
        simulated(tmp_path, PLAIN, table, sd=0.01)


def test_another_compound_with_one_mass_is_only_left_out(tmp_path):
    rows = "Z,C12 PARENT,9\nA,C12 PARENT,500\nA,C13-label-1,200\nY,C12 PARENT,9"
    got = simulated(tmp_path, PLAIN, "compound,isotopeLabel,s\n" + rows, sd=0.01)
    assert shown(got, "measured") == [(500,), (200,)]


def test_a_condition_is_chosen_by_its_name(cli, tmp_path):
    study = START + experiment(FED, name="a") + experiment(FED, name="b")
    rows = "".join(f"\n{each},A[1],0.5,0.01" for each in ("wt,a", "wt,b", "ko,a", "oe,a", "oe,b"))
    table = "condition,experiment,species,M0,sd" + rows
    got = simulated(tmp_path, study, table, experiments=["oe"])
    assert shown(got, "experiment") == [("oe.a",), ("oe.b",)]
    files = tmp_path / "model.xml", "--data", tmp_path / "t1.csv"
    found = json.loads(cli("compare", *files, "-e", "oe", "-e", "ko", "--json", "--workers", 1).out)
    sizes = [(name, len(each["data"])) for name, each in found["conditions"].items()]
    assert sizes == [("oe", 2), ("ko", 1)]
