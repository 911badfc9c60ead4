"""Every layout gives the values of the same long table."""

import pytest
from formats.table_samples import FED, PLAIN, START, column, saved, shown, warns
from networks import experiment, group

import sysmetab

SPECTRA = [
    ("A[1-2]#M0", 0.5, 0.01),
    ("A[1-2]#M1", 0.2, 0.02),
    ("A[1-2]#M2", 0.3, 0.03),
    ("A[3]#M0", 0.9, 0.04),
    ("A[3]#M1", 0.1, 0.05),
]
LAYOUTS = {
    "masses across": "species,fragment,M,M+1,M+2,M+3\nA,C1-2,0.5 ± 0.01,0.2±.02,0.3 + 0.03,0\n"
    ",C3,0.9 +/- 0.04,10% ± 5%,0,0",
    "deviations beside": "species,fragment,M0,sd,M1,sd,M2,sd\nA,C1-2,0.5,0.01,0.2,0.02,0.3,0.03\n"
    "A,C3,0.9,0.04,0.1,0.05,0,0",
    "deviations after": "Metabolite;Atoms;m+0;m+1;m+2;SD (m+0);SD (m+1);SD (m+2)\n"
    "A;C1-2;0,5;0,2;0,3;0,01;0,02;0,03\nA;C3;0,9;0,1;;0,04;0,05;",
    "bare masses": "species,0,1,2\nA[1-2],0.5±0.01,0.2±0.02,0.3±0.03\nA[3],0.9±0.04,0.1±0.05,n.d.",
    "fragments across": "mass,A[1-2],A[3]\n0,0.5±0.01,0.9±0.04\n1,0.2±0.02,0.1±0.05\n2,0.3±0.03,",
    "a spectrum in a cell": 'species,fragment,value,sd\nA,C1-2,"[0.5, 0.2, 0.3]",0.01 0.02 0.03\n'
    'A,C3,"0,9 ± 0,04; 0,1 ± 0,05",',
    "names written once": "species,fragment,mass,value,sd\nA,C1-2,0,0.5,0.01\n,,1,0.2,0.02\n"
    ",,2,0.3,0.03\n,C3,0,0.9,0.04\n,,1,0.1,0.05",
    "masses by order": "fragment,glucose,stdev_glucose\nA[1-2],0.5,0.01\nA[1-2],0.2,0.02\n"
    "A[1-2],0.3,0.03\nA[3],0.9,0.04\nA[3],0.1,0.05",
    "sheets": {
        "Read me": "Spectra of Monday",
        "first": "Table S1\n\nspecies,fragment,M0,M1,M2\nA,C1-2,0.5±0.01,0.2±0.02,0.3±0.03",
        "second": "species,fragment,mass,value,sd\nA,C3,0,0.9,0.04\nA,C3,1,0.1,0.05",
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(load, layout):
    assert shown(load(PLAIN, LAYOUTS[layout]), "of", "measured", "sd") == SPECTRA


def test_times_across(load):
    table = "species,component,1 min,sd,2.5 min,sd\nA,M0,0.7,0.1,0.6,0.2\n,M1,0.1,0.3,NA,NA"
    got = load(START, table)
    assert shown(got, "of", "time", "measured", "sd") == [
        ("A#M0", 1, 0.7, 0.1),
        ("A#M1", 1, 0.1, 0.3),
        ("A#M0", 2.5, 0.6, 0.2),
        ("A#M1", 2.5, None, None),
    ]


TWO = START + experiment(FED, name="wt") + experiment(FED, name="ko")


@pytest.mark.parametrize(
    "tables",
    [
        ["species,mass,mean (wt),sd (wt),mean (ko),sd (ko)\nA,1,0.2,0.01,0.3,0.02"],
        ["species,,wt,ko,stdev_ko,stdev_wt\nA,M1,0.2,0.3,0.02,0.01"],
        ["experiment,species,component,value\nwt,A,M0,\n,A,M1,0.2±0.01\nko,A,M1,0.3±0.02"],
        [
            {
                name: f"species,M1\nA,{cell}"
                for name, cell in (("wt", "0.2±0.01"), ("x", "1±1"), ("ko", "0.3±0.02"))
            }
        ],
        [
            "compound,mass,s1,blank,s2,s3\nalanine,1,0.2±0.01,0,0.3±0.02,1±1",
            "sample,experiment,compound,species,use\ns1,wt,,,\ns2,ko,,,\nblank,,,,no\n,,alanine,A,",
        ],
    ],
)
def test_columns_sheets_and_names_tell_the_experiment(load, tables):
    found = [
        row for row in shown(load(TWO, *tables), "experiment", "of", "measured", "sd") if row[2]
    ]
    assert found == [("wt", "A#M1", 0.2, 0.01), ("ko", "A#M1", 0.3, 0.02)]


def test_a_name_that_no_table_has_is_pointed_out(load):
    got = load(PLAIN, "species,M1\nA,0.2±0.1", "compound,fragment\nA,C1\nBB,C2")
    assert column(got, "of") == ["A[1]#M1"]
    assert "t2.csv:3: no table of measurements has these names: BB" in got.warnings


def test_sheets_that_repeat_each_other_need_a_choice(load, tmp_path):
    sheets = {"fed": "species,M1\nA,0.2±0.1", "starved": "species,M1\nA,0.3±0.1"}
    with pytest.raises(sysmetab.InputError, match=r"t1.xlsx\[starved\]:2: the sheets fed and"):
        load(PLAIN, sheets)
    one = sysmetab.load(tmp_path / "model.xml", data=tmp_path / "t1.xlsx[starved]").simulate()
    assert column(one, "measured") == [0.3]
    with pytest.raises(sysmetab.InputError, match="Choose among: fed, starved"):
        sysmetab.load(tmp_path / "model.xml", data=tmp_path / "t1.xlsx[full]")


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("species,component,30 s,1 min\nA,M0,0.7±1,0.6±1", ":1: the times across are in several"),
        ("species,component,30,end\nA,M0,0.7±1,0.6±1", ':1: the header "30" looks like a time'),
        ("species,component,a,sd b\nA,M0,0.7,1", ':1: the column "sd b" holds deviations, but'),
        ("species,M0 (%),M1 (%),sd\nA,70,30,1", ':1: the column "M0 (%)" is in percent'),
        ("species,M0,,M2\nA,0.5,0.2,0.3", ':2: the cell "0.2" has no header'),
        ("species,M0,M1\nA,0.5±0.1,<LOD", ':2: the value "<LOD" is not a number'),
        ("species,M0,M1\nA,0.5±0,0.5±0.1", "a floor with --min-sd"),
        ("species,M0,M4\nA,0.5±0.1,0.5±0.1", "A has only 3 carbons"),
        ("species,value,sd\nA,0.5 0.2 0.3,0.1 0.1", ":2: this row has 3 values, but 2 deviations"),
        ("species,mass,value,sd\nA,0,0.5±0.1,0.2", ":2: this row gives a deviation after ±"),
        ("species,value,sd\nA,0.5±0.1 0.5±0.1,0.2", ":2: this row gives a deviation after ±"),
        ("sample,time,use\ns1,1,maybe", ':2: the column "use" has "maybe"'),
        ("sample,time\ns1,1\ns1,2", ":3: s1 is also listed at t1.csv:2"),
        ({"Notes": "nothing here"}, "no sheet has a row that names the columns"),
    ],
)
def test_what_is_ambiguous_is_refused(load, table, cause):
    with pytest.raises(sysmetab.InputError) as refusal:
        load(PLAIN, table)
    assert cause in str(refusal.value)


