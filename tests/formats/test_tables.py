"""What the rows of a measurement table mean, and how they join the model's study."""

import pytest
from formats.table_samples import CHAIN, FED, PLAIN, START, shown
from networks import experiment, feed, group, write

import sysmetab

DECLARED = START + experiment(FED, group("ms", ["A#M0", "A#M1"], sd=0.05))
TWO = START + experiment(FED, name="a") + experiment(feed("S", {"111": 1}), name="b")


def test_every_kind_of_row(load):
    expected = {
        "A,,,M+1,": ("A", "A#M1", 0.2),
        "A,,,m 02,": ("A", "A#M2", 0.3),
        "A,,,#110,": ("A", "A#110", 0.3),
        "A,,,1X0,": ("A", "A#1x0", 0.5),
        "A,,,dr1,": ("A", "A#DR1", 0.3),
        "B,C2-C3,,M0,": ("B[2-3]", "B[2-3]#M0", 0.5),
        '"B[1, 3]",,,M1,': ("B[1,3]", "B[1,3]#M1", 0.5),
        'A,1-3:2-3,,"M(2,1)",': ("A[1-3:2-3]", "A[1-3:2-3]#M(2,1)", 0.3),
        ",,,,A#M1/A#M0": ("A#M1/A#M0", "A#M1/A#M0", 0.4),
        ",,on,,": ("on.net", "on.net", 2),
        "out,,,Flux,": ("out.net", "out.net", 2),
        "A,,,pool size,": ("A.pool", "A.pool", 3),
        ",,,,up + on": ("up + on", "up + on", 4),
    }
    table = "species,fragment,reaction,component,of,value,sd\n"
    got = load(
        PLAIN, table + "\n".join(f"{row},1,0.5" for row in expected), parameters={"A.pool": 3}
    )
    assert shown(got, "group", "of") == [each[:2] for each in expected.values()]
    assert got.chi2 == pytest.approx(sum(4 * (each[2] - 1) ** 2 for each in expected.values()))


@pytest.mark.parametrize(
    "table",
    [
        "group,component,value\nms,M+1,0.25\nms,M+0,0.4",
        "species,component,value\nA,M+0,0.4\nA,M+1,0.25",
        "metabolite,fragment,isotopologue,mean\nA,C1-3,0,0.4\nA,3 2 1,1,0.25",
        "experiment,group,of,measured\ndefault,ms,A#M0,40%\ndefault,ms,A[1-3]#M1,25 %",
    ],
)
def test_rows_fill_in_what_the_model_declares(load, table):
    got = load(DECLARED, table)
    assert shown(got, "group", "of", "measured", "sd") == [
        ("ms", "A#M0", 0.4, 0.05),
        ("ms", "A#M1", 0.25, 0.05),
    ]
    assert got.chi2 == pytest.approx(2**2 + 1**2)
    assert not [each for each in got.warnings if "t1.csv" in each]


def test_a_further_mass_joins_its_group_and_shares_its_scale(load):
    study = START + experiment(FED, group("ms", ["A#M0", "A#M1"], scale="auto"))
    got = load(study, "species,component,value,sd\nA,M2,3000,9\nA,M0,5000,9\nA,M1,2000,9")
    assert shown(got, "group", "of") == [("ms", f"A#M{k}") for k in range(3)]
    assert [row["scale"] for row in got.data] == pytest.approx([1e4] * 3)


def test_a_new_group_that_doubles_a_declared_one_is_pointed_out(load):
    got = load(DECLARED, "group,species,component,value,sd\nMS,A,M0,0.5,0.1")
    assert shown(got, "group", "measured") == [("ms", None), ("ms", None), ("MS", 0.5)]
    assert any("t1.csv:2: the group MS is added beside" in each for each in got.warnings)


def test_rows_left_blank_in_a_time_course_are_passed_over(load):
    table = "species,component,time,value,sd\nA,M0,,,\nA,M1,1,0.5,0.1\nB,M0,,,0.1"
    assert shown(load(START, table), "of", "time") == [("A#M1", 1)]


