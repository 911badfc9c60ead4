"""A faulty MTF set or FTBL file gets one message per fault, at its line."""

import json

import pytest
from formats.fluxml_samples import notices, problems
from formats.influx_samples import edited, model_of, mtf

NETW, TVAR, CNSTR, LINP = "steady.netw", "steady.tvar", "steady.cnstr", "steady.linp"
MISO, MFLUX, MMET, OPT = "steady.miso", "steady.mflux", "steady.mmet", "steady.opt"
FTBL, PULSE, KINETICS = "steady.ftbl", "pulse.ftbl", "pulse.txt"

# The file, the text to replace, its replacement, the message, and its place if that is another.
FAULTS = [
    (NETW, "<->", "<=>", "is no reaction"),
    (NETW, "(bc+cb)", "(bc/cb)", "has a slash"),
    (NETW, "(bc+cb)", "(bc+)", "is no species"),
    (NETW, "(bc+cb)", "(bc+cb", "is no species"),
    (NETW, "(bc+cb)", "(0 bc + 0 cb)", "is no species"),
    (NETW, "(bc+cb)", "(half bc + cb)", "is no species"),
    (NETW, "(bc+cb)", "(" + "+".join(["bc"] * 257) + ")", "limit of 256 copies"),
    (NETW, "3PG + ATP", "3PG+ATP", "with a blank on each side of a +"),
    (NETW, "0.5*3PG", "half*3PG", "is no species"),
    (NETW, "-> Biomass", "->", "a product is missing"),
    (NETW, "-> Biomass", "-> 0*Biomass", "has an empty side"),
    (NETW, "-> Ox.ext (ab)", "-> 2*Ox.ext (ab)", "both atoms and a coefficient"),
    (NETW, "Ox.ext (ab)", "Ox.ext (ac)", 'Write each of "b c" once'),
    (NETW, "Ox.ext (ab)", "Ox.ext", 'Write each of "a b" once'),
    (NETW, "Ox (ab) -> Ox.ext (ab)", "Ox (a) -> Ox.ext (a)", "1 atoms here, but 2 in cut_1"),
    (NETW, "respire:", "biomass:", "two reactions biomass"),
    (NETW, "Ox (ab) ->", "OX (ab) ->", "the input OX has no labelling"),
    (TVAR, "|Type|", "|Typ|", "the header has no column Type"),
    (TVAR, "Id|", "Value|", "the column Value twice"),
    (TVAR, "Id|", "||side|NET|F|1\nId|", "stands above the header"),
    (TVAR, "Id|Comment|Name|Kind|Type|Value", "Name;Kind;Type;Value", "not separated by tabs"),
    (TVAR, "|side|NET", "|side|net flux", "Write NET, XCH or METAB"),
    (TVAR, "|F|0.75", "|G|0.75", 'the type is "G"'),
    (TVAR, "|C|2", "|C", "up is constant, but has no value"),
    (TVAR, "|C|2", "|C|2 mmol", '"2 mmol" is not a number'),
    (TVAR, "|C|2", "|C|2^3", "is not a number"),
    (TVAR, "|C|2", "|C|1/0", "is not a number"),
    (TVAR, "|C|2", "|C|__import__('os')", "is not a number"),
    (TVAR, "|C|2", "|C|" + "(" * 4000 + "1", "is not a number"),
    (TVAR, "|C|2", "|C|" + "-" * 4000 + "1", "is not a number"),
    (TVAR, "|C|2", "|C|#DIV/0!", '"#DIV/0!" is not a number'),
    (TVAR, "|C|2", "|C|2,000", "a decimal comma or a thousands separator"),
    (TVAR, "XCH|F|0.6", "XCH|F|1.5", "Give it compactified"),
    (TVAR, "XCH|F|0.6", "XCH|D", "no equality determines it"),
    (TVAR, "||turn|XCH|F|0.6\n", "", "turn has no XCH row", "steady.netw:6"),
    (TVAR, "cut_1", "cut", "Name its copies, cut_1 to cut_2"),
    (TVAR, "cut_1", "turn", "turn has a second NET row"),
    (TVAR, "cut_1", "Cut_1", 'there is no reaction "Cut_1"'),
    (TVAR, "cut_1|NET|D|", "CO2|METAB|C|1", "CO2 is an output"),
    (TVAR, "F|1.5", "F|-1.5", "is negative"),
    (CNSTR, "0.5*turn", "turn*side", "is no linear formula"),
    (CNSTR, "0.5*turn", "0.5*Turn", 'there is no reaction "Turn"'),
    (CNSTR, "|<=|2.5", "|<|2.5", 'the operator is "<"'),
    (CNSTR, "|<=|2.5", "|<=", "this row has no value"),
    (CNSTR, "|turn|<=|0.9", "|turn|>=|5", "Give it compactified"),
    (CNSTR, "METAB|3PG", "MET|3PG", "Write NET, XCH or METAB"),
    (CNSTR, "- T-C3", "- Ox", "Ox has no pool size"),
    (LINP, "|010|", "|10|", "leading zeros"),
    (LINP, "|111|", "|100|", "the isotopomer 100 twice"),
    (LINP, "0.625", "0.875", "add up to 1.125"),
    (LINP, "|100|0.625", "|000|0.625", "leave out the unlabelled form"),
    (LINP, "0.625", "-0.625", "is negative"),
    (LINP, "0.625", "{a=2; 1/b}", "b has no value"),
    (LINP, "Glc.ext|111", "3PG|111", "is no input"),
    (LINP, "Glc.ext|111", "O2.ext|1", "has no atoms"),
    (LINP, "Glc.ext|111", "Glc|111", 'no reaction has the species "Glc"'),
    (MISO, "|Time", "|Time (s)", "Call it Time"),
    (MISO, "M3", "M4", "heavier than the 3 atoms"),
    (MISO, "M3", "M+3", "is no mass, pattern or peak"),
    (MISO, "M3", "M1", "has M1 twice"),
    (MISO, "M3", "111", "mixes the kinds mass and pattern"),
    (MISO, "0.22|0.02", "0.22|0", "the deviation is 0"),
    (MISO, "0.22|0.02", "0.22", "the deviation is missing"),
    (MISO, "||3PG||MS-1|M3", "|see #3|3PG||MS-1|M3", "this row has no species"),
    (MISO, "|1,3|", "|1,4|", "is no fragment"),
    (MISO, "|1,3|", "|02-Apr|", "is no fragment"),
    (MISO, "3PG+T-C3", "3PG+Ox", "Ox has no pool size"),
    (MISO, "3PG+T-C3", "3PG+", 'no reaction has the species ""'),
    (MISO, "3PG+T-C3", "PGA", 'no reaction has the species "PGA"'),
    (MISO, "3PG+T-C3|1,3", "ATP|", "ATP has 0 atoms"),
    (MISO, "|1x|", "|1xx|", "for each of its 2 atoms"),
    (MISO, "2->1,3", "1->3", "only its neighbours"),
    (MISO, "2->1,3", "3->4", "only its neighbours"),
    (MISO, "|0.41|", "|NA|", "its scale factor would match exactly", "steady.miso:7"),
    (MFLUX, "side", "up", "up is measured, but constant"),
    (MFLUX, "side", "side+up", "there is no reaction"),
    (MFLUX, "0.05", "0.05\n||side|1|1", "measured twice", "steady.mflux:3"),
    (MMET, "T-C3", "Ox", "Ox has no pool size"),
    (OPT, "--TIMEIT", "--excl 0.05", "--excl_outliers is not supported"),
    (OPT, "--TIMEIT", "--TIMEIT -x", "unknown or ambiguous"),
    (OPT, "--TIMEIT", "--mtf b.miso", "not read from commandArgs"),
    (OPT, "--TIMEIT", "--cup 5", "unknown or ambiguous"),
    (OPT, "--TIMEIT", "--noscale 0", "takes no value"),
    (OPT, "--TIMEIT", "--cupx 2", "from 0 to 1"),
    (OPT, "--cupn 50", "--cupn", "is not a number"),
    (OPT, "posttreat_R|plot_smeas.R", "include_growth_flux|1", "needs the growth rate"),
    (OPT, "posttreat_R|plot_smeas.R", "tmax|late", "is not a number"),
    (OPT, "posttreat_R|plot_smeas.R", "mu|1\n||mu|2", "is set twice", "steady.opt:5"),
    (OPT, "second;", "second; steady", "already in use"),
    (OPT, "second;", "../second", "outside the model's folder"),
    (OPT, "second;", "https://example.invalid/second", "outside the model's folder"),
    ("second.linp", "0.5", "1.5", "add up to 1.5"),
    (FTBL, "FLUX_MEASUREMENTS", "FLUX_MEASUREMENT", "has no section"),
    (FTBL, "|side|0.7|0.05", "  side 0.7 0.05", "a row needs tabs"),
    (FTBL, "PROJECT", "|stray|row\nPROJECT", "before the first section"),
    (FTBL, "\nEQUALITIES\n|NET\n", "\nEQUALITIES\n", "need a subsection", "steady.ftbl:46"),
    (FTBL, "||#abc||#cba", "||abc||cba", "needs a second row"),
    (FTBL, "||#abc||#cba", "||#abc|#d|#cba", "a reactant is missing", "steady.ftbl:12"),
    (FTBL, "|side|Gly.ext", "||Gly.ext", "has no FLUX_NAME"),
    (FTBL, "O2.ext = 2*ATP", "O2.ext -> 2*ATP", "this is no reaction"),
    (FTBL, "||turn|F|0.6\n", "", "turn has no XCH row", "steady.ftbl:12"),
    (FTBL, "|T-C3|2|", "|T-C3|two|", "Give the number of one atom"),
    (FTBL, "|0.16||", "|0.16|0.2|", "Give only one"),
    (FTBL, "second.ftbl", "third", "there is no file 'third.ftbl'"),
    (FTBL, "second.ftbl", "x" * 5000, "there is no file"),
    (PULSE, "|A|-4\n", "", "needs the pool size of A", "pulse.ftbl:4"),
    (PULSE, "|pulse.txt\n|command", "|other.txt\n|command", "there is no file 'other.txt'"),
    (PULSE, "|pulse.txt\n|command", "\n|command", "set the options dt and tmax", "pulse.ftbl:18"),
    (PULSE, "|pulse.txt\n|command", "\n|tmax|1e9\n|command", "limit of 100000", "pulse.ftbl:32"),
    (PULSE, "#10+#01", "#1x", "the kinetics file has 0 rows l:A:1x"),
    (KINETICS, "row_col", "time", "has no header"),
    (KINETICS, "|0.5|2", "|0.5|2 s", '"2 s" is not a number'),
    (KINETICS, "|0.5|2", "|0.5|.5", "the time 0.5 twice"),
    (KINETICS, "0.05|0.17", "0.05|0.17|0.2", "stands under no time"),
    (KINETICS, "0.05|0.17", "0.05|n.d.", '"n.d." is not a number'),
]

