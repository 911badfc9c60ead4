"""Lists of reactions: every notation and layout says the same, and faults name their lines."""

import re

import pytest
from networks import experiment, feed, group, parameters, write

import sysmetab
from sysmetab._analyses.checking import typed_model
from sysmetab._output.reaction_list import reaction_list
from sysmetab._output.workbook import workbook_bytes
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import read_source
from sysmetab._reading.study.reading import read_study

EQUATIONS = {
    "v1": "S.ext (abc) + 2 ATP -> PG3 (abc)",
    "v2": "PG3 (abc) <-> 0.5 B (ab) + 0.5 B (ba) + CO2 (c)",
    "v3": "B + 0.5 O2 -> Cells",
}
V1, V2, V3 = EQUATIONS.values()

SPELLINGS = {
    "typed.txt": f"# remark\nv1: {V1}  # remark -> here\n\nv2 : {V2}\nv3:{V3}",
    "tight.txt": "v1:S.ext(abc)+2*ATP-->PG3(abc)\nv2:PG3(abc)<=>B(ab,ba)+CO2(c)\nv3:B+½O2=>Cells",
    "numbered atoms.txt": f"v1: S.ext (C2:b C1:a C3:c) + 2 ATP -> PG3 (abc)\nv2: {V2}\nv3: {V3}",
    "paper.txt": f"Table S1. The model\nGlycolysis (lower part)\nv1 {V1.replace('->', '→')}\n"
    "CO2 release\nv2\u00a0PG3 (abc) ↔ B (½ ab + 1/2 ba) + CO2 (c)\nv3 B +\n  1/2 O2 → Cells",
    "wrapped.txt": "v1: S.ext (abc) + 2 ATP\n-> PG3 (abc)\nv2: PG3 (abc) <->\nB (ab,ba) + CO2 (c)\n"
    f"v3: {V3}",
    "aligned.txt": f"v1\tS.ext (abc)\t+ 2 ATP\t->\tPG3 (abc)\nv2:\t{V2}\nv3\t\t{V3}",
    "incawrapper.csv": f"\ufeffrxn_id,model,rxn_eqn\r\nv1,m,{V1}\r\nv2,m,{V2}\r\nv3,m,{V3}\r\n",
    "id last.csv": f"My model;;\nEquation;Enzyme;ID\n{V1};a, b;v1\n;;\n{V2};;v2\n{V3};;v3",
    "no header.csv": f'v1,{V1}\nv2,PG3 (abc) <-> B (ab,ba) + CO2 (c)\n"v3","{V3}"',
    "arrow apart.tsv": "No.\tFrom\t\tTo\tEnzyme\nv1\tS.ext (abc) + 2 ATP\t→\tPG3 (abc)\tkinase\n"
    "v2\tPG3 (abc)\t⇌\tB (ab,ba) + CO2 (c)\nv3\tB + 0.5 O2\t→\tCells",
    "freeflux.tsv": "#id\tfrom\tto\treversibility\nv1\tS.ext(abc)+2 ATP\tPG3(abc)\t0\n#More\t\t\t\n"
    'v2\tPG3(abc)\t"B(ab,ba)+CO2(c)"\t1\nv3\tB(a)+0.5O2\tCells\t0',
}


def listed(path):
    return reaction_list(Build(read_source(path)).output("sbml"))


def study_of(text):
    return read_study(typed_model(text, "m.txt").output("annotated"), "m.txt")


def problems(text):
    with pytest.raises(sysmetab.InputError) as raised:
        typed_model(text, "m.txt")
    return raised.value.problems


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_gives_the_same_network(tmp_path, name):
    (tmp_path / name).write_bytes(SPELLINGS[name].encode())
    assert listed(tmp_path / name).equations == EQUATIONS


def test_a_workbook_gives_its_reactions_and_constraints(tmp_path):
    sheets = {
        "Diary": [["day 1 -> day 2"]],
        "Network": [[], ["", "Flux", "Reaction"], *(["", *each] for each in EQUATIONS.items())],
        "Constraints": [["v1 = 2"]],
    }
    (tmp_path / "m.xlsx").write_bytes(workbook_bytes(sheets))
    found = listed(tmp_path / "m.xlsx")
    assert (found.equations, found.statements) == (EQUATIONS, ["v1 = 2"])

    (tmp_path / "m.xlsx").write_bytes(workbook_bytes(sheets | {"Constraints": [[], ["v9 = 2"]]}))
    with pytest.raises(sysmetab.InputError, match=r"m.xlsx\[Constraints\]:2: .*v9"):
        sysmetab.load(tmp_path / "m.xlsx")
    (tmp_path / "m.xlsx").write_bytes(workbook_bytes(sheets | {"Old": [[V1]]}))
    with pytest.raises(sysmetab.InputError, match="Network and Old both hold reactions"):
        sysmetab.load(tmp_path / "m.xlsx")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 A -> 3PG\n2 3PG -> NAD+ + H+", {"R1": "2 A -> 3PG", "R2": "2 3PG -> 'NAD+' + 'H+'"}),
        ("1 A -> B\n2 B -> C\n3 2 C ->", {"1": "A -> B", "2": "B -> C", "3": "2 C ->"}),
        ("pgi A -> B\npfk B -> F1,6BP[c]", {"pgi": "A -> B", "pfk": "B -> 'F1,6BP[c]'"}),
        ("1. A (C1:x1 C2:x2) -> 'b c' (C1:x2 C2:x1)", {"1": "A (ab) -> 'b c' (ba)"}),
        ("2 A (ab) -> 2 B (ba)", {"R1": "A (ab) + A (ab) -> B (ba) + B (ba)"}),
    ],
)
def test_ids_coefficients_and_names_are_told_apart(text, expected):
    assert reaction_list(typed_model(text, "m.txt").placed_sbml).equations == expected


