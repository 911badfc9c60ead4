"""Forward sensitivities, with directions of differentiation in the lanes.

dx obeys the equations of x, with the source  df/dv dv - dx/dt dm + db/dx dx,  and so reuses the
factors of the simulation. Moving it through memory costs more than the arithmetic. So all levels
take a time step together, each row's source is made as the substitution reaches it, and the inner
stages of a step are kept only for the rows that are convolved.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array, Mask
from sysmetab._model.engines.compiled.adjoint import at_step_start
from sysmetab._model.engines.compiled.factors import solve_lower, solve_upper
from sysmetab._model.engines.compiled.forward import State
from sysmetab._model.engines.compiled.jit import inlined, kernel
from sysmetab._model.engines.compiled.lanes import WIDE_LANES, Number, in_wide_lanes
from sysmetab._model.engines.compiled.layout import Pattern, Products, Record, Tables, Terms
from sysmetab._model.engines.compiled.method import (
    Method,
    Timing,
    Triple,
    load,
    multiple,
    plus_multiple,
    real_sum,
    store,
    times,
)
from sysmetab._model.engines.compiled.spectra import cell, row_times, spectrum_row


class TangentWorkspace(NamedTuple):
    gathered: Array  # shape (rows as triples,): Method.gather times the stages of x in this step
    dx: Array  # shape (rows * stages, WIDE_LANES): this step, for factors and products
    carried: Array  # shape (rows, WIDE_LANES): dx at the step's start
    w: Array  # shape (fragments as triples, WIDE_LANES)
    d_rate: Array  # shape (terms of df_dv, WIDE_LANES)
    rate_moves: Mask  # for each term of df_dv, whether its rate changes in any direction
    pool_moves: Mask


class GivenSlopes(NamedTuple):
    """The derivatives of the given labelling by the unknowns. Without any, the arrays are empty."""

    first_input: int  # the row at which the inputs' spectra begin
    of_inputs: Array  # shape (columns, rows of those spectra, unknowns)
    of_start: Array  # shape (experiments, rows before them, unknowns)


@inlined
def _along(slopes: Array, du: Array) -> Number:
    """The change of one given value: its slopes by the unknowns, times their changes."""
    total = 0.0
    for unknown in range(len(slopes)):
        total += slopes[unknown] * du[unknown]
    return total


@inlined
def _move_given(
    method: Method, timing: Timing, given: GivenSlopes, du: Array, step: int, work: TangentWorkspace
) -> None:
    """Sets dx of the inputs at the stages of a step, and at the start of an experiment."""
    count, dx, carried = len(method.carry), in_wide_lanes(work.dx), in_wide_lanes(work.carried)
    for s in range(count):
        slopes = given.of_inputs[step * count + s]
        for row in range(len(slopes)):
            dx[(given.first_input + row) * count + s] = _along(slopes[row], in_wide_lanes(du))
    if timing.opens[step] >= 0:
        for row in range(given.first_input):
            carried[row] = _along(given.of_start[timing.opens[step], row], in_wide_lanes(du))


@inlined
def _find_moving(changes: Array, moves: Mask) -> None:
    """Marks the rows of `changes` that are not 0 in all lanes, so that the rest can be skipped."""
    for n in range(len(moves)):
        found = False
        for lane in range(WIDE_LANES):
            found |= changes[n, lane] != 0
        moves[n] = found


@inlined
def _gather(method: Method, x: Array, step: int, gathered: Array) -> None:
    """Applies Method.gather to the stages of x in one step, once for all terms that use them."""
    count = len(method.carry)
    for row in range(x.shape[1]):
        total = multiple(method.gather[0], x[cell(row, step * count)])
        for s in range(1, count):
            total = plus_multiple(total, method.gather[s], x[cell(row, step * count + s)])
        store(method.carry, gathered, row, total)


@inlined
def _convolve(
    method: Method, products: Products, number: int, x: Array, step: int, dx: Array
) -> None:
    """The product rule, for the products that the level of this number is the first to need."""
    count = len(method.carry)
    for n in range(products.start[number], products.start[number + 1]):
        each = products.convolutions[n]
        for place in range((each.left_length + each.right_length - 1) * count):
            dx[each.result * count + place] = 0.0
        for i in range(each.left_length):
            for j in range(each.right_length):
                left, right, result = each.left + i, each.right + j, each.result + i + j
                for s in range(count):
                    c = step * count + s
                    dx[result * count + s] += (
                        x[cell(left, c)] * dx[right * count + s]
                        + x[cell(right, c)] * dx[left * count + s]
                    )


@inlined
def _plus_terms(
    method: Method,
    b: Terms,
    df_dv: Terms,
    i: int,
    mass: int,
    v: Array,
    work: TangentWorkspace,
    total: Triple,
) -> Triple:
    """Adds what the changes of the rates, and of the spectra in b, do to one mass of fragment i."""
    count = len(method.carry)
    for t in range(df_dv.start[i], df_dv.start[i + 1]):
        if work.rate_moves[t]:
            source = load(method.carry, work.gathered, df_dv.source[t] + mass)
            total = plus_multiple(total, source, in_wide_lanes(work.d_rate)[t])
    for t in range(b.start[i], b.start[i + 1]):
        rate, first = row_times(b.by_flux, t, v), (b.source[t] + mass) * count
        for s in range(count):
            weight = multiple(method.gather[s], rate)
            total = plus_multiple(total, weight, in_wide_lanes(work.dx)[first + s])
    return total


@inlined
def _finish_step(
    method: Method,
    pattern: Pattern,
    products: Products,
    level: Record,
    mass: int,
    lu: Array,
    work: TangentWorkspace,
) -> None:
    """Solves with U, and turns the solution into dx at the stages."""
    count, dx, carried = len(method.carry), in_wide_lanes(work.dx), in_wide_lanes(work.carried)
    for i in range(level.end - 1, level.first - 1, -1):
        total = solve_upper(method.carry, pattern, lu, in_wide_lanes(work.w), i)
        first = spectrum_row(level, i)
        before = carried[first + mass]
        at_end = real_sum(method.carry, method.scatter[-1], total) + method.carry[-1] * before
        carried[first + mass] = at_end
        if products.is_factor[first]:
            for s in range(count):
                value = real_sum(method.carry, method.scatter[s], total) + method.carry[s] * before
                dx[(first + mass) * count + s] = value
                if level.lowest:  # M+0 loses what the other masses gain
                    m0 = first * count + s
                    dx[m0] = (0.0 if mass == 1 else dx[m0]) - value


@kernel("the Jacobian")
def push_forward(
    method: Method,
    tables: Tables,
    timing: Timing,
    state: State,
    work: TangentWorkspace,
    v: Array,
    m: Array,
    dv: Array,
    dm: Array,
    du: Array,
    given: GivenSlopes,
    dy: Array,
    block: int,
) -> None:
    """Fills one block of dy, whose shape is (observations, samples, blocks, WIDE_LANES).

    dv has the shape (fluxes, WIDE_LANES), and dm and du likewise.
    """
    pattern, products, b, df_dv, C = tables
    count, sample, carried = len(method.carry), 0, in_wide_lanes(work.carried)
    for t in range(len(work.d_rate)):
        in_wide_lanes(work.d_rate)[t] = row_times(df_dv.by_flux, t, in_wide_lanes(dv))
    _find_moving(work.d_rate, work.rate_moves)
    _find_moving(dm, work.pool_moves)
    for step in range(len(timing.size_of)):
        lu, per_h = state.lu[timing.size_of[step]], timing.per_h[step]
        if timing.opens[step] >= 0:
            for row in range(len(carried)):
                carried[row] = 0.0
        if len(du):
            _move_given(method, timing, given, du, step, work)
        _gather(method, state.x, step, work.gathered)
        for number in range(len(pattern.levels)):
            level = pattern.levels[number]
            _convolve(method, products, number, state.x, step, in_wide_lanes(work.dx))
            for mass in range(level.lowest, level.length):
                for i in range(level.first, level.end):
                    row, pool = spectrum_row(level, i) + mass, pattern.pool[i]
                    total = multiple(multiple(method.shift, m[pool] * per_h), carried[row])
                    if count > 1 and work.pool_moves[pool]:
                        # Gathered like the source, dx/dt is shift/h (gathered x - x before).
                        real, re, im = load(method.carry, work.gathered, row)
                        before = at_step_start(method, timing, state.x, step, row)
                        rise = real - before, re - before, im
                        slope = times(multiple(method.shift, -per_h), rise)
                        total = plus_multiple(total, slope, in_wide_lanes(dm)[pool])
                    total = _plus_terms(method, b, df_dv, i, mass, v, work, total)
                    solve_lower(method.carry, pattern, lu, in_wide_lanes(work.w), i, total)
                _finish_step(method, pattern, products, level, mass, lu, work)
        if sample < len(timing.sampled) and timing.sampled[sample] == (step + 1) * count - 1:
            for observation in range(len(dy)):
                in_wide_lanes(dy)[observation, sample, block] = row_times(C, observation, carried)
            sample += 1
