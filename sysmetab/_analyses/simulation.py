"""The fields of a Simulation, from a simulated point."""

import platform
from collections.abc import Iterator
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from itertools import groupby
from typing import Any

import numpy as np

from sysmetab._analyses.loading import Loaded
from sysmetab._base.arrays import Array
from sysmetab._base.settings import Settings
from sysmetab._base.version import VERSION
from sysmetab._model.problem.objective import Point, undefined
from sysmetab._model.space.space import Space
from sysmetab._output.result import Row
from sysmetab._output.text import chances_text
from sysmetab._reading.study.records import Experiment, Feed, Study

ZERO = 1e-13  # of a parameter's scale: a smaller value is 0 but for rounding

_version = cache(version)  # each look-up reads the disk, and the GUI simulates at every edit


def reported(space: Space) -> list[int]:
    """Places in theta: all that matters, and in a time course every pool."""
    is_shown = space.system.matters | (space.is_pool & space.study.has_time_course)
    return np.flatnonzero(is_shown).tolist()


def parameter_values(space: Space, theta: Array) -> dict[str, float]:
    values = np.where(np.abs(theta) < ZERO * space.scale, 0.0, theta)
    return {space.names[place]: float(values[place]) for place in reported(space)}


def simulation_fields(loaded: Loaded, point: Point) -> dict[str, Any]:
    setup = loaded.setup
    data = list(_data(loaded, point))
    labelling = (
        row
        for row, (group, _) in zip(data, setup.all_signals.rows, strict=True)
        if group.is_labelling
    )
    by_sample = groupby(labelling, lambda row: (row["experiment"], row["group"], row["time"]))
    at_point = [*setup.flow_notices(point.q, refuse=False), *setup.input_notices(point.q)]
    return {
        "parameters": parameter_values(setup.space, point.theta),
        "chi2": point.chi2,
        "labeling": [
            {
                "experiment": experiment,
                "group": group,
                "time": time,
                "values": [row["simulated"] for row in rows],
            }
            for (experiment, group, time), rows in by_sample
        ],
        "data": data,
        "free": list(setup.space.free_names),
        "applied": list(applied(setup.study)),
        "warnings": list(dict.fromkeys(loaded.notices + at_point)),
        "run": run_fields(loaded, point.objective.settings),
    }


def _data(loaded: Loaded, point: Point) -> Iterator[Row]:
    signals, residuals = loaded.setup.all_signals, point.residuals
    simulated, _ = signals.at(point.z)
    if not np.isfinite(simulated).all():
        raise undefined(signals, ~np.isfinite(simulated))
    fitted = point.objective.signals.rows
    scales = {(id(g), d.time): float(s) for (g, d), s in zip(fitted, residuals.scales, strict=True)}
    remaining = iter(residuals.values.tolist())
    for (group, datum), value in zip(signals.rows, simulated.tolist(), strict=True):
        yield {
            "experiment": group.experiment,
            "group": group.id,
            "kind": "labelling" if group.is_labelling else "parameters",
            "of": datum.of,
            "time": datum.time,
            "measured": datum.value,
            "sd": datum.sd,
            "simulated": value,
            "scale": scales.get((id(group), datum.time), 1.0),
            "residual": None if datum.value is None else next(remaining),
        }


def run_fields(loaded: Loaded, settings: Settings) -> Row:
    """What it takes to repeat a run."""
    source, simulator = loaded.source, loaded.setup.simulator
    packages = ["numpy", "scipy", "daqp", "lxml", "saxonche"] + ["numba"] * (
        simulator.engine == "compiled"
    )
    return {
        "model": source.name,
        "sha256": loaded.checksums,
        "experiments": [each.id for each in loaded.setup.study.experiments],
        "settings": asdict(settings) | {"engine": simulator.engine},
        "cumomers": len(simulator.model.cumomers),
        "emus": len(simulator.model.emus),
        "versions": {"sysmetab": VERSION, "python": platform.python_version()}
        | {each: _version(each) for each in packages},
    }


def applied(study: Study) -> Iterator[str]:
    """Which natural isotopes and impurities the simulation includes, in words."""
    for experiment in study.experiments:
        latest: dict[str, str] = {}
        for feed in experiment.feeds:
            if (words := _of_feed(feed)) != latest.get(feed.species):
                since = f" from time {feed.start:g}" if feed.start else ""
                yield f"{experiment.id}, input {feed.species}{since}: {words}"
            latest[feed.species] = words
        if experiment.is_time_course:
            yield f"{experiment.id}, initial state: {_of_start(experiment)}"
        groups = [g for g in study.groups if g.experiment == experiment.id and g.is_labelling]
        for group in groups:
            if group.ion:
                yield (
                    f"{experiment.id}, group {group.id}: raw spectrum of {group.ion}; the natural "
                    "isotopes of all atoms outside the traced fragment are added to the simulation"
                )
        if any(not group.ion for group in groups):
            which = "other measurements" if any(group.ion for group in groups) else "measurements"
            yield (
                f"{experiment.id}, {which}: no isotopes outside the traced atoms are added, "
                "so mass spectra must already be corrected for them"
            )


def _of_feed(feed: Feed) -> str:
    atoms = [
        atom for label in feed.labels for atom in zip(label.pattern, label.chances, strict=True)
    ]
    purity = chances_text({chance for mark, chance in atoms if mark == "1"} - {1.0})
    natural = chances_text({chance for mark, chance in atoms if mark == "0"} - {0.0})
    return (f"tracer purity {purity}" if purity else "no tracer impurity") + (
        f", natural abundance {natural} at unlabelled atoms"
        if natural
        else ", no natural abundance"
    )


def _of_start(experiment: Experiment) -> str:
    enrichment = chances_text(
        {chance for each in experiment.initial.values() for chance in each} - {0.0}
    )
    return (
        f"atoms labelled at {enrichment}" if enrichment else "unlabelled, with no natural abundance"
    )
