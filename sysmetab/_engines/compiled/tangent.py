"""Forward sensitivities, with directions of differentiation in the lanes.

They obey the equations of x with another source, and so reuse the factors of the simulation. All
levels take a time step together, so only one step is stored, and it stays in the processor's cache.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array, Mask
from sysmetab._engines.compiled.adjoint import change
from sysmetab._engines.compiled.forward import State, spectrum_row
from sysmetab._engines.compiled.jit import kernel, part, signed
from sysmetab._engines.compiled.lanes import LANES, WIDE_LANES, in_lanes, in_wide_lanes
from sysmetab._engines.compiled.layout import Pattern, Record, Rows, Terms
from sysmetab._engines.compiled.method import Method, Timing
from sysmetab._engines.compiled.products import product, row_times
from sysmetab._engines.compiled.stepping import Step, advance


class TangentRoom(NamedTuple):
    x: Array  # shape (rows, LANES): the current step, with a lane for each stage
    dx: Array  # shape (rows * stages, WIDE_LANES): the current step
    carried: Array  # shape (rows, WIDE_LANES): dx at the step's start
    w: Array  # shape (fragments as triples, WIDE_LANES)
    d_rate: Array  # shape (terms of df_dv, WIDE_LANES)
    moves: Mask  # for each term of df_dv, whether its rate changes in any direction


@part
def _any_lane(lanes: Array) -> bool:
    found = False
    for lane in range(WIDE_LANES):
        found |= lanes[lane] != 0
    return found


@part
def _from_pools(
    method: Method,
    pattern: Pattern,
    level: Record,
    timing: Timing,
    x: Array,
    step: int,
    dm: Array,
    room: TangentRoom,
) -> None:
    """Starts the source with -dm dx/dt."""
    count, dx = len(method.carry), in_wide_lanes(room.dx)
    for i in range(level.first, level.end):
        first, d_pool = spectrum_row(level, i), in_wide_lanes(dm)[pattern.pool[i]]
        for row in range(first + level.lowest, first + level.length):
            for s in range(count):
                slope = change(method, timing, x, row, step, s) if count > 1 else 0.0
                dx[row * count + s] = -timing.per_h[step] * slope * d_pool


@part
def _from_fluxes(
    method: Method, df_dv: Terms, number: int, level: Record, room: TangentRoom
) -> None:
    count, dx = len(method.carry), in_wide_lanes(room.dx)
    for t in range(df_dv.of_level[number], df_dv.of_level[number + 1]):
        if room.moves[t]:
            term, d_rate = df_dv.terms[t], in_wide_lanes(room.d_rate)[t]
            row, length = product(term, df_dv.factors, in_lanes(room.x), level.length)
            for mass in range(level.lowest, length):
                for s in range(count):
                    dx[(term.target + mass) * count + s] += room.x[row + mass, s] * d_rate


@part
def _from_lower_levels(
    method: Method, db_dx: Terms, number: int, level: Record, v: Array, room: TangentRoom
) -> None:
    """Adds the convolution of each factor's dx with the other factors."""
    count, dx = len(method.carry), in_wide_lanes(room.dx)
    for t in range(db_dx.of_level[number], db_dx.of_level[number + 1]):
        term, rate = db_dx.terms[t], row_times(db_dx.by_flux, t, v)
        others, length = product(term, db_dx.factors, in_lanes(room.x), level.length)
        for mass in range(level.length - length + 1):
            for other in range(max(signed(level.lowest - mass), 0), length):
                for s in range(count):
                    lower = dx[(term.lower + mass) * count + s]
                    factor = rate * room.x[others + other, s]
                    dx[(term.target + mass + other) * count + s] += factor * lower


@part
def _fill_in_m0(method: Method, level: Record, dx: Array) -> None:
    """A spectrum always adds up to 1, so its derivatives add up to 0."""
    count = len(method.carry)
    if level.lowest:
        for i in range(level.first, level.end):
            row = spectrum_row(level, i)
            for s in range(count):
                rest = 0.0
                for mass in range(1, level.length):
                    rest -= dx[(row + mass) * count + s]
                dx[row * count + s] = rest


@kernel("the Jacobian")
def push_forward(
    method: Method,
    pattern: Pattern,
    df_dv: Terms,
    db_dx: Terms,
    C: Rows,
    timing: Timing,
    state: State,
    room: TangentRoom,
    v: Array,
    m: Array,
    dv: Array,
    dm: Array,
    dy: Array,
    block: int,
) -> None:
    """Fills one block of dy, whose shape is (observations, samples, blocks, WIDE_LANES).

    dv has the shape (fluxes, WIDE_LANES), and dm (pools, WIDE_LANES).
    """
    count, sample = len(method.carry), 0
    dx, carried, w = in_wide_lanes(room.dx), in_wide_lanes(room.carried), in_wide_lanes(room.w)
    for t in range(len(room.moves)):
        in_wide_lanes(room.d_rate)[t] = row_times(df_dv.by_flux, t, in_wide_lanes(dv))
        room.moves[t] = _any_lane(room.d_rate[t])
    for step in range(len(timing.size_of)):
        lu, per_h = state.lu[timing.size_of[step]], timing.per_h[step]
        if timing.opens[step] >= 0:
            for row in range(len(carried)):
                carried[row] = 0.0
        for row in range(len(room.x)):
            for s in range(count):
                c = step * count + s
                room.x[row, s] = state.x[c // LANES, row, c % LANES]
        for number in range(len(pattern.levels)):
            level = pattern.levels[number]
            _from_pools(method, pattern, level, timing, state.x, step, dm, room)
            _from_fluxes(method, df_dv, number, level, room)
            _from_lower_levels(method, db_dx, number, level, v, room)
            for mass in range(level.lowest, level.length):
                work = Step(dx, carried, spectrum_row(level, 0) + mass, signed(level.length), w)
                advance(method, pattern, level, lu, m, per_h, work)
            _fill_in_m0(method, level, dx)
        if sample < len(timing.sampled) and timing.sampled[sample] == (step + 1) * count - 1:
            for observation in range(len(dy)):
                in_wide_lanes(dy)[observation, sample, block] = row_times(C, observation, carried)
            sample += 1