def test_a_default_deviation_and_a_floor_apply_to_labelling_alone(load):
    study = START + experiment(FED, group("own", ["B#M0"], values=0.5, sd=0.0001))
    table = "species,component,value,sd\nA,M0,0.5,\nA,M1,0.2,0\nA,M2,0.3,0.05\nup,net,2,0.001"
    assert column(load(study, table, sd=0.02, min_sd=0.003), "sd") == [
        0.003,
        0.02,
        0.003,
        0.05,
        0.001,
    ]
    with pytest.raises(sysmetab.InputError, match=r"up.net has no sd"):
        load(PLAIN, "reaction,value\nup,2", sd=0.02)
    with pytest.raises(sysmetab.InputError, match="--min-sd is -1"):
        load(PLAIN, min_sd=-1)


@pytest.mark.parametrize(
    "study", [PLAIN, START + experiment(FED, group("A", ["A#M0", "A#M1"], scale="auto"))]
)
def test_each_replicate_has_its_own_scale(load, study):
    table = (
        "replicate,species,component,value,sd,scale\n1,A,M0,500,5,auto\n1,A,M1,200,2,\n"
        "2,A,M0,1500,9,\n2,A,M1,600,9,"
    )
    got = load(study, table)
    assert column(got, "scale") == pytest.approx([1000, 1000, 3000, 3000])
    assert got.chi2 == pytest.approx(0, abs=1e-12)
    assert not warns(got, "t1.csv")


