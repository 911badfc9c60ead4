"""What networks from other programs contain, each against a value worked out by hand."""

import math

import pytest
from networks import experiment, feed, group, parameters, write

import sysmetab

UPTAKE = parameters({"up.net": 2}, fixed=["up.net"])


def simulated(folder, reactions, fed, terms, study=UPTAKE, times=(None,), **options):
    study += experiment(feed("S", fed), group("g", terms, times))
    return sysmetab.load(write(folder, reactions, study), **options).simulate()


def values(simulation):
    return [value for row in simulation.labeling for value in row["values"]]


def test_a_sink_is_the_mean_of_its_inflows(tmp_path, engine):
    reactions = "up: S -> End | ab > ba\ncold: U -> End | ab > ab"
    study = UPTAKE + parameters({"cold.net": 6})
    got = simulated(tmp_path, reactions, {"10": 1}, ["End#01"], study, engine=engine)
    assert values(got) == pytest.approx([0.25])
    assert "End.pool" not in got.parameters


def test_a_measured_sink_has_a_pool_in_a_time_course(tmp_path, engine):
    study = UPTAKE + parameters({"End.pool": 8})
    got = simulated(
        tmp_path, "up: S -> 2 End | ab > a + b", {"11": 1}, ["End#1"], study, [1, 3], engine=engine
    )
    assert values(got) == pytest.approx([1 - math.exp(-4 / 8 * t) for t in (1, 3)], abs=1e-5)


def test_a_zero_coefficient_copies_label_and_takes_nothing(tmp_path, engine):
    reactions = """
        up: S -> A | a > a
        out: A ->
        true: 0 A -> Seen | a > a
        old: 0 U -> Seen | a > a
        total: Seen ->"""
    study = parameters({"up.net": 2, "total.net": 100}, fixed=["up.net", "total.net"])
    study += experiment(feed("S", {"1": 0.5, "0": 0.5}), group("g", ["Seen#M1"], values=0.35))
    found = sysmetab.load(write(tmp_path, reactions, study), engine=engine).fit().parameters
    assert [found[f"{name}.net"] for name in ("true", "old", "out")] == pytest.approx([70, 30, 2])


def test_zeros_on_both_sides_mix_in_label_and_change_no_balance(tmp_path, engine):
    reactions = "up: S -> A | a > a\nair: 0 U -> 0 A | a > a\nout: A ->"
    study = UPTAKE + parameters({"air.net": 3, "A.pool": 10})
    got = simulated(tmp_path, reactions, {"1": 1}, ["A#1"], study, [2], engine=engine)
    assert got.parameters["out.net"] == pytest.approx(2)
    assert values(got) == pytest.approx([2 / 5 * (1 - math.exp(-5 / 10 * 2))], abs=1e-5)


def test_halves_scramble_in_their_own_reaction_only(tmp_path, engine):
    reactions = """
        up: S -> 0.5 A + 0.5 A | abc > abc + cba
        straight: S -> A | abc > abc
        out: A ->"""
    study = UPTAKE + parameters({"straight.net": 2})
    got = simulated(tmp_path, reactions, {"100": 1}, ["A#100", "A#001"], study, engine=engine)
    assert values(got) == pytest.approx([0.75, 0.25])
    assert got.parameters["out.net"] == pytest.approx(4)


def test_orientations_of_two_reactants_combine_independently(tmp_path):
    reactions = "up: 0.75 S + 0.25 S + 0.5 S + 0.5 S -> B | ab + ba + cd + dc > abcd\nout: B ->"
    got = simulated(tmp_path, reactions, {"10": 1}, ["B#1010", "B#1001", "B#0110", "B#0101"])
    assert values(got) == pytest.approx([3 / 8, 3 / 8, 1 / 8, 1 / 8])


def test_halves_scramble_backwards_too(tmp_path):
    reactions = "up: S -> A | ab > ab\nturn: A <-> 0.5 B + 0.5 B | ab > ab + ba\nout: A ->"
    study = UPTAKE + parameters({"turn.xch": 6})
    got = simulated(tmp_path, reactions, {"10": 1}, ["A#10", "A#01"], study)
    assert values(got) == pytest.approx([(2 + 3) / 8, 3 / 8])


def test_biomass_releases_a_species_without_label(tmp_path, caplog):
    reactions = """
        up: S -> A | ab > ab
        on: A -> B | ab > ab
        growth: A -> Cells + 0.25 B
        out: B ->"""
    got = simulated(tmp_path, reactions, {"11": 1}, ["B#M2"], UPTAKE + parameters({"on.net": 1.2}))
    assert values(got) == pytest.approx([1])
    assert got.parameters["out.net"] == pytest.approx(1.2 + 0.8 / 4)
    assert "growth has no atom map and is taken for biomass: the B" in caplog.text


def test_a_map_may_leave_named_species_untraced(tmp_path):
    reactions = """
        up: S -> A | ab > ab
        make: S -> Donor | ab > ba
        use: A + Donor -> B | ab > ba
        out: B ->"""
    study = UPTAKE + experiment(feed("S", {"10": 1}), group("g", ["B#01"]))
    model = write(tmp_path, reactions, study)
    old = 'id="use" reversible="false"><notes><body xmlns="http://www.w3.org/1999/xhtml">'
    model.write_text(model.read_text().replace(old, old + "<p>UNTRACED Donor</p>"))
    got = sysmetab.load(model).simulate()
    assert (values(got), got.parameters["make.net"]) == ([pytest.approx(1)], pytest.approx(2))


def test_dropped_atoms_get_a_warning(tmp_path, caplog):
    got = simulated(tmp_path, "up: S -> B | abcd > db\nout: B ->", {"1001": 1}, ["B#10"])
    assert values(got) == pytest.approx([1])
    assert "drops a, c" in caplog.text


@pytest.mark.parametrize(
    ("reaction", "cause"),
    [
        ("A <-> B | abc > ab", "c on one side only, and the reaction is reversible"),
        ("A -> 0.5 B + 0.7 B | abc > ab + ba", "takes 1 of the atom a and makes 1.2"),
        ("A -> 2 B | abc > ab + ab", "takes 1 of the atom a and makes 2"),
        ("A -> 0.5 B + 0.5 B | abc > ab + bc", "b stands twice on one side"),
        ("A -> B + C | abc > ab + ab", "a stands twice on one side"),
        ("A -> B", "produces B, but no atom map .* UNTRACED"),
    ],
)
def test_slips_are_still_refused(tmp_path, reaction, cause):
    reactions = f"up: S -> A | abc > abc\nslip: {reaction}\nout: B -> P | ab > ab"
    with pytest.raises(sysmetab.InputError, match=cause):
        simulated(tmp_path, reactions, {"100": 1}, ["B#M1"])
