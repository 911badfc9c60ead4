"""Orders and error control, against closed forms."""

import numpy as np
import pytest
from networks import experiment, feed, group, parameters, write
from scipy.linalg import expm

import sysmetab
from sysmetab._model.engines.choice import bind_engine
from sysmetab._model.engines.grid import Course, Grading, make_grid
from sysmetab._model.engines.interface import Run, import_model
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import read_source
from sysmetab.runtime.schemes import RADAU, TRAPEZOID
from sysmetab.runtime.steps import Steps

DIMER = "up: S -> A | a > a\njoin: 2 A -> B | a + b > ab\nout: B ->"


def dimer(t, a, b):
    """B#11 for A' = a (1 - A) and B' = b (A^2 - B), from 0."""

    def response(rate):
        return b * (np.exp(-rate * t) - np.exp(-b * t)) / (b - rate)

    return response(0) - 2 * response(a) + response(2 * a)


@pytest.mark.parametrize(
    ("scheme", "order"), [(TRAPEZOID, 2), (RADAU, 5)], ids=["trapezoid", "radau"]
)
def test_the_measured_order(tmp_path, engine, scheme, order):
    path = write(tmp_path, DIMER, experiment(group("b", ["B#11"], [2.0])))
    model, errors, counts = import_model(Build(read_source(path)).output("code")), [], [8, 16, 32]
    for count in counts:
        columns = count * len(scheme.nodes)
        opens = np.array([0] + [-1] * (count - 1))
        steps = Steps(
            scheme, np.array([2 / count]), np.zeros(count, int), opens, np.array([columns - 1])
        )
        solver = bind_engine(engine, model)(Run(steps, np.ones((1, columns)), np.zeros((2, 1))))
        errors.append(
            abs(solver(np.array([2.0, 1, 1]), np.array([2.5, 0.8])).y.item() - dimer(2, 0.8, 1.25))
        )
    assert -np.polyfit(np.log(counts), np.log(errors), 1)[0] == pytest.approx(order, abs=0.1)


@pytest.mark.parametrize(
    ("scheme", "tolerance"),
    [("radau", 1e-3), ("radau", 1e-6), ("radau", 1e-10), ("trapezoid", 1e-5)],
)
@pytest.mark.parametrize("pools", [(2.5, 0.8), (1e-6, 3.0), (40.0, 1e-5)])
def test_the_error_is_within_the_tolerance(tmp_path, scheme, tolerance, pools):
    times = [0, 0.01, 0.7, 0.71, 3, 200]
    study = parameters({"up.net": 2, "A.pool": pools[0], "B.pool": pools[1]})
    path = write(
        tmp_path, DIMER, study + experiment(feed("S", {"1": 1}), group("b", ["B#11"], times))
    )
    simulation = sysmetab.load(
        path, engine="compiled", scheme=scheme, tolerance=tolerance
    ).simulate()
    expected = dimer(np.array(times), 2 / pools[0], 1 / pools[1])
    np.testing.assert_allclose(
        [row["values"][0] for row in simulation.labeling], expected, rtol=0, atol=tolerance
    )


def test_a_long_chain_after_a_jump(tmp_path):
    """A front that arrives late is the hard case for steps that grow with time."""
    reactions = "\n".join(f"r{n}: P{n} -> P{n + 1} | a > a" for n in range(21)).replace("P0", "S")
    study = parameters({"r0.net": 1} | {f"P{n}.pool": 1 for n in range(1, 21)}) + experiment(
        feed("S", {"1": 1}), feed("S", {"0": 1}, 7), group("g", ["P20#1"], [18, 30])
    )
    rates = np.eye(20, k=-1) - np.eye(20)
    step = {t: 1 - expm(rates * t)[-1].sum() for t in (11, 18, 23, 30)}
    simulation = sysmetab.load(write(tmp_path, reactions, study)).simulate()
    np.testing.assert_allclose(
        [row["values"][0] for row in simulation.labeling],
        [step[18] - step[11], step[30] - step[23]],
        rtol=0,
        atol=1e-5,
    )


@pytest.mark.parametrize("scheme", ["radau", "trapezoid"])
def test_a_long_time_course_ends_at_the_stationary_solution(examples, tmp_path, engine, scheme):
    text = (examples / "branching-time-course.xml").read_text(encoding="utf-8")
    (tmp_path / "long.xml").write_text(text.replace('time="8"', 'time="500"'), encoding="utf-8")
    last = (
        sysmetab.load(tmp_path / "long.xml", engine=engine, scheme=scheme).simulate().labeling[-1]
    )
    (stationary,) = sysmetab.load(examples / "branching.xml").simulate().labeling
    assert last["time"] == 500
    np.testing.assert_allclose(last["values"], stationary["values"], rtol=0, atol=1e-9)


def test_grids_land_on_samples_and_jumps_and_share_step_sizes():
    course = Course([0.3, 1.0, 1.1, 50.0], [0.0, 0.7, 99.0])
    one, two = (make_grid(RADAU, [course] * count, Grading(3, 2)) for count in (1, 2))
    assert one.ends[one.steps.sampled // 3].tolist() == course.samples
    assert 0.7 in one.begins
    np.testing.assert_allclose(np.cumsum(one.steps.sizes[one.steps.size_of]), one.ends, rtol=1e-12)
    assert two.steps.sizes.tolist() == one.steps.sizes.tolist()
