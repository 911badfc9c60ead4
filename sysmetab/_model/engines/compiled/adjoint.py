"""The exact adjoint of forward.py: the same operations transposed, in reverse order.

`pull_back` goes through the levels from the top down. The array p has the shape of x, and for each
level it does three things with that level's rows of p:

1. They hold dI/dx at every stage, from the observations and from the levels above.
2. `_step_back` goes from the last time step to the first, by the formula of runtime/schemes.py.
   That turns them into dI/dg, the derivative by the level's source.
3. From dI/dg follow the level's shares of dI/dm, of dI/dv, and of the dI/dx of the levels below.

The inputs' rows are left with their dI/dx, from which the unknowns of a tracer get derivatives.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array
from sysmetab._model.engines.compiled.factors import solve_transposed
from sysmetab._model.engines.compiled.forward import State, copy_from_lanes, lanes_in_use
from sysmetab._model.engines.compiled.jit import inlined, kernel
from sysmetab._model.engines.compiled.lanes import (
    LANES,
    NARROW_LANES,
    Number,
    in_lanes,
    in_narrow_lanes,
)
from sysmetab._model.engines.compiled.layout import Pattern, Record, Rows, Tables, Terms
from sysmetab._model.engines.compiled.method import (
    Method,
    Timing,
    load,
    multiple,
    plus_multiple,
    real_sum,
    store,
)
from sysmetab._model.engines.compiled.spectra import (
    cell,
    convolve_back,
    fill_in_m0_back,
    row_times,
    spectrum_row,
)


class AdjointWorkspace(NamedTuple):
    p: Array  # the adjoint state, with the shape of x
    by_rate: Array  # shape (terms of df_dv, LANES): dI by each term's rate, summed over the blocks
    by_start: Array  # shape (experiments, rows): dI/dx at time 0


@inlined
def at_step_start(method: Method, timing: Timing, x: Array, step: int, row: int) -> Number:
    """x in this row at the start of a step: the initial state, or the end of the step before."""
    if timing.opens[step] >= 0:
        return timing.x_start[timing.opens[step], row]
    return x[cell(row, step * len(method.carry) - 1)]


@inlined
def _copy_to_lanes(
    method: Method, level: Record, first_mass: int, step: int, p: Array, stages: Array
) -> None:
    """Puts one step of a level's p into `stages`. It is the reverse of `copy_from_lanes`."""
    count = len(method.carry)
    for place in range(level.first * count, level.end * count):
        in_narrow_lanes(stages)[place] = 0.0
    for lane in range(lanes_in_use(level, first_mass)):
        for i in range(level.first, level.end):
            row = spectrum_row(level, i) + first_mass + lane
            for s in range(count):
                stages[i * count + s, lane] = p[cell(row, step * count + s)]


@inlined
def _step_back(
    method: Method, pattern: Pattern, level: Record, lu: Array, m: Array, per_h: float, state: State
) -> None:
    """The transpose of a step. Turns `stages` from dI/dx into dI/dg.

    `carried` comes in as what the later steps add to dI/dx at the end of this one, and leaves as
    dI/dx at its start.
    """
    p, later = in_narrow_lanes(state.stages), in_narrow_lanes(state.carried)
    z, count = in_narrow_lanes(state.w), len(method.carry)
    # The right-hand side is scatter times dI/dx at the stages, and the last stage gets `later` too.
    for i in range(level.first, level.end):
        at_end = later[i] + p[i * count + count - 1]
        total, direct = multiple(method.scatter[-1], at_end), method.carry[-1] * at_end
        for s in range(count - 1):
            total = plus_multiple(total, method.scatter[s], p[i * count + s])
            direct += method.carry[s] * p[i * count + s]
        store(method.carry, z, i, total)
        later[i] = direct
    solve_transposed(method.carry, pattern, lu, z, level.first, level.end)
    # From z follow dI/dg at the stages, by gather, and the rest of dI/dx at the step's start.
    for i in range(level.first, level.end):
        solved = load(method.carry, z, i)
        for s in range(count):
            p[i * count + s] = real_sum(method.carry, method.gather[s], solved)
        later[i] += m[pattern.pool[i]] * per_h * real_sum(method.carry, method.shift, solved)


@inlined
def _to_pools(
    method: Method,
    pattern: Pattern,
    level: Record,
    first_mass: int,
    timing: Timing,
    step: int,
    state: State,
    by_pool: Array,
) -> None:
    """Subtracts p dx/dt from dI/dm, where dx/dt is the scheme's own, at the step's stages."""
    count = len(method.carry)
    for lane in range(lanes_in_use(level, first_mass)):
        for i in range(level.first, level.end):
            row, total = spectrum_row(level, i) + first_mass + lane, 0.0
            before = at_step_start(method, timing, state.x, step, row)
            for s in range(count):
                weight = 0.0
                for stage in range(count):
                    weight += state.stages[i * count + stage, lane] * method.slope[stage][s]
                total += weight * (state.x[cell(row, step * count + s)] - before)
            by_pool[pattern.pool[i]] -= timing.per_h[step] * total


