"""Fits reach the optimum, whichever way they are driven."""

import json

import numpy as np
import pytest
from networks import BRANCHING, experiment, feed, group, parameters, write
from scipy.optimize import minimize

import sysmetab

METHODS = [
    {"optimizer": "quasi-newton"},
    {"parametrization": "orthonormal"},
    {"parametrization": "orthonormal", "optimizer": "quasi-newton"},
    {"beta": 1.0},
    {"beta": 0.3, "optimizer": "quasi-newton"},
    {"sensitivities": "adjoint"},
]
EXAMPLES = ["branching", "branching-time-course", "ecoli"]
EXCHANGE = "up: S -> A | a > a\ncold: U -> B | a > a\nr: A <-> B | a > a\noA: A ->\noB: B ->"


def branching(folder, values, extra=""):
    """F#1x = v1 + v2 / 2 and F#11 = v2 / 4, with v1 + v2 + v3 = 1."""
    study = parameters({"v6.net": 1}, fixed=["v6.net"]) + extra
    return write(
        folder,
        BRANCHING,
        study + experiment(feed("S", {"10": 1}), group("f", ["F#1x", "F#11"], values=values)),
    )


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_recover_the_values_behind_their_data(examples, name):
    result = sysmetab.load(examples / f"{name}.xml").fit()
    assert result.converged
    assert result.test["verdict"] == "accepted"
    for parameter, true in json.loads((examples / f"{name}.true.json").read_text()).items():
        if parameter.endswith(".net"):
            assert abs(result.parameters[parameter] - true) <= 3.5 * result.sd[parameter] + 1e-9, (
                parameter
            )


@pytest.mark.parametrize("name", EXAMPLES)
def test_all_methods_reach_the_same_optimum(examples, name):
    best = sysmetab.load(examples / f"{name}.xml", search="local").fit()
    for method in METHODS[:-1] if name == "ecoli" else METHODS:
        result = sysmetab.load(examples / f"{name}.xml", search="local", **method).fit()
        assert result.converged, method
        assert result.chi2 == pytest.approx(best.chi2, abs=1e-2), method
        for parameter, sd in best.sd.items():
            if sd:
                assert abs(result.parameters[parameter] - best.parameters[parameter]) < 0.1 * sd, (
                    method,
                    parameter,
                )


@pytest.mark.parametrize("method", [{}, *METHODS])
def test_an_optimum_on_a_dependent_bound(tmp_path, method):
    result = sysmetab.load(
        branching(tmp_path, [0.9, 0.1], parameters({"v1.net": 0.1, "v2.net": 0.1})), **method
    ).fit()
    v2 = (0.1 / 2 + 0.1 / 4) / (1 / 4 + 1 / 16)  # least squares along v3 = 0
    assert result.converged
    assert [result.parameters[f"v{n}.net"] for n in (1, 2, 3)] == pytest.approx(
        [1 - v2, v2, 0], abs=1e-4
    )
    assert result.on_bound == ["v3.net"]


@pytest.mark.parametrize("optimizer", ["gauss-newton", "quasi-newton"])
@pytest.mark.parametrize("start", [-0.5, 0.0, 0.5])
@pytest.mark.parametrize("true", [-0.4, 0.4])
def test_a_net_flux_crosses_zero(tmp_path, optimizer, start, true):
    forth, back = 1 + max(true, 0), 1 + max(-true, 0)
    values = np.linalg.solve([[1 + back, -back], [-forth, 1 + forth]], [1, 0]).tolist()
    study = parameters(
        {"up.net": 1, "cold.net": 1, "r.net": start, "r.xch": 3}, fixed=["up.net", "cold.net"]
    )
    model = write(
        tmp_path,
        EXCHANGE,
        study + experiment(feed("S", {"1": 1}), group("g", ["A#1", "B#1"], values=values)),
    )
    result = sysmetab.load(model, optimizer=optimizer).fit()
    assert [result.parameters["r.net"], result.parameters["r.xch"]] == pytest.approx(
        [true, 1], abs=1e-4
    )


@pytest.mark.parametrize("optimizer", ["gauss-newton", "quasi-newton"])
def test_regularisation_moves_the_optimum_but_is_not_in_chi2(tmp_path, optimizer):
    def chi2(v1, v2):
        return ((v1 + v2 / 2 - 0.7) ** 2 + (v2 / 4 - 0.05) ** 2) / 0.01**2

    def cost(q):
        return chi2(*q) + 500 * (q[0] ** 2 + 2 * q[1] ** 2 + (1 - q.sum()) ** 2 + 2)

    expected = minimize(cost, [0.3, 0.3], method="Nelder-Mead", options={"xatol": 1e-9}).x
    result = sysmetab.load(branching(tmp_path, [0.7, 0.05]), epsilon=500, optimizer=optimizer).fit()
    found = [result.parameters["v1.net"], result.parameters["v2.net"]]
    assert found == pytest.approx(expected, abs=1e-4)
    assert result.chi2 == pytest.approx(chi2(*found))
    assert result.chi2 > 1


def test_the_users_free_fluxes_are_honoured(tmp_path):
    for chosen in (["v1.net", "v2.net"], ["v3.net", "v4.net"], ["v1.net", "v3.net"]):
        problem = sysmetab.load(branching(tmp_path, 0.1, parameters(dict.fromkeys(chosen, 0.25))))
        assert (problem.free_names, problem.start.tolist()) == (chosen, [0.25, 0.25])


def test_redundant_constraints_are_dropped_and_hidden_equalities_found(tmp_path):
    texts = ["v2 = v4", "2*v5 = 2", "v1 + v2 >= 1"]
    result = sysmetab.load(
        branching(tmp_path, [0.8, 0.1], "".join(f"<constraint>{t}</constraint>" for t in texts))
    ).fit()
    assert result.free_parameters == 1
    assert "v3.net" in result.fixed_de_facto
    assert result.parameters["v2.net"] == pytest.approx(0.4, abs=1e-5)


def test_rounded_dependent_values_are_balanced(examples):
    values = {
        "v1.net": 0.3333,
        "v2.net": 0.3333,
        "v3.net": 0.3333,
        "v4.net": 0.3333,
        "G.pool": 5,
        "A.pool": 2,
    }
    found = sysmetab.load(examples / "branching.xml", parameters=values).simulate().parameters
    assert [found[f"v{n}.net"] for n in (1, 2, 3)] == pytest.approx([1 / 3] * 3, abs=5e-5)
    assert found["v1.net"] + found["v2.net"] + found["v3.net"] == pytest.approx(1, abs=1e-14)


def test_a_fit_that_runs_out_of_iterations_says_so(examples, cli):
    done = cli("fit", examples / "branching-time-course.xml", "--max-iterations", 2, "--json")
    assert done.status == 1
    assert json.loads(done.out)["converged"] is False
    assert "Raise --max-iterations" in done.err
