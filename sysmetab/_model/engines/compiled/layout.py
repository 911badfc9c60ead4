"""The emitted tables, joined over all levels and renumbered for the kernels.

Within each level the fragments take the order that `splu` chooses, and the factors take its fill
pattern. The matrices are diagonally dominant, so that order serves for all fluxes and step sizes.

The kernels' x gives each fragment a run of rows, its spectrum: M+0 to M+k for an EMU, and a single
row for a cumomer. A convolution of single rows is a product, so one code serves both. The solved
fragments come first, then the inputs, and then the products that occur in the tables. With those
stored, every term is linear in one spectrum, and the kernels apply the product rule to the
convolutions themselves. So they need no db_dx.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import block_diag, csr_array
from scipy.sparse.linalg import splu

from sysmetab._base.arrays import Array, Indices, Mask
from sysmetab.runtime import SPLU, Level, Model
from sysmetab.runtime.tables import Table

# Unsigned, so that numba emits no test for negative indices.
Index = NDArray[np.uint32]
Records = NDArray[Any]  # a structured array
Record = Any  # one of its elements, whose fields the kernels read as attributes


def _record(*fields: str) -> np.dtype[np.void]:
    return np.dtype([(field, np.uint32) for field in fields], align=True)


# A level has the fragments from `first` to `end`, whose spectra of `length` rows start at `row`.
# It solves for those from `lowest` on: 1 leaves out the M+0 of EMUs.
LEVEL = _record("first", "end", "row", "length", "lowest")
# The spectrum at `result` is the convolution of those at `left` and `right`.
CONVOLUTION = _record("result", "left", "left_length", "right", "right_length")


class Rows(NamedTuple):
    """A sparse matrix in CSR form: row i has the entries from start[i] to start[i + 1]."""

    start: Index
    column: Index
    value: Array


class Terms(NamedTuple):
    """Each adds a rate times a spectrum to a fragment. Lines that differ only in flux make one."""

    start: Index  # where each fragment's terms begin, and the end
    source: Index  # the first row of the spectrum
    by_flux: Rows  # shape (terms, fluxes): times v, it gives the rates


class Products(NamedTuple):
    start: Index  # where those begin that each level is the first to need, and the end
    convolutions: Records
    is_factor: Mask  # for each row of x, whether a spectrum that is convolved starts there


class Pattern(NamedTuple):
    """L and U in one compressed-row matrix, with a row for each fragment."""

    levels: Records
    pool: Index  # for each fragment, its place in m
    start: Index  # where each row's entries begin, and the end
    diagonal: Index  # each row's diagonal entry: L comes before it, and U after
    column: Index  # for each entry
    minus_m: Rows  # shape (entries, fluxes): times v, it gives the entries of -M


class Tables(NamedTuple):
    """What the kernels for derivatives read of a Layout. numba takes tuples, but no dataclass."""

    pattern: Pattern
    products: Products
    b: Terms
    df_dv: Terms
    C: Rows


@dataclass(frozen=True)
class Layout:
    place: Indices  # for each row of the model's x, its row here
    rows: int  # all of them
    inputs: slice  # the rows of the inputs' spectra
    pattern: Pattern
    products: Products
    b: Terms
    df_dv: Terms
    C: Rows  # shape (observations, rows)


def index(values: Iterable[int] | Indices) -> Index:
    return np.ascontiguousarray(values, np.uint32)


def _rows(values: Array, row: Indices, column: Indices, count: int) -> Rows:
    matrix = csr_array((values, (row, column)), (count, column.max(initial=0) + 1))
    return Rows(index(matrix.indptr), index(matrix.indices), np.asarray(matrix.data, float))


def _joined(arrays: Iterable[NDArray[Any]]) -> NDArray[Any]:
    return np.concatenate([np.zeros(0, np.intp), *arrays])


def lay_out(model: Model) -> Layout:
    """Gives rows to the solved fragments, the inputs and the products, and renumbers the tables."""
    orders, fills = zip(*map(_order_and_fill, model.levels), strict=True)
    records, places, first, row = [], [], 0, 0
    for level, order in zip(model.levels, orders, strict=True):
        lowest = int(level.is_of_emus)
        length = lowest + level.width
        records.append((first, first + level.count, row, length, lowest))
        places.append((row + order[:, None] * length + np.arange(lowest, length)).ravel())
        first, row = first + level.count, row + level.count * length
    first_input = int(row)
    for fragment in model.inputs:
        places.append(row + fragment.is_emu + np.arange(fragment.rows.stop - fragment.rows.start))
        row = places[-1][-1] + 1
    levels, place = np.array(records, LEVEL), np.concatenate(places)
    numbers = [first + order for (first, *_), order in zip(records, orders, strict=True)]
    spectra = _Spectra(model, place, int(row))
    return Layout(
        place=place,
        rows=spectra.rows,
        inputs=slice(first_input, int(row)),
        pattern=_pattern(model, levels, numbers, csr_array(block_diag(fills))),
        products=spectra.products,
        b=_terms([level.b for level in model.levels], numbers, spectra),
        df_dv=_terms([level.df_dv for level in model.levels], numbers, spectra),
        C=_rows(
            _joined(level.C.times for level in model.levels),
            _joined(level.C.row for level in model.levels),
            _joined(place[level.rows][level.C.column] for level in model.levels),
            len(model.observations),
        ),
    )


def _order_and_fill(level: Level) -> tuple[Indices, csr_array]:
    """An order of the level's fragments that keeps L and U sparse, and their pattern in it.

    Both come from factorising a matrix with the pattern of M_k, in which no entries cancel.
    """
    matrix = level.M.shifted(np.ones(level.M.flux.max(initial=0) + 1), np.ones(len(level.pool)))
    matrix.data[:] = -1.0
    matrix.setdiag(np.diff(matrix.indptr))
    factors = splu(matrix, **SPLU)
    return factors.perm_c.astype(np.intp), csr_array(abs(factors.L) + abs(factors.U))


def _pattern(model: Model, levels: Records, numbers: list[Indices], fill: csr_array) -> Pattern:
    """`numbers` gives, for each level, the rows of its fragments in `fill`."""
    fill.sort_indices()
    size, numbered = fill.shape[0], list(zip(model.levels, numbers, strict=True))
    entries = np.repeat(np.arange(size), np.diff(fill.indptr)) * size + fill.indices
    wanted = _joined(
        number[level.M.row] * size + number[level.M.column] for level, number in numbered
    )
    pool = np.empty(size, np.intp)
    pool[_joined(numbers)] = _joined(level.pool[:: level.width] for level in model.levels)
    return Pattern(
        levels=levels,
        pool=index(pool),
        start=index(fill.indptr),
        diagonal=index(np.searchsorted(entries, np.arange(size) * (size + 1))),
        column=index(fill.indices),
        minus_m=_rows(
            -_joined(level.M.times for level in model.levels),
            np.searchsorted(entries, wanted),
            _joined(level.M.flux for level in model.levels),
            len(entries),
        ),
    )


class _Spectra:
    """Finds the rows of each product. One of many factors is made by convolving two at a time."""

    def __init__(self, model: Model, place: Indices, rows: int) -> None:
        self.rows, self._place = rows, place.tolist()
        self._made: dict[tuple[int, int, int, int], int] = {}
        start = [0]
        for level in model.levels:
            self.sources(level.b)
            start.append(len(self._made))
        convolutions = np.array([(row, *pair) for pair, row in self._made.items()], CONVOLUTION)
        is_factor = np.zeros(self.rows, bool)
        is_factor[convolutions["left"]] = is_factor[convolutions["right"]] = True
        self.products = Products(index(start), convolutions, is_factor)

    def sources(self, table: Table) -> Indices:
        """For each line, the first row of the product of its factors."""
        m0_rows, found = int(table.masses > 0), []
        for factors in table.factors:
            (row, length), *others = sorted(
                (self._place[factor.first] - m0_rows, factor.size + m0_rows) for factor in factors
            )
            for other_row, other_length in others:
                pair, length = (row, length, other_row, other_length), length + other_length - 1
                if pair not in self._made:
                    self._made[pair], self.rows = self.rows, self.rows + length
                row = self._made[pair]
            found.append(row)
        return np.array(found, np.intp)


def _terms(tables: Sequence[Table], numbers: list[Indices], spectra: _Spectra) -> Terms:
    """Joins one table of each level."""
    fragment = _joined(number[table.row] for table, number in zip(tables, numbers, strict=True))
    source = _joined(map(spectra.sources, tables))
    terms, term_of_line = np.unique(fragment * spectra.rows + source, return_inverse=True)
    return Terms(
        start=index(np.searchsorted(terms, np.arange(sum(map(len, numbers)) + 1) * spectra.rows)),
        source=index(terms % spectra.rows),
        by_flux=_rows(
            _joined(table.times for table in tables),
            term_of_line,
            _joined(table.flux if "flux" in table.indices else table.column for table in tables),
            len(terms),
        ),
    )
