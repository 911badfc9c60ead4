"""EMUs: what the stages make of them, and large molecules against closed forms."""

import json
import math
import runpy

import numpy as np
import pytest
from lxml import etree
from networks import experiment, feed, group, parameters, write
from scipy.integrate import quad
from scipy.stats import binom

import sysmetab

NS = {"smtb": "http://www.utc.fr/sysmetab"}
ATOMS = "".join(map(chr, range(0x4E00, 0x4E80)))

CONDENSATION = """
a: S -> A | ab > ab
b: T -> B | c > c
join: A + B -> C | ab + c > abc
out: C ->
"""


def masses(species, carbons):
    return [f"{species}#M{mass}" for mass in range(carbons + 1)]


def staged(cli, folder, terms, *options, study=""):
    model = write(folder, CONDENSATION, study + experiment(group("g", terms)))
    assert cli("pipeline", model, "-o", folder, "--until", "code", *options).status == 0
    listed = etree.parse(folder / "30-cumomers.xml")
    return listed.xpath("//*[starts-with(local-name(), 'listOfIntermediate')]/*/*/@id")


ALL_CUMOMERS = ["A_1", "A_2", "B_1", "C_1", "C_2", "C_4", "A_3", "C_3", "C_5", "C_6", "C_7"]


@pytest.mark.parametrize(
    ("terms", "options", "expected"),
    [
        (masses("C", 3), [], ["B_e1", "A_e3", "C_e7"]),
        (masses("C", 3), ["--cascade", "cumomers"], ALL_CUMOMERS),
        (["A#10"], [], ["A_2", "A_3"]),
        (["A#10"], ["--cascade", "emus"], ["A_e2", "A_e3"]),
        (["A#M1", "A#10", "B#1"], [], ["A_2", "A_3", "B_e1", "A_e3"]),
        (["B#M0", "B#M1"], [], ["B_1"]),
    ],
    ids=["spectrum", "forced cumomers", "pattern", "forced EMUs", "both", "one carbon"],
)
def test_the_choice_for_each_measurement(cli, tmp_path, terms, options, expected):
    assert staged(cli, tmp_path, terms, *options) == expected


def test_the_study_may_choose_and_the_command_line_overrides_it(cli, tmp_path):
    study = '<setting name="cascade" value="cumomers"/>'
    assert staged(cli, tmp_path, ["A#M2"], study=study) == ["A_3"]
    assert staged(cli, tmp_path, ["A#M2"], "--cascade", "auto", study=study) == ["A_e3"]


def test_the_balance_of_an_emu_holds_a_convolution(cli, tmp_path):
    staged(cli, tmp_path, masses("C", 3))
    balance = etree.parse(tmp_path / "40-contributions.xml").find(".//smtb:emus[@k='3']/*", NS)
    assert [(etree.QName(entry).localname, [x.get("emu") for x in entry]) for entry in balance] == [
        ("b", ["B_e1", "A_e3"]),
        ("df_dv", ["B_e1", "A_e3"]),
        ("db_dx", ["A_e3"]),
        ("db_dx", ["B_e1"]),
        ("M", []),
        ("df_dv", ["C_e7"]),
    ]
    code = runpy.run_path(tmp_path / "model.py")
    x, _ = code["solve_emus"](np.ones(4), [0.25, 0.3, 0.2])  # M+1 of T, then M+1 and M+2 of S
    expected = np.convolve([0.75, 0.25], [0.5, 0.3, 0.2])
    assert code["observe"](x)[:, 0] == pytest.approx(expected, abs=1e-15)