NOTICES = [
    (NETW, "O2.ext -> 2*ATP", "O2.ext -> 2 ATP", "as two species. Here it is 2*ATP"),
    (NETW, "O2.ext ->", "O2.ext ->>", "does not bound respire"),
    (NETW, "+ CO2 (a)", "+ CO2 (a) + 2*H2O", "loses the coefficient of the product H2O"),
    (NETW, "(bc+cb)", "(0.7 bc + 0.3 cb)", "all get equal shares"),
    (TVAR, "|F|0.75", "|F|0.75|a remark", "stands in no column"),
    (CNSTR, "side - 0.5*turn", "up", "names only constants"),
    (CNSTR, "side - 0.5*turn", "-side", "misreads a leading minus"),
    (CNSTR, "0.5*turn", "5e-1*turn", "factors like 1e-3"),
    (MISO, "3PG+T-C3|1,3", "CO2|", "CO2 is an output"),
    (MMET, "3PG+T-C3", "T-C3", "names no fitted pool"),
    (OPT, "--TIMEIT", "--noopt", "--noopt is not used"),
    (OPT, "posttreat_R|plot_smeas.R", "tmax|Inf", "taken as a stationary run"),
    (OPT, "commandArgs", "comandArgs", 'the option "comandArgs" is unknown'),
    (MFLUX, "Id|Comment|Flux|Value|SD\n||side|0.7|0.05", "", "the .mflux file of the set is empty"),
    ("second.miso", "||T-C3", "#", "second has no label data", "steady.opt:3"),
    (PULSE, "--noscale ", "", "read as with --noscale", "pulse.ftbl:1"),
]


