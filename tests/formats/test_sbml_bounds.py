"""Flux bounds that SBML keeps outside the study. The data ask for keep = 0.75, with sd 0.01."""

import math
import re

import libsbml
import pytest
from formats.sbml_validity import libsbml_errors
from networks import experiment, feed, group, parameters, sbml

import sysmetab

NETWORK = "up: S -> A | ab > ab\nkeep: A -> B | ab > ab\nflip: A -> B | ab > ba\nout: B ->"
STUDY = parameters({"up.net": 1}, fixed=["up.net"]) + experiment(
    feed("S", {"10": 1}), group("g", ["B#P1"], values=0.75)
)


def with_fbc(text, version):
    core = "http://www.sbml.org/sbml/level3/version1"
    root = f'xmlns="{core}/core" level="3" version="1" xmlns:fbc="{core}/fbc/version{version}"'
    return re.sub("<sbml [^>]*", f'<sbml {root} fbc:required="false"', text)


def fbc_2(text, lower, upper, reaction="keep"):
    declared = f'<parameter id="lo" value="{lower}"/><parameter id="hi" value="{upper}"/>'
    named = f'id="{reaction}" fbc:lowerFluxBound="lo" fbc:upperFluxBound="hi"'
    return (
        with_fbc(text, 2)
        .replace(f'id="{reaction}"', named)
        .replace("<listOfRe", f"<listOfParameters>{declared}</listOfParameters><listOfRe", 1)
    )


def fbc_1(text, lower, upper):
    bounds = "".join(
        f'<fbc:fluxBound fbc:reaction="keep" fbc:operation="{operation}" fbc:value="{value}"/>'
        for operation, value in (("greaterEqual", lower), ("lessEqual", upper))
    )
    listed = f"<fbc:listOfFluxBounds>{bounds}</fbc:listOfFluxBounds></model>"
    return with_fbc(text, 1).replace("</model>", listed)


def kinetic_law(text, lower, upper, tag="parameter"):
    bounds = f'<{tag} id="LOWER_BOUND" value="{lower}"/><{tag} id="UPPER_BOUND" value="{upper}"/>'
    holder = f"listOf{tag[0].upper()}{tag[1:]}s"
    law = f"<kineticLaw><{holder}>{bounds}</{holder}></kineticLaw>"
    return re.sub('(id="keep".*)</reaction>', rf"\1{law}</reaction>", text)


def local_parameters(text, lower, upper):
    return kinetic_law(text, lower, upper, "localParameter")


def loaded(folder, text):
    (path := folder / "model.xml").write_text(text, "utf-8")
    return sysmetab.load(path, engine="splu")


@pytest.mark.parametrize("written", [fbc_2, fbc_1, kinetic_law, local_parameters])
@pytest.mark.parametrize(
    ("lower", "upper", "best"),
    [(0, 0.7, 0.7), (0.8, "INF", 0.8), (0.6, 0.6, 0.6), (0, "Inf", 0.75)],
)
def test_bounds_hold_the_net_flux(tmp_path, written, lower, upper, best):
    fit = loaded(tmp_path, written(sbml(NETWORK, STUDY), lower, upper)).fit()
    assert fit.parameters["keep.net"] == pytest.approx(best, abs=1e-6)
    assert fit.chi2 == pytest.approx(((best - 0.75) / 0.01) ** 2, abs=1e-3)


def test_fbc_comes_before_the_kinetic_law_and_holds_beside_the_study(tmp_path):
    text = sbml(NETWORK, STUDY + '<parameter name="keep" upper="0.9"/>')
    fit = loaded(tmp_path, fbc_2(kinetic_law(text, 0, 0.1), 0, 0.7)).fit()
    assert fit.parameters["keep.net"] == pytest.approx(0.7, abs=1e-6)


@pytest.mark.parametrize(
    ("written", "old", "new", "cause"),
    [
        (fbc_2, 'id="hi"', 'id="other"', "names the unknown parameter hi"),
        (fbc_2, ' value="0.7"', "", 'upper bound of reaction keep is ""'),
        (fbc_2, "</model>", '<initialAssignment symbol="hi"/></model>', "rule or assignment"),
        (fbc_2, "</model>", "<fbc:userDefinedConstraint/></model>", "smtb:constraint"),
        (fbc_1, "lessEqual", "atMost", 'the operation "atMost"'),
        (fbc_1, 'fbc:reaction="keep"', 'fbc:reaction="kept"', "unknown reaction kept"),
        (kinetic_law, '"0.7"', '"0,7"', 'upper bound of reaction keep is "0,7"'),
        (kinetic_law, '"0.7"', '"-INF"', 'upper bound of reaction keep is "-INF"'),
    ],
)
def test_a_bound_that_cannot_be_read_is_refused(tmp_path, written, old, new, cause):
    with pytest.raises(sysmetab.InputError, match=rf"model\.xml:\d+: .*{cause}"):
        loaded(tmp_path, written(sbml(NETWORK, STUDY), 0, 0.7).replace(old, new))


