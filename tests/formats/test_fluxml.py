"""Each feature of FluxML, simulated and held against a closed form."""

import re
from math import exp, log

import libsbml
import pytest
from formats.fluxml_samples import (
    EVERY_FEATURE,
    configuration,
    constraints,
    edited,
    feed,
    fluxml,
    imported,
    keys,
    reaction,
    saved,
)
from lxml import etree
from pytest import approx

import sysmetab
from sysmetab._reading.chain.importing import without_places
from sysmetab._reading.xml.parsing import smtb

ONE_WAY = 'bidirectional="false"'
MIXTURE = {"100": 0.1, "010": 0.2, "011": 0.3, "111": 0.15, "110": 0.05, "000": 0.2}


def simulated(path, *experiments, parameters=None):
    options = {"engine": "splu", "tolerance": 1e-8, "parameters": parameters}
    return sysmetab.load(path, experiments=list(experiments), **options).simulate()


def values(result):
    return [value for row in result.labeling for value in row["values"]]


def pipe(atoms, size, content, groups, times=()):
    """S > A >, at flux 2. In the steady state A is labelled as S is."""
    cfg = "abcdef"[:size]
    reactions = [reaction("up", f"S:{cfg} > A:{cfg}"), reaction("out", f"A:{cfg} >")]
    rest = constraints(net="up = 2") + configuration(content, groups, times)
    return fluxml({"S": atoms, "A": atoms}, reactions, rest)


def sbml(path):
    return without_places(etree.tostring(imported(path)))


def test_every_notation(tmp_path):
    groups = {
        "A#M3,0, 2": keys("weight", 0, 2, 3),
        "A[1,3]#M1": keys("weight", 1),
        "A[1-3:2-3]#M(2,1),(2,2),(0,1)": keys("weight", "2, 2", "2,1", "0,1"),
        "A#P3,P1,2": keys("pos", 1, 2, 3),
        "A#S1,2,DR2,DL3,T2": [
            f'type="{each[:-1]}" pos="{each[-1]}"' for each in ("S1", "S2", "DR2", "DL3", "T2")
        ],
        "A#x1X": keys("row", 1),
        "A#1xx + 2*A[2-3]#M2; A#011/max(A#P3, .1);": keys("row", 2, 1),
    }
    result = simulated(saved(tmp_path, pipe(3, 3, feed("S", MIXTURE), groups)))
    masses, tandem, protons = [0.15, 0.2, 0.35, 0.45], [0.05, 0.3, 0], [0.45, 0.3, 0.7]
    multiplets, formulas = [0.1, 0.2, 0.3, 0.45, 0.15], [0.7, 1.2, 0.3 / 0.45]
    assert values(result) == approx(masses + tandem + protons + multiplets + formulas)


def test_variants_share_net_and_exchange_flux():
    result = simulated(EVERY_FEATURE, "steady")
    fluxes = {name: result.parameters[name] for name in ("cut2.net", "cut2.xch", "photo.net")}
    assert fluxes == approx({"cut2.net": 0.5, "cut2.xch": 0.1, "photo.net": 0.625})


def test_scale_is_automatic_and_data_find_their_values(tmp_path):
    text = pipe(1, 1, feed("S", {"0": 0.25, "1": 0.75}), {"A#M0,1": keys("weight", 1, 0)})
    text = text.replace(">0</datum>", ">6</datum>", 1).replace(">0</datum>", ">2</datum>", 1)
    assert simulated(saved(tmp_path, text)).chi2 == approx(5.25**2 + 1.75**2)
    assert simulated(saved(tmp_path, text.replace('scale="one"', ""))).chi2 == approx(0)


