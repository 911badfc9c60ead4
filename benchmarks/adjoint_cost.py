"""The paper's claim: an adjoint gradient costs a few simulations, however many parameters."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from benchmarks.models import Model
from benchmarks.networks import write_network
from benchmarks.printing import figure, heading, row
from benchmarks.timing import median_seconds

_MODULES = (1, 3, 10, 30, 100)


def run(folder: Path, plot: Path) -> None:
    columns = "Parameters", "Simulation, ms", "Adjoint gradient", "Forward sensitivities"
    heading("Cost in simulations, on generated networks, compiled", *columns)
    rows = []
    for modules in _MODULES:
        model = Model(write_network(folder, modules))
        problem = model.load(engine="compiled", sensitivities="forward")
        problem.chi2_and_gradient(problem.start), problem.jacobian(problem.start)  # warms up
        calls = {"simulation": problem.chi2, "gradient": problem.chi2_and_gradient}
        seconds = median_seconds(calls, problem.start)
        seconds |= median_seconds({"jacobian": problem.jacobian}, problem.start)
        unit = seconds["simulation"]
        rows.append((len(problem.start), seconds["gradient"] / unit, seconds["jacobian"] / unit))
        row(rows[-1][0], *map(figure, (1e3 * unit, *rows[-1][1:])))
    _draw(rows, plot)
    print(f"\nThe plot is {plot}")


def _draw(rows: list[tuple[int, float, float]], path: Path) -> None:
    parameters, adjoint, forward = zip(*rows, strict=True)
    picture = Figure(figsize=(6, 3.6), layout="constrained")
    axes = picture.subplots()
    axes.loglog(parameters, forward, "s-", color="#b5541c", label="Forward sensitivities")
    axes.loglog(parameters, adjoint, "o-", color="#1f6fb2", label="Adjoint gradient")
    for count, cost in zip(parameters, adjoint, strict=True):
        axes.annotate(f"{cost:.1f}", (count, cost), (0, 7), textcoords="offset points", ha="center")
    axes.set(xlabel="Free parameters", ylabel="Cost, in simulations", ylim=(1, None))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:,.0f}")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "sysmetab"}):
        picture.savefig(path, metadata={"Date": None, "Creator": None})
