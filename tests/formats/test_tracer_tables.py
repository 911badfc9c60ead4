"""Experiments from tables: tracers, conditions and natural 13C."""

import math

import pytest
from formats.table_samples import CHAIN, FED, PLAIN, START, column, saved, shown, warns
from networks import experiment, feed, group, write

import sysmetab
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import read_source
from sysmetab._reading.study.reading import read_study

NATURAL = 0.0107
ATOMS = "species,component,value,sd\nA,P1,0,1\nA,P2,0,1\nA,P3,0,1"


def test_every_way_to_write_a_tracer(load):
    patterns = {
        "100": ["1-13C", "[1-13C]glucose", "#100", "1-¹³C₁", "D-glucose-1-13C", "1-C13"],
        "110": ['"1,2-13C2"', '"[1,2-13C]glucose"', "110", '"1, 2 - 13C"', "1-2-13C2"],
        "101": ['"[1,3-13C2] glycerol"'],
        "111": ["U-13C", "u-13c3", "[U-13C3]lactate", "13C3", "U13C"],
        "000": ["unlabelled", "Unlabeled glucose", "natural", "12C"],
    }
    cases = [(pattern, name) for pattern, names in patterns.items() for name in names]
    tracers = "".join(f"e{n},S,{name}\n" for n, (_, name) in enumerate(cases))
    data = "".join(f"e{n},A,#{pattern},0,1\n" for n, (pattern, _) in enumerate(cases))
    got = load(
        START,
        "experiment,species,tracer\n" + tracers,
        "experiment,species,component,value,sd\n" + data,
    )
    assert column(got, "simulated") == pytest.approx([1] * len(cases))


@pytest.mark.parametrize(("natural", "zero"), [(None, 0), (True, NATURAL)])
def test_a_mixture_with_purities(load, natural, zero):
    tracers = "species;tracer;value;purity\nS;1-13C;70%;0,99\n;U-13C;0,2;98 %\n;unlabelled;0,1;"
    got = load(START, tracers, ATOMS, natural=natural)
    rest = 0.2 * 0.98 + 0.8 * zero
    first = 0.7 * 0.99 + 0.2 * 0.98 + 0.1 * zero
    assert column(got, "simulated") == pytest.approx([first, rest, rest])


def test_natural_13c_is_in_every_input_and_in_the_pools_at_the_start(load):
    reactions = CHAIN + "\nother: U -> A | abc > abc"
    study = experiment(
        '<input species="S"><label pattern="100" fraction="1" natural="0"/></input>',
        '<initial enrichment="0"/>',
        group("g", ["A#P1", "A#P2"], times=[0, 1]),
    )
    point = {"up.net": 1, "other.net": 1, "A.pool": 2}
    got = load(study, reactions=reactions, natural=True, parameters=point)
    later = NATURAL + 0.5 * (1 - NATURAL) * (1 - math.exp(-1))
    assert column(got, "simulated") == pytest.approx([NATURAL, NATURAL, later, NATURAL], abs=1e-5)


def test_an_abundance_that_the_study_states_stays(load):
    study = experiment(
        '<input species="S"><label pattern="100" fraction="1" natural="0.02"/></input>'
    )
    got = load(START + study, ATOMS, natural=True)
    assert column(got, "simulated") == pytest.approx([1, 0.02, 0.02])


def test_a_tracer_may_be_switched(load):
    tracers = "species,tracer,from\nS,U-13C,0\nS,unlabelled,1"
    got = load(
        START, tracers, "species,component,time,value,sd\nA,M3,2,0,1", parameters={"A.pool": 2}
    )
    assert column(got, "simulated") == pytest.approx([(1 - 1 / math.e) / math.e], abs=1e-5)


def test_a_table_replaces_the_input_of_the_model_and_says_so(load):
    got = load(PLAIN, "species,tracer\nS,3-13C", ATOMS)
    assert column(got, "simulated") == [0, 0, 1]
    assert warns(got, "t1.csv:2: these tracers replace the model's own input S")