def test_statements_become_bounds_constraints_and_measurements():
    study = study_of(
        """up: S (ab) + ATP -> 3PG (ab)
        r.2: 3PG (ab) <-> B (ab) + ATP
        B: B (ab) -> P (ab)
        up = 10
        5 ≥ r.2 exch
        \N{MINUS SIGN}1 <= 3PG.pool < 7
        r.2 + 2*B >= 'B'.pool
        * <= 99
        start B = 3
        up/B = 1.5 +/- 0.25
        Unbalanced: ATP
        setting max-iterations = 7"""
    )
    assert [(each.coefficients, each.bound, each.is_equality) for each in study.constraints] == [
        ({"up.net": 1}, 10, True),
        ({"r.2.xch": 1}, 5, False),
        ({"3PG.pool": -1}, 1, False),
        ({"3PG.pool": 1}, 7, False),
        *(({f"{name}.net": 1}, 99, False) for name in ("up", "r.2", "B")),
        ({"r.2.net": -1, "B.net": -2, "B.pool": 1}, 0, False),
    ]
    ((datum,),) = (each.data for each in study.groups)
    assert (datum.formula.variables, datum.value, datum.sd) == (["up.net", "B.net"], 1.5, 0.25)
    assert (study.starts, study.species["ATP"].type) == ({"B.net": 3}, "input")
    assert list(study.settings) == ["max_iterations"]


def test_columns_of_bounds_count_and_other_numbers_get_a_warning():
    study = study_of(
        "id;equation;note;lb;Upper bound;flux\nv;A (a) -> B (a);#2;1,5;inf;4\nw;B ->;;;3;4"
    )
    assert [each.text for each in study.constraints] == ["v.net >= 1.5", "w.net <= 3"]
    assert 'm.txt:1: the column "flux" is not read' in study.notices[0]


def test_statements_may_come_in_a_file_of_their_own(tmp_path, examples):
    model, more = tmp_path / "m.txt", tmp_path / "more.csv"
    model.write_text(SPELLINGS["typed.txt"])
    more.write_text('# Added\nConstraints\nv1 = 2\n"unbalanced CO2, B"')
    found = reaction_list(Build(read_source(model, [more])).output("sbml"))
    assert found.statements == ["unbalanced B", "v1 = 2"]
    with pytest.raises(sysmetab.InputError, match="only to a list of reactions"):
        read_source(examples / "branching.xml", [more])


def test_symmetries_are_declared_in_either_way():
    text = "S (abcd) -> A (abcd)\nA (abcd) -> B (abcd)\nB (abcd) -> C (abcd)\nC ->\n"
    build = typed_model(text + "symmetric A,B\nSYMMETRIC C (2:1 1:2 3:4 4:3)", "m.txt")
    assert reaction_list(build.placed_sbml).statements == ["symmetric A, B, C (2,1,4,3)"]


FAULTY_LINES = {
    "A (ab) - B (ab)": "needs ->",
    "A (ab) = B (ab)": "needs ->",
    "v9: A (ab) B": "needs ->",
    "B <- A": "no parameter",
    "symetric A": "is not understood",
    "up 10": "is not understood",
    "A (ab) -> B (ab) -> C (ab)": "several arrows",
    "A (ab -> B (ab)": "cannot be read",
    "A (ab) -> 0,5 B (ab)": '"0,5 B (ab)" cannot be read',
    "A (ab) -> 0.5B (ab)": "Put a space or a star",
    "A (ab) -> 1/0 B (ab)": "the coefficient of B",
    "A (ab) -> B (a b)": 'the atoms "a b" of B',
    "A (ab) -> B (a,b)": "different letters",
    "A (ab) -> B (1/2 ab + 1/3 ba)": "add up to 0.83",
    "A (ab) -> B (C1:a C3:b)": "not numbered 1, 2, 3",
    "A (ab) + A -> B (ab)": "both with and without atoms",
    "A (ab) -> B (ac)": "does not balance",
    "A (abc) -> B (ab) + C (c)": "gives A 3 carbons",
    "up: A -> P": "a second reaction has the id up",
    "upp = 1": "Did you mean up.net",
    "up = 1,5": "formula",
    "up = 1:": "formula",
    "up = 1 ± 0": "deviation above 0",
    "start up": "Write it like start",
}


