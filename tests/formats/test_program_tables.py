"""The tables of incawrapper, FreeFlux, IsoCor, AccuCor and El-MAVEN."""

import pytest
from formats.table_samples import PLAIN, START, column, saved, shown, warns
from networks import experiment, feed, write

import sysmetab

SPECTRA = (
    "experiment_id,met_id,ms_id,measurement_replicate,labelled_atom_ids,unlabelled_atoms,"
    "mass_isotope,intensity,intensity_std_error,time\n"
)


def test_incawrapper(load):
    got = load(
        START,
        "experiment_id,met_id,tracer_id,atom_ids,atom_mdv,enrichment,ratio\n"
        'e,S,two,[1],"[0.1,0.9]",0.5,7\ne,S,two,[3],"[0.2, 0.8]",0.5,7\ne,S,none,[],"[0,1]",0.5,7',
        SPECTRA + 'e,A,A13,1,"[1, 3]",,1,26,1,0\ne,A,A13,1,"[1, 3]",,2,72,1,0',
        "experiment_id,rxn_id,flux,flux_std_error\ne,on net,2.5,0.5",
        "experiment_id,met_id,pool_size,pool_size_std_error\ne,B,4,1",
        parameters={"B.pool": 3},
    )
    assert shown(got, "experiment", "of", "time") == [
        ("e", of, None) for of in ("A[1,3]#M1", "A[1,3]#M2", "on.net", "B.pool")
    ]
    assert column(got, "simulated") == pytest.approx([0.13, 0.36, 2, 3])
    assert got.chi2 == pytest.approx(2)


def test_incawrapper_lists_the_atoms_outside_the_fragment(load):
    theirs = load(PLAIN, SPECTRA + 'default,A,g,1,"[1,2]",C3Si,1,1,1,0')
    ours = load(PLAIN, "species,fragment,mass,value,sd,formula\nA,C1-2,1,1,1,C5Si")
    assert column(theirs, "simulated") == column(ours, "simulated")


def test_freeflux(load):
    spectra = (
        "#fragment_ID\ttime (s)\tmean\tsd\n#early\n"
        'A_13\t5\t"0.5,0.3,0.2"\t0.1,0.2,0.3\nB_2\t0\t1,0\t1,2'
    )
    got = load(START, spectra, "#reaction_ID\tmean\tsd\nup\t2\t0.5")
    assert shown(got, "group", "of", "time", "measured", "sd") == [
        ("A_13", "A[1,3]#M0", 5, 0.5, 0.1),
        ("A_13", "A[1,3]#M1", 5, 0.3, 0.2),
        ("A_13", "A[1,3]#M2", 5, 0.2, 0.3),
        ("B_2", "B[2]#M0", 0, 1, 1),
        ("B_2", "B[2]#M1", 0, 0, 2),
        ("up.net", "up.net", None, 2, 0.5),
    ]
    assert warns(got, "FreeFlux always simulates natural 13C")


ISOCOR = "sample\tmetabolite\tderivative\tisotopologue\tarea\tisotopologue_fraction\n" + "".join(
    f"s\t{name}\t\t{mass}\t900\t{value}\n"
    for name, values in (("A", (0.4, 0.3, 0.2, 0.1)), ("B", ("",) * 4), ("2/3PG", (1, 0)))
    for mass, value in enumerate(values)
)


def test_isocor_needs_to_be_told_what_it_removed(load):
    with pytest.raises(sysmetab.InputError, match="Give --no-natural if it was, and --natural"):
        load(PLAIN, ISOCOR, sd=0.01)
    got = load(PLAIN, ISOCOR, sd=0.01, natural=False)
    assert column(got, "measured") == [0.4, 0.3, 0.2, 0.1]
    assert warns(got, "no species of their name: 2/3PG")


def test_a_compound_of_another_size_needs_its_fragment(load):
    with pytest.raises(sysmetab.InputError, match="2/3PG has 1 carbons in this table, but B has 3"):
        load(PLAIN, ISOCOR, "compound,species\n2/3PG,B", sd=0.01, natural=True)
    got = load(PLAIN, ISOCOR, "compound,species,fragment\n2/3PG,B,C2", sd=0.01, natural=True)
    assert column(got, "of")[4:] == ["B[2]#M0", "B[2]#M1"]


def accucor(*spectra):
    rows = (
        f"a,{mass}," + ",".join(map(str, each))
        for mass, each in enumerate(zip(*spectra, strict=True))
    )
    return "Compound,C_Label,early_1,early_2,late\n" + "\n".join(rows)


