"""Arrows, bounds and constraints of MTF sets, each held against a closed form."""

import numpy as np
import pytest
from formats.fluxml_samples import imported, notices
from formats.influx_samples import loaded, mtf, values
from pytest import approx

import sysmetab
from sysmetab._reading.xml.parsing import smtb

SIDES = ("lower", "upper")

# Two inputs meet in a reaction that can run either way. A is fed label, and B is not.
FORK = ["a: S (a) -> A (a)", "b: U (a) -> B (a)", "x: A (a) -> P (a)", "y: B (a) -> Q (a)"]
FORK_FLUXES = ["a|NET|C|2", "b|NET|C|2"]


def fork(folder, arrow, tvar, **tables):
    netw = [*FORK, f"v: A (a) {arrow} B (a)"]
    miso = ["A||1|M1|0.5|1", "B||1|M1|0.5|1"]
    linp = ["S|1|1", "U|0|1"]
    return mtf(folder, netw, tvar=[*FORK_FLUXES, *tvar], linp=linp, miso=miso, **tables)


def forked(forward, backward):
    """The enrichments of A and B."""
    matrix = [[2 + backward, -backward], [-forward, 2 + forward]]
    return np.linalg.solve(matrix, [2, 0])


def bounds(path):
    return {
        each.get("name"): tuple(each.get(side) and float(each.get(side)) for side in SIDES)
        for each in imported(path).iter(smtb("parameter"))
    }


def constraints(path):
    return [each.text for each in imported(path).iter(smtb("constraint"))]


@pytest.mark.parametrize(
    ("arrow", "net", "exchange", "forward", "backward"),
    [
        ("->", 1, None, 1, 0),
        ("->", -1, None, 0, 1),
        ("->", 1, 0.75, 4, 3),
        ("->>", 1, None, 1, 0),
        ("<->", -1, 0.2, 0.25, 1.25),
        ("<->>", 1, 0.5, 2, 1),
    ],
)
def test_arrows_and_compactified_exchange(arrow, net, exchange, forward, backward, tmp_path):
    rows = [f"v|NET|F|{net}", *[f"v|XCH|C|{exchange}"] * bool(exchange)]
    result = loaded(fork(tmp_path, arrow, rows)).simulate()
    assert values(result) == approx(forked(forward, backward))


@pytest.mark.parametrize("arrow", ["->>", "<->>"])
def test_a_doubled_arrow_keeps_the_net_flux_from_being_negative(arrow, tmp_path):
    problem = loaded(fork(tmp_path, arrow, ["v|NET|F|1", "v|XCH|C|0.5"]))
    with pytest.raises(sysmetab.InputError, match=r"v\.net >= 0"):
        problem.free_values({"v.net": -0.5})


def test_default_bounds(tmp_path):
    rows = ["v|XCH|F|0.5", "x|NET|D|not used", "A|METAB|D|1", "B|METAB|C|1e9"]
    found = bounds(fork(tmp_path, "<->", rows))
    assert found == {
        **dict.fromkeys(["a.net", "b.net", "B.pool"], (None, None)),
        **dict.fromkeys(["x.net", "y.net"], (0, 1000)),
        "v.net": (-1000, 1000),
        "v.xch": (None, 999),
        "A.pool": (1e-8, 1e5),
    }


