"""The index tables of an emitted model, and the sparse matrices they evaluate to.

A table has a line for each contribution: some indices, a number `times`, and the rows of x of the
factors. Contributions to the same place add up. A table's rows and columns count fragments. For
EMUs of size k, each stands for k rows of x, and the table is made with `masses=k`.
"""

import math
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal

import numpy as np
from scipy.sparse import coo_array, csc_array, csr_array

from sysmetab._base.arrays import Array, Indices, RealOrComplex
from sysmetab.runtime.products import Factor, Products

# The matrices are diagonally dominant, so the diagonal pivots will do, and they are too sparse
# for supernodes to pay.
SPLU: dict[str, Any] = {
    "permc_spec": "MMD_AT_PLUS_A",
    "diag_pivot_thresh": 0.0,
    "relax": 1,
    "panel_size": 1,
    "options": {"SymmetricMode": True},
}


def state(size: int, x_input: Array) -> Array:
    """An x with `size` rows still to be solved for, above the inputs."""
    x_input = np.asarray(x_input, float)
    columns = x_input[:, None] if x_input.ndim == 1 else x_input
    return np.vstack([np.zeros((size, columns.shape[1])), columns])


def solve(lu: Any, right: RealOrComplex, trans: Literal["N", "T"] = "N") -> Array:
    """`lu.solve` for a right-hand side with any further axes.

    The mass fractions of an EMU follow each other, so they too become columns of one solve.
    """
    solution: Array = lu.solve(right.reshape(lu.shape[0], -1), trans)
    return solution.reshape(right.shape)


class Table:
    indices: tuple[str, ...]  # which of row, column and flux open a line

    def __init__(self, shape: tuple[int, int], text: str, masses: int = 0) -> None:
        lines = [cells for line in text.split("\n") if (cells := line.partition("#")[0].split())]
        numbers = len(self.indices) + 1
        heads = np.array([cell for line in lines for cell in line[:numbers]], float)
        heads = heads.reshape(len(lines), numbers)
        named = dict(zip(self.indices, heads[:, :-1].T.astype(np.intp), strict=True))
        zeros = np.zeros(len(lines), np.intp)
        self.shape, self.masses, self.width = shape, masses, max(masses, 1)
        self.row: Indices = named["row"]
        self.column: Indices = named.get("column", zeros)
        self.flux: Indices = named.get("flux", zeros)
        self.times: Array = heads[:, -1].copy()
        parse = cache(Factor.parse)
        self.factors = [tuple(map(parse, line[numbers:])) for line in lines]

    @property
    def factor_counts(self) -> Indices:
        return np.array([len(own) for own in self.factors], np.intp)

    @cached_property
    def products(self) -> Products:
        return Products(self.factors, self.masses)


def _places(fragments: Indices, width: int, columns: int) -> Indices:
    """Where their values are in a flattened part of x. Shape (fragments, width, columns)."""
    within = np.arange(width * columns).reshape(width, columns)
    return fragments[:, None, None] * within.size + within


def _sparse(values: Array, rows: Indices, columns: Indices, shape: tuple[int, int]) -> coo_array:
    places = tuple(np.broadcast_to(index, values.shape).ravel() for index in (rows, columns))
    return coo_array((values.ravel(), places), shape)


class FluxMatrix(Table):
    """M_k(v). Each line adds `times` v[flux] to the entry at its row and column."""

    indices = ("row", "column", "flux")

    def __call__(self, v: Array) -> csc_array:
        return -self.shifted(v, np.zeros(self.shape[0] * self.width))

    @cached_property
    def _pattern(self) -> tuple[csc_array, Indices, Indices]:
        """The sparsity pattern, and the places in its data of the diagonal and of each line."""
        n = self.shape[0]
        keys = np.concatenate([np.arange(n) * (n + 1), self.column * n + self.row])
        entries, slots = np.unique(keys, return_inverse=True)
        rows = (entries % n).astype(np.intc)
        starts = np.searchsorted(entries, np.arange(n + 1) * n).astype(np.intc)
        return csc_array((np.ones(len(rows)), rows, starts), (n, n)), slots[:n], slots[n:]

    def shifted(self, v: Array, diagonal: RealOrComplex) -> csc_array:
        """diag(diagonal) - M_k(v), always with the same pattern. `diagonal` goes by rows of x."""
        pattern, on_diagonal, slots = self._pattern
        data = np.bincount(slots, -self.times * v[self.flux], pattern.nnz).astype(diagonal.dtype)
        data[on_diagonal] += diagonal[:: self.width]
        return csc_array((data, pattern.indices, pattern.indptr), self.shape)


