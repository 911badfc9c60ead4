"""The emitted tables, joined over all levels and renumbered for the kernels.

Within each level the fragments take the order that `splu` chooses, and the factors take its fill
pattern. The matrices are diagonally dominant, so that order serves for all fluxes and step sizes.

The kernels' x gives each fragment a run of rows, its spectrum: M+0 to M+k for an EMU, and a single
row for a cumomer. A convolution of single rows is a product, so one code serves both. The solved
fragments come first, then the inputs, and then room for two spectra to work in.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import block_diag, csr_array
from scipy.sparse.linalg import splu

from sysmetab._base.arrays import Array, Indices
from sysmetab.runtime import SPLU, Level, Model
from sysmetab.runtime.products import Factor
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
SPECTRUM = _record("row", "length")
# A term belongs to the spectrum at `target`. Its first factor is the spectrum (`row`, `length`),
# and the others are Terms.factors[more:end]. In db_dx it is a derivative by that at `lower`.
TERM = _record("target", "lower", "row", "length", "more", "end")


class Rows(NamedTuple):
    """A matrix in compressed rows."""

    start: Index
    column: Index
    value: Array


class Terms(NamedTuple):
    """The distinct products in a table. Lines that differ only in their flux make one term."""

    of_level: Index  # where each level's terms begin, and the end
    terms: Records
    factors: Records
    by_flux: Rows  # shape (terms, fluxes): times v, it gives the rate of each term


class Pattern(NamedTuple):
    """L and U in one compressed-row matrix, with a row for each fragment."""

    levels: Records
    pool: Index
    start: Index
    diagonal: Index
    column: Index
    minus_m: Rows  # shape (entries, fluxes): times v, it gives the entries of -M


@dataclass(frozen=True)
class Layout:
    place: Indices  # for each row of the model's x, its row here
    rows: int  # all of them, with those to work in
    pattern: Pattern
    b: Terms
    df_dv: Terms
    db_dx: Terms
    C: Rows  # shape (observations, rows)


def index(values: Iterable[int] | Indices) -> Index:
    return np.ascontiguousarray(values, np.uint32)


def _rows(values: Array, row: Indices, column: Indices, count: int) -> Rows:
    matrix = csr_array((values, (row, column)), (count, column.max(initial=0) + 1))
    return Rows(index(matrix.indptr), index(matrix.indices), np.asarray(matrix.data, float))


def _joined(arrays: Iterable[NDArray[Any]]) -> NDArray[Any]:
    return np.concatenate([np.zeros(0, np.intp), *arrays])


def lay_out(model: Model) -> Layout:
    orders, fills = zip(*map(_order_and_fill, model.levels), strict=True)
    records, places, first, row = [], [], 0, 0
    for level, order in zip(model.levels, orders, strict=True):
        lowest = int(level.is_of_emus)
        length = lowest + level.width
        records.append((first, first + level.count, row, length, lowest))
        places.append((row + order[:, None] * length + np.arange(lowest, length)).ravel())
        first, row = first + level.count, row + level.count * length
    for fragment in model.inputs:
        places.append(row + fragment.is_emu + np.arange(fragment.rows.stop - fragment.rows.start))
        row = places[-1][-1] + 1
    levels, place = np.array(records, LEVEL), np.concatenate(places)
    numbers = [first + order for (first, *_), order in zip(records, orders, strict=True)]
    return Layout(
        place=place,
        rows=int(row + 2 * levels["length"].max()),
        pattern=_pattern(model, levels, numbers, csr_array(block_diag(fills))),
        b=_terms(model, place, [[(each, each.b)] for each in model.levels]),
        df_dv=_terms(model, place, [[(each, each.df_dv)] for each in model.levels]),
        db_dx=_terms(model, place, [each.db_dx for each in model.levels]),
        C=_rows(
            _joined(level.C.times for level in model.levels),
            _joined(level.C.row for level in model.levels),
            _joined(place[level.rows][level.C.column] for level in model.levels),
            len(model.observations),
        ),
    )


def _order_and_fill(level: Level) -> tuple[Indices, csr_array]:
    """From one factorisation of a matrix with the pattern of M_k, in which nothing cancels."""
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


def _terms(model: Model, place: Indices, tables: list[list[tuple[Level, Any]]]) -> Terms:
    """`tables` has those of each level, each with the level that its columns count in."""
    of_level, terms, term_of_line, row_of = [0], [], [], place.tolist()
    factors: list[tuple[int, int]] = []
    for level, own in zip(model.levels, tables, strict=True):
        lowest = int(level.is_of_emus)
        lines: list[tuple[int, int, tuple[Factor, ...]]] = []
        for lower, table in own:
            targets = place[level.first_row(table.row)] - lowest
            lowers = targets if lower is level else place[lower.first_row(table.column)] - lowest
            lines += zip(targets.tolist(), lowers.tolist(), table.factors, strict=True)
        numbers = {line: len(terms) + n for n, line in enumerate(sorted(set(lines)))}
        term_of_line += [numbers[line] for line in lines]
        for target, lower_row, product in numbers:
            first, *others = ((row_of[f.first] - lowest, f.size + lowest) for f in product)
            terms.append((target, lower_row, *first, len(factors), len(factors) + len(others)))
            factors += others
        of_level.append(len(terms))
    every: list[Table] = [table for own in tables for _, table in own]
    return Terms(
        of_level=index(of_level),
        terms=np.array(terms, TERM),
        factors=np.array(factors, SPECTRUM),
        by_flux=_rows(
            _joined(table.times for table in every),
            np.array(term_of_line, np.intp),
            _joined(table.flux if "flux" in table.indices else table.column for table in every),
            len(terms),
        ),
    )
