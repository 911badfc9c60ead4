"""Inputs that vary in time, against integrals of the same input written in Python."""

import re
from math import exp, sin

import numpy as np
import pytest
from formats.fluxml_samples import problems
from formats.influx_samples import loaded, mtf, values
from scipy.integrate import quad
from scipy.linalg import expm

import sysmetab

TIMES = (0.3, 1, 2.5, 4)


def box(folder, linp, times=TIMES, atoms="a", **tables):
    """One pool with a turnover rate of 1, whose mean enrichment is measured."""
    netw = [f"up: S ({atoms}) -> A ({atoms})", f"out: A ({atoms}) -> P ({atoms})"]
    miso = [f"A||1|mean|||{time}" for time in times]
    tables |= {"linp": linp} if linp else {}
    return mtf(folder, netw, tvar=["up|NET|C|2", "A|METAB|C|2"], miso=miso, **tables)


def response(fed, breaks=(), times=TIMES):
    def at(end):
        inside = [each for each in breaks if each < end] or None
        return quad(lambda t: fed(t) * exp(t - end), 0, end, points=inside, epsabs=1e-12)[0]

    return [at(time) for time in times]


def chain(rates, initial, height):
    """The last pool of a chain, by the matrix exponential."""
    matrix = np.diag(rates[1:], -1) - np.diag(rates)
    return lambda t: height + (expm(matrix * t) @ (np.array(initial) - height))[-1]


INPUTS = {
    "1-exp(-t)": (lambda t: 1 - exp(-t), ()),
    "2^-t^2 * sin(pi*t/8)**2": (lambda t: 2 ** -(t**2) * sin(np.pi * t / 8) ** 2, ()),
    "ppulses(t, c(1,2))": (lambda t: t % 3 < 1, (1, 3)),
    "{T1=0.7; T2 <- 2*T1; 1 - 0.9*ppulses(t, Hint=c(1,.5,0), c(T1, T2, 1L))}": (
        lambda t: 1 - 0.9 * (1 if t % 3.1 < 0.7 else 0.5 if t % 3.1 < 2.1 else 0),
        (0.7, 2.1, 3.1, 3.8),
    ),
    "ppulses(t, c(0.6, 1e-4, 9), c(0, 1, 0))": (lambda t: 0.6 < t < 0.6001, (0.6, 0.6001)),
    "linterp(t, c(0, 0.7, 1.9, 4), c(0, 9, 2, 5)/10)": (
        lambda t: np.interp(t, [0, 0.7, 1.9, 4], [0, 0.9, 0.2, 0.5]),
        (0.7, 1.9),
    ),
    "steplinpath(t, 0.5)": (lambda t: 1 - exp(-t / 2), ()),
    "steplinpath(t, c(2, 0.5, 3))[3,]": (chain([2, 0.5, 3], [0, 0, 0], 1), ()),
    "steplinpath2(t, 2:3, c(0.1, 0.4), height=0.8)[2,]": (chain([2, 3], [0.1, 0.4], 0.8), ()),
    "ifelse(t > 0.5 & !(t >= 2), 0.8, pmin(t, max(1:3))/10)": (
        lambda t: 0.8 if 0.5 < t < 2 else min(t, 3) / 10,
        (0.5, 2, 3),
    ),
    "if (t %% 1.5 < 0.2) 1 else if (floor(t) == 2) 0.5 else 0": (
        lambda t: 1 if t % 1.5 < 0.2 else 0.5 * (2 <= t < 3),
        (0.2, 1.5, 1.7, 2, 3, 3.2),
    ),
}


@pytest.mark.parametrize("written", INPUTS)
def test_an_input_in_r_is_followed(tmp_path, written):
    result = loaded(box(tmp_path, [f"S|1|{written}"])).simulate()
    assert values(result) == pytest.approx(response(*INPUTS[written]), abs=2e-9)
    assert not any("add up" in each for each in result.warnings)


@pytest.mark.parametrize("scheme", ["radau", "trapezoid"])
def test_samples_may_fall_on_the_jumps(tmp_path, engine, scheme):
    times = [0.1, 0.3, 0.6, 0.7]
    path = box(tmp_path, ["S|1|ppulses(t, c(0.1, 0.2))"], times)
    result = loaded(path, engine=engine, scheme=scheme, tolerance=1e-6).simulate()
    expected = response(lambda t: t % 0.3 < 0.1, (0.1, 0.3, 0.4, 0.6), times)
    assert values(result) == pytest.approx(expected, abs=1e-6)
    assert sum("input S" in line for line in result.applied) == 1


def test_the_unlisted_form_gets_what_is_left_at_each_time(tmp_path):
    linp = ["S|00|0.5*exp(-t)", "S|10|0.25", "S|01|0.1*ppulses(t, c(1, 9))"]
    expected = response(lambda t: 0.875 - 0.5 * exp(-t) - 0.05 * (t < 1), [1])
    assert values(loaded(box(tmp_path, linp, atoms="ab")).simulate()) == pytest.approx(expected)