@pytest.mark.parametrize(
    ("arrow", "arguments", "cnstr", "expected"),
    [
        ("<->", "--cupx=0.8 --cupn 7", [], {"v.xch": (None, 4), "v.net": (-7, 7)}),
        ("<->", "--cupx 0 --cupn=0", [], {"v.xch": (None, None), "v.net": (None, None)}),
        ("->", "--cin 0.1 --clown 0.2", [], {"x.net": (0.1, 1000), "v.net": (0.2, 1000)}),
        ("<->", "--clownr 0.2 --clowp 1 --cupp 2", [], {"v.net": (-1000, 1000), "A.pool": (1, 2)}),
        ("->>", "--clownr 0.2", [], {"v.net": (0, 1000)}),
        (
            "->",
            "",
            ["NET|2*v|=<|5000", "METAB|A|=>|0"],
            {"v.net": (-1000, None), "A.pool": (None, 1e5)},
        ),
        ("->", "", ["NET|1 - v|<=|5000", "NET|v + x|<=|1"], {"v.net": (None, 1000)}),
        ("<->", "", ["XCH|v|<=|0.9999"], {"v.xch": (None, 999)}),
    ],
)
def test_options_and_inequalities_replace_default_bounds(
    arrow, arguments, cnstr, expected, tmp_path
):
    rows = ["A|METAB|F|1", *["v|XCH|F|0.5"] * (arrow == "<->")]
    found = bounds(fork(tmp_path, arrow, rows, cnstr=cnstr, opt=[f"commandArgs|{arguments}"]))
    assert {name: found[name] for name in expected} == {n: approx(b) for n, b in expected.items()}


def test_a_fit_ends_on_the_default_bound_of_an_exchange(tmp_path):
    """A and B are measured as equal, which only an infinite exchange would make them."""
    path = fork(tmp_path, "<->", ["v|NET|C|0", "v|XCH|F|0.5"], opt=["commandArgs|--cupx 0.9"])
    assert loaded(path).fit().parameters["v.xch"] == approx(9)


def test_equalities_determine_fluxes(tmp_path):
    netw = [*FORK, "v: A (a) <-> B (a)", "w: A (a) <-> B (a)", "2: A (a) <-> B (a)"]
    tvar = [*FORK_FLUXES, "extra|NET|F|0.5", "v|XCH|C|0.25", "w|XCH|D", "2|XCH|D"]
    cnstr = [
        "NET|-v + 2*extra|==|0.25",
        "NET|1e-1*w - (v + 1)/7|==|-0.2",
        "NET|2*2|==|-1",
        "XCH|2*w - v|==|0.75",
        "XCH|w - 2|==|0",
    ]
    tables = {"linp": ["S|1|1", "U|1|0"], "miso": ["A||1|M1", "B||1|M1"]}
    problem = loaded(mtf(tmp_path, netw, tvar=tvar, cnstr=cnstr, **tables))
    assert problem.free_names == ["extra.net"]
    exchange = 1 / 3 + 1 + 1
    assert values(problem.simulate()) == approx(forked(exchange + 0.75 + 0.5, exchange + 0.5))


def test_exchange_inequalities_are_expanded(tmp_path):
    cnstr = ["XCH|v|>=|0.2", "XCH|1 - 2*v|>=|-0.5", "XCH|v|<=|1", "XCH|v|>=|-1"]
    path = fork(tmp_path, "<->", ["v|XCH|F|0.5"], cnstr=cnstr)
    assert constraints(path) == ["v.xch >= 0.25", "v.xch <= 3"]


def test_copies_of_a_symmetric_reaction_share_net_and_exchange(tmp_path):
    netw = ["up: S (ab) -> A (ab)", "v: A (ab+ba) <-> B (1/2 ab + 0.5*ba)", "out: B (ab) -> P (ab)"]
    tvar, miso = ["up|NET|C|2", "v_1|XCH|F|0.2"], ["A||1|10", "B||1|10"]
    path = mtf(tmp_path, netw, tvar=tvar, linp=["S|10|1"], miso=miso)
    result = loaded(path).simulate()
    assert [result.parameters[f"v_{k}.net"] for k in (1, 2, 3, 4)] == approx([0.5] * 4)
    assert values(result) == approx([(2 + 1 * 0.5) / (2 + 1), 0.5])
    maps = [note.text for note in imported(path).iterfind(".//{*}reaction//{*}p")][1:5]
    assert maps == ["ab > ab", "ab > ba", "ba > ab", "ba > ba"]


