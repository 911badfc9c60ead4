"""Loads each condition of a study as a problem of its own."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from sysmetab._analyses.loading import Loaded, Parameters, load_build
from sysmetab._base.errors import InputError, located, log
from sysmetab._base.progress import Listener, Progress, ignore
from sysmetab._reading.chain.build import Build
from sysmetab._reading.study.conditions import by_condition, chosen_experiments
from sysmetab._reading.xml.parsing import parse_generated, smtb


def conditions_of(build: Build) -> dict[str, list[str]]:
    """The experiments of each condition: all, or those that the build has chosen, in that order.

    They are read from the first stage, since the later ones may refuse them together.
    """
    stated = {
        each.get("id", ""): each.get("condition")
        for each in parse_generated(build.placed_sbml).iter(smtb("experiment"))
    }
    chosen = chosen_experiments(build.experiments, stated)
    return by_condition((each, stated.get(each)) for each in chosen)


def load_each(
    build: Build,
    settings: Mapping[str, object],
    parameters: Parameters | None = None,
    listener: Listener = ignore,
) -> dict[str, Loaded]:
    """By condition. Those that measure the same things share their generated code."""
    experiments, loaded = conditions_of(build), dict[str, Loaded]()
    with _each_warning_once():
        for condition, own in experiments.items():
            listener(Progress("loading", len(loaded), len(experiments), None))
            loaded[condition] = load_build(build.choosing(own), settings, parameters, strict=False)
    listener(Progress("loading", len(loaded), len(experiments), None))
    return loaded


def ready_to_compare(build: Build, loaded: Mapping[str, Loaded]) -> dict[str, Loaded]:
    """Refuses what cannot be compared, and warns of what will be taken in a particular way."""
    place = build.source.name
    if len(loaded) < 2:
        found = f"only the condition {next(iter(loaded))}" if loaded else "no experiment"
        raise InputError(
            f"{place}: there is {found}, so nothing to compare. Give each strain or treatment an "
            "experiment, with a condition of its own"
        )
    for condition, each in loaded.items():
        groups = (group for group in each.setup.study.groups if group.experiment)
        if all(datum.value is None for group in groups for datum in group.data):
            raise InputError(
                f"{place}: the condition {condition} has no measured values to fit. Add them, "
                "give --data, or choose the other experiments with -e"
            )
    notices = list(_notices(next(iter(loaded.values()))))
    for notice in notices:
        log.warning("%s", notice)
    return {name: replace(each, notices=each.notices + notices) for name, each in loaded.items()}


def _notices(loaded: Loaded) -> Iterator[str]:
    study = loaded.setup.study
    for datum in (datum for each in study.groups if not each.experiment for datum in each.data):
        if datum.value is not None:
            yield located(
                datum.place,
                f"{datum.of} is measured outside the experiments, so every condition is fitted to "
                "this value. If it belongs to one, move it into that one's experiment",
            )
    if loaded.setup.recipe.settings.epsilon:
        yield "epsilon is not used, since regularisation would bias the differences and the tests"


@contextmanager
def _each_warning_once() -> Iterator[None]:
    """Most warnings concern the network, and would come again with every condition."""
    seen: set[str] = set()

    def is_new(record: logging.LogRecord) -> bool:
        count = len(seen)
        seen.add(record.getMessage())
        return len(seen) > count

    log.addFilter(is_new)
    try:
        yield
    finally:
        log.removeFilter(is_new)
