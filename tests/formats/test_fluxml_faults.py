"""A faulty FluxML file gets one message per fault, at its line, and never a crash."""

import copy
import random

import pytest
from formats.fluxml_samples import (
    EVERY_FEATURE,
    edited,
    fluxml,
    imported,
    line_of,
    notices,
    problems,
    reaction,
    saved,
)
from lxml import etree

from sysmetab._reading.xml.validation import noted, study_problems

CUMOMERS = '<label cfg="1xx">0.6</label><label cfg="x1x">0.3</label><label cfg="11x">0.2</label>'

# The text to replace, its replacement, the message, and a text on its line if that is another.
FAULTS = [
    ("<net>", "<netto/><net>", "<netto> is now <net>"),
    ("<variables>", "<bounds/><variables>", "<bounds> is not supported in <simulation>"),
    ('bidirectional="false"', 'reversible="false"', "attribute reversible of <reaction>"),
    ('bidirectional="false"', 'bidirectional="no"', 'bidirectional="no". Write true or false'),
    ("<net>", "<net>leak = 1", 'holds the text "leak = 1"'),
    ('atoms="2"', 'atoms="two"', "a whole number from 0 to 1024"),
    ('atoms="2"', 'atoms="99999999999999999999"', "a whole number from 0 to 1024"),
    ('cfg="C2N1"', 'cfg="C2O1"', "no other element is supported"),
    ('cfg="C2N1"', 'cfg="C2N2"', 'counts 4 atoms. Make it agree with atoms="3"'),
    ('<pool id="ATP"/>', '<pool id="ATP"/><pool id="Ox"/>', "the pool Ox is declared twice"),
    ('<reaction id="leak">', "<reaction>", "<reaction> lacks the attribute id"),
    ('id="leak"', 'id="cut2"', "two reactions cut2"),
    ('<reduct id="Ox" cfg="ab"/>', '<reduct id="OX" cfg="ab"/>', 'no pool "OX"'),
    ('<reduct id="Ox" cfg="ab"/>', '<reduct id="Ox" cfg="abc"/>', "but the pool Ox has 2"),
    ("C#2@1 N#1@2", "C#3@1 N#1@2", 'each of "C#2@1 C#3@1" once', 'id="aminate"'),
    ('<rproduct id="3PG" cfg="abc"', '<rproduct id="3PG" cfg="aab"', 'each of "c a" once'),
    ('<reduct id="Light"/>', '<reduct id="Light"/><reduct id="ATP"/>', "both the input Light and"),
    ("cut1 cut2", "cut1", "1 names for 2 combinations"),
    ('ratio="0.25"', 'ratio="0.5"', "the ratios 0.75, 0.5"),
    (' ratio="0.25"', "", "Give each one a ratio"),
    ("uptake = 2", "uptake == 2", "is no constraint"),
    ("uptake = 2", "uptake &lt; 2", "is no constraint"),
    ("uptake = 2", "uptake = Ox#M0", '"Ox#M0" has no meaning in <net>'),
    ("uptake = 2", "uptake = " + "1+" * 5000, "longer than the limit of 10000"),
    ("<leq/>", "<and/>", "this <and> is not supported in MathML"),
    ("<plus/>", "<plus><cn>1</cn></plus>", "this <apply> is not supported"),
    ("<cn>50</cn>", "<cn>5,0</cn>", '<cn> holds "5,0"'),
    ("<cn>50</cn>", '<cn base="16">50</cn>', "this <cn> is not supported"),
    ('name="pulse"', 'name="steady"', "two configurations steady"),
    ('<input pool="NH3_ext" type="emu">', '<input pool="NH3_ext" type="mdv">', "cumomer or emu"),
    ('<input pool="Light"/>', '<input pool="Light"/><input pool="Ox"/>', "can have no input"),
    (
        '<input pool="NH3_ext"><label cfg="1" purity="0.98">1</label></input>',
        "",
        "configuration pulse has no input for it",
        'name="pulse"',
    ),
    ('cfg="100"', 'cfg="10"', "Write 1 or 0 for each of the 3 atoms"),
    ('cfg="000"', 'cfg="100"', "lists 100 twice", 'profile="1"'),
    ('purity="0.98"', 'purity="98"', "a number from 0 to 1"),
    ('purity="0.98"', 'purity="0.98 0.9"', "one number for each element: N"),
    ('purity="0.98">1<', 'purity="0.98">100%<', 'holds "100%"'),
    ('profile="1"', 'profile="0"', "increasing order, without 0"),
    ("1 - exp(-t); 0.5", "1 - exp(-t)", "Give 2, one for each interval"),
    ("1 - exp(-t)", "1 - exp(-k)", '"k" has no meaning in <label>'),
    ("0.4<sep/>0.6", "0.4", "Give 2, one for each mass"),
    ("0.4<sep/>0.6", "0.5<sep/>0.6", "no mixture of isotopomers of NH3_ext"),
    ('cfg="11x">0.2', 'cfg="11x">0.4', "no mixture", 'type="cumomer"'),
    ('<label cfg="x1x">0.3</label>', "", "no mixture", 'type="cumomer"'),
    (
        f'type="cumomer">\n      {CUMOMERS}',
        'type="emu"><label cfg="111">0.5<sep/>0.5<sep/>0<sep/>0</label>',
        "do not tell the isotopomers of Glyc",
    ),
    ("3PG[1-2]#M0,1", "3PG[1-4]#M0,1", "positions from 1 to 3"),
    ("3PG[1-2]#M0,1", "3PG[]#M0,1", "is no fragment"),
    ("3PG[1-2]#M0,1", "2PG[1-2]#M0,1", 'no pool "2PG"'),
    ("3PG[1-2]#M0,1", "3PG#Q0,1", "is no labelling measurement"),
    ("3PG[1-2]#M0,1", "3PG#M0,1,1", 'lists weight="1" twice'),
    ("3PG[1-2]#M0,1", "3PG#M0,1,2,3", 'no datum with weight="2" and lacks 1 more'),
    ("[1-3:2-3]", "[1-2:2-3]", "the second fragment is part of the first"),
    ("Gly#M(1,1)", "Gly#M(1,2)", "(C,N), at most (2,1)"),
    ('<group id="ms">', '<group id="ms" times="1">', "its configuration is stationary"),
    (' times="2,0.5"', "", "has no times", 'id="course"'),
    ('times="2,0.5"', 'times="2,0.5,inf"', "finite times"),
    ('weight="1">', 'weight="2">', 'lists no value for a datum with weight="2"'),
    ('time="2"', 'time="3"', 'a datum with pos="1" time="3"'),
    ('row="2">', 'row="01">', 'a second datum with row="1"'),
    ('stddev="0.02"', 'stddev="0"', "a number above 0"),
    (">0.31<", ">0,31<", 'holds "0,31". Write a number'),
    (">0.31<", ">NaN<", 'holds "NaN". Write a number'),
    ("<data>", '<data><datum id="mz" stddev="1">1</datum>', 'no measurement "mz"'),
    ('<datum id="rate" stddev="0.1">1.2</datum>', "", "rate has 0 data", '<netflux id="rate"'),
    ("growth/uptake", "growth; uptake", "yield has 2 formulas"),
    ('"cut1" type="xch"', '"growth" type="net"', "growth.net has two start values"),
]

