"""The orders of magnitude that a study implies, in its own units.

Every default, tolerance and step size of the fit derives from these. That is why a change of the
units of time, flux or pool size changes nothing else.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from sysmetab._base.arrays import Array
from sysmetab._base.parameters import Kind, kind_of
from sysmetab._model.space.system import System, coefficient_matrix
from sysmetab._reading.study.records import Study

# A pool with less flux through it than this share of the largest flux is sized as if it had that.
_LEAST_THROUGHPUT = 1e-3
# Label passes several pools before it is measured, so each should turn over in a part of the time
# in which the labelling is expected to change.
_POOLS_IN_A_ROW = 3.0


@dataclass(frozen=True)
class Scales:
    flux: float  # the largest net flux that the study states, or a stand-in
    pool: float  # a pool through which that flux turns over in the time `turnover`
    is_flux_known: bool  # if not, the data determine only ratios of fluxes
    turnover: float  # the pool size over flux that a fit starts from; 0 without a time course


def scales_of(study: Study) -> Scales:
    times = [time for each in study.experiments for time in each.times if time > 0]
    first, last = min(times, default=0.0), max(times, default=0.0)
    # The labelling is expected to change a third of the way from the first sample to the last, on a
    # logarithmic axis.
    turnover = first ** (2 / 3) * last ** (1 / 3) / _POOLS_IN_A_ROW
    starts = [abs(x) for name, x in study.starts.items() if kind_of(name) is Kind.NET]
    bounds = (_size(each.coefficients, each.bound, Kind.NET) for each in study.constraints)
    known = max([0.0, *starts, *_stated(study, Kind.NET)]) or min(filter(None, bounds), default=0.0)
    pool = max(_stated(study, Kind.POOL), default=0.0)
    flux = known or (pool / turnover if turnover else 0.0) or 1.0
    return Scales(flux, flux * turnover or pool or 1.0, bool(known), turnover)


def _stated(study: Study, kind: Kind) -> Iterator[float]:
    """The sizes that equalities and measurements give to parameters of one kind."""
    for constraint in study.constraints:
        if constraint.is_equality:
            yield _size(constraint.coefficients, constraint.bound, kind)
    for group in study.groups:
        for datum in () if group.is_labelling else group.data:
            if datum.formula.linear:
                yield _size(datum.formula.linear.slopes, datum.value, kind)


def _size(coefficients: dict[str, float], value: float | None, kind: Kind) -> float:
    """Of the parameters in `sum of coefficient * parameter = value`, or 0 for another kind."""
    if not value or any(kind_of(name) is not kind for name in coefficients):
        return 0.0
    return abs(value) / (max(map(abs, coefficients.values()), default=0.0) or np.inf)


def unknown_size(study: Study, name: str) -> float:
    """An unknown has units of its own, which only its start value and its bounds tell."""
    lower, upper, start = -np.inf, np.inf, abs(study.starts.get(name, 0.0))
    for each in study.constraints:
        if each.coefficients.keys() == {name}:
            end = each.bound / each.coefficients[name]
            if each.is_equality:
                return abs(end) or 1.0
            is_upper = each.coefficients[name] > 0
            lower, upper = (lower, min(upper, end)) if is_upper else (max(lower, end), upper)
    if 0 < upper - lower < np.inf:  # a very wide range is only meant to be out of the way
        return min(upper - lower, max(start, abs(float(np.clip(0.0, lower, upper))), 1.0))
    return start or next((abs(end) for end in (lower, upper) if 0 < abs(end) < np.inf), 1.0)


class LocalSizes:
    """Sizes for each exchange flux and pool, from the net fluxes around it.

    The fluxes of one network span decades, so no single scale suits all its pools.
    """

    def __init__(self, study: Study, system: System, scales: Scales) -> None:
        self._scales = scales
        self._is = {kind: system.is_kind(kind) for kind in Kind}
        self.of_unknowns = [unknown_size(study, name) for name in study.unknowns]
        pools = [each.owner for each in system.parameters if each.kind is Kind.POOL]
        balances = {each.balanced: each.coefficients for each in system.constraints}
        stoichiometry = coefficient_matrix([balances.get(pool, {}) for pool in pools], system.names)
        self._stoichiometry = abs(stoichiometry[:, np.flatnonzero(self._is[Kind.NET])])
        carbons = np.array([study.species[pool].carbons > 0 for pool in pools], bool)
        self._neighbours = _averaging(self._stoichiometry.T, carbons.tolist())

    def throughputs(self, theta: Array) -> Array:
        """The net flux through each pool: half of all that enters and leaves it."""
        through = self._stoichiometry @ np.abs(theta[self._is[Kind.NET]]) / 2
        return np.asarray(np.maximum(through, _LEAST_THROUGHPUT * self._scales.flux))

    def at(self, theta: Array) -> Array:
        """A size for each entry of theta. Only the net fluxes of theta are used.

        An exchange flux matters when it is like the flux through the pools that it joins. A pool
        matters when it turns over in about the time between the samples.
        """
        scales, through = self._scales, self.throughputs(theta)
        sizes = np.full(len(theta), scales.flux)
        sizes[self._is[Kind.EXCHANGE]] *= np.exp(self._neighbours @ np.log(through / scales.flux))
        sizes[self._is[Kind.POOL]] = through * scales.turnover if scales.turnover else scales.pool
        sizes[self._is[Kind.UNKNOWN]] = self.of_unknowns
        return sizes


def _averaging(pattern: csr_array, counted: Sequence[bool]) -> csr_array:
    """The matrix whose rows take the mean over the `counted` columns in which `pattern` is set."""
    ones = csr_array((pattern != 0).multiply(np.array(counted, float)))
    return csr_array(ones.multiply(1 / np.maximum(ones.sum(axis=1), 1)[:, None]))