def changed(folder, name, old, new, place=None):
    """The model, and where the change is."""
    text = (edited(folder) / name).read_text(encoding="utf-8").replace("\t", "|")
    line = text[: text.index(old)].count("\n") + 1
    return edited(folder, (name, old, new)) / model_of(name), place or f"{name}:{line}"


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[3])
def test_a_fault_gets_one_message_at_its_line(fault, tmp_path):
    name, old, new, message, *place = fault
    path, place = changed(tmp_path, name, old, new, *place)
    [problem] = set(problems(path))
    assert problem.startswith(f"{place}: ")
    assert message in problem


@pytest.mark.parametrize("case", NOTICES, ids=lambda case: case[3])
def test_a_difference_or_omission_gets_a_warning(case, tmp_path):
    name, old, new, message, *place = case
    path, place = changed(tmp_path, name, old, new, *place)
    assert problems(path) == []
    assert any(each.startswith(f"{place}: ") and message in each for each in notices(path))


def test_check_lists_the_faults_of_all_files_at_once(tmp_path, cli):
    edited(
        tmp_path,
        (NETW, "Ox.ext (ab)", "Ox.ext (ac)"),
        (TVAR, "|C|2", "|C|two"),
        (CNSTR, "0.5*turn", "0.5*Turn"),
        (LINP, "0.625", "1-exp(-k*t)"),
        (MISO, "M3", "M4"),
        (MISO, "|1,3|", "|1,4|"),
        (OPT, "--TIMEIT", "--excl_outliers"),
    )
    (tmp_path / "second.miso").unlink()
    done = cli("check", tmp_path / NETW, "--json")
    places = sorted(problem.split(": ")[0] for problem in json.loads(done.out)["problems"])
    assert done.status == 2
    assert [place.removeprefix("steady.") for place in places] == [
        *("cnstr:2", "linp:2", "miso:5", "miso:6", "netw:9", "opt:2", "opt:3", "tvar:2")
    ]


