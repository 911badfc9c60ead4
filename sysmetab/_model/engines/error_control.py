"""Finds a cheap grid whose error stays within the tolerance.

Radau on finer and finer grids gives a reference far more accurate than asked for. Candidate grids
are then measured against it, so the error is observed, not inferred from an order that stiffness
could spoil.
"""

from collections.abc import Callable

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.engines.grid import Grading
from sysmetab.runtime.schemes import RADAU, Scheme

# Gives the simulated fractions. Raises once a grid is past the limit on steps.
Simulate = Callable[[Scheme, Grading], Array]

_SAFETY = 0.6  # leaves room for the reference's own error, and for nearby parameter values
_STILL_MET = 0.9  # of the tolerance: a grid in use is kept up to this, so it seldom changes
DEEPEST = 24  # the first step is then 4^-24 of its neighbour, which is near the rounding of a time
_RADAU_DENSITY = 0.22  # times tolerance^(-1/order): the density that a single pool needs
_FIRST_REFERENCE = 1.5  # times that density, where the search for a reference begins
_LEAST_GROWTH, _MOST_GROWTH = 1.15, 4.0  # of the density, from one candidate to the next


def largest_error(values: Array, reference: Array) -> float:
    return float(np.abs(values - reference).max(initial=0.0))


def least_grading(tolerance: float) -> Grading:
    """What a single pool needs from Radau, whatever its turnover time.

    No grid is coarser, even where the error would allow it, since a fit moves the turnover times.
    """
    return Grading(max(1.0, _RADAU_DENSITY * tolerance ** (-1 / RADAU.order)), 0)


def reference_values(simulate: Simulate, tolerance: float) -> Array:
    """Doubles the density until two grids agree within half the tolerance, and takes the finer."""
    grading = Grading(_FIRST_REFERENCE * least_grading(tolerance).density, 2)
    coarse = simulate(RADAU, grading)
    while True:
        grading = Grading(2 * grading.density, min(grading.depth + 2, DEEPEST))
        fine = simulate(RADAU, grading)
        if largest_error(coarse, fine) <= tolerance / 2:
            return fine
        coarse = fine


def meets(simulate: Simulate, scheme: Scheme, grading: Grading, tolerance: float) -> bool:
    reference = reference_values(simulate, tolerance)
    return largest_error(simulate(scheme, grading), reference) <= _STILL_MET * tolerance


def choose_grading(simulate: Simulate, scheme: Scheme, least: Grading, tolerance: float) -> Grading:
    """A grading that meets the tolerance, and is at least as fine as `least`.

    More depth costs few steps, so it is tried first, and kept if it halves the error. Otherwise the
    density grows by as much as the order of the scheme suggests.
    """
    reference, target = reference_values(simulate, tolerance), _SAFETY * tolerance
    grading = least
    error = largest_error(simulate(scheme, grading), reference)
    while error > target:
        deeper = Grading(grading.density, min(grading.depth + 1, DEEPEST))
        deeper_error = largest_error(simulate(scheme, deeper), reference)
        if deeper_error <= max(target, error / 2):
            grading, error = deeper, deeper_error
        else:
            growth = min(max((error / target) ** (1 / scheme.order), _LEAST_GROWTH), _MOST_GROWTH)
            grading = Grading(grading.density * growth, grading.depth)
            error = largest_error(simulate(scheme, grading), reference)
    return grading