@pytest.mark.parametrize(
    ("reaction", "warning"),
    [("keep", "keep is one-way, so its lower bound is 0, not -10"), ("EX", "limit no other flux")],
)
def test_a_bound_without_the_effect_it_has_in_cobra_gets_a_warning(tmp_path, reaction, warning):
    text = fbc_2(sbml(f"{NETWORK}\nEX: S <->", STUDY), -10, 1000, reaction)
    assert any(warning in each for each in loaded(tmp_path, text).simulate().warnings)


def test_an_exchange_reaction_may_have_two_bounds_of_its_own(tmp_path):
    text = fbc_2(sbml(f"{NETWORK}\nEX: S <->", STUDY), -10, 20, "EX")
    warnings = loaded(tmp_path, text).simulate().warnings
    assert any("limit no other flux" in each for each in warnings)


def converted(folder, cli, text):
    (folder / "given.xml").write_text(text, "utf-8")
    done = cli("convert", folder / "given.xml")
    assert done.status == 0, done.err
    return done.out


def bounds_for_cobra(text):
    """By the calls with which COBRApy reads a file without fbc."""
    document = libsbml.readSBMLFromString(text)
    return {
        each.getId(): tuple(
            each.getKineticLaw().getParameter(name).getValue()
            for name in ("LOWER_BOUND", "UPPER_BOUND")
        )
        for each in document.getModel().getListOfReactions()
    }


def test_convert_writes_the_bounds_where_cobra_reads_them(tmp_path, cli):
    limits = "<constraint>2 * flip &lt;= 1.2</constraint><constraint>flip &lt;= keep</constraint>"
    text = kinetic_law(sbml(f"{NETWORK}\nturn: A <-> B | ab > ab", STUDY + limits), 0.1, 0.7)
    assert bounds_for_cobra(converted(tmp_path, cli, text)) == {
        "up": (1, 1),
        "keep": (0.1, 0.7),
        "flip": (0, 0.6),
        "out": (0, math.inf),
        "turn": (-math.inf, math.inf),
    }


def test_a_rate_law_keeps_its_formula_and_stays_valid(tmp_path, cli, examples):
    law = '<kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>A</ci></math></kineticLaw>'
    text = (examples / "branching.xml").read_text("utf-8")
    text = converted(tmp_path, cli, text.replace("</reaction>", f"{law}</reaction>", 1))
    (path := tmp_path / "model.xml").write_text(text, "utf-8")
    assert libsbml_errors(path) == []
    assert (text.count("<ci>A</ci>"), bounds_for_cobra(text)["v1"]) == (1, (0, math.inf))


def test_a_copied_bound_counts_only_once_it_is_changed(tmp_path, cli):
    text = converted(tmp_path, cli, sbml(NETWORK, STUDY + '<parameter name="keep" upper="0.7"/>'))
    given_up = re.sub('<[^<]*name="keep"[^>]*>', "", text)
    changed = given_up.replace('value="0.7"', 'value="0.6"')
    for each, best, upper in ((given_up, 0.75, math.inf), (changed, 0.6, 0.6)):
        again = converted(tmp_path, cli, each)
        assert bounds_for_cobra(again)["keep"] == (0, upper)
        for model in (each, again):
            assert loaded(tmp_path, model).fit().parameters["keep.net"] == pytest.approx(best)


@pytest.mark.parametrize("notes", ["", "TRANSITIONS: S -- A ab : ab"])
def test_check_warns_when_no_atom_map_is_understood(tmp_path, cli, notes):
    (path := tmp_path / "m.xml").write_text(sbml(f"up: S -> A | {notes}\nout: A ->"), "utf-8")
    done = cli("check", path)
    assert done.status == 0
    assert re.search(r'm\.xml:\d+: no reaction has an atom map.*"abc \+ d > abcd"', done.err)
    assert done.out.endswith("Cumomers: 0 (no labelling is simulated)\n")