@pytest.mark.parametrize(
    ("content", "first", "second", "both"),
    [
        (feed("S", {}), 0.01055, 0.01055, 0.01055**2),
        (feed("S", {"10": 1}, "", 'purity="0.9"'), 0.9, 0.01055, 0.9 * 0.01055),
        (
            '<input pool="S"><label cfg="10" purity="0.9">.5</label>'
            '<label cfg="11">.5</label></input>',
            0.95,
            0.5 + 0.01055 / 2,
            0.5 + 0.45 * 0.01055,
        ),
        (feed("S", {"1x": 0.6, "x1": 0.3, "11": 0.2}, 'type="cumomer"'), 0.6, 0.3, 0.2),
        (feed("S", {"11": ".7<sep/>0<sep/>.3"}, 'type="emu"'), 0.3, 0.3, 0.3),
        (
            feed(
                "S",
                {"1x": ".4<sep/>.6", "x1": ".7<sep/>.3", "11": ".3<sep/>.5<sep/>.2"},
                'type="emu"',
            ),
            0.6,
            0.3,
            0.2,
        ),
    ],
    ids=["natural", "purity", "mixed purity", "cumomer", "whole emu", "all emus"],
)
def test_inputs(tmp_path, content, first, second, both):
    text = pipe(2, 2, content, {"A#1x; A#x1; A#11": keys("row", 1, 2, 3)})
    assert values(simulated(saved(tmp_path, text))) == approx([first, second, both])


def test_carbons_come_before_nitrogens(tmp_path):
    groups = {
        "A#P1,2,3": keys("pos", 1, 2, 3),
        "A[2-3]#M(0,1),(1,0)": keys("weight", "0,1", "1,0"),
        "A[1]#M(1,0)": keys("weight", "1,0"),
        "A[1,3]#M2": keys("weight", 2),
    }
    text = pipe("N1C2", 3, feed("S", {"101": 1}, "", 'purity="0.9 0.8"'), groups)
    expected = [0.9, 0.01055, 0.8, 0.98945 * 0.8, 0.01055 * 0.2, 0.9, 0.72]
    assert values(simulated(saved(tmp_path, text))) == approx(expected)


def test_a_time_course_starts_at_natural_abundance(tmp_path):
    start = (
        '<simulation><variables><poolsizevalue pool="A">4</poolsizevalue></variables></simulation>'
    )
    content = feed("S", {"100": 1}, "", 'purity="0.9 1 1"') + start
    text = pipe("C1H1N1", 3, content, {"A#P1,2,3": keys("pos", 1, 2, 3)}, times=(3, 0))
    carbon = 0.9 + (0.01109 - 0.9) * exp(-3 * 2 / 4)
    expected = [0.01109, 0.00368, 0.000115, carbon, 0.00368, 0.000115]
    assert values(simulated(saved(tmp_path, text))) == approx(expected, abs=1e-7)


def test_a_profile_is_used_as_it_is_in_absolute_time(tmp_path):
    fractions = {"1": "<textual>0.5; t/4</textual>", "0": "<textual>0.49995; 1 - t/4</textual>"}
    content = feed("S", fractions, 'profile="1"', 'purity="0.5"')
    text = pipe(1, 1, content, {"A#P1": keys("pos", 1)}, times=(1, 2))
    # x' = 2 (u - x), and u = t/4 has the particular solution t/4 - 1/8.
    at_switch = 0.5 + (0.01109 - 0.5) * exp(-2)
    expected = [at_switch, 3 / 8 + (at_switch - 1 / 8) * exp(-2)]
    result = simulated(saved(tmp_path, text), parameters={"A.pool": 1})
    assert values(result) == approx(expected, abs=1e-7)


def test_variants_combine_with_the_first_changing_fastest(tmp_path):
    reactions = [
        reaction("a, b, c, d", "S:abc=0.7|bca=0.3 > A:abc=0.9|acb=0.1"),
        reaction("out", "A:abc >"),
    ]
    content = constraints(net="out = 1") + feed("S", {"100": 1})
    rest = configuration(content, {"A#P1,2,3": keys("pos", 1, 2, 3)})
    result = simulated(saved(tmp_path, fluxml({"S": 3, "A": 3}, reactions, rest)))
    assert [result.parameters[f"{name}.net"] for name in "abcd"] == approx([0.63, 0.27, 0.07, 0.03])
    assert values(result) == approx([0.7, 0.27, 0.03])


