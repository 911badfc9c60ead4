"""Sparse LU of shift/h X(m) - M on a fixed pattern, with the step sizes h in lanes.

L has a unit diagonal. The diagonal holds the inverse of U's.
"""

from sysmetab._base.arrays import Array
from sysmetab._engines.compiled.jit import part
from sysmetab._engines.compiled.lanes import LANES, in_lanes
from sysmetab._engines.compiled.layout import Pattern
from sysmetab._engines.compiled.method import (
    Method,
    Timing,
    less_product,
    load,
    plus_multiple,
    store,
    times,
)
from sysmetab._engines.compiled.products import row_times


@part
def factorise(
    method: Method,
    pattern: Pattern,
    timing: Timing,
    v: Array,
    m: Array,
    lu: Array,
    lu_room: Array,
    row_room: Array,
) -> None:
    """Fills lu, of shape (step sizes, entries as triples), by Gaussian elimination row by row."""
    start, diagonal, column, stages = pattern.start, pattern.diagonal, pattern.column, method.carry
    factors, row = in_lanes(lu_room), in_lanes(row_room)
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
                multiple = times(load(stages, row, k), load(stages, factors, diagonal[k]))
                store(stages, factors, entry, multiple)
                for above in range(diagonal[k] + 1, start[k + 1]):
                    j, upper = column[above], load(stages, factors, above)
                    store(stages, row, j, less_product(load(stages, row, j), multiple, upper))
            real, re, im = load(stages, row, i)
            per_norm = 1.0 / (re * re + im * im)
            store(stages, factors, diagonal[i], (1.0 / real, re * per_norm, zero - im * per_norm))
            for entry in range(diagonal[i] + 1, start[i + 1]):
                store(stages, factors, entry, load(stages, row, column[entry]))
        for size in range(block * LANES, min((block + 1) * LANES, len(lu))):
            for place in range(lu.shape[1]):
                lu[size, place] = lu_room[place, size % LANES]
