"""Simulation, gradient, Jacobian and a whole fit through the public calls, beside 13CFLUX."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

import sysmetab
from benchmarks import processes
from benchmarks.models import Model
from benchmarks.printing import figure, heading, row
from benchmarks.timing import Calls, Measured, measure


def run(models: Sequence[Model], peer: Path | None, folder: Path) -> None:
    calls = "Simulation", "Gradient", "Jacobian"
    heading("Milliseconds a call (error), and times faster", "Model", "Program", "chi2", *calls)
    peers: dict[Model, Measured | None] = {
        model: processes.peer(peer, "peer", model, folder, _method(model)) for model in models
    }
    for model, theirs in peers.items():
        if theirs:
            row(model, "13CFLUX", *_cells(theirs, None))
        ours = model if model.has_data() else _with_synthetic_data(model, folder)
        for engine in ("compiled", "splu"):
            row(model, engine, *_cells(_ours(ours, engine), theirs))

    if not any(peers.values()):
        return
    columns = "Model", "Iterations", "chi2", "Seconds", "In 13CFLUX gradients"
    heading("One descent in a warm process, compiled", *columns)
    for model, theirs in peers.items():
        if theirs and model.has_data():
            result, seconds = model.timed_fit()
            share = figure(seconds / theirs["seconds"]["gradient"])
            row(model, result.iterations, f"{result.chi2:.6g}", figure(seconds), share)


def _method(model: Model) -> str:
    """13CFLUX chooses for itself, unless the molecules are too large for cumomers."""
    return "emu" if model.needs_emus() else "auto"


def _with_synthetic_data(model: Model, folder: Path) -> Model:
    """At a scale factor of 0 our derivatives are all 0, which would flatter their errors."""
    path = folder / f"{model}.xml"
    processes.python("-m", "sysmetab", "synthesize", *model.arguments, "-o", path)
    return Model(path, model.experiments)


def _cells(measured: Measured, peer: Measured | None) -> list[str]:
    cells = [f"{measured['chi2']:.7g}"]
    for name, seconds in measured["seconds"].items():
        error = measured["errors"][name]
        cells.append(f"{figure(1e3 * seconds)} ({'n/a' if error is None else f'{error:.0e}'})")
        if peer:
            cells[-1] += f" **{figure(peer['seconds'][name] / seconds)}x**"
    return cells


def _arrays(problem: sysmetab.Problem) -> Calls:
    return {
        "simulation": lambda q: np.hstack([row["values"] for row in problem.simulate(q).labeling]),
        "gradient": lambda q: problem.chi2_and_gradient(q)[1],
        "jacobian": problem.jacobian,
    }


def _ours(model: Model, engine: str) -> Measured:
    problem = model.load(engine=engine)
    values = _arrays(problem)
    exact = _arrays(model.load(engine="compiled", tolerance=1e-9))
    return measure({**values, "simulation": problem.chi2}, problem.start, values, exact)
