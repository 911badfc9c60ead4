"""One time step of one level, and its transpose. runtime/schemes.py has the formulas.

A steady state is one step for each experiment. The lanes hold right-hand sides that share the
factors: the masses of each EMU, or directions of differentiation.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array
from sysmetab._engines.compiled.jit import part
from sysmetab._engines.compiled.layout import Pattern, Record
from sysmetab._engines.compiled.method import (
    Method,
    less_product,
    load,
    plus_multiple,
    real_sum,
    store,
    times,
)


class Step(NamedTuple):
    """What a step works on. Fragment i has the place `offset + i * stride` in the first two."""

    stages: Array  # lanes, a place after the other, with an element for each stage
    carried: Array  # lanes, by place: what one step hands to the next
    offset: int
    stride: int
    w: Array  # room for a triple of lanes for each fragment


@part
def advance(
    method: Method, pattern: Pattern, level: Record, lu: Array, m: Array, per_h: float, step: Step
) -> None:
    """Turns `stages` from the source g into x, and `carried` from x at the start into x at the end.

    The substitutions in L and U share their loops with the changes of basis before and after them.
    """
    start, diagonal, column, stages = pattern.start, pattern.diagonal, pattern.column, method.carry
    g, now, w, count = step.stages, step.carried, step.w, len(method.carry)
    for i in range(level.first, level.end):
        place = step.offset + i * step.stride
        held = m[pattern.pool[i]] * per_h * now[place]
        total = method.shift[0] * held, method.shift[1] * held, method.shift[2] * held
        for s in range(count):
            total = plus_multiple(total, method.gather[s], g[place * count + s])
        for entry in range(start[i], diagonal[i]):
            total = less_product(total, load(stages, lu, entry), load(stages, w, column[entry]))
        store(stages, w, i, total)
    for i in range(level.end - 1, level.first - 1, -1):
        place, total = step.offset + i * step.stride, load(stages, w, i)
        for entry in range(diagonal[i] + 1, start[i + 1]):
            total = less_product(total, load(stages, lu, entry), load(stages, w, column[entry]))
        total = times(load(stages, lu, diagonal[i]), total)
        store(stages, w, i, total)
        before = value = now[place]
        for s in range(count):
            value = method.carry[s] * before + real_sum(stages, method.scatter[s], total)
            g[place * count + s] = value
        now[place] = value


@part
def retreat(
    method: Method, pattern: Pattern, level: Record, lu: Array, m: Array, per_h: float, step: Step
) -> None:
    """The transpose of `advance`. Turns `stages` from dI/dx into dI/dg.

    `carried` comes in as what the later steps add to dI/dx at the end of this one, and leaves as
    dI/dx at its start.
    """
    start, diagonal, column, stages = pattern.start, pattern.diagonal, pattern.column, method.carry
    p, later, z, count = step.stages, step.carried, step.w, len(method.carry)
    for i in range(level.first, level.end):
        place, last = step.offset + i * step.stride, method.scatter[count - 1]
        at_end = later[place] + p[place * count + count - 1]
        total = last[0] * at_end, last[1] * at_end, last[2] * at_end
        direct = method.carry[count - 1] * at_end
        for s in range(count - 1):
            total = plus_multiple(total, method.scatter[s], p[place * count + s])
            direct += method.carry[s] * p[place * count + s]
        store(stages, z, i, total)
        later[place] = direct
    for i in range(level.first, level.end):
        known = times(load(stages, lu, diagonal[i]), load(stages, z, i))
        store(stages, z, i, known)
        for entry in range(diagonal[i] + 1, start[i + 1]):
            j = column[entry]
            store(stages, z, j, less_product(load(stages, z, j), load(stages, lu, entry), known))
    for i in range(level.end - 1, level.first - 1, -1):
        place, known = step.offset + i * step.stride, load(stages, z, i)
        for entry in range(start[i], diagonal[i]):
            j = column[entry]
            store(stages, z, j, less_product(load(stages, z, j), load(stages, lu, entry), known))
        for s in range(count):
            p[place * count + s] = real_sum(stages, method.gather[s], known)
        later[place] += m[pattern.pool[i]] * per_h * real_sum(stages, method.shift, known)