def test_an_exchange_constraint_that_is_not_linear_is_refused(tmp_path):
    edited(
        tmp_path,
        (NETW, "respire:", "v: 3PG <-> T-C3\nrespire:"),
        (TVAR, "cut_1|NET|D|", "v|XCH|F|0.1"),
        (CNSTR, "|turn|<=", "|turn+v|<="),
    )
    [problem] = problems(tmp_path / NETW)
    assert problem.startswith('steady.cnstr:3: the XCH constraint on "turn+v" is not supported')


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            [(TVAR, "cut_1|NET|D|", "Ox|METAB|C|1"), (MISO, "3PG+T-C3|1,3", "3PG+Ox|")],
            "steady.miso:6: 3PG has 3, Ox has 2 atoms",
        ),
        (
            [
                (NETW, "respire", "3PG_gr"),
                (OPT, "||post", "||mu|1\n||include_growth_flux|1\n||post"),
            ],
            "steady.netw:11: 3PG_gr is the name of the growth drain of 3PG",
        ),
    ],
)
def test_a_fault_between_two_files(changes, message, tmp_path):
    [problem] = problems(edited(tmp_path, *changes) / NETW)
    assert problem.startswith(message)


def test_a_linked_file_outside_the_folder_is_not_read(tmp_path):
    folder = edited(tmp_path / "model")
    (folder / MFLUX).rename(tmp_path / MFLUX)
    try:
        (folder / MFLUX).symlink_to(tmp_path / MFLUX)
    except OSError:
        pytest.skip("this system allows no symbolic links")
    [problem] = problems(folder / NETW)
    assert "'steady.mflux' lies outside the model's folder" in problem


def test_a_file_that_an_editor_renamed_is_not_passed_over(tmp_path):
    (edited(tmp_path) / CNSTR).rename(tmp_path / f"{CNSTR}.txt")
    assert problems(tmp_path / NETW) == [
        "steady.netw:1: steady.cnstr.txt would be passed over. Rename it steady.cnstr"
    ]


@pytest.mark.parametrize("name", ["model.netw", "model.ftbl"])
def test_an_empty_model_is_refused(name, tmp_path, cli):
    mtf(tmp_path, linp=[], miso=[])
    (tmp_path / name).write_text("")
    done = cli("check", tmp_path / name)
    assert done.status == 2
    assert f"{name}:1: the file holds no reactions" in done.err
