"""What a user waits for: whole commands, each in a process of its own. Needs an empty cache."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path

from benchmarks.models import Model, example
from benchmarks.networks import write_network
from benchmarks.printing import figure, heading, row
from benchmarks.processes import Usage, python
from sysmetab._base.cache import cache_folder

_ITERATIONS = 10


def _timed(title: str, *arguments: object, forgets: str = "", runs: int = 3) -> Usage:
    """Prints the median run. `forgets` names the part of the cache to empty before each."""
    usages = []
    statuses = (0, 1) if arguments[0] == "fit" else (0,)  # a fit may end unconverged
    for _ in range(runs):
        if forgets:
            shutil.rmtree(cache_folder() / forgets, ignore_errors=True)
        usages.append(python("-m", "sysmetab", *arguments, statuses=statuses))
    usage = sorted(usages, key=lambda each: each.seconds)[runs // 2]
    row(title, figure(usage.seconds), f"{usage.megabytes:.0f}")
    return usage


def stages(models: Sequence[Model], folder: Path) -> None:
    heading("All stages, nothing cached", "Model", "Seconds", "MB")
    for model in models:
        arguments = "pipeline", *model.arguments, "-o", folder / "out", "--until=gui"
        _timed(str(model), *arguments, forgets="stages")


def commands(folder: Path) -> None:
    heading("Whole commands", "Command", "Seconds", "MB")
    _timed("`--help`", "--help")
    pipeline = "pipeline", *example("branching").arguments, "-o", folder / "out"
    _timed("`pipeline` on branching, nothing cached", *pipeline, forgets="stages")
    _timed("the same, cached", *pipeline)
    first = "fit", *example("branching-time-course").arguments, "--engine=compiled"
    _timed("the first fit ever, which compiles the kernels", *first, forgets="kernels", runs=1)


def fits(models: Sequence[Model], folder: Path) -> None:
    """The default fit with its search and report, on all cores, when the stages are cached."""
    columns = "Model", "chi2", "Verdict", "Descents", "Seconds", "MB with workers"
    heading("The default fit, as a whole process", *columns)
    example("ecoli").timed_fit()  # compiles the kernels
    for model in filter(Model.has_data, models):
        command = "fit", *model.arguments, "--json", "-o", folder / "out"
        usage = python("-m", "sysmetab", *command, statuses=(0, 1))
        result = json.loads(usage.output)
        found = f"{result['chi2']:.7g}", result["test"]["verdict"], result["search"]["descents"]
        row(model, *found, figure(usage.seconds), f"{usage.megabytes:.0f}")


def growth(folder: Path) -> None:
    """A whole fit with its report, on a generated network and on one ten times as large."""
    heading(f"{_ITERATIONS} iterations and the report, nothing cached", "Network", "Seconds", "MB")
    options = "--search=local", "--engine=compiled", f"--max-iterations={_ITERATIONS}"
    seconds = []
    for modules in (10, 100):
        model = Model(write_network(folder, modules))
        model.timed_fit(max_iterations=2)  # compiles the kernels
        fit = "fit", *model.arguments, *options, "-o", folder / "out"
        seconds.append(_timed(f"{10 * modules} reactions", *fit, forgets="stages", runs=1).seconds)
    row("Growth", f"**{figure(seconds[1] / seconds[0])}x**", "")
