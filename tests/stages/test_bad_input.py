"""Each fault gets one message that names its place and cause, and exit status 2."""

import re

import pytest
from networks import BRANCHING, experiment, feed, group, parameters, sbml

STUDY = parameters({"v6.net": 1, "v1.net": 0.3, "v2.net": 0.4}, fixed=["v6.net"]) + "\n"
STUDY += experiment(feed("S", {"10": 0.6, "11": 0.4}), "\n", group("f", ["F#1x"], values=0.5), "\n")
MODEL = sbml(BRANCHING, STUDY)


def constraint(text):
    return "<experiment", f"\n<constraint>{text}</constraint>\n<experiment"


# What to replace and with what, a piece of the line that must be named, and the cause.
FAULTS = {
    "malformed": ('"v5" reversible', '"v5"reversible', '"v5"', "not well-formed XML"),
    "unbalanced": ("ab &gt; ba", "ab &gt; bc", '"v3"', "v3 does not balance: a, c on one side"),
    "repeated atom": ("ab &gt; ba", "aa &gt; aa", '"v3"', "a stands twice"),
    "carbon count": (
        "ab &gt; ba",
        "abc &gt; cba",
        '"v3"',
        r"gives A 3 carbons \(abc\), but it has 2",
    ),
    "group count": ("ab &gt; a + b", "ab &gt; ab", '"v2"', r'"ab" for the products \(2 D\)'),
    "no map": ("ab &gt; ba", "prose", '"v3"', "v3 produces F, but no atom map"),
    "unknown species": ('species="G"', 'species="H"', '"v5"', "v5 names the unknown species H"),
    "unknown measured": ("F#1x", "Q#1x", "Q#1x", "unknown species Q"),
    "pattern length": ("F#1x", "F#1xx", "F#1xx", "length 3, but F has 2 carbons"),
    "mass": ("F#1x", "F#M3", "F#M3", "F has only 2 carbons"),
    "fragment": ("F#1x", "F[2-3]#M0", "#M0", "between 1 and 2"),
    "input length": ('pattern="10"', 'pattern="100"', '"100"', "length 3, but S has 2"),
    "fractions": ('"0.6"', '"0.5"', "<input", "add up to 0.9"),
    "no sd": (' sd="0.01"', "", "F#1x", "has no sd"),
    "zero sd": ('sd="0.01"', 'sd="0"', "F#1x", "must be greater than"),
    "comma": ('value="0.5"', 'value="0,5"', "F#1x", "'0,5' is not valid"),
    "stray time": (' sd="0.01"', ' sd="0.01" time="1"', "F#1x", "time-course"),
    "misspelt": ('scale="one"', 'scael="one"', "scael", "'scael' is not allowed"),
    "later format": ('format="1"', 'format="2"', "<study", "Upgrade sysmetab"),
    "unknown parameter": ('"v1.net"', '"v1.nett"', "v1.nett", "Did you mean v1.net"),
    "nonlinear": (*constraint("v1*v2 = 1"), "v1*v2", "not linear"),
    "syntax": (*constraint("2 v1 = 1"), "2 v1", "cannot be read"),
    "equalities": (
        *constraint("v5 = 2"),
        "v5 = 2",
        r"contradict.*v6.net = 1.*v5 = 2.*balance of A",
    ),
    "inequalities": (
        *constraint("v1 + v2 >= 1.5"),
        "v1 + v2",
        r"contradict.*v1 \+ v2 >= 1.5.*v3.net >= 0",
    ),
    "setting": (
        "<experiment",
        '<setting name="scheme" value="euler"/><experiment',
        "euler",
        "Choose among: radau",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_message_names_the_line_and_the_cause(fault, cli, tmp_path):
    old, new, on_line, cause = FAULTS[fault]
    text = MODEL.replace(old, new)
    (tmp_path / "bad.xml").write_text(text)
    done = cli("simulate", tmp_path / "bad.xml")
    (message,) = done.err.splitlines()
    line = text[: text.index(on_line)].count("\n") + 1
    assert (done.status, done.out) == (2, "")
    assert f"bad.xml:{line}: " in message
    assert re.search(cause, message)


def test_a_conflict_leaves_out_constraints_that_play_no_part(cli, tmp_path):
    text = MODEL.replace(*constraint("v3 &lt;= 0.9")).replace(*constraint("v1 >= 0.7"))
    (tmp_path / "bad.xml").write_text(text.replace(*constraint("v1 &lt;= 0.6")))
    message = cli("simulate", tmp_path / "bad.xml").err
    assert re.findall(r"v\d [<>]= [\d.]+|balance", message) == ["v1 >= 0.7", "v1 <= 0.6"]


@pytest.mark.parametrize(
    ("term", "fixed", "status", "kind"),
    [("D#1", "true", 2, "error"), ("D#1", "false", 0, "warning"), ("F#1x", "true", 0, "warning")],
)
def test_a_pool_with_no_flux_is_named(cli, tmp_path, term, fixed, status, kind):
    """It is refused only if it is measured, and no feasible point feeds it."""
    text = MODEL.replace('value="0.4" fixed="false"', f'value="0" fixed="{fixed}"')
    text = text.replace("F#1x", term)
    (tmp_path / "dry.xml").write_text(text)
    done, line = cli("simulate", tmp_path / "dry.xml"), text[: text.index('id="D"')].count("\n") + 1
    assert done.status == status
    assert f"{kind}: dry.xml:{line}: the pool D has no flux through it" in done.err


def test_check_lists_faults_of_all_stages_at_once(cli, tmp_path):
    text, faults = MODEL, ["unbalanced", "unknown species", "misspelt", "nonlinear", "fractions"]
    for fault in faults:
        text = text.replace(*FAULTS[fault][:2])
    (tmp_path / "bad.xml").write_text(text)
    done = cli("check", tmp_path / "bad.xml")
    assert done.status == 2
    assert "5 problems found" in done.err
    assert all(re.search(FAULTS[fault][3], done.err) for fault in faults)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"v1.net": 0.5,}', "not valid JSON"),
        ("[1, 2]", "expected values by name"),
        ('{"v9.net": 1}', "no parameter v9.net"),
        ('{"v1.net": "0.5"}', "Give a finite number, without quotes"),
        ('{"v1.net": NaN}', "Give a finite number"),
        ('{"v1.net": 0.1, "v1.net": 0.2}', "given twice"),
        ('{"v1.net": 0.9, "v2.net": 0.9}', "break v3.net >= 0"),
        ('{"v2.net": 0.2, "v4.net": 0.5}', "break the balance of"),
        ('{"format": 2, "parameters": {}}', "Upgrade sysmetab"),
    ],
)
def test_bad_parameter_files(cli, tmp_path, examples, content, cause):
    (tmp_path / "p.json").write_text(content)
    done = cli("simulate", examples / "branching.xml", "--parameters", tmp_path / "p.json")
    assert done.status == 2
    assert "p.json" in done.err and cause in done.err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["-e", "other"], "no experiment other. Choose with -e among: default"),
        (["--tolerance", "0"], "tolerance cannot be"),
        (["--starts", "many"], "whole number"),
        (["--level", "95"], "between 0 and 1"),
        (["--profile", "v7"], "no parameter v7"),
        (["--beta", "1", "--parametrization", "orthonormal"], "applies to free fluxes"),
    ],
)
def test_bad_options(cli, examples, options, cause):
    done = cli("fit", examples / "branching.xml", *options)
    assert done.status == 2
    assert cause in done.err