def test_accucor_with_samples_in_time(load):
    sheets = {
        "Original": "Compound,Formula,IsotopeLabel,early_1,early_2,late\na,C3,C12 PARENT,9,9,9",
        "Corrected": accucor(*[[9, 9, 9, 9]] * 3),
        "Normalized": accucor([0.8, 0.2, 0, 0], [0.6, 0.4, 0, 0], [0, 0, 0, 0]),
        "PoolAfterDF": "Compound,early_1,early_2,late\na,36,36,36",
    }
    with pytest.raises(sysmetab.InputError, match="does not tell which of the samples early_1, "):
        load(START, sheets)
    with pytest.raises(sysmetab.InputError, match="does not tell which of the samples early_1, "):
        load(START, sheets, "sample,time\nearly_1,\nearly_2,")
    names = "sample,time\nearly_1,1\nearly_2,1\nlate,9"
    got = load(START, sheets, names, min_sd=0.01, natural=True)
    assert shown(got, "time", "measured", "sd") == [
        pytest.approx(each) for each in ((1, 0.7, 0.1), (1, 0.3, 0.1), (1, 0, 0.01), (1, 0, 0.01))
    ]
    assert warns(got, "The simulation adds natural 13C all the same")


def el_maven(*rows):
    head = "label,metaGroupId,medMz,isotopeLabel,compound,formula,s\n"
    return head + "".join(
        f"{q},{peak},88.1,{label},A,C3H7,{area}\n" for q, peak, label, area in rows
    )


@pytest.mark.parametrize("ids", [(1, 2), (0, 0)])
def test_el_maven_takes_the_peak_that_is_not_bad_or_the_one_chosen(load, ids):
    rows = [
        ("b", ids[0], "C12 PARENT", 7),
        ("", ids[1], "C12 PARENT", "6e+002"),
        ("", ids[1], "C13-label-2", 400),
    ]
    got = load(PLAIN, el_maven(*rows), sd=0.01)
    assert shown(got, "measured", "sd") == [(600, 10), (0, 10), (400, 10), (0, 10)]
    # The areas are raw, so the unlabelled half of the feed has its natural 13C.
    assert got.data[0]["simulated"] == pytest.approx(0.5 * 0.9893**3)
    unjudged = el_maven(*rows).replace("\nb,", "\n,")
    with pytest.raises(sysmetab.InputError, match=r"t1.csv:2: A has several peaks: 1, 2"):
        load(PLAIN, unjudged, sd=0.01)
    assert load(PLAIN, unjudged, "compound,peak\nA,1", sd=0.01).data[0]["measured"] == 7


def test_the_tables_in_the_manual_are_read(tmp_path, examples):
    blocks = (examples.parent / "docs" / "tables.md").read_text("utf-8").split("```csv\n")[2:4]
    data = [saved(tmp_path, text.split("```")[0], number) for number, text in enumerate(blocks)]
    model = write(tmp_path, "up: A_out -> F | ab > ab\nout: F ->", START)
    got = sysmetab.load(model, data=data).simulate()
    assert column(got, "measured") == [0.47, 0.46, 0.06, 0.62, 0.38]
    assert got.data[-1]["simulated"] == pytest.approx(0.77 * 0.99 + 0.205 * 0.985)


def test_el_maven_labels_of_other_elements_are_refused(load):
    with pytest.raises(
        sysmetab.InputError, match=r't1.csv:3: A has the isotope label "N15-label-1"'
    ):
        load(PLAIN, el_maven(("", 1, "C12 PARENT", 7), ("", 1, "N15-label-1", 1)), sd=0.01)


@pytest.mark.parametrize(
    ("file", "compound", "carbons", "sample", "value"),
    [
        ("isocor_result.tsv", "Fum", 4, "Sample_1", 0.4297884611734775),
        (
            "C_Sample_Input_Simple_corrected.xlsx",
            "glucose-6-phosphate",
            6,
            "A12_1",
            0.1958301169695225,
        ),
        ("elmaven_export_corrected.xlsx", "malate", 4, "H-12C-C5-A-40uL", 0.9991803256850327),
        ("elmaven_export.csv", "malate", 4, "H-12C-C5-A-40uL", 10652300),
        (
            "elmaven_v0.11_export.csv",
            "phosphoribosylamine",
            5,
            "001_20201117_SRJ_HILICnegpos_1_SL01_P1_24hr_Vehicle_13CGln",
            4969.83,
        ),
        ("alanine_three_peak_groups.csv", "alanine", 3, "H-Glc-G6PD-1", 3732203),
    ],
)
def test_real_output(shared, tmp_path, file, compound, carbons, sample, value):
    atoms = "abcdef"[:carbons]
    study = START + experiment(feed("S", {"1" * carbons: 0.5, "0" * carbons: 0.5}))
    model = write(tmp_path, f"up: S -> X | {atoms} > {atoms}\nout: X ->", study)
    peak = "1" * (compound == "alanine")
    names = saved(tmp_path, f"sample,compound,species,peak\n{sample},,,\n,{compound},X,{peak}", 1)
    data = [shared / "reference" / "tables" / file, names]
    got = sysmetab.load(model, data=data, sd=0.01, natural=False, engine="splu").simulate()
    assert column(got, "of") == [f"X#M{mass}" for mass in range(carbons + 1)]
    assert got.data[0]["measured"] == value
