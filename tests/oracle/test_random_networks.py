"""The product against the brute-force simulator, on a few seeds. See properties.py for more."""

from functools import cache

import pytest
from oracle import properties
from oracle.random_network import features
from oracle.random_study import draw_case

case = cache(draw_case)

STATIONARY = [(seed, False) for seed in (0, 2, 4)]
IN_TIME = [(seed, True) for seed in (1, 3, 49)]


@pytest.mark.parametrize("drawn", [STATIONARY, IN_TIME], ids=["stationary", "in time"])
def test_the_seeds_draw_every_construct(drawn):
    assert set().union(*(features(case(*each).network) for each in drawn)) == {
        "cleavage",
        "cofactor",
        "condensation",
        "cycle",
        "repeated product",
        "repeated reactant",
        "reversible step",
        "species on both sides",
        "symmetry",
        "untraced step",
    }


@pytest.mark.parametrize("drawn", STATIONARY, ids=str)
def test_stationary_labelling(tmp_path, drawn, engine):
    properties.agrees_with_the_oracle(case(*drawn), tmp_path, engine)


@pytest.mark.parametrize("drawn", IN_TIME, ids=str)
@pytest.mark.parametrize(("scheme", "tolerance"), properties.TOLERANCES)
def test_a_time_course_is_within_the_tolerance(tmp_path, drawn, engine, scheme, tolerance):
    properties.agrees_with_the_oracle(case(*drawn), tmp_path, engine, scheme, tolerance)


@pytest.mark.parametrize("drawn", STATIONARY + IN_TIME, ids=str)
@pytest.mark.parametrize(("scheme", "sensitivities"), properties.DERIVATIVES)
def test_derivatives(tmp_path, drawn, engine, scheme, sensitivities):
    properties.derivatives_agree_with_differences(
        case(*drawn), tmp_path, engine=engine, scheme=scheme, sensitivities=sensitivities
    )


@pytest.mark.parametrize("drawn", STATIONARY + IN_TIME, ids=str)
def test_emus_alone_agree_with_the_oracle_and_with_cumomers_alone(tmp_path, drawn, engine):
    tolerance = 1e-8 if drawn in IN_TIME else 1e-12
    properties.agrees_with_the_oracle(case(*drawn), tmp_path, engine, "radau", tolerance, "emus")
    properties.emus_agree_with_cumomers(case(*drawn), tmp_path, engine)


@pytest.mark.parametrize("drawn", STATIONARY + IN_TIME, ids=str)
def test_order_and_names_change_no_number(tmp_path, drawn):
    properties.order_and_names_change_no_number(case(*drawn), tmp_path)