@pytest.mark.parametrize(
    ("exchange", "enrichment"),
    [("hot = 0", 1 / 4), ("hot = 2", 3 / 6), ("out = 2", 1 / 4), ("out = 2; hot = 2*out", 5 / 8)],
)
def test_the_exchange_flux_of_inflows_and_outflows(tmp_path, exchange, enrichment):
    reactions = [reaction("hot", "H:a > A:a"), reaction("cold", "C:a > A:a")]
    reactions.append(reaction("out", "A:a >"))
    content = feed("H", {"1": 1}) + feed("C", {"0": 1})
    measured = {"A#P1": keys("pos", 1)}
    rest = constraints(net="hot = 1; cold = 3")
    rest += configuration(content + constraints(xch=exchange), measured, name="open")
    rest += configuration(content, measured, name="closed")
    path = saved(tmp_path, fluxml(dict.fromkeys("HCA", 1), reactions, rest))
    assert values(simulated(path, "open")) == approx([enrichment])
    assert values(simulated(path, "closed")) == approx([1 / 4])


def test_cofactors_are_balanced_and_an_unfed_one_stops_its_reaction(tmp_path):
    reactions = [
        reaction("up", "S:a > A:a"),
        reaction("make", "A:a > B:a N N", ONE_WAY),
        reaction("burn", "B:a N N N >"),
        reaction("spill", "B:a B:a >"),
        reaction("unfed", "X > N"),
    ]
    rest = constraints(net="up = 3") + configuration(feed("S", {}), {"B#P1": keys("pos", 1)})
    pools = {"S": 1, "A": 1, "B": 1, "N": 0, "X": 0}
    fluxes = simulated(saved(tmp_path, fluxml(pools, reactions, rest))).parameters
    assert [fluxes[f"{name}.net"] for name in ("burn", "spill", "unfed")] == approx([2, 0.5, 0])


def test_bidirectional_reactions_balance_a_pool_from_one_side(tmp_path):
    reactions = [
        reaction("up", "S:ab > A:ab"),
        reaction("v", "L:ab > A:ab"),
        reaction("w", "L:ab > R:ba"),
        reaction("x", "B:ab > R:ab"),
        reaction("out", "B:ab >"),
    ]
    content = feed("S", {"10": 1}) + constraints(net="up = 1", xch="v = 0; w = 0; x = 0")
    rest = configuration(content, {"B#P1,2": keys("pos", 1, 2)})
    result = simulated(saved(tmp_path, fluxml(dict.fromkeys("SALRB", 2), reactions, rest)))
    assert [result.parameters[f"{name}.net"] for name in "vwx"] == approx([-1, 1, -1])
    assert values(result) == approx([0, 1])
    assert any("L is made only by reactions that run backwards" in each for each in result.warnings)


def test_the_sources_of_a_network_without_configurations_are_its_inputs(tmp_path):
    reactions = [reaction("up", "S:a > A:a"), reaction("out", "A:a >")]
    text = fluxml({"S": 1, "A": 1, "unused": 2}, reactions, constraints(net="up = 2"))
    fluxes = sysmetab.load(saved(tmp_path, text)).simulate().parameters
    assert fluxes == approx({"up.net": 2, "up.xch": 0, "out.net": 2, "out.xch": 0})


def test_a_reaction_may_have_more_atoms_than_the_alphabet_has_letters(tmp_path):
    tokens = [f"C#{k}@1" for k in range(1, 91)]
    straight, turned = " ".join(tokens), " ".join(reversed(tokens))
    reactions = [reaction("up", "S:1 > A:2"), reaction("out", "A:1 >")]
    content = feed("S", {"1" + "0" * 89: 1}) + constraints(net="up = 1")
    text = fluxml(
        {"S": 90, "A": 90}, reactions, configuration(content, {"A#P1,90": keys("pos", 1, 90)})
    )
    text = text.replace('cfg="1"', f'cfg="{straight}"').replace('cfg="2"', f'cfg="{turned}"')
    assert values(simulated(saved(tmp_path, text))) == approx([0, 1])


def mathml(operator, *operands):
    inside = "".join(each if "<" in str(each) else f"<cn>{each}</cn>" for each in operands)
    return f"<apply><{operator}/>{inside}</apply>"


