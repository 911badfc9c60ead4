"""Random cases whose shares, purities and initial states are unknowns, at their drawn values."""

import re
from dataclasses import replace
from functools import cache

import pytest
from oracle import properties
from oracle.random_study import draw_case

MORE_CASES = [pytest.param(each, marks=pytest.mark.slow) for each in ((4, False), (49, True))]
CASES = [(0, False), (1, True), *MORE_CASES]
NUMBER = r"0\.[0-9]+"


@cache
def case_with_unknowns(seed, in_time):
    """The oracle's labelling still holds. The file starts each unknown elsewhere."""
    case, values = draw_case(seed, in_time), {}

    def named(number):
        values[name := f"u{len(values)}"] = float(number)
        return name

    def chances(found):
        return f'{found[1]}="{" ".join(map(named, found[2].split()))}"'

    def shares(found):
        name = named(found[1])
        return f'fraction="{name}"{found[2]}fraction="1 - {name}"'

    def in_formula(found):
        return f'fraction="{named(0.7)}/0.7 * ({found[1]})"'

    def with_unknowns(part):
        part = re.sub(rf'(purity|natural|enrichment)="({NUMBER}[^"]*)"', chances, part)
        part = re.sub(
            rf'fraction="({NUMBER})"([^>]*><label [^ ]* )fraction="{NUMBER}"', shares, part
        )
        return re.sub(r'fraction="([^"]*\bt\b[^"]*)"', in_formula, part)

    parts = [with_unknowns(part) for part in case.parts]
    assert len(values) > 2
    declared = [f'<unknown name="{name}" value="0.5"/>' for name in values]
    return replace(case, parts=parts + declared, values=case.values | values)


@pytest.mark.parametrize("drawn", CASES, ids=str)
@pytest.mark.parametrize("cascade", ["cumomers", "emus"])
def test_labelling_and_derivatives(tmp_path, drawn, cascade, engine):
    case = case_with_unknowns(*drawn)
    tolerance = 1e-6 if drawn[1] else 1e-12
    properties.agrees_with_the_oracle(case, tmp_path, engine, "radau", tolerance, cascade)
    for scheme, sensitivities in properties.DERIVATIVES:
        settings = {"scheme": scheme, "sensitivities": sensitivities, "cascade": cascade}
        properties.derivatives_agree_with_differences(case, tmp_path, engine=engine, **settings)
