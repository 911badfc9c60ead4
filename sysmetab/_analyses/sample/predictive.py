"""Predictive bands: where a new measurement would fall, given the posterior and the deviations."""

from collections import defaultdict

import numpy as np
from scipy.special import ndtr, ndtri

from sysmetab._analyses.sample.result import Posterior
from sysmetab._base.arrays import Array
from sysmetab._base.limits import SMALLEST_NUMBER
from sysmetab._output.report.curves import Bands, Series, dense_simulations

_SIMULATED = 200  # of the draws
_BISECTIONS = 12  # place an end to a four-thousandth of the spread of the draws


def predictive_bands(result: Posterior) -> Bands:
    """On the scale of the simulation. A time course also has them between its samples."""
    setup, q = result._setup, result._draws.thinned(_SIMULATED)
    rows, values = dense_simulations([setup.space.theta(each) for each in q], setup)
    has_curve = {(group.experiment, group.id) for group, _ in rows}
    others = [
        number
        for number, (group, _) in enumerate(setup.all_signals.rows)
        if (group.experiment, group.id) not in has_curve
    ]
    objective = setup.rough_objective(q[0])
    sampled = np.array([setup.all_signals.at(objective.at(each).z)[0][others] for each in q])
    rows, values = rows + [setup.all_signals.rows[n] for n in others], np.hstack([values, sampled])

    noise: dict[Series, list[tuple[float, float]]] = defaultdict(list)
    for row in sorted(result.data, key=lambda row: row["time"] or 0.0):
        if row["sd"]:
            sd = row["sd"] / (abs(row["scale"]) or 1.0)
            noise[row["experiment"], row["group"], row["of"]].append((row["time"] or 0.0, sd))
    places = [((group.experiment, group.id, d.of), d.time or 0.0) for group, d in rows]
    known = {series: np.transpose(noise[series] or [(0.0, 0.0)]) for series, _ in places}
    deviations = [np.interp(time, known[series][0], known[series][1]) for series, time in places]
    lower, upper = (
        _quantile(values, np.array(deviations), (1 + side * result.level) / 2) for side in (-1, 1)
    )
    bands: Bands = defaultdict(list)
    for (series, time), low, high in zip(places, lower.tolist(), upper.tolist(), strict=True):
        if np.isfinite(high - low):  # a ratio may be 0/0 at time 0
            bands[series].append((time, low, high))
    return dict(bands)


def _quantile(values: Array, deviations: Array, share: float) -> Array:
    """Of each column of values (draws, n) with normal noise added, by bisection."""
    deviations = np.maximum(deviations, SMALLEST_NUMBER)
    shifted = values + ndtri(share) * deviations
    low, high = shifted.min(axis=0), shifted.max(axis=0)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        is_below = ndtr((middle - values) / deviations).mean(axis=0) < share
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    return np.asarray((low + high) / 2)