NOTICES = [
    ("Ox#1x^2^0.5", "3PG#S2", "13CFLUX gives another value for the singlet 3PG#S2"),
    (
        '<reaction id="CO2">',
        reaction("swap", "Ox:ab CO2:c > Ox:ac CO2:b") + '<reaction id="CO2">',
        "leaves swap out of the labelling balance of Ox",
    ),
    (
        f'type="cumomer">\n      {CUMOMERS}',
        '><label cfg="100" purity="0.9">0.5</label><label cfg="010">0.5</label>',
        "wrong when only some labels have a purity",
    ),
    ('purity="0.98"', 'purity="1"', "wrong when a pool with a cfg has purity 1"),
    ('cfg="100"', 'cfg="100" purity="0.9"', "purity is ignored in the time profile"),
    ("1 - exp(-t); 0.5", "1 - exp(-t); 0.4", "do not add up to 1 in interval 2"),
    ('<input pool="Light"/>', '<input pool="Light"/>' * 2, "second input for Light is not used"),
    ('<input pool="Light"/>', "", "so nothing flows out of it"),
    ('type="net"', 'type="net" hi="5"', "lo and hi are ignored"),
    ('<group id="ms">', '<group id="ms"><errormodel/>', "error models are ignored"),
    ("uptake = 2", "1 &lt;= uptake &lt;= 2", "13CFLUX drops the chain"),
    ('<reduct id="NH3" cfg="N#1@2"', '<reduct id="CO2" cfg="N#1@2"', "atoms of CO2 are taken as C"),
    ('poolsizevalue pool="3PG"', 'poolsizevalue pool="Glyc"', "its size is not used"),
    ('cfg="C2N1"', 'cfg="C2H1"', "when hydrogen is traced"),
    (
        "<fluxratios>",
        '<poolsizeratios><poolsizeratio id="p"><textual>Ox/Gly</textual></poolsizeratio>'
        '</poolsizeratios></model><data><datum id="p" stddev="1">1</datum></data>'
        "<model><fluxratios>",
        "13CFLUX gives another chi2",
    ),
]