@inlined
def _to_start(level: Record, first_mass: int, carried: Array, by_start: Array) -> None:
    """What is carried back past an experiment's first step is dI/dx at time 0."""
    for lane in range(lanes_in_use(level, first_mass)):
        for i in range(level.first, level.end):
            by_start[spectrum_row(level, i) + first_mass + lane] = carried[i, lane]


@inlined
def _to_rates(df_dv: Terms, level: Record, block: Array, p: Array, by_rate: Array) -> None:
    """Each term of f is a rate times a spectrum, so dI by its rate is p times that spectrum."""
    for mass in range(level.lowest, level.length):
        for i in range(level.first, level.end):
            own = p[spectrum_row(level, i) + mass]
            for t in range(df_dv.start[i], df_dv.start[i + 1]):
                by_rate[t] += own * block[df_dv.source[t] + mass]


@inlined
def _to_sources(b: Terms, level: Record, v: Array, p: Array) -> None:
    """Likewise, dI by the spectrum in a term of b is p times its rate. It goes to lower levels."""
    for i in range(level.first, level.end):
        for t in range(b.start[i], b.start[i + 1]):
            rate = row_times(b.by_flux, t, v)
            for mass in range(level.lowest, level.length):
                p[b.source[t] + mass] += rate * p[spectrum_row(level, i) + mass]


@inlined
def _from_observations(C: Rows, timing: Timing, e: Array, p: Array) -> None:
    """Sets p to C' e in the sampled columns, and to 0 in the others."""
    for block in range(len(p)):
        for row in range(p.shape[1]):
            in_lanes(p)[block, row] = 0.0
    for sample in range(len(timing.sampled)):
        for observation in range(len(e)):
            for entry in range(C.start[observation], C.start[observation + 1]):
                value = C.value[entry] * e[observation, sample]
                p[cell(C.column[entry], timing.sampled[sample])] += value


@inlined
def _to_fluxes(rates: Rows, by_rate: Array, by_flux: Array) -> None:
    """Sums dI by each rate over the lanes, and hands it on to the fluxes that make up the rate."""
    for t in range(len(by_rate)):
        total = 0.0
        for lane in range(LANES):
            total += by_rate[t, lane]
        for entry in range(rates.start[t], rates.start[t + 1]):
            by_flux[rates.column[entry]] += rates.value[entry] * total


@kernel("the adjoint gradient")
def pull_back(
    method: Method,
    tables: Tables,
    timing: Timing,
    state: State,
    work: AdjointWorkspace,
    v: Array,
    m: Array,
    e: Array,
    by_flux: Array,
    by_pool: Array,
) -> None:
    """Adds dI/dv and dI/dm, from e = dI/dy, which has the shape (observations, samples)."""
    pattern, products, b, df_dv, C = tables
    x, p, by_rate = in_lanes(state.x), in_lanes(work.p), in_lanes(work.by_rate)
    for t in range(len(by_rate)):
        by_rate[t] = 0.0
    _from_observations(C, timing, e, work.p)
    last_step = len(timing.size_of) - 1
    for number in range(len(pattern.levels) - 1, -1, -1):
        level = pattern.levels[number]
        for block in range(len(p)):
            fill_in_m0_back(products, level, p[block])
        for first_mass in range(level.lowest, level.length, NARROW_LANES):
            for step in range(last_step, -1, -1):
                if step == last_step or timing.opens[step + 1] >= 0:  # an experiment ends here
                    for i in range(level.first, level.end):
                        in_narrow_lanes(state.carried)[i] = 0.0
                _copy_to_lanes(method, level, first_mass, step, work.p, state.stages)
                lu = state.lu[timing.size_of[step]]
                _step_back(method, pattern, level, lu, m, timing.per_h[step], state)
                copy_from_lanes(method, level, first_mass, step, state.stages, work.p)
                if len(method.carry) > 1:  # a steady state does not depend on the pools
                    _to_pools(method, pattern, level, first_mass, timing, step, state, by_pool)
                    if timing.opens[step] >= 0:
                        _to_start(
                            level, first_mass, state.carried, work.by_start[timing.opens[step]]
                        )
        for block in range(len(p)):
            _to_rates(df_dv, level, x[block], p[block], by_rate)
            _to_sources(b, level, v, p[block])
            convolve_back(products, number, x[block], p[block])
    _to_fluxes(df_dv.by_flux, work.by_rate, by_flux)
