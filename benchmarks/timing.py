"""Times calls and measures their errors, in the same way for both programs. Needs numpy only."""

import time
from collections.abc import Callable, Mapping
from typing import Any, TypedDict

import numpy as np

Calls = Mapping[str, Callable[[Any], Any]]

NO_RESIDUALS = 1e-2  # a chi2 below this means that the data are placeholders
_SECONDS = 1.0  # for each figure. A call that takes longer is timed once, and needs no warming up


class Measured(TypedDict):
    chi2: float
    seconds: dict[str, float]
    errors: dict[str, float | None]


def median_seconds(calls: Calls, start: Any) -> dict[str, float]:
    """The calls take turns, so that a busy moment slows all alike. Each gets a new point.

    The first round is left out unless it is the only one, so load what the calls need beforehand.
    """
    random = np.random.default_rng(0)
    times: dict[str, list[float]] = {name: [] for name in calls}
    deadline = time.perf_counter() + _SECONDS
    while time.perf_counter() < deadline:
        for name, call in calls.items():
            point = start * (1 - 1e-7 * random.random(len(start)))
            began = time.perf_counter()
            call(point)
            times[name].append(time.perf_counter() - began)
    return {name: float(np.median(each[1:] or each)) for name, each in times.items()}


def measure(calls: Calls, start: Any, values: Calls, exact: Calls) -> Measured:
    """`values` gives each call's array, and `exact` the same at a far tighter tolerance.

    The error is absolute for simulated fractions, and relative to the largest entry otherwise.
    """
    chi2 = float(calls["simulation"](start))
    errors: dict[str, float | None] = {}
    for name in calls:
        if name == "gradient" and chi2 < NO_RESIDUALS:  # the gradient is then all error
            errors[name] = None
            continue
        reference = np.asarray(exact[name](start))
        size = 1.0 if name == "simulation" else np.abs(reference).max()
        errors[name] = float(np.abs(np.asarray(values[name](start)) - reference).max() / size)
    seconds = {name: median_seconds({name: call}, start)[name] for name, call in calls.items()}
    return Measured(chi2=chi2, seconds=seconds, errors=errors)
