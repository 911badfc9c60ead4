"""The cascade. Each level goes through all time steps before the next one starts.

runtime/schemes.py has the formula of a step, and a steady state is one step for each experiment.
The masses of an EMU are right-hand sides of the same system, so a step holds them in its lanes.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array
from sysmetab._model.engines.compiled.factors import factorise, solve_lower, solve_upper
from sysmetab._model.engines.compiled.jit import inlined, kernel, signed
from sysmetab._model.engines.compiled.lanes import NARROW_LANES, in_lanes, in_narrow_lanes
from sysmetab._model.engines.compiled.layout import Pattern, Products, Record, Rows, Terms
from sysmetab._model.engines.compiled.method import (
    Method,
    Timing,
    multiple,
    plus_multiple,
    real_sum,
)
from sysmetab._model.engines.compiled.spectra import (
    cell,
    convolve,
    fill_in_m0,
    row_times,
    spectrum_row,
)


class State(NamedTuple):
    """One solve: what it keeps for the derivatives, and arrays to work in."""

    x: Array  # see spectra.py
    lu: Array  # shape (step sizes, entries as triples)
    lu_work: Array  # shape (entries as triples, LANES)
    row_work: Array  # shape (fragments as triples, LANES)
    stages: Array  # shape (fragments * stages, NARROW_LANES): the current step
    carried: Array  # shape (fragments, NARROW_LANES): what one step hands to the next
    w: Array  # shape (fragments as triples, NARROW_LANES)


@inlined
def lanes_in_use(level: Record, first_mass: int) -> int:
    """How many masses from `first_mass` on fit in the lanes. A large EMU takes several passes."""
    return min(signed(level.length - first_mass), NARROW_LANES)


@inlined
def copy_from_lanes(
    method: Method, level: Record, first_mass: int, step: int, stages: Array, x: Array
) -> None:
    """Stores one step of a level, from `stages`, in its columns of x."""
    count = len(method.carry)
    for lane in range(lanes_in_use(level, first_mass)):
        for i in range(level.first, level.end):
            row = spectrum_row(level, i) + first_mass + lane
            for s in range(count):
                x[cell(row, step * count + s)] = stages[i * count + s, lane]


@inlined
def _write_source(
    method: Method, b: Terms, level: Record, first_mass: int, step: int, v: Array, state: State
) -> None:
    """Puts b_k at the step's stages into state.stages."""
    count = len(method.carry)
    for i in range(level.first, level.end):
        for s in range(count):
            in_narrow_lanes(state.stages)[i * count + s] = 0.0
        for t in range(b.start[i], b.start[i + 1]):
            rate = row_times(b.by_flux, t, v)
            for lane in range(lanes_in_use(level, first_mass)):
                for s in range(count):
                    source = state.x[cell(b.source[t] + first_mass + lane, step * count + s)]
                    state.stages[i * count + s, lane] += rate * source


@inlined
def _step_forward(
    method: Method, pattern: Pattern, level: Record, lu: Array, m: Array, per_h: float, state: State
) -> None:
    """Turns `stages` from the source into x, and moves `carried` to x at the end of the step."""
    g, now = in_narrow_lanes(state.stages), in_narrow_lanes(state.carried)
    w, count = in_narrow_lanes(state.w), len(method.carry)
    # Each row's right-hand side, shift/h X x + gather . g, is made as the solve with L reaches it.
    for i in range(level.first, level.end):
        total = multiple(method.shift, m[pattern.pool[i]] * per_h * now[i])
        for s in range(count):
            total = plus_multiple(total, method.gather[s], g[i * count + s])
        solve_lower(method.carry, pattern, lu, w, i, total)
    # The solve with U gives w, and from it the stages, carry x + scatter w.
    for i in range(level.end - 1, level.first - 1, -1):
        total, before = solve_upper(method.carry, pattern, lu, w, i), now[i]
        for s in range(count):
            value = method.carry[s] * before + real_sum(method.carry, method.scatter[s], total)
            g[i * count + s] = value
        now[i] = g[i * count + count - 1]


@inlined
def _start(level: Record, first_mass: int, x_start: Array, carried: Array) -> None:
    """Sets `carried` to an experiment's state at time 0."""
    for i in range(level.first, level.end):
        in_narrow_lanes(carried)[i] = 0.0
        for lane in range(lanes_in_use(level, first_mass)):
            carried[i, lane] = x_start[spectrum_row(level, i) + first_mass + lane]


@kernel("simulation")
def simulate(
    method: Method,
    pattern: Pattern,
    products: Products,
    b: Terms,
    C: Rows,
    timing: Timing,
    state: State,
    v: Array,
    m: Array,
    y: Array,
) -> None:
    """Fills state.x, which holds the inputs, and adds C x to y."""
    factorise(method, pattern, timing, v, m, state.lu, state.lu_work, state.row_work)
    blocks = in_lanes(state.x)
    for number in range(len(pattern.levels)):
        level = pattern.levels[number]
        for block in range(len(blocks)):
            convolve(products, number, blocks[block])
        for first_mass in range(level.lowest, level.length, NARROW_LANES):
            for step in range(len(timing.size_of)):
                if timing.opens[step] >= 0:
                    _start(level, first_mass, timing.x_start[timing.opens[step]], state.carried)
                _write_source(method, b, level, first_mass, step, v, state)
                lu = state.lu[timing.size_of[step]]
                _step_forward(method, pattern, level, lu, m, timing.per_h[step], state)
                copy_from_lanes(method, level, first_mass, step, state.stages, state.x)
        for block in range(len(blocks)):
            fill_in_m0(products, level, blocks[block])
    for sample in range(len(timing.sampled)):
        block, _, lane = cell(0, timing.sampled[sample])
        x = state.x[block, :, lane]
        for observation in range(len(y)):
            y[observation, sample] += row_times(C, observation, x)
