"""Times 13CFLUX. Runs in that program's own environment.

peer.py MODEL EXPERIMENT METHOD OUTPUT.json
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import x3cflux

from benchmarks.timing import Calls, measure


def _simulator(path: str, experiment: str, method: str, relative: float) -> Any:
    simulator = x3cflux.create_simulator_from_fml(path, experiment or "default", method)
    for solver in _integrators(simulator):
        solver.relative_tolerance, solver.absolute_tolerance = relative, relative / 1000
    return simulator


def _integrators(simulator: Any) -> list[Any]:
    """None for a stationary simulator, which is exact."""
    solvers = simulator.builder.solver, simulator.builder.derivative_solver
    return [solver for solver in solvers if hasattr(solver, "relative_tolerance")]


def _arrays(simulator: Any) -> Calls:
    return {
        "simulation": lambda q: np.concatenate(simulator.compute_measurements(q)[0]),
        "gradient": simulator.compute_loss_gradient,
        "jacobian": simulator.compute_jacobian,
    }


def main(path: str, experiment: str, method: str, output: str) -> None:
    simulator = _simulator(path, experiment, method, 1e-5)
    values = _arrays(simulator)
    calls = {**values, "simulation": simulator.compute_loss}
    exact = (
        _arrays(_simulator(path, experiment, method, 1e-8)) if _integrators(simulator) else values
    )
    measured = measure(calls, simulator.initial_parameters, values, exact)
    Path(output).write_text(json.dumps(measured), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