@pytest.mark.parametrize("fault", FAULTS, ids=[fault[2] for fault in FAULTS])
def test_a_fault_gets_one_message_at_its_line(tmp_path, fault):
    old, new, message, *elsewhere = fault
    line = line_of(edited(), elsewhere[0] if elsewhere else old)
    [problem] = problems(saved(tmp_path, edited((old, new))))
    assert problem.startswith(f"model.fml:{line}: ")
    assert message in problem


@pytest.mark.parametrize(("old", "new", "message"), NOTICES, ids=[each[2] for each in NOTICES])
def test_a_surprise_gets_a_warning(tmp_path, old, new, message):
    assert any(message in notice for notice in notices(saved(tmp_path, edited((old, new)))))


def test_the_sample_is_warned_only_of_what_it_has():
    found = notices(EVERY_FEATURE)
    causes = ["input of type cumomer", "input of type emu", "starts nitrogen"]
    assert all(cause in notice for cause, notice in zip(causes, found, strict=True))


def test_all_faults_are_listed_at_once(tmp_path):
    changes = [("cut1 cut2", "cut1"), ("uptake = 2", "uptake"), (">0.31<", "><"), ('"100"', '"1"')]
    assert len(problems(saved(tmp_path, edited(*changes)))) == len(changes)


def test_a_relation_is_placed_on_its_own_line(tmp_path):
    text = edited(("uptake = 2;", "uptake = 2;\n<!-- a\nremark -->\n  leak;"))
    [problem] = problems(saved(tmp_path, text))
    assert problem.startswith(f"model.fml:{line_of(text, '  leak;')}: ")


def test_an_empty_file_is_refused(tmp_path):
    assert problems(saved(tmp_path, "<fluxml/>")) == [
        "model.fml:1: <fluxml> has no <reactionnetwork>. Add one"
    ]


def test_variants_are_counted_before_they_are_combined(tmp_path):
    text = fluxml({"A": 1}, [reaction("v", "A:a|b " * 70 + ">")], "")
    [problem] = problems(saved(tmp_path, text))
    assert "1 names for 1.1805916207174113E21 combinations" in problem


def mutate(root, chance):
    elements = list(root.iter(etree.Element))[1:]
    element, other = chance.choice(elements), chance.choice(elements)
    junk = chance.choice(["", "0", "-1", "1e999", "9" * 25, "a b", "'", "#", "[", ",", ";", "{x}"])
    action = chance.randrange(6)
    if action == 0:
        element.getparent().remove(element)
    elif action == 1:
        other.append(copy.deepcopy(element))
    elif action == 2:
        element.tag = other.tag
    elif action == 3 and element.attrib:
        del element.attrib[chance.choice(element.keys())]
    elif action == 4 and element.attrib:
        element.set(chance.choice(element.keys()), junk)
    else:
        text = element.text or ""
        cut = chance.randint(0, len(text))
        element.text = text[:cut] + junk + text[cut + 1 :]


def test_mutated_files_get_only_the_importers_own_messages(tmp_path):
    chance, refused = random.Random(1), 0
    for _ in range(80):
        root = etree.parse(EVERY_FEATURE).getroot()
        for _ in range(chance.randint(1, 4)):
            mutate(root, chance)
        document = imported(saved(tmp_path, etree.tostring(root, encoding="unicode")))
        found = list(noted(document, "problem"))
        assert list(study_problems(document)) == found  # so the study is valid all the same
        assert all(problem.startswith("model.fml:") for problem in found)
        refused += bool(found)
    assert refused > 40