class Source(Table):
    """b_k(v, x). Each line adds `times` v[flux] times the product of its factors to its row.

    The result has the shape (rows of the level, columns of x).
    """

    indices = ("row", "flux")

    @cached_property
    def _sum_by_row(self) -> csr_array:
        lines = np.arange(len(self.row))
        return csr_array((self.times, (self.row, lines)), (self.shape[0], len(lines)))

    def __call__(self, v: Array, x: Array) -> Array:
        terms = self.products(x) * v[self.flux, None, None]
        by_fragment = self._sum_by_row @ terms.reshape(len(terms), self.width * x.shape[1])
        return np.asarray(by_fragment).reshape(-1, x.shape[1])


@dataclass(frozen=True)
class Stacked:
    """A sparse matrix that acts on the leading axes of an array and leaves the others alone."""

    matrix: Any
    gives: tuple[int, ...]  # the leading axes of the product
    takes: tuple[int, ...]  # the leading axes of the array that it acts on

    @property
    def T(self) -> "Stacked":
        return Stacked(self.matrix.T, self.takes, self.gives)

    def __matmul__(self, z: Array) -> Array:
        others = z.shape[len(self.takes) :]
        product: Array = self.matrix @ z.reshape(self.matrix.shape[1], math.prod(others))
        return product.reshape(self.gives + others)

    def toarray(self) -> Array:
        return np.asarray(self.matrix.toarray())


class FluxDerivative(Table):
    """df_k/dv at each column of x, one above the other."""

    indices = ("row", "column")

    def __call__(self, x: Array) -> Stacked:
        rows, fluxes, columns = self.shape[0] * self.width, self.shape[1], x.shape[1]
        matrix = _sparse(
            self.products(x) * self.times[:, None, None],
            _places(self.row, self.width, columns),
            self.column[:, None, None],
            (rows * columns, fluxes),
        )
        return Stacked(matrix, (rows, columns), (fluxes,))


class StateDerivative(Table):
    """db_k/dx_l at each column of x, each acting on that column alone."""

    indices = ("row", "column", "flux")

    def __call__(self, v: Array, x: Array) -> Stacked:
        # The EMU that is left out of a line has the carbons that the line's factors lack.
        size = self.masses - sum(factor.size for factor in self.factors[0]) if self.masses else 1
        rows, lower_rows, columns = self.shape[0] * self.width, self.shape[1] * size, x.shape[1]
        matrix = _sparse(
            self.products.slopes(x, size) * (self.times * v[self.flux])[:, None, None, None],
            _places(self.row, self.width, columns)[:, :, None],
            _places(self.column, size, columns)[:, None],
            (rows * columns, lower_rows * columns),
        )
        return Stacked(matrix, (rows, columns), (lower_rows, columns))


class InputDerivative(Table):
    """db_k/dx_input, likewise. A line's column is the first row of its input in x_input."""

    indices = ("row", "column", "flux")

    def __call__(self, v: Array, x: Array) -> Stacked:
        # The inputs differ in size. All are taken as large as this level, and the excess is 0.
        sizes = [max(self.masses - sum(factor.size for factor in own), 1) for own in self.factors]
        exists = np.arange(self.width) < np.array(sizes)[:, None]
        rates = (self.times * v[self.flux])[:, None] * exists
        input_rows = self.column[:, None] + np.arange(self.width) * exists
        rows, columns = self.shape[0] * self.width, x.shape[1]
        matrix = _sparse(
            self.products.slopes(x, self.width) * rates[:, None, :, None],
            _places(self.row, self.width, columns)[:, :, None],
            input_rows[:, None, :, None] * columns + np.arange(columns),
            (rows * columns, self.shape[1] * columns),
        )
        return Stacked(matrix, (rows, columns), (self.shape[1], columns))


class Observation(Table):
    """C_k. Its columns count rows of x, from the first of the level."""

    indices = ("row", "column")

    @cached_property
    def _matrix(self) -> Stacked:
        matrix = csr_array((self.times, (self.row, self.column)), self.shape)
        return Stacked(matrix, self.shape[:1], self.shape[1:])

    @cached_property
    def T(self) -> Stacked:
        return self._matrix.T

    def __matmul__(self, x: Array) -> Array:
        return self._matrix @ x