def lipid(folder, units):
    """A chain of two-carbon units is put together in one reaction, and a step at a time."""
    pairs = [ATOMS[2 * n : 2 * n + 2] for n in range(units)]
    chains = ["".join(pairs[: n + 1]) for n in range(units)]
    names = ["Ac", *(f"C{2 * n + 2}" for n in range(1, units))]
    lines = [
        "lab: T -> Ac | ab > ab",
        "unl: U -> Ac | ab > ab",
        f"whole: {units} Ac -> L | {' + '.join(pairs)} > {chains[-1]}",
        *(
            f"e{n}: {names[n - 1]} + Ac -> {names[n]} | {chains[n - 1]} + {pairs[n]} > {chains[n]}"
            for n in range(1, units)
        ),
        f"last: {names[-1]} -> L | {chains[-1]} > {chains[-1]}",
        "out: L ->",
    ]
    values = {"out.net": 1, "lab.net": 0.4 * units, "whole.net": 0.3}
    inputs = feed("T", {"11": 1}) + feed("U", {"00": 1})
    data = group("lipid", masses("L", 2 * units), values=0.02)
    study = parameters(values, fixed=["out.net"]) + experiment(inputs, data)
    return write(folder, "\n".join(lines), study)


def test_a_lipid_of_60_carbons_is_binomial(tmp_path, engine):
    problem = sysmetab.load(lipid(tmp_path, 30), engine=engine)
    expected = np.zeros(61)
    expected[::2] = binom.pmf(range(31), 30, 0.4)
    assert problem.simulate().labeling[0]["values"] == pytest.approx(expected, abs=1e-14)
    # The share p of labelled units is lab.net / 30, and the route makes no difference.
    slope = np.zeros(61)
    slope[::2] = expected[::2] * (np.arange(31) - 30 * 0.4) / (0.4 * 0.6) / 30 / 0.01
    columns = dict(zip(problem.free_names, problem.jacobian(problem.start).T, strict=True))
    assert columns["lab.net"] == pytest.approx(slope, abs=1e-11)
    assert columns["whole.net"] == pytest.approx(0, abs=1e-11)
    gradient = problem.chi2_and_gradient(problem.start)[1][problem.free_names.index("lab.net")]
    assert gradient == pytest.approx(2 * problem.residuals(problem.start) @ slope, rel=1e-10)


def test_a_large_spectrum_in_time(tmp_path, engine):
    """L takes ten units from a pool that fills as p(t), and forgets them at the rate 1/2."""
    units = ATOMS[:10]
    network = f"up: S -> A | a > a\nsyn: 10 A -> L | {' + '.join(units)} > {units}\nout: L ->"
    study = parameters({"out.net": 1, "A.pool": 5, "L.pool": 2})
    data = group("g", masses("L", 10), [0.5, 3.0], 0.1)
    path = write(tmp_path, network, study + experiment(feed("S", {"1": 0.7, "0": 0.3}), data))

    def exact(mass, t):
        def made(s):
            return binom.pmf(mass, 10, 0.7 * (1 - math.exp(-2 * s))) * math.exp((s - t) / 2) / 2

        return quad(made, 0, t)[0] + (mass == 0) * math.exp(-t / 2)

    problem = sysmetab.load(path, engine=engine, tolerance=1e-8)
    for row in problem.simulate().labeling:
        assert row["values"] == pytest.approx([exact(m, row["time"]) for m in range(11)], abs=1e-8)
    assert problem.check_gradient().passed


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("long-fragment/palmitate.xml", {0: 0.6**8, 1: 0, 4: 28 * 0.4**2 * 0.6**6}),
        ("long-fragment/cholesterol.xml", {0: 0.8**27, 5: binom.pmf(5, 27, 0.2)}),
        ("mass-spectrum-of-large-molecule/model.fml", {0: 0.36, 6: 0.36, 15: 0.01}),
    ],
)
def test_the_shared_long_fragments(shared, name, expected):
    values = sysmetab.load(shared / "cases" / "fragments" / name).fit().labeling[0]["values"]
    assert [values[mass] for mass in expected] == pytest.approx(list(expected.values()), abs=1e-7)


def test_salmonella_agrees_with_13cflux(shared, engine):
    folder = shared / "reference" / "salmonella"
    for point in json.loads((folder / "STm.default.expected.json").read_text())["points"]:
        problem = sysmetab.load(
            folder / "STm.fml", ["default"], engine, parameters=point["parameters"]
        )
        found = {row["group"]: row["values"] for row in problem.simulate().labeling}
        for row in point["labeling"]:
            assert found[row["group"]] == pytest.approx(row["values"], abs=1e-8)
    assert problem.check_gradient().passed
