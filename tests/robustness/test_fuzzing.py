"""Whatever is typed gives a result or a message. See fuzzing.py for more seeds."""

import cmath
import operator
from random import Random

import pytest
from formats.fluxml_samples import EVERY_FEATURE
from robustness.fuzzing import FORMULAS, MODEL, TARGETS, mutated, outcome

import sysmetab
from sysmetab._base.parameters import Kind
from sysmetab._reading.study.formula import FormulaError, parse, parse_relation


def test_the_files_are_sound_before_they_are_mutated(tmp_path):
    assert outcome(MODEL.encode(), tmp_path) == outcome(EVERY_FEATURE.read_bytes(), tmp_path) == 0


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_a_mutated_file_gives_a_result_or_a_message(tmp_path, target):
    statuses = {outcome(TARGETS[target](Random(seed)), tmp_path) for seed in range(25)}
    assert statuses >= {0, 2}


@pytest.mark.parametrize(("read", "ending"), [(parse, ""), (parse_relation, " <= 2*up")])
def test_a_mutated_formula_is_read_or_refused(read, ending):
    random, refused = Random(0), 0
    for _ in range(3000):
        try:
            parsed = read(mutated(random.choice(FORMULAS).replace("#M0", "") + ending, random))
        except FormulaError:
            refused += 1
            continue
        formula = parsed[0] if ending else parsed
        _, partials = formula.evaluate(dict.fromkeys(formula.variables, 0.5))
        assert partials.keys() == set(formula.variables)
    assert 0 < refused < 3000


OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def drawn_formula(random, depth):
    """A text with no needless bracket, how tightly it binds, and its function of x."""
    if depth == 0:
        number = random.choice([None, None, 0.5, 2, 3])
        return str(number or "x"), 4, lambda x: number or x

    def operand(binding):
        text, own, function = drawn_formula(random, random.randrange(depth))
        return text if own >= binding else f"({text})", function

    kind = random.choice([*OPERATORS, *OPERATORS, "negated", "^", "sin", "cos"])
    if kind in OPERATORS:
        binding = 1 if kind in "+-" else 2
        (left, f), (right, g) = operand(binding), operand(binding + 1)
        return f"{left} {kind} {right}", binding, lambda x: OPERATORS[kind](f(x), g(x))
    text, f = operand({"negated": 3, "^": 4}.get(kind, 0))
    if kind == "negated":
        return f"-{text}", 3, lambda x: -f(x)
    if kind == "^":
        return f"{text}^-2", 3, lambda x: f(x) ** -2
    return f"{kind}({text})", 4, lambda x: getattr(cmath, kind)(f(x))


def test_a_random_formula_has_the_value_and_slope_of_its_tree():
    """The slope is by a complex step."""
    random, x, step = Random(0), 0.7310585, 1e-30
    for _ in range(500):
        text, _, function = drawn_formula(random, 5)
        value, partials = parse(text, bare=Kind.UNKNOWN).evaluate({"x": x})
        try:
            expected = function(complex(x, step))
        except ZeroDivisionError:
            continue
        assert value == pytest.approx(expected.real, rel=1e-9), text
        assert partials.get("x", 0) == pytest.approx(expected.imag / step, rel=1e-9, abs=1e-9), text


def simulation(folder, text):
    (folder / "model.xml").write_text(text, encoding="utf-8")
    return sysmetab.load(folder / "model.xml", engine="splu").simulate()


@pytest.mark.parametrize("aside", ["<!-- a remark -->", "<?editor fold?>"])
@pytest.mark.parametrize("before", ["<datum", "<label", " + 2*dilute", ".8</constraint"])
def test_a_comment_in_the_study_changes_nothing(tmp_path, before, aside):
    found = simulation(tmp_path, MODEL.replace(before, aside + before))
    assert found.to_dict() | {"run": None} == simulation(tmp_path, MODEL).to_dict() | {"run": None}


# What to replace and with what, and the message. Each once crashed, or passed in silence.
FINDS = {
    "no model": (MODEL, '<sbml level="2"/>', "holds no reactions"),
    "two models": ("</sbml>", "<model/></sbml>", "a second model"),
    "endless format": ('format="1"', f'format="{"9" * 5000}"', "Upgrade sysmetab"),
    "tiny time": ('time="0.25"', 'time="1e-320"', "below the limit"),
    "tiny flux": ('value="1" fixed', 'value="1e-320" fixed', "below the limit"),
    "tiny deviation": ('sd="0.01"', 'sd="1e-320"', "below the limit"),
    "tiny coefficient": ("join + 2*dilute", "1e-320*join", "below the limit"),
    "entity of HTML": ("UNTRACED", "UNTRACED&nbsp;", "Entity 'nbsp' not defined"),
    "endless name": ("A#1x0", "A" * 19_000, r"no parameter A{100}\.\.\.A+\.net"),
}


@pytest.mark.parametrize("name", FINDS)
def test_a_find_of_the_fuzzer(tmp_path, name):
    old, new, message = FINDS[name]
    with pytest.raises(sysmetab.InputError, match=rf"model\.xml:\d+: .*{message}"):
        simulation(tmp_path, MODEL.replace(old, new))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_file_of_several_pieces_is_read_in_any_unicode(tmp_path, encoding):
    text = MODEL.replace("<listOfSpecies>", f"<!-- {'é' * 70_000} --><listOfSpecies>")
    (tmp_path / "long.xml").write_text(text, encoding=encoding)
    found = sysmetab.load(tmp_path / "long.xml", engine="splu").simulate()
    assert found.chi2 == simulation(tmp_path, MODEL).chi2