def test_replicates_without_deviations_give_their_mean_and_its_error(load):
    table = "species,component,rep 1,rep 2,rep 3\nA,M1,0.17,0.2,0.26\nup,net,1,3,NA"
    got = load(PLAIN, table)
    values = [row for row in shown(got, "measured", "sd") if row[0]]
    assert values == [pytest.approx((0.21, (0.0042 / 2 / 3) ** 0.5)), pytest.approx((2, 1))]
    assert warns(got, "fitted as their mean")
    each = load(PLAIN, table.rpartition("\n")[0], sd=0.01)
    assert each.chi2 == pytest.approx(3**2 + 6**2)


def test_areas_become_fractions_before_they_are_averaged(load):
    table = "sample,species,mass,area\na,A,0,60\na,A,1,40\nb,A,0,8000\nb,A,1,2000"
    assert shown(load(PLAIN, table), "measured", "sd") == [
        pytest.approx((0.7, 0.1)),
        pytest.approx((0.3, 0.1)),
    ]
    assert column(load(PLAIN, table, sd=0.01), "sd") == pytest.approx([1, 1, 100, 100])


def test_equal_replicates_need_a_floor(load):
    table = "species,mass,a,b,c\nA,1,0.1,0.1,0.1"
    with pytest.raises(
        sysmetab.InputError, match=r"t1.csv:2: the replicates of A#M1 are all equal"
    ):
        load(PLAIN, table)
    assert column(load(PLAIN, table, min_sd=0.004), "sd") == [0.004]


def test_a_deviation_in_percent_is_a_share_of_a_flux_pool_or_area(load):
    table = (
        "species,component,value,sd,scale\nA,M0,0.5,1%,\nA,M1,20%,2%,\nB,M0,800,5%,auto\n"
        "up,net,-12.5,4%,\non,net,0.7 ± 5%,,\nA,pool,3,10%,"
    )
    got = load(PLAIN, table)
    assert column(got, "sd") == [0.01, 0.02, 40, 0.5, 0.035, 0.3]
    assert warns(got, "t1.csv:2: the sd of A#M0 is read in percentage points")
    with pytest.raises(sysmetab.InputError, match=r"t1.csv:2: the sd 5% is a share of the value"):
        load(PLAIN, "reaction,value,sd\nup,0,5%")


