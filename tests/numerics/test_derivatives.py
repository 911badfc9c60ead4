"""The adjoint, forward sensitivities and central differences agree."""

import numpy as np
import pytest
from networks import experiment, feed, group, parameters, write

import sysmetab
from sysmetab._model.problem.objective import Point

NETWORK = """
up: S -> A | abc > abc
split: A <-> B + C | abc > ab + c
turn: D <-> A | abc > cab
join: 3 C -> D | a + b + c > abc
swap: B + C -> B + C | ab + c > cb + a
oB: B ->
oC: C ->
oD: D ->
"""
START = {
    "up.net": 2,
    "split.net": 1.2,
    "join.net": 0.2,
    "swap.net": 0.7,
    "split.xch": 0.8,
    "turn.xch": 1.5,
}
POOLS = {"A.pool": 1.3, "B.pool": 0.4, "C.pool": 0.02, "D.pool": 2.5}
MASSES = [f"D#M{k}" for k in range(4)]


def mixed_model(folder):
    """Stationary and in time, with scale factors, a jump, nonlinear formulas and samples at 0."""
    first, second = feed("S", {"110": 0.7, "001": 0.3}), feed("S", {"111": 0.5, "000": 0.5})
    pooled = "(A.pool*A#M1 + D.pool*D#M1) / (A.pool + D.pool)"
    study = parameters(START | POOLS) + '<measurement of="split.xch / up" value="0.3" sd="0.1"/>'
    study += experiment(
        first,
        group("d", MASSES, values=[1, 2, 3, 1], scale="auto"),
        group("p", [pooled], values=0.3),
        name="steady",
    )
    study += experiment(second, group("b", ["B#10", "B#11"], values=0.2), name="other steady")
    study += experiment(
        first,
        feed("S", {"100": "exp(1-t)", "000": "1-exp(1-t)"}, 1),
        '<initial enrichment="0.05"/>',
        group("d", MASSES, (0, 0.5, 2), [4, 3, 2, 1] * 3, scale="auto"),
        name="pulse",
    )
    study += experiment(second, group("b", ["B#11/B#1x", "C#1"], (0.3, 3), 0.4), name="step")
    return write(folder, NETWORK, study)


def differences(function, q):
    steps = np.diag(1e-5 * np.abs(q))
    return np.array([(function(q + h) - function(q - h)) / (2 * h.sum()) for h in steps]).T


@pytest.mark.parametrize("scheme", ["radau", "trapezoid"])
@pytest.mark.parametrize("sensitivities", ["forward", "adjoint"])
def test_gradient_jacobian_and_differences_agree(tmp_path, engine, scheme, sensitivities):
    problem = sysmetab.load(
        mixed_model(tmp_path),
        engine=engine,
        scheme=scheme,
        tolerance=1e-3,
        sensitivities=sensitivities,
    )
    q = problem.start
    assert problem.parameters(q)["turn.net"] < 0
    (chi2, gradient), jacobian = problem.chi2_and_gradient(q), problem.jacobian(q)
    assert chi2 == pytest.approx(np.sum(problem.residuals(q) ** 2), rel=1e-13)
    np.testing.assert_allclose(gradient, differences(problem.chi2, q), rtol=1e-6)
    np.testing.assert_allclose(gradient, 2 * problem.residuals(q) @ jacobian, rtol=1e-10)
    np.testing.assert_allclose(
        jacobian, differences(problem.residuals, q), rtol=1e-6, atol=1e-6 * np.abs(jacobian).mean()
    )


def test_experiments_together_add_up(tmp_path, engine):
    model, names = mixed_model(tmp_path), ["steady", "other steady", "pulse", "step"]
    together = sysmetab.load(model, engine=engine, tolerance=1e-9).simulate()
    alone = [sysmetab.load(model, [name], engine, 1e-9).simulate() for name in names]
    values = [
        np.concatenate([row["values"] for each in runs for row in each.labeling])
        for runs in ([together], alone)
    ]
    np.testing.assert_allclose(*values, atol=1e-8)
    shared_measurement = ((0.8 / 2 - 0.3) / 0.1) ** 2
    assert together.chi2 == pytest.approx(
        sum(each.chi2 for each in alone) - 3 * shared_measurement, rel=1e-6
    )


@pytest.mark.parametrize(("bound", "side"), [("lower", 1), ("upper", -1)])
def test_at_zero_net_flux_on_a_bound_the_derivative_is_the_feasible_one(tmp_path, bound, side):
    reactions = "up: S -> A | a > a\ncold: U -> B | a > a\nr: A <-> B | a > a\noA: A ->\noB: B ->"
    study = parameters(
        {"up.net": 1, "cold.net": 1, "r.xch": 1, "r.net": 0}, fixed=["up.net", "cold.net", "r.xch"]
    )
    study += f'<parameter name="r.net" {bound}="0"/>' + experiment(
        feed("S", {"1": 1}), group("g", ["A#1"], values=0.9)
    )
    problem = sysmetab.load(write(tmp_path, reactions, study))
    chi2, (slope,) = problem.chi2_and_gradient([0.0])
    assert slope == pytest.approx((problem.chi2([side * 1e-7]) - chi2) / (side * 1e-7), rel=1e-5)


def test_the_check_passes_and_can_fail(tmp_path, cli, monkeypatch):
    model = mixed_model(tmp_path)
    assert cli("check-gradient", model, "--tolerance", 1e-3).status == 0
    gradient = Point.gradient
    monkeypatch.setattr(Point, "gradient", lambda *arguments: gradient(*arguments) * (1 + 1e-5))
    done = cli("check-gradient", model, "--tolerance", 1e-3)
    assert done.status == 1
    assert "FAILED" in done.out
