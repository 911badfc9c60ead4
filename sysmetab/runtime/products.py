"""The products of the factors in a table's lines.

Cumomers multiply. EMUs convolve: a fragment has m labels if its parts have i and m - i. x holds
only an EMU's mass fractions M+1 to M+k, and M+0 is 1 less their sum.
"""

from typing import NamedTuple

import numpy as np

from sysmetab._base.arrays import Array, Indices


class Factor(NamedTuple):
    """The rows of x that hold a cumomer, or the mass fractions of an EMU."""

    first: int
    size: int

    @classmethod
    def parse(cls, cell: str) -> "Factor":
        """From "4" for a cumomer, or "4:7" for an EMU."""
        first, _, end = cell.partition(":")
        return cls(int(first), int(end) - int(first) if end else 1)


class _Layer:
    """The first, or the second, or a later factor of all the lines that have one."""

    def __init__(self, factors: list[tuple[Factor, ...]], depth: int) -> None:
        having = [line for line, own in enumerate(factors) if len(own) > depth]
        first, size = np.array([(f.first, f.size) for f in (factors[n][depth] for n in having)]).T
        offsets = np.arange(size.max())
        is_in_all = len(having) == len(factors)
        self.lines: Indices | slice = slice(None) if is_in_all else np.array(having)
        # Smaller EMUs are padded to the size of the largest, with masses that do not occur.
        self._occurs = (offsets < size[:, None])[:, :, None]
        self._rows = first[:, None] + offsets * self._occurs[:, :, 0]

    def values(self, x: Array) -> Array:
        """Shape (lines, 1, columns), for cumomers."""
        return np.asarray(x[self._rows])

    def spectra(self, x: Array) -> Array:
        """Shape (lines, masses from M+0, columns), for EMUs."""
        labelled = x[self._rows] * self._occurs
        return np.concatenate([1 - labelled.sum(axis=1, keepdims=True), labelled], axis=1)


class Products:
    """`masses` is the size of the EMUs that the lines belong to, or 0 for cumomers."""

    def __init__(self, factors: list[tuple[Factor, ...]], masses: int) -> None:
        largest_first = [tuple(sorted(own, key=lambda factor: -factor.size)) for own in factors]
        depths = range(max(map(len, factors), default=0))
        self._layers = [_Layer(largest_first, depth) for depth in depths]
        self._lines, self._masses = len(factors), masses

    def __call__(self, x: Array) -> Array:
        """Shape (lines, rows of one fragment, columns): a cumomer, or M+1 to M+k."""
        return self._convolved(x)[:, 1:] if self._masses else self._multiplied(x)

    def slopes(self, x: Array, size: int) -> Array:
        """The derivative of each product with one more factor, which has `size` rows, by that one.

        Shape (lines, rows of the result, rows of that factor, columns).
        """
        if not self._masses:
            return self._multiplied(x)[:, :, None]
        others = self._convolved(x)
        shifts = np.arange(1, self._masses + 1)[:, None] - np.arange(1, size + 1)
        # Whatever a mass fraction of the factor gains, its M+0 loses.
        return np.asarray(others[:, shifts] * (shifts >= 0)[:, :, None] - others[:, 1:, None])

    def _multiplied(self, x: Array) -> Array:
        product = np.ones((self._lines, 1, x.shape[1]))
        for layer in self._layers:
            product[layer.lines] *= layer.values(x)
        return product

    def _convolved(self, x: Array) -> Array:
        product = np.zeros((self._lines, self._masses + 1, x.shape[1]))
        product[:, 0] = 1.0  # which stays in a line that has no factors
        for layer in self._layers[:1]:
            spectra = layer.spectra(x)
            product[layer.lines, : spectra.shape[1]] = spectra
        for layer in self._layers[1:]:
            so_far, spectra = product[layer.lines], layer.spectra(x)
            total = so_far * spectra[:, :1]
            for mass in range(1, spectra.shape[1]):
                total[:, mass:] += so_far[:, :-mass] * spectra[:, mass, None]
            product[layer.lines] = total
        return product