def test_pulses_go_on_after_convert_when_a_table_adds_later_times(tmp_path, cli):
    assert (
        cli("convert", box(tmp_path, ["S|1|ppulses(t, 1:2)"]), "-o", tmp_path / "m.xml").status == 0
    )
    (tmp_path / "later.csv").write_text("species,component,time,value,sd\nA,M1,8,0.5,0.1", "utf-8")
    result = loaded(tmp_path / "m.xml", data=tmp_path / "later.csv").simulate()
    (late,) = (row["simulated"] for row in result.data if row["time"] == 8)
    assert [late] == pytest.approx(response(lambda t: t % 3 < 1, (1, 3, 4, 6, 7), [8]))


def with_script(folder, fraction, script):
    (folder / "own.R").write_text(script, "utf-8")
    (folder / "feed.tsv").write_text(
        'time\t"share"\tvial\n0\t0\t1\n2\t"0.8"\tb\n5\t0.2\t3\n', "utf-8"
    )
    return box(folder, [f"S|1|{fraction}"], opt=["funlabR|own.R"])


def test_variables_and_tables_come_from_the_script(tmp_path):
    script = (
        "# Hours.\non <- 1; unused = function(x) {\n x + 1\n}\nspans = c(on,\n  2 * on)  # off\n"
        'feed = read.table(file.path(dirw, "feed.tsv"), header=TRUE)'
    )
    path = with_script(tmp_path, "ppulses(t, spans) * linterp(t, feed$time, feed$share)", script)
    expected = response(lambda t: (t % 3 < 1) * np.interp(t, [0, 2, 5], [0, 0.8, 0.2]), (1, 2, 3))
    assert values(loaded(path).simulate()) == pytest.approx(expected, abs=2e-9)


@pytest.mark.parametrize(
    ("fraction", "script", "message"),
    [
        ("k*t", "k = 1\nsystem('ls')", r"own\.R:2: .*the function system is not supported"),
        ("k*t", "k = 1\nif (k > 0) {k = 2} else {3}", r"own\.R:2: .*set under an if"),
        ("exp(t)", "exp = function(t) 0", r"model\.linp:2: .*the function exp is not supported"),
        ("k*t", "k = read.table('../a', header=T)", r"own\.R:1: .*outside the model's folder"),
        ("ppulses(t, c(T1, 2))", "", "T1 has no value"),
        ("ppulses(t, 1:2, 1)", "", "2 times, but 1 heights"),
        ("ppulses(t, c(t, 2))", "", "where a number is needed"),
        ("ppulses(t)", "", "takes the arguments tp, Tint, Hint"),
        ("steplinpath(t, 1:2)", "", "2 values where one is needed"),
        ("steplinpath(t, c(1, 1))[2,]", "", "must all differ"),
        ("steplinpath(t, 1)[2,]", "", "no row or element 2"),
        ("t/max(t)", "", "max would go over all times"),
        ("t - t[1]", "", "picks a single time"),
        ("t*pmin(1:2, 3)", "", "2 values where one is needed"),
        ("t*x$vial", "x = read.table('feed.tsv', header=T)", r"value 2 of x\$vial is not a number"),
        ("log(8,2)/4", "", "log takes the arguments x"),
        ("0,5*t", "", '"," is out of place'),
        ("t*(1/0)", "", "not a finite number"),
        ("(" * 40 + "t" + ")" * 40, "", "nested deeper"),
        ("{a=t" + "; a=a*a" * 30 + "}", "", "longer than the limit"),
        ("ppulses(t, 1:1e9)", "", "longer than the limit"),
    ],
    ids=lambda text: text[:24],
)
def test_what_would_need_r_is_refused(tmp_path, fraction, script, message):
    (problem,) = problems(with_script(tmp_path, fraction, script))
    assert re.search(message, problem)


@pytest.mark.parametrize(
    ("fraction", "message"),
    [
        ("linterp(t, 0:3, rep(0.5, 4))", "undefined at t = 3"),
        ("linterp(t, c(0, 5, 4), rep(0.5, 3))", "in increasing order"),
        ("ppulses(t, c(1, -1))", "must be positive"),
        ("ppulses(t, c(1e-6, 1e-6))", "more jumps and kinks than the limit"),
    ],
)
def test_an_input_that_cannot_be_followed_is_refused(tmp_path, fraction, message):
    with pytest.raises(sysmetab.InputError, match=rf"model\.linp:2: .*{message}"):
        loaded(box(tmp_path, [f"S|1|{fraction}"])).simulate()


def test_without_a_linp_the_inputs_are_fully_labelled(tmp_path):
    result = loaded(box(tmp_path, None, atoms="abc")).simulate()
    assert values(result) == pytest.approx([1 - exp(-time) for time in TIMES])
    assert any("input S is taken as fully labelled" in each for each in result.warnings)


@pytest.mark.parametrize(
    "options", ["--wkvh --addnoise --nocalc --tblimit 2", "--DEBUG --dryrun -o res --out=x -ores"]
)
def test_options_for_the_output_of_influx_si_have_no_effect(tmp_path, options):
    path = box(tmp_path, ["S|1|0.5"], opt=[f"commandArgs|--noscale {options}"])
    assert values(loaded(path).simulate()) == pytest.approx(response(lambda t: 0.5))