def test_formulas(tmp_path):
    textual = {
        "2^3^2": 64,
        "2 ^ (1+1) ^ sqr(2^1^2)^.5 - 2^2": 65532,
        "-up^2 + 1.e-1": -3.9,
        "log(up)/out": log(2) / 2,
    }
    content = {
        mathml("minus", 1, mathml("minus", mathml("plus", 2, "<ci> up </ci>", 4))): 9,
        mathml("power", -2, mathml("divide", 6, mathml("times", 1, 3))): 4,
        mathml("plus", mathml("log", 100), mathml("ln", 2), mathml("root", 9)): 5 + log(2),
        mathml(
            "times", '<cn type="e-notation">2<sep/>1</cn>', '<cn type="rational">1<sep/>4</cn>'
        ): 5,
    }
    formulas = {f"<textual>{text}</textual>": value for text, value in textual.items()}
    formulas |= {f"<math>{text}</math>": value for text, value in content.items()}
    model = "".join(f'<netflux id="f{k}">{text}</netflux>' for k, text in enumerate(formulas))
    data = "".join(
        f'<datum id="f{k}" stddev="1">{value}</datum>' for k, value in enumerate(formulas.values())
    )
    text = pipe(1, 1, feed("S", {"1": 1}), {"A#P1": keys("row", 1)})
    text = text.replace(
        "<textual>A#P1</textual>", f"<math>{mathml('times', 3, '<ci>A#P1</ci>')}</math>"
    )
    text = text.replace(
        "</model><data>", f"<fluxmeasurement>{model}</fluxmeasurement></model><data>{data}"
    )
    assert simulated(saved(tmp_path, text)).chi2 == approx(3**2, abs=1e-12)


def test_both_parts_of_a_chain_hold(tmp_path):
    document = imported(saved(tmp_path, edited(("uptake = 2", "1 &lt;= uptake &lt;= 2*leak"))))
    found = [each.text for each in document.iter(smtb("constraint")) if each.get("id") == "feed"]
    assert found == ["1 <= uptake.net", "uptake.net <= 2*leak.net"]


def test_configurations_together_keep_all_constraints_and_add_their_losses(tmp_path):
    measured = {"A#P1": keys("pos", 1)}
    second = configuration(feed("S", {"1": 1}) + constraints(net="up = 5"), measured, name="d")
    text = pipe(1, 1, feed("S", {"0": 0.5, "1": 0.5}), measured).replace("up = 2", "")
    path = saved(tmp_path, text.replace("</fluxml>", second + "</fluxml>"))
    result = simulated(path, "c", "d")
    assert (result.parameters["out.net"], result.chi2) == approx((5, 1.25))
    with pytest.raises(sysmetab.InputError, match="c, d"):
        sysmetab.load(path)


def test_odd_names_stay_names(tmp_path):
    pool, flux = "β-KG'\"", "lambda.1"
    text = pipe(1, 1, feed("S", {"1": 1}), {"A#P1": keys("pos", 1)}, times=(1,))
    text = text.replace('"A"', '"β-KG\'&quot;"').replace("A#", f"{pool}#")
    text = text.replace('"up"', f'"{flux}"').replace("up =", f"{flux} =").replace('"out"', '"cell"')
    result = simulated(saved(tmp_path, text), parameters={f"{pool}.pool": 1})
    assert [
        result.parameters[name] for name in (f"{flux}.net", "cell.net", f"{pool}.pool")
    ] == approx([2, 2, 1])
    assert values(result) == approx([1 - 0.98891 * exp(-2)], abs=1e-7)


@pytest.mark.parametrize(
    "changes",
    [
        [(' xmlns="http://www.13cflux.net/fluxml"', "")],
        [("http://www.13cflux", "https://www.13cflux")],
        [(">0.31<", ">\n\u00a00.31 <!-- checked --><"), ('"0.02"', '" 0.02"')],
        [("3PG[1-2]#M0,1", "\n3PG [1 - 2] # M0, 1;"), ('weight="1,1"', 'weight="1, 01"')],
    ],
    ids=["no namespace", "https", "padded numbers", "padded notation"],
)
def test_other_spellings_give_the_same_model(tmp_path, changes):
    respelt, original = (
        re.sub(rb' origin="[^"]*"', b"", sbml(each))
        for each in (saved(tmp_path, edited(*changes)), EVERY_FEATURE)
    )
    assert respelt == original


def test_the_sbml_is_valid_and_gives_the_same_numbers(tmp_path):
    text = sbml(EVERY_FEATURE).decode()
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    assert document.getModel().getNumReactions() == 9
    assert document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0
    converted = saved(tmp_path, text, "model.xml")
    assert simulated(converted, "pulse").chi2 == approx(simulated(EVERY_FEATURE, "pulse").chi2)
