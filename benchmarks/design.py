"""Tracer design: a whole command, and the scores of many mixtures beside 13CFLUX's batches."""

import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks import processes
from benchmarks.models import ROOT, Model, example
from benchmarks.printing import figure, heading, row

_MIXTURES = 10_000
_PEER_BATCHES = 8  # of the 134 that the mixtures make; all would take minutes


def run(models: Sequence[Model], peer: Path | None, folder: Path) -> None:
    heading("A whole design", "Command", "Seconds", "MB")
    warm = example("ecoli").load()
    warm.jacobian(warm.start)  # compiles the kernels, if no other part has
    files = ROOT / "examples" / "ecoli"
    options = "--candidates", f"{files}.candidates.csv", "--parameters", f"{files}.true.json"
    command = "design", *example("ecoli").arguments, *options, "--natural", "-o", folder / "design"
    usage = processes.python("-m", "sysmetab", *command)
    row("`ecoli.xml`, six tracers", figure(usage.seconds), round(usage.megabytes))

    title = f"Processor seconds to score {_MIXTURES:,} mixtures of 1-13C and U-13C"
    theirs = f"13CFLUX, scaled from {_PEER_BATCHES} batches", "Of that, its Jacobians"
    heading(title, "Model", "sysmetab", *theirs, "Times faster")
    for model in models:
        study = model.load()._loaded.setup.study
        fed = (feed for each in study.experiments for feed in each.feeds)
        tracer = next((f for f in fed if any("1" in each.pattern for each in f.labels)), None)
        if study.has_time_course or not tracer or len(study.experiments) > 1 or model.needs_emus():
            continue
        seconds, cells = _ours(model, tracer.species, folder), ["", "", ""]
        counts = study.species[tracer.species].carbons, _MIXTURES, _PEER_BATCHES
        if parts := processes.peer(peer, "peer_design", model, folder, tracer.species, *counts):
            total = sum(parts.values())
            cells = [figure(total), figure(parts["jacobians"]), f"**{figure(total / seconds)}**"]
        row(model, figure(seconds), *cells)


def _ours(model: Model, species: str, folder: Path) -> float:
    """From a loaded problem, so with the reading of the candidates, to the criterion."""
    candidates = folder / "candidates.csv"
    candidates.write_text(f"species,tracer\n{species},1-13C\n{species},U-13C\n", encoding="utf-8")
    problem, shares = model.load(), np.linspace(0, 1, _MIXTURES)
    began = time.process_time()
    problem.score_mixtures(candidates, np.column_stack([shares, 1 - shares]))
    return time.process_time() - began
