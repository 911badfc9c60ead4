"""Labelling as a polynomial in the shares of a mixture.

A fragment of n carbons is put together from at most n molecules of the feed, and each of those is
a given tracer with a chance equal to that tracer's share. So its labelling is a polynomial of
degree n in the shares, at steady state and at any time, and so are its derivatives by the fluxes.
With two tracers and fragments of 6 carbons, 7 simulations give all mixtures, exactly.
"""

import math
from collections.abc import Callable, Sequence
from itertools import combinations, product

import numpy as np
from scipy.special import factorial

from sysmetab._analyses.design.plan import spans
from sysmetab._base.arrays import Array, Indices

_COLUMNS = 2000  # solved at once and in place, since copies of them all would take much memory


def lattice_size(sizes: Sequence[int], steps: int) -> int:
    return math.prod(math.comb(steps + size - 1, steps) for size in sizes)


def lattice(sizes: Sequence[int], steps: int) -> Indices:
    """All the ways to deal `steps` parts among each input's tracers; `sizes` counts those.

    The shape is (mixtures, all tracers).
    """

    def deals(size: int) -> Indices:
        cuts = combinations(range(steps + size - 1), size - 1)
        return np.asarray(np.diff([(-1, *each, steps + size - 1) for each in cuts]) - 1)

    return np.array([np.concatenate(parts) for parts in product(*map(deals, sizes))])


def normalised(shares: Array, inputs: Sequence[slice]) -> Array:
    """So that each input's shares, along the last axis, add up to 1."""
    parts = [shares[..., each] / shares[..., each].sum(axis=-1, keepdims=True) for each in inputs]
    return np.concatenate(parts, axis=-1)


class Polynomial:
    """Stands in for `function`, which takes mixtures as rows and gives an array for each.

    It is written in Bernstein's basis, whose terms are the chances of each draw of `degree`
    molecules. Its coefficients are then no larger than the values, and rounding stays small.
    """

    def __init__(self, function: Callable[[Array], Array], sizes: Sequence[int], degree: int):
        self._powers = lattice(sizes, degree)
        self._orders = factorial(degree) ** len(sizes) / factorial(self._powers).prod(axis=1)
        # Chebyshev's spacing keeps the interpolation well conditioned at a high degree.
        nodes = normalised(np.sin(np.pi / 2 * self._powers / degree) ** 2, spans(sizes))
        values = function(nodes)
        self._shape = values.shape[1:]
        self._coefficients, basis = values.reshape(len(nodes), -1), self._basis(nodes)
        for first in range(0, self._coefficients.shape[1], _COLUMNS):
            some = self._coefficients[:, first : first + _COLUMNS]
            some[:] = np.linalg.solve(basis, some)

    def _basis(self, mixtures: Array) -> Array:
        return np.asarray(self._orders * (mixtures[:, None, :] ** self._powers).prod(axis=2))

    def __call__(self, mixtures: Array) -> Array:
        return np.reshape(self._basis(mixtures) @ self._coefficients, (-1, *self._shape))