@pytest.mark.parametrize(
    "table",
    [
        "reaction,value,sd,comment\non,2.5,0.1\nup,12,5,0.3",
        "reaction,value,sd,operator\non,2.5,0.1,Kim\nup,12.5,1,5",
        "species,mass,time,value,sd,note\nA,0,1,0.5,0.1,\nA,0,2,5,0.4,0.1",
        "species,M0,M1,comment\nB,0.5,0.5,\nA,0,5,0.5",
    ],
)
def test_a_decimal_comma_that_a_spare_column_would_hide_is_refused(load, table):
    with pytest.raises(sysmetab.InputError, match=r"t1.csv:3: .* one number with a decimal comma"):
        load(PLAIN, table)


def test_whole_numbers_beside_a_column_of_numbers_are_two(load):
    got = load(PLAIN, "reaction,name,value,sd,batch\nup,in,12,5,1\non,,11,4,2")
    assert shown(got, "measured", "sd") == [(12, 5), (11, 4)]


def test_a_fragment_written_once_holds_for_its_spectrum_only(load):
    table = "species,fragment,mass,value,sd\nA,C1,0,1,1\nA,,1,1,1\nA,,0,1,1\nB,C2,0,1,1\nA,,1,1,1"
    got = load(PLAIN, table)
    assert sorted(column(got, "of")) == ["A#M0", "A#M1", "A[1]#M0", "A[1]#M1", "B[2]#M0"]
    assert warns(got, "t1.csv:3: the fragment C1 of the row above")


AMINO = "up: S -> ALA | abc > abc\non: ALA -> B | abc > cba\nout: B ->"


def test_tbdms_ions_need_no_atoms(load):
    table = (
        "Amino acid,,m/z,M,M+1\nAlanine,[M-85],232,0.7,0.3\n"
        ",[M-57],260,0.5,0.2\nAla158,[M-85],,0.6,0.4"
    )
    got = load(PLAIN, table, reactions=AMINO, sd=0.01)
    assert shown(got, "group", "of")[::2] == [
        ("Ala232", "ALA[2-3]#M0"),
        ("Ala260", "ALA[1-3]#M0"),
        ("Ala158", "ALA[2-3]#M0"),
    ]
    assert warns(got, "the TBDMS spectra are taken as already corrected")


def test_a_raw_tbdms_ion_has_its_formula(load):
    head = "species,fragment,M0,M1,M4,formula\n"
    by_name, by_hand = (
        column(load(PLAIN, head + row, reactions=AMINO, sd=0.01), "simulated")
        for row in ("Ala [M-57],,0.4,0.3,0.1,raw", "ALA,C1-3,0.4,0.3,0.1,C11H26NO2Si2")
    )
    assert by_name == by_hand


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("Ala302", "may be either of the ions M-15"),
        ("Ala116", "is none of the usual TBDMS ions M-15 (302), M-57 (260), M-85 (232)"),
        ("Ala [M-57] 232", "is none of the usual"),
        ("Ala,2026-02-03T00:00:00", "turn into a date"),
        ("Gly246", "no species with the name and size of glycine"),
    ],
)
def test_a_doubtful_ion_is_refused(load, name, cause):
    with pytest.raises(sysmetab.InputError) as refusal:
        load(PLAIN, f"M0,species,fragment\n0.5±0.1,{name}", reactions=AMINO.replace("B", "GLY"))
    assert cause in str(refusal.value)


def test_the_blank_table_of_names_lists_samples_and_compounds(cli, load, tmp_path):
    load(PLAIN)
    areas = saved(tmp_path, "Compound,C_Label,wt_1,Blank\na,0,1,1\nmalate,0,1,1", 1)
    names = tmp_path / "names.csv"
    command = ("template", tmp_path / "model.xml", "--data", areas, "--names", "-o", names)
    assert cli(*command).status == 0
    assert names.read_text().splitlines() == [
        "sample,experiment,condition,time,replicate,compound,species,fragment,formula,scale,use",
        "wt_1,,,,,,,,,,",
        "Blank,,,,,,,,,,no",
        ",,,,,a,A,,,,",
        ",,,,,malate,,,,,",
    ]
    assert cli(*command).status == 2