def test_a_table_decides_its_own_rows_and_says_what_stays(load):
    study = START + experiment(FED, group("ms", ["A#M0", "A#M1", "A#M2"], values=0.1))
    got = load(study, "species,component,value,sd\nA,M+0,0.45,0.02\nA,M+1,NA,")
    assert shown(got, "measured", "sd") == [(0.45, 0.02), (None, 0.01), (0.1, 0.01)]
    assert any("replaces 1, empties 1 and keeps 1" in each for each in got.warnings)


@pytest.mark.parametrize("study", [PLAIN, DECLARED])
def test_tables_complete_each_other_and_repeats_are_replicates(load, study):
    head = "species,component,value,sd\n"
    first, second = head + "A,M0,0.4,0.1\nA,M1,,", head + "A,M0,,\nA,M1,0.3,0.1"
    assert shown(load(study, first, second), "measured") == [(0.4,), (0.3,)]
    got = load(study, first, second, head + "A,M0,0.7,0.1")
    assert got.chi2 == pytest.approx(1 + 1 + 4)
    assert any("t3.csv:2: A#M0 is also given at t1.csv:2" in each for each in got.warnings)


@pytest.mark.parametrize(
    ("study", "sd"),
    [
        ("", 0.02),
        (f'<experiment id="pulse">{feed("S", {"100": 1})}</experiment>', 0.02),
        (
            experiment(
                feed("S", {"100": 1}), group("g", ["A#M0", "A#M1"], sd=0.02), name="pulse"
            ).replace("stationary", "time-course"),
            "",
        ),
    ],
)
def test_times_make_a_time_course(load, study, sd):
    table = (
        f"experiment,species,component,time,value,sd\npulse,A,M1,1,0.6,{sd}\npulse,A,M1,2,0.9,{sd}"
    )
    got = load(START + study, table, notes={"S": "LABEL_INPUT 100"}, parameters={"A.pool": 2})
    assert shown(got, "experiment", "time", "sd") == [("pulse", 1, 0.02), ("pulse", 2, 0.02)]
    # 1 - exp(-t), as the flux equals the pool
    assert [row["simulated"] for row in got.data] == pytest.approx([0.632121, 0.864665], abs=1e-5)


def test_rows_go_to_their_experiment_and_fluxes_may_hold_for_all(load):
    table = (
        "experiment,species,component,value,sd\na,A,M3,0,1\nb,A,M3,0,1\n,up,net,0,1\na,on,net,0,1"
    )
    got = load(TWO, table, experiments=["b"])
    assert set(shown(got, "experiment", "of", "simulated")) == {
        ("b", "A#M3", 1),
        (None, "up.net", 2),
    }


def test_a_declared_flux_measurement_is_filled_in_not_doubled(load):
    study = START + experiment(FED, '<measurement id="uptake" of="up" sd="0.5"/>')
    for table in ("reaction,value\nup,3", "group,value\nuptake,3", "of,value\nup.net,3"):
        assert shown(load(study, table), "group", "measured", "sd") == [("uptake", 3, 0.5)]


def test_a_species_may_be_called_like_a_missing_value(load):
    table = "group,species,component,value,sd\n-,NA,M1,0.2,0.1"
    got = load(PLAIN, table, reactions=CHAIN.replace("A", "NA"))
    assert shown(got, "group", "of") == [("NA", "NA#M1")]


def test_columns_that_are_not_read_are_named(load):
    got = load(PLAIN, "species,component,value,sd,Operator,notes,comment\nA,M1,0.2,0.1,x,y,z")
    assert 't1.csv:1: these columns are not read: "Operator"' in got.warnings


FULL = "experiment,group,species,fragment,component,time,value,sd,formula,scale\n"


