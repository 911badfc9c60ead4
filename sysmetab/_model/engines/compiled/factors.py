"""Sparse LU of shift/h X(m) - M on a fixed pattern, with the step sizes h in lanes.

L has a unit diagonal. The diagonal holds the inverse of U's. The substitutions take one row at a
time, so that their callers can make and use its values without another pass over memory.
"""

from sysmetab._base.arrays import Array
from sysmetab._model.engines.compiled.jit import inlined
from sysmetab._model.engines.compiled.lanes import LANES, in_lanes
from sysmetab._model.engines.compiled.layout import Pattern
from sysmetab._model.engines.compiled.method import (
    Method,
    Stages,
    Timing,
    Triple,
    less_product,
    load,
    plus_multiple,
    store,
    times,
)
from sysmetab._model.engines.compiled.spectra import row_times


@inlined
def factorise(
    method: Method,
    pattern: Pattern,
    timing: Timing,
    v: Array,
    m: Array,
    lu: Array,
    lu_work: Array,
    row_work: Array,
) -> None:
    """Fills lu, of shape (step sizes, entries as triples), by Gaussian elimination row by row."""
    start, diagonal, column, stages = pattern.start, pattern.diagonal, pattern.column, method.carry
    factors, row = in_lanes(lu_work), in_lanes(row_work)
    for block in range(len(timing.per_size)):
        per_h = in_lanes(timing.per_size)[block]
        zero = 0.0 * per_h
        for i in range(len(diagonal)):
            for entry in range(start[i], start[i + 1]):
                value = zero + row_times(pattern.minus_m, entry, v)
                store(stages, row, column[entry], (value, value, zero))
            held = m[pattern.pool[i]] * per_h
            store(stages, row, i, plus_multiple(load(stages, row, i), method.shift, held))
            for entry in range(start[i], diagonal[i]):
                k = column[entry]
                ratio = times(load(stages, row, k), load(stages, factors, diagonal[k]))
                store(stages, factors, entry, ratio)
                for above in range(diagonal[k] + 1, start[k + 1]):
                    j, upper = column[above], load(stages, factors, above)
                    store(stages, row, j, less_product(load(stages, row, j), ratio, upper))
            real, re, im = load(stages, row, i)
            per_norm = 1.0 / (re * re + im * im)
            store(stages, factors, diagonal[i], (1.0 / real, re * per_norm, zero - im * per_norm))
            for entry in range(diagonal[i] + 1, start[i + 1]):
                store(stages, factors, entry, load(stages, row, column[entry]))
        for size in range(block * LANES, min((block + 1) * LANES, len(lu))):
            for place in range(lu.shape[1]):
                lu[size, place] = lu_work[place, size % LANES]


@inlined
def solve_lower(
    stages: Stages, pattern: Pattern, lu: Array, w: Array, i: int, total: Triple
) -> None:
    """Row i of L w = total, once the rows before it are in w."""
    for entry in range(pattern.start[i], pattern.diagonal[i]):
        total = less_product(total, load(stages, lu, entry), load(stages, w, pattern.column[entry]))
    store(stages, w, i, total)


@inlined
def solve_upper(stages: Stages, pattern: Pattern, lu: Array, w: Array, i: int) -> Triple:
    """Row i of the solution with U, in place, once the rows after it are done."""
    total = load(stages, w, i)
    for entry in range(pattern.diagonal[i] + 1, pattern.start[i + 1]):
        total = less_product(total, load(stages, lu, entry), load(stages, w, pattern.column[entry]))
    total = times(load(stages, lu, pattern.diagonal[i]), total)
    store(stages, w, i, total)
    return total


@inlined
def solve_transposed(
    stages: Stages, pattern: Pattern, lu: Array, z: Array, first: int, end: int
) -> None:
    """Solves with U' and then with L', in place, for the rows from `first` to `end`."""
    start, diagonal, column = pattern.start, pattern.diagonal, pattern.column
    for i in range(first, end):
        known = times(load(stages, lu, diagonal[i]), load(stages, z, i))
        store(stages, z, i, known)
        for entry in range(diagonal[i] + 1, start[i + 1]):
            j = column[entry]
            store(stages, z, j, less_product(load(stages, z, j), load(stages, lu, entry), known))
    for i in range(end - 1, first - 1, -1):
        known = load(stages, z, i)
        for entry in range(start[i], diagonal[i]):
            j = column[entry]
            store(stages, z, j, less_product(load(stages, z, j), load(stages, lu, entry), known))
