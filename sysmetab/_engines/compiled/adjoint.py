"""The exact adjoint of forward.py: the same operations transposed, in reverse order.

p has the shape of x. A level's rows first gather dI/dx, from the observations and from the levels
above. Stepping back through time turns that into dI/dg, the derivative by the level's source, from
which follow its shares of dI/dm, of dI/dv and of the lower levels' dI/dx.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array
from sysmetab._engines.compiled.forward import (
    State,
    lanes_in_use,
    masses_from_lanes,
    masses_to_lanes,
    spectrum_row,
)
from sysmetab._engines.compiled.jit import kernel, part, signed
from sysmetab._engines.compiled.lanes import LANES, in_lanes
from sysmetab._engines.compiled.layout import Pattern, Record, Rows, Terms
from sysmetab._engines.compiled.method import Method, Timing
from sysmetab._engines.compiled.products import product, row_times
from sysmetab._engines.compiled.stepping import Step, retreat


class AdjointRoom(NamedTuple):
    p: Array
    by_term: Array  # shape (terms of df_dv, LANES): dI by each term's rate, summed over the blocks


@part
def change(method: Method, timing: Timing, x: Array, row: int, step: int, stage: int) -> float:
    """h dx/dt of a row, as the scheme sees it."""
    c, experiment = step * len(method.carry), timing.opens[step]
    if experiment >= 0:
        before = timing.x_start[experiment, row]
    else:
        before = x[(c - 1) // LANES, row, (c - 1) % LANES]
    total = 0.0
    for s in range(len(method.carry)):
        total += method.slope[stage][s] * (x[(c + s) // LANES, row, (c + s) % LANES] - before)
    return total


@part
def _fold_m0(level: Record, p: Array) -> None:
    """The transpose of `fill_in_m0`."""
    if level.lowest:
        for i in range(level.first, level.end):
            row = spectrum_row(level, i)
            for mass in range(1, level.length):
                p[row + mass] -= p[row]


@part
def _march_back(
    method: Method,
    pattern: Pattern,
    level: Record,
    timing: Timing,
    m: Array,
    state: State,
    p: Array,
    by_pool: Array,
) -> None:
    """Turns the level's rows of p from dI/dx into dI/dg, and takes p dx/dt from dI/dm."""
    count, steps = len(method.carry), len(timing.size_of)
    work = Step(in_lanes(state.stages), in_lanes(state.carried), 0, 1, in_lanes(state.w))
    for lightest in range(level.lowest, level.length, LANES):
        for step in range(steps - 1, -1, -1):
            if step == steps - 1 or timing.opens[step + 1] >= 0:
                for i in range(level.first, level.end):
                    work.carried[i] = 0.0
            masses_to_lanes(method, level, lightest, p, step, state.stages)
            lu, per_h = state.lu[timing.size_of[step]], timing.per_h[step]
            retreat(method, pattern, level, lu, m, per_h, work)
            masses_from_lanes(method, level, lightest, p, step, state.stages)
            if count == 1:  # a steady state does not depend on the pools
                continue
            for lane in range(lanes_in_use(level, lightest)):
                for i in range(level.first, level.end):
                    row, total = spectrum_row(level, i) + lightest + lane, 0.0
                    for s in range(count):
                        own = change(method, timing, state.x, row, step, s)
                        total += state.stages[i * count + s, lane] * own
                    by_pool[pattern.pool[i]] -= per_h * total


@part
def _to_rates(df_dv: Terms, number: int, level: Record, x: Array, p: Array, by_term: Array) -> None:
    for t in range(df_dv.of_level[number], df_dv.of_level[number + 1]):
        term, total = df_dv.terms[t], by_term[t]
        row, length = product(term, df_dv.factors, x, level.length)
        for mass in range(level.lowest, length):
            total += p[term.target + mass] * x[row + mass]
        by_term[t] = total


@part
def _to_lower_levels(
    db_dx: Terms, number: int, level: Record, v: Array, x: Array, p: Array
) -> None:
    """The transpose of a convolution with the other factors is a correlation with them."""
    for t in range(db_dx.of_level[number], db_dx.of_level[number + 1]):
        term, rate = db_dx.terms[t], row_times(db_dx.by_flux, t, v)
        others, length = product(term, db_dx.factors, x, level.length)
        for mass in range(level.length - length + 1):
            total = 0.0
            for other in range(max(signed(level.lowest - mass), 0), length):
                total += p[term.target + mass + other] * x[others + other]
            p[term.lower + mass] += rate * total


@kernel("the adjoint gradient")
def pull_back(
    method: Method,
    pattern: Pattern,
    df_dv: Terms,
    db_dx: Terms,
    C: Rows,
    timing: Timing,
    state: State,
    room: AdjointRoom,
    v: Array,
    m: Array,
    e: Array,
    by_flux: Array,
    by_pool: Array,
) -> None:
    """Adds dI/dv and dI/dm, from e = dI/dy, which has the shape (observations, samples)."""
    x, p, by_term = in_lanes(state.x), in_lanes(room.p), in_lanes(room.by_term)
    for block in range(len(p)):
        for row in range(p.shape[1]):
            p[block, row] = 0.0
    for t in range(len(by_term)):
        by_term[t] = 0.0
    for sample in range(len(timing.sampled)):
        c = timing.sampled[sample]
        for observation in range(len(e)):
            for entry in range(C.start[observation], C.start[observation + 1]):
                value = C.value[entry] * e[observation, sample]
                room.p[c // LANES, C.column[entry], c % LANES] += value

    for number in range(len(pattern.levels) - 1, -1, -1):
        level = pattern.levels[number]
        for block in range(len(p)):
            _fold_m0(level, p[block])
        _march_back(method, pattern, level, timing, m, state, room.p, by_pool)
        for block in range(len(p)):
            _to_rates(df_dv, number, level, x[block], p[block], by_term)
            _to_lower_levels(db_dx, number, level, v, x[block], p[block])

    rates = df_dv.by_flux
    for t in range(len(by_term)):
        total = 0.0
        for lane in range(LANES):
            total += room.by_term[t, lane]
        for entry in range(rates.start[t], rates.start[t + 1]):
            by_flux[rates.column[entry]] += rates.value[entry] * total