def test_every_faulty_line_is_reported_at_once():
    found = problems("\n".join(["up: S (ab) -> A (ab)", "A (ab) -> B (ab)", *FAULTY_LINES]))
    by_line = {int(each.split(":")[1]): each for each in reversed(found)}
    assert sorted(by_line) == list(range(3, 3 + len(FAULTY_LINES)))
    for number, cause in enumerate(FAULTY_LINES.values(), 3):
        assert cause in by_line[number]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1: no reactions were found"),
        ("Acetyl CoA -> B\n(2) B -> C", '1: "Acetyl CoA" cannot be read'),
        ("S (a) -> A (a) +", "1: .* ends in \\+"),
        ("S (a) -> A (a)\nunbalanced a", '2: there is no species "a"'),
        ("S (a) -> A (a)\nA -> B\nB (a) -> P (a)", "2: reaction R2 produces B, but no atom map"),
        ("v\tS(a)\tA(a)\t0\nw\tA(a)\tB(a)\tyes", '2: the fourth cell is "yes"'),
        ("id,reaction,atoms\nv,S -> A,a -> a", '2: "a -> a" stands beside the reaction'),
        ("id,reaction\nv,S (a) -> A (a)\nw,A to B", '3: "A to B" is not understood'),
        ("id,reaction,lower\nv,S (a) -> A (a),#REF!", '2: "#REF!" is not a number'),
        ("id;reaction;upper\nv;S (a) -> A (a);1.000", "2: the point in 1.000 may be decimal"),
        ("//Reactions\nv\tA --> B\tA --> B\tAB --> AB", "1: this is a model of mfapy"),
        ("rxnID,rxnEq,rxnCTrans\nv,A = B,ab = ab", "1: this is a model of OpenFLUX"),
        ('v,"S (a) -> A (a)\nw,A (a) -> B (a)', "1: .* Check its quotes"),
        ("A -> B" + " + B" * 9000, "1: .* limit"),
    ],
    ids=lambda each: each[:25],
)
def test_a_faulty_list_is_refused(text, message):
    assert re.match(f"m.txt:{message}", problems(text)[0])


def test_likely_slips_get_a_warning():
    study = study_of("Uptake\nS (a) + ATP -> Pyr (a)\npyr (a) -> B (a) + 2ATP + Pyr\nB ->\nPyr ->")
    for expected in (
        'm.txt:1: passed over as headings: "Uptake"',
        "m.txt:3: pyr and Pyr are taken as two species",
        "m.txt:3: 2ATP is taken as a species of its own",
        "m.txt:3: Pyr has no atoms in reaction R2",
    ):
        assert any(each.startswith(expected) for each in study.notices), expected


@pytest.mark.parametrize("suffix", [".txt", ".csv", ".tsv", ".xlsx"])
def test_a_written_list_reads_back(cli, tmp_path, suffix):
    reactions = """
        up: S + 2 ATP -> 3PG | abcd + - > abcd
        -cut,1: 3PG <-> 2 =D | abcd > ab + cd
        air: 0 U -> 0 =D | ab > ab
        join: =D + =D -> 0.5 1e3 + 0.5 1e3 + 0.001 ATP | ab + cd > abcd + dcba + -
        back: 1e3 -> 3PG | UNTRACED
        out: 1e3 -> S"""
    study = parameters({"up.net": 2, "air.net": 1}, fixed=["up.net"])
    study += '<constraint>-back >= -1</constraint><measurement of="air" value="1" sd="0.1"/>'
    study += '<units flux="mmol/(g h)"/>'
    study += experiment(feed("S", {"1000": 1}), group("g", ["'1e3'#M1"]))
    model = write(tmp_path, reactions, study, {"3PG": "SYMMETRIC 2,1,4,3"})
    done = cli("convert", model, "-o", tmp_path / f"list{suffix}")
    assert "holds no tracers" in done.err
    again = listed(tmp_path / f"list{suffix}")
    assert again.text == listed(model).text
    assert again.equations["-cut,1"] == "3PG (abcd) <-> '=D' (ab) + '=D' (cd)"
    assert "setting flux-unit = mmol/(g h)" in again.statements
    assert again.statements[:3] == ["symmetric 3PG (2,1,4,3)", "unbalanced S", "untraced back"]


def test_no_workbook_is_written_over(cli, examples, tmp_path):
    (tmp_path / "study.xlsx").write_bytes(b"precious")
    assert cli("convert", examples / "branching.xml", "-o", tmp_path / "study.xlsx").status == 2
    assert (tmp_path / "study.xlsx").read_bytes() == b"precious"


def test_sbml_in_a_text_file_is_still_sbml(examples, tmp_path):
    (tmp_path / "model.txt").write_bytes((examples / "branching.xml").read_bytes())
    assert read_source(tmp_path / "model.txt").importer is None