def test_a_species_may_repeat_and_stand_on_both_sides(tmp_path):
    netw = [
        "up: S (a) -> C (a)",
        "swap: U (a) + C (b)+ NAD+ -> C (a) + W (b)",
        "join: C (a) + C (b) -> D (ab)",
        "out: D (ab) -> P (ab)",
    ]
    tvar, linp = ["up|NET|C|3", "swap|NET|C|1"], ["S|1|1", "U|0|1"]
    result = loaded(mtf(tmp_path, netw, tvar=tvar, linp=linp, miso=["D||1|M2"])).simulate()
    assert values(result) == approx([0.75**2])
    assert result.parameters["out.net"] == approx(1.5)


def test_a_reaction_without_atoms_moves_no_label(tmp_path):
    netw = [*FORK, "v: 2*A -> 3*B"]
    tvar, linp = [*FORK_FLUXES, "v|NET|C|0.5"], ["S|1|1", "U|1|0.25"]
    result = loaded(mtf(tmp_path, netw, tvar=tvar, linp=linp, miso=["B||1|M1"])).simulate()
    assert values(result) == approx([0.25])
    assert [result.parameters[name] for name in ("x.net", "y.net")] == approx([1, 3.5])


def test_a_stated_bound_lets_a_cofactor_flow_back_in(tmp_path):
    netw = ["up: S (a) + H -> A (a)", "out: A (a) -> P (a)", "leak: H -> H.ext", "v: O -> H"]
    tables = {"linp": ["S|1|1"], "miso": [], "cnstr": ["NET|leak|>=|-5"]}
    path = mtf(tmp_path, netw, tvar=["up|NET|C|3", "v|NET|F|1"], **tables)
    assert loaded(path).simulate().parameters["leak.net"] == approx(-2)


def test_ffguess_may_free_a_dependent_exchange(tmp_path):
    path = fork(tmp_path, "<->", ["v|NET|C|1", "v|XCH|D"], opt=["commandArgs|--ffguess"])
    assert loaded(path).free_names == ["v.xch"]


def test_a_dead_end_exchanges_label(tmp_path):
    """Without a .tvar, exchanges start at 0.01 and pools are 0.1."""
    netw = ["up: S (a) -> A (a)", "store: A (a) <-> D (a)", "out: A (a) -> P (a)"]
    tables = {"linp": ["S|1|1"], "miso": ["D||1|M1|||3"], "cnstr": ["NET|up|==|0.05"]}
    result = loaded(mtf(tmp_path, netw, **tables)).simulate()
    exchange = 0.01 / 0.99
    rates, modes = np.linalg.eigh(np.array([[0.05 + exchange, -exchange], [-exchange, exchange]]))
    unlabelled = modes @ (np.exp(-rates * 3 / 0.1) * (modes.T @ [1, 1]))
    assert values(result) == approx([1 - unlabelled[1]], abs=1e-8)
    assert result.parameters["store.net"] == 0


def test_an_exchange_at_the_boundary_is_zero(tmp_path):
    path = fork(tmp_path, "->", ["v|NET|F|1", "a|XCH|F|0.5"])
    problem = loaded(path)
    assert problem.free_names == ["v.net"]
    assert notices(path) == [
        "model.netw:1: a has the input S, so its exchange is 0, as in influx_si"
    ]


def test_growth_drains_every_pool_that_has_a_size(tmp_path):
    tvar = ["v|NET|C|1", "A|METAB|F|3", "B|METAB|C|5"]
    opt, mflux = ["include_growth_flux|1", "mu|0.25"], ["A_gr|1|0.5"]
    problem = loaded(fork(tmp_path, "->", tvar, opt=opt, mflux=mflux))
    result = problem.simulate()
    assert problem.free_names == ["A.pool"]
    fluxes = [result.parameters[f"{name}.net"] for name in ("A_gr", "B_gr", "x", "y")]
    assert fluxes == approx([0.75, 1.25, 2 - 1 - 0.75, 2 + 1 - 1.25])
    assert result.chi2 == approx(((forked(1, 0) - 0.5) ** 2).sum() + 0.25)
    assert problem.check_gradient().passed
