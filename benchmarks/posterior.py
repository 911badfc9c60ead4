"""Effective samples per processor second of two chains, beside 13CFLUX with hopsy."""

import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import psutil
from arviz_stats.base import array_stats

import sysmetab
from benchmarks.models import ROOT, Model
from benchmarks.printing import figure, heading, row
from sysmetab._base.arrays import Array

_CHAINS = _WORKERS = 2
_SMALL = 20  # free parameters
_DRAWS = {True: 1000, False: 300}  # of each chain, by whether the model is small
_PEER_SECONDS = {True: 2.0, False: 15.0}  # of each chain


def run(models: Sequence[Model], peer: Path | None, folder: Path) -> None:
    times = "Seconds before", "Seconds drawing"
    rates = "Least ESS/s", "Median ESS/s"
    title = "The posterior: effective samples per processor second of drawing, and times more"
    heading(title, "Model", "Program", *times, "Draws", "Largest R-hat", "Least ESS", *rates)
    for model in models:
        problem = model.load(engine="compiled", search="local")
        is_small = len(problem.free_names) <= _SMALL
        result, before, seconds = _ours(problem, _DRAWS[is_small], folder)
        names, their_rates = problem.free_names, None
        if peer and (theirs := _peer(model, result, peer, _PEER_SECONDS[is_small], folder)):
            names, their_rates = list(theirs[0]), _rates(*theirs)
            row(model, "13CFLUX, hopsy", "", *_cells(*theirs, None))
        ours = {name: result.draws[name] for name in names}
        row(model, "sysmetab", figure(before), *_cells(ours, seconds, their_rates))


def _ours(
    problem: sysmetab.Problem, draws: int, folder: Path
) -> tuple[sysmetab.Posterior, float, float]:
    """With the seconds of search and warm-up, and those of drawing."""
    began, reached = _processor_seconds(), dict[int, float]()

    def note(progress: sysmetab.Progress) -> None:
        if progress.task == "draws":
            reached.setdefault(progress.done, _processor_seconds())

    saved = folder / "posterior.jsonl"
    saved.unlink(missing_ok=True)
    result = problem.sample(
        chains=_CHAINS, draws=draws, workers=_WORKERS, checkpoint=saved, progress=note
    )
    return result, reached[0] - began, reached[_CHAINS * draws] - reached[0]


def _processor_seconds() -> float:
    """Of this process and its workers."""
    own = psutil.Process()
    return sum(sum(each.cpu_times()[:2]) for each in [own, *own.children(recursive=True)])


def _rates(draws: Mapping[str, Array], seconds: float) -> Array:
    sizes = array_stats.ess(np.array(list(draws.values())), method="bulk")
    return np.array([sizes.min() / seconds, np.median(sizes) / seconds])


def _cells(draws: Mapping[str, Array], seconds: float, theirs: Array | None) -> list[str]:
    values, rates = np.array(list(draws.values())), _rates(draws, seconds)
    with np.errstate(all="ignore"):  # a parameter that never moved has an infinite R-hat
        rhat = np.nanmax(array_stats.rhat(values))
    gains = ["", ""] if theirs is None else [f" **{figure(each)}x**" for each in rates / theirs]
    return [
        figure(seconds),
        f"{values[0].size:,}",
        f"{rhat:.2f}" if rhat < 10 else "over 10",
        figure(rates[0] * seconds),
        *(figure(rate) + gain for rate, gain in zip(rates, gains, strict=True)),
    ]


def _peer(
    model: Model, ours: sysmetab.Posterior, python: Path, seconds: float, folder: Path
) -> tuple[dict[str, Array], float] | None:
    """Its draws (chains, draws) by name, and their seconds."""
    if model.path.suffix != ".fml":
        return None
    names = list(ours.draws)
    bounds = np.array([[-np.inf], [np.inf]]).repeat(len(names), axis=1)
    for each in ours.prior["default_bounds"]:
        side = "upper" if "upper" in each else "lower"
        bounds[int(side == "upper"), names.index(each["parameter"])] = each[side]
    np.savez(folder / "given.npz", names=names, draws=list(ours.draws.values()), bounds=bounds)
    command = [python, "-m", "benchmarks.peer_posterior", model.path, "".join(model.experiments)]
    outputs = [folder / f"chain-{number}.npz" for number in range(_CHAINS)]
    processes = [
        subprocess.Popen(
            list(map(str, [*command, folder / "given.npz", number, seconds, output])),
            cwd=ROOT,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        for number, output in enumerate(outputs)
    ]
    messages = [process.communicate()[1].decode(errors="replace") for process in processes]
    for process, message in zip(processes, messages, strict=True):
        if process.returncode:
            cause = message.strip().rpartition("\n")[2]
            print(f"13CFLUX failed on {model}: {cause}", file=sys.stderr)
            return None
    chains = [dict(np.load(output)) for output in outputs]
    shortest = min(chains, key=lambda chain: chain["draws"].shape[1])
    draws = np.stack([chain["draws"][:, : shortest["draws"].shape[1]] for chain in chains], axis=1)
    spent = sum(chain["seconds"] * draws.shape[2] / chain["draws"].shape[1] for chain in chains)
    return dict(zip(shortest["names"].tolist(), draws, strict=True)), float(spent)