@pytest.mark.parametrize(
    ("study", "rows", "cause"),
    [
        (PLAIN, ",,a,,M0,,1,1", 'no species "a". Did you mean A?'),
        (PLAIN, ",,A,,net,,1,1", 'no reaction "A"'),
        (PLAIN, "x,,A,,M0,,1,1", 'no experiment "x". Name one of default'),
        (TWO, ",,A,,M0,,1,1", "Name one of a, b"),
        (PLAIN, ",,,,M0,,1,1", "does not say what was measured"),
        (PLAIN, ",g,,,M0,,1,1", "Give the species in each of its rows"),
        (PLAIN, ",,A,,,,1,1", "no component"),
        (PLAIN, ",,A,,1,,1,1", 'the component "1" cannot be read'),
        (PLAIN, ",,A,,11,,1,1", "the pattern has length 2"),
        (PLAIN, ",,A,,M+4,,1,1", "only 3 carbons"),
        (PLAIN, ",,A,3-Jan,M0,,1,1", "turn into a date"),
        (PLAIN, ",,A,01-03,M0,,1,1", "turn into a date"),
        (PLAIN, ",,A,C2-4,M0,,1,1", "between 1 and 3"),
        (PLAIN, ",,A,,M0,,<LOD,1", 'the value "<LOD" is not a number'),
        (PLAIN, ",,A,,M0,,#DIV/0!,1", "is not a number"),
        (PLAIN, ",,A,,M0,,1e999,1", "is not a number"),
        (PLAIN, ",,A,,M0,,1,0", "is not positive"),
        (PLAIN, ",,A,,M0,,1,", "has no sd"),
        (PLAIN, ",,A,,M0,-1,1,1", "is negative"),
        (PLAIN, ",,A,,M0,5 min,1,1", "without a unit"),
        (PLAIN, ",,A,,M0,5,1,1", 'needs kind="time-course"'),
        (PLAIN, ",,up,,net,5,1,1", "has no time"),
        (PLAIN, ",,A,,M0,,1,1,,yes", "Write auto or one"),
        (PLAIN, ",,A,,M0,,1,1,C3H7\n,,A,,M1,,1,1,C3H8", "C3H8 here, but C3H7 at t1.csv:2"),
        (DECLARED, ",,A,,M0,,1,1,C3?", "the formula C3? of group ms cannot be read"),
        (DECLARED, ",,A,,M0,,1,1,,auto", "auto here, but one at model.xml:2"),
        (experiment(FED, group("g", ["A#M0"]), group("h", ["A#M0"])), ",,A,,M0,,1,1", "g and h"),
        (experiment(FED, group("g", ["A#M0", "B#M0"])), ",g,,,M0,,1,1", "holds A and B"),
    ],
)
def test_a_faulty_row_is_refused_at_its_line(load, study, rows, cause):
    with pytest.raises(sysmetab.InputError) as refusal:
        load(study, FULL + rows)
    assert str(refusal.value).startswith(f"t1.csv:{2 + rows.count(chr(10))}: ")
    assert cause in str(refusal.value)


def test_check_lists_the_faults_of_all_rows(cli, tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("species,component,value,sd\nX,M0,1,1\nX,M1,1,1\nA,M0,one,1\nA,M9,1,1")
    done = cli("check", write(tmp_path, CHAIN, PLAIN), "--data", table)
    assert done.status == 2
    assert [line for line in range(9) if f"t.csv:{line}:" in done.out + done.err] == [2, 4, 5]


def test_the_table_in_the_manual_agrees_with_its_example(tmp_path, examples):
    page = (examples.parent / "docs" / "tables.md").read_text("utf-8")
    table = tmp_path / "manual.csv"
    table.write_text(page.split("```csv\n")[1].split("```")[0])
    model, truth = (examples / f"branching-time-course.{each}" for each in ("xml", "true.json"))
    own, both = (
        sysmetab.load(model, data=data, parameters=truth).simulate() for data in ([], table)
    )
    assert len(both.data) == len(own.data) + 6
    assert both.chi2 - own.chi2 < 6
