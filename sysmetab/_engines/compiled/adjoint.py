"""The exact adjoint of forward.py: the same operations transposed, in reverse order.

p has the shape of x. A level's rows first gather dI/dx, from the observations and from the levels
above. Stepping back through time turns that into dI/dg, the derivative by the level's source, from
which follow its shares of dI/dm, of dI/dv and of the lower levels' dI/dx. The inputs' rows are
left with their dI/dx, which is how the unknowns of a tracer get their derivatives.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array
from sysmetab._engines.compiled.factors import solve_transposed
from sysmetab._engines.compiled.forward import State, copy_from_lanes, lanes_in_use
from sysmetab._engines.compiled.jit import kernel, part
from sysmetab._engines.compiled.lanes import LANES, NARROW_LANES, Number, in_lanes, in_narrow_lanes
from sysmetab._engines.compiled.layout import Pattern, Products, Record, Rows, Terms
from sysmetab._engines.compiled.method import (
    Method,
    Timing,
    load,
    multiple,
    plus_multiple,
    real_sum,
    store,
)
from sysmetab._engines.compiled.spectra import (
    cell,
    convolve_back,
    fill_in_m0_back,
    row_times,
    spectrum_row,
)


class AdjointRoom(NamedTuple):
    p: Array
    by_rate: Array  # shape (terms of df_dv, LANES): dI by each term's rate, summed over the blocks
    by_start: Array  # shape (experiments, rows): dI/dx at time 0


@part
def at_step_start(method: Method, timing: Timing, x: Array, step: int, row: int) -> Number:
    if timing.opens[step] >= 0:
        return timing.x_start[timing.opens[step], row]
    return x[cell(row, step * len(method.carry) - 1)]


@part
def _copy_to_lanes(
    method: Method, level: Record, lightest: int, step: int, p: Array, stages: Array
) -> None:
    count = len(method.carry)
    for place in range(level.first * count, level.end * count):
        in_narrow_lanes(stages)[place] = 0.0
    for lane in range(lanes_in_use(level, lightest)):
        for i in range(level.first, level.end):
            row = spectrum_row(level, i) + lightest + lane
            for s in range(count):
                stages[i * count + s, lane] = p[cell(row, step * count + s)]


@part
def _retreat(
    method: Method, pattern: Pattern, level: Record, lu: Array, m: Array, per_h: float, state: State
) -> None:
    """The transpose of a step. Turns `stages` from dI/dx into dI/dg.

    `carried` comes in as what the later steps add to dI/dx at the end of this one, and leaves as
    dI/dx at its start.
    """
    p, later = in_narrow_lanes(state.stages), in_narrow_lanes(state.carried)
    z, count = in_narrow_lanes(state.w), len(method.carry)
    for i in range(level.first, level.end):
        at_end = later[i] + p[i * count + count - 1]
        total, direct = multiple(method.scatter[-1], at_end), method.carry[-1] * at_end
        for s in range(count - 1):
            total = plus_multiple(total, method.scatter[s], p[i * count + s])
            direct += method.carry[s] * p[i * count + s]
        store(method.carry, z, i, total)
        later[i] = direct
    solve_transposed(method.carry, pattern, lu, z, level.first, level.end)
    for i in range(level.first, level.end):
        solved = load(method.carry, z, i)
        for s in range(count):
            p[i * count + s] = real_sum(method.carry, method.gather[s], solved)
        later[i] += m[pattern.pool[i]] * per_h * real_sum(method.carry, method.shift, solved)


@part
def _to_pools(
    method: Method,
    pattern: Pattern,
    level: Record,
    lightest: int,
    timing: Timing,
    step: int,
    state: State,
    by_pool: Array,
) -> None:
    """Takes dI/dg times dx/dt, as the scheme sees it, from dI/dm."""
    count = len(method.carry)
    for lane in range(lanes_in_use(level, lightest)):
        for i in range(level.first, level.end):
            row, total = spectrum_row(level, i) + lightest + lane, 0.0
            before = at_step_start(method, timing, state.x, step, row)
            for s in range(count):
                weight = 0.0
                for stage in range(count):
                    weight += state.stages[i * count + stage, lane] * method.slope[stage][s]
                total += weight * (state.x[cell(row, step * count + s)] - before)
            by_pool[pattern.pool[i]] -= timing.per_h[step] * total


@part
def _to_start(level: Record, lightest: int, carried: Array, by_start: Array) -> None:
    for lane in range(lanes_in_use(level, lightest)):
        for i in range(level.first, level.end):
            by_start[spectrum_row(level, i) + lightest + lane] = carried[i, lane]


@part
def _to_rates(df_dv: Terms, level: Record, block: Array, p: Array, by_rate: Array) -> None:
    for mass in range(level.lowest, level.length):
        for i in range(level.first, level.end):
            own = p[spectrum_row(level, i) + mass]
            for t in range(df_dv.start[i], df_dv.start[i + 1]):
                by_rate[t] += own * block[df_dv.source[t] + mass]


@part
def _to_sources(b: Terms, level: Record, v: Array, p: Array) -> None:
    for i in range(level.first, level.end):
        for t in range(b.start[i], b.start[i + 1]):
            rate = row_times(b.by_flux, t, v)
            for mass in range(level.lowest, level.length):
                p[b.source[t] + mass] += rate * p[spectrum_row(level, i) + mass]


@part
def _from_observations(C: Rows, timing: Timing, e: Array, p: Array) -> None:
    for block in range(len(p)):
        for row in range(p.shape[1]):
            in_lanes(p)[block, row] = 0.0
    for sample in range(len(timing.sampled)):
        for observation in range(len(e)):
            for entry in range(C.start[observation], C.start[observation + 1]):
                value = C.value[entry] * e[observation, sample]
                p[cell(C.column[entry], timing.sampled[sample])] += value


@part
def _to_fluxes(rates: Rows, by_rate: Array, by_flux: Array) -> None:
    for t in range(len(by_rate)):
        total = 0.0
        for lane in range(LANES):
            total += by_rate[t, lane]
        for entry in range(rates.start[t], rates.start[t + 1]):
            by_flux[rates.column[entry]] += rates.value[entry] * total


@kernel("the adjoint gradient")
def pull_back(
    method: Method,
    pattern: Pattern,
    products: Products,
    b: Terms,
    df_dv: Terms,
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
    x, p, by_rate = in_lanes(state.x), in_lanes(room.p), in_lanes(room.by_rate)
    for t in range(len(by_rate)):
        by_rate[t] = 0.0
    _from_observations(C, timing, e, room.p)
    last_step = len(timing.size_of) - 1
    for number in range(len(pattern.levels) - 1, -1, -1):
        level = pattern.levels[number]
        for block in range(len(p)):
            fill_in_m0_back(products, level, p[block])
        for lightest in range(level.lowest, level.length, NARROW_LANES):
            for step in range(last_step, -1, -1):
                if step == last_step or timing.opens[step + 1] >= 0:  # an experiment ends here
                    for i in range(level.first, level.end):
                        in_narrow_lanes(state.carried)[i] = 0.0
                _copy_to_lanes(method, level, lightest, step, room.p, state.stages)
                lu = state.lu[timing.size_of[step]]
                _retreat(method, pattern, level, lu, m, timing.per_h[step], state)
                copy_from_lanes(method, level, lightest, step, state.stages, room.p)
                if len(method.carry) > 1:  # a steady state does not depend on the pools
                    _to_pools(method, pattern, level, lightest, timing, step, state, by_pool)
                    if timing.opens[step] >= 0:
                        _to_start(level, lightest, state.carried, room.by_start[timing.opens[step]])
        for block in range(len(p)):
            _to_rates(df_dv, level, x[block], p[block], by_rate)
            _to_sources(b, level, v, p[block])
            convolve_back(products, number, x[block], p[block])
    _to_fluxes(df_dv.by_flux, room.by_rate, by_flux)