def test_rows_before_the_first_experiment_hold_for_all(load):
    tracers = "experiment,species,tracer\n,U,3-13C\na,S,1-13C\nb,S,2-13C\nb,U,unlabelled"
    data = "experiment,species,component,value,sd\na,A,P3,0,1\nb,A,P3,0,1\nb,A,P2,0,1"
    reactions, point = CHAIN + "\nother: U -> A | abc > abc", {"up.net": 1, "other.net": 3}
    got = load("", tracers, data, reactions=reactions, parameters=point)
    assert column(got, "simulated") == pytest.approx([0.75, 0, 0.25])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("S,4-13C,1,", "which has 3"),
        ("S,U-13C6,1,", "counts 6 labels, but its positions give 3"),
        ("S,13C2,1,", "counts 2 labels"),
        ("S,13C,1,", "cannot be read"),
        ('S,"U-13C3,15N",1,', "cannot be read"),
        ("S,#10,1,", "has length 2"),
        ("X,1-13C,1,", 'no species "X"'),
        ("S,1-13C,77,", "Write it like 0.99 or 99%"),
        ("S,1-13C,1,99", "Write it like 0.99 or 99%"),
        ("S,1-13C,0.8,", "add up to 0.8"),
        ("S,1-13C,,\nS,U-13C,0.5,", "Give its share"),
    ],
)
def test_a_faulty_tracer_is_refused_at_its_line(load, rows, cause):
    with pytest.raises(sysmetab.InputError, match=f"^t1.csv:2: .*{cause}"):
        load(START, "species,tracer,value,purity\n" + rows)


@pytest.fixture
def study_of(tmp_path):
    def read(study, *tables):
        paths = [saved(tmp_path, table, number) for number, table in enumerate(tables)]
        build = Build(read_source(write(tmp_path, CHAIN, study), paths))
        found = read_study(build.output("annotated"), "model.xml")
        return {
            each.id: (
                each.condition,
                [label.pattern for one in each.feeds for label in one.labels],
                [d.value for g in found.groups if g.experiment == each.id for d in g.data],
            )
            for each in found.experiments
        }

    return read


BY_CONDITION = "condition,species,component,value,sd\nwt,A,M1,0.1,1\nko,A,M1,0.2,1\nko,up,net,3,1"


@pytest.mark.parametrize(
    ("study", "tracers"),
    [
        (experiment(feed("S", {"100": 1}), group("g", ["A#M1"]), name="glucose"), []),
        ("", ["species,tracer\nS,1-13C"]),
        ("", ["condition,species,tracer\nwt,S,1-13C\nko,S,1-13C"]),
    ],
)
def test_each_condition_gets_an_experiment_with_its_own_measurements(study_of, study, tracers):
    assert study_of(study, *tracers, BY_CONDITION) == {
        "wt": ("wt", ["100"], [0.1]),
        "ko": ("ko", ["100"], [0.2, 3]),
    }


def test_parallel_experiments_in_several_conditions(study_of):
    tracers = "experiment,species,tracer\none,S,1-13C\nall,S,U-13C"
    data = (
        "condition,experiment,species,component,value,sd\n"
        "wt,one,A,M1,0.1,1\nwt,all,A,M1,0.2,1\nko,one,A,M1,0.3,1\nko,,up,net,4,1"
    )
    assert study_of("", tracers, data) == {
        "wt.one": ("wt", ["100"], [0.1]),
        "ko.one": ("ko", ["100"], [0.3, 4]),
        "all": ("wt", ["111"], [0.2]),
    }


def test_a_row_finds_the_declared_experiment_of_its_condition(study_of):
    study = "".join(
        f'<experiment id="{name}" condition="{condition}">{FED}</experiment>'
        for name, condition in (("a", "ko"), ("b", "wt"))
    )
    found = study_of(study, BY_CONDITION)
    assert {name: each[2] for name, each in found.items()} == {"a": [0.2, 3], "b": [0.1]}
    with pytest.raises(sysmetab.InputError, match='no experiment has the condition "k0"'):
        study_of(study, BY_CONDITION.replace("ko", "k0"))


def test_a_template_of_several_conditions_is_read_back(cli, study_of, tmp_path):
    expected = study_of(PLAIN, BY_CONDITION)
    blank = cli("template", tmp_path / "model.xml", "--data", tmp_path / "t0.csv").out
    assert blank.startswith("experiment,condition,")
    assert study_of(PLAIN, blank) == {
        name: (*each[:2], [None] * len(each[2])) for name, each in expected.items()
    }


def test_a_converted_study_needs_its_tables_no_more(cli, load, tmp_path):
    got = load("", "species,tracer,purity\nS,1-13C,0.9", ATOMS, natural=True)
    tables = ("--data", tmp_path / "t1.csv", "--data", tmp_path / "t2.csv")
    done = cli("convert", tmp_path / "model.xml", *tables, "--natural", "-o", tmp_path / "all.xml")
    assert done.status == 0
    again = sysmetab.load(tmp_path / "all.xml").simulate()
    assert shown(again, "of", "simulated") == shown(got, "of", "simulated")
