"""What must hold for every random case. The tests try a few seeds, and this module any number:

PYTHONPATH=tests python -m oracle.properties FIRST LAST
"""

import logging
import re
import sys
import traceback
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy as np
import pytest
from oracle.random_study import draw_case

import sysmetab

ENGINES = ["splu", "compiled"]
TOLERANCES = [("radau", 1e-3), ("radau", 1e-5), ("radau", 1e-8), ("trapezoid", 1e-4)]
DERIVATIVES = [("radau", "forward"), ("trapezoid", "adjoint")]
GENERATED_NAME = re.compile(r"\b(?:sp|re|co)\d+\b")


def load(text, values, folder, **settings):
    path = folder / "model.xml"
    path.write_text(text, encoding="utf-8")
    return sysmetab.load(path, parameters=values, **settings)


def labelling(simulation):
    return {(r["experiment"], r["group"], r["time"]): r["values"] for r in simulation.labeling}


def largest_difference(found, expected):
    assert found.keys() == expected.keys()
    return np.max(np.abs(np.concatenate([np.subtract(found[k], expected[k]) for k in expected])))


def agrees_with_the_oracle(case, folder, engine, scheme="radau", tolerance=1e-12, cascade="auto"):
    settings = {"engine": engine, "scheme": scheme, "tolerance": tolerance, "cascade": cascade}
    problem = load(case.sbml(), case.values, folder, **settings)
    simulation = problem.simulate()
    for name in case.values.keys() & simulation.parameters.keys():
        assert simulation.parameters[name] == pytest.approx(case.values[name], abs=1e-12), name
    assert largest_difference(labelling(simulation), case.labelling) <= tolerance
    assert simulation.chi2 == pytest.approx(case.chi2, rel=200 * tolerance)


def derivatives_agree_with_differences(case, folder, **settings):
    problem = load(case.sbml(), case.values, folder, tolerance=1e-3, **settings)
    q = problem.start
    direction = np.random.default_rng(0).uniform(-1, 1, len(q)) * q
    step = 1e-5

    def slope(function):
        return (function(q + step * direction) - function(q - step * direction)) / (2 * step)

    chi2, gradient = problem.chi2_and_gradient(q)
    residuals, jacobian = problem.residuals(q), problem.jacobian(q)
    assert chi2 == pytest.approx(residuals @ residuals, rel=1e-12)
    assert gradient @ direction == pytest.approx(slope(problem.chi2), rel=1e-6, abs=1e-8 * chi2)
    assert jacobian @ direction == pytest.approx(slope(problem.residuals), rel=1e-6, abs=1e-6)
    assert gradient == pytest.approx(2 * residuals @ jacobian, rel=1e-8, abs=1e-8)


def emus_agree_with_cumomers(case, folder, engine):
    """On the same time grid the two are the same equations in other variables."""
    found = []
    for cascade in ("cumomers", "emus"):
        problem = load(case.sbml(), case.values, folder, engine=engine, cascade=cascade)
        q = problem.start
        found.append([problem.residuals(q), problem.chi2_and_gradient(q)[1], problem.jacobian(q)])
    for by_cumomers, by_emus in zip(*found, strict=True):
        assert by_emus == pytest.approx(by_cumomers, abs=1e-10 * np.abs(by_cumomers).max())


def order_and_names_change_no_number(case, folder):
    text = case.sbml(seed=1)
    old = sorted(set(GENERATED_NAME.findall(text)))
    new = [f"n{number}" for number in Random(0).sample(range(100), len(old))]
    names = dict(zip(old, new, strict=True))

    def renamed(text):
        return GENERATED_NAME.sub(lambda found: names[found[0]], text)

    values = {renamed(name): value for name, value in case.values.items()}
    before = load(case.sbml(), case.values, folder).simulate()
    after = load(renamed(text), values, folder).simulate()
    assert largest_difference(labelling(after), labelling(before)) < 1e-12
    assert after.chi2 == pytest.approx(before.chi2, rel=1e-10)
    assert len(after.free) == len(before.free)
    expected = {renamed(name): value for name, value in before.parameters.items()}
    assert after.parameters == pytest.approx(expected, abs=1e-12)


def everything_holds(seed, in_time, folder):
    case = draw_case(seed, in_time)
    for engine in ENGINES:
        for scheme, tolerance in TOLERANCES if in_time else [("radau", 1e-12)]:
            agrees_with_the_oracle(case, folder, engine, scheme, tolerance)
        agrees_with_the_oracle(case, folder, engine, "radau", 1e-8 if in_time else 1e-12, "emus")
        emus_agree_with_cumomers(case, folder, engine)
        for scheme, sensitivities in DERIVATIVES:
            derivatives_agree_with_differences(
                case, folder, engine=engine, scheme=scheme, sensitivities=sensitivities
            )
    order_and_names_change_no_number(case, folder)


def sweep(first, last):
    failures = 0
    for seed in range(first, last + 1):
        with TemporaryDirectory() as folder:
            try:
                everything_holds(seed, seed % 2 == 1, Path(folder))
            except (AssertionError, sysmetab.SysmetabError):
                failures += 1
                print(f"seed {seed}: {traceback.format_exc(limit=-1)}", flush=True)
    print(f"{failures} of {last + 1 - first} seeds failed")
    return failures > 0


if __name__ == "__main__":
    logging.getLogger("sysmetab").setLevel(logging.ERROR)
    sys.exit(sweep(int(sys.argv[1]), int(sys.argv[2])))
