"""The cascade. Each level goes through all time steps before the next one starts.

b_k is evaluated with time points in the lanes, which is how x is stored. The steps follow each
other in time, so they take the masses of an EMU in their lanes instead.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array
from sysmetab._engines.compiled.factors import factorise
from sysmetab._engines.compiled.jit import kernel, part, signed
from sysmetab._engines.compiled.lanes import LANES, in_lanes
from sysmetab._engines.compiled.layout import Pattern, Record, Rows, Terms
from sysmetab._engines.compiled.method import Method, Timing
from sysmetab._engines.compiled.products import product, row_times
from sysmetab._engines.compiled.stepping import Step, advance


class State(NamedTuple):
    """One solve: what it keeps for the derivatives, and room to work in."""

    x: Array  # shape (blocks, rows, LANES); column c is lane c % LANES of block c // LANES
    lu: Array  # shape (step sizes, entries as triples)
    lu_room: Array  # shape (entries as triples, LANES)
    stages: Array  # shape (fragments * stages, LANES)
    carried: Array  # shape (fragments, LANES)
    w: Array  # shape (fragments as triples, LANES)


@part
def spectrum_row(level: Record, fragment: int) -> int:
    return signed(level.row + (fragment - level.first) * level.length)


@part
def lanes_in_use(level: Record, lightest: int) -> int:
    return min(signed(level.length - lightest), LANES)


@part
def masses_to_lanes(
    method: Method, level: Record, lightest: int, x: Array, step: int, lanes: Array
) -> None:
    """Copies a step's columns of x, for as many masses from `lightest` on as there are lanes."""
    count = len(method.carry)
    for i in range(level.first, level.end):
        for s in range(count):
            in_lanes(lanes)[i * count + s] = 0.0
    for lane in range(lanes_in_use(level, lightest)):
        for i in range(level.first, level.end):
            row = spectrum_row(level, i) + lightest + lane
            for s in range(count):
                c = step * count + s
                lanes[i * count + s, lane] = x[c // LANES, row, c % LANES]


@part
def masses_from_lanes(
    method: Method, level: Record, lightest: int, x: Array, step: int, lanes: Array
) -> None:
    count = len(method.carry)
    for lane in range(lanes_in_use(level, lightest)):
        for i in range(level.first, level.end):
            row = spectrum_row(level, i) + lightest + lane
            for s in range(count):
                c = step * count + s
                x[c // LANES, row, c % LANES] = lanes[i * count + s, lane]


@part
def _write_source(b: Terms, number: int, level: Record, v: Array, x: Array) -> None:
    """Puts b_k where x_k will be."""
    for row in range(level.row, spectrum_row(level, level.end)):
        x[row] = 0.0
    for t in range(b.of_level[number], b.of_level[number + 1]):
        term, rate = b.terms[t], row_times(b.by_flux, t, v)
        row, length = product(term, b.factors, x, level.length)
        for mass in range(level.lowest, length):
            x[term.target + mass] += rate * x[row + mass]


@part
def _march(
    method: Method, pattern: Pattern, level: Record, timing: Timing, m: Array, state: State
) -> None:
    """Turns the level's rows of x from the source into the solution."""
    work = Step(in_lanes(state.stages), in_lanes(state.carried), 0, 1, in_lanes(state.w))
    for lightest in range(level.lowest, level.length, LANES):
        for step in range(len(timing.size_of)):
            experiment = timing.opens[step]
            if experiment >= 0:
                for i in range(level.first, level.end):
                    work.carried[i] = 0.0
                    row = spectrum_row(level, i) + lightest
                    for lane in range(lanes_in_use(level, lightest)):
                        state.carried[i, lane] = timing.x_start[experiment, row + lane]
            masses_to_lanes(method, level, lightest, state.x, step, state.stages)
            lu = state.lu[timing.size_of[step]]
            advance(method, pattern, level, lu, m, timing.per_h[step], work)
            masses_from_lanes(method, level, lightest, state.x, step, state.stages)


@part
def fill_in_m0(level: Record, total: float, x: Array) -> None:
    """Gives each EMU of the level the M+0 with which its spectrum adds up to `total`."""
    if level.lowest:
        for i in range(level.first, level.end):
            row, rest = spectrum_row(level, i), total
            for mass in range(1, level.length):
                rest -= x[row + mass]
            x[row] = rest


@kernel("simulation")
def simulate(
    method: Method,
    pattern: Pattern,
    b: Terms,
    C: Rows,
    timing: Timing,
    state: State,
    v: Array,
    m: Array,
    y: Array,
) -> None:
    """Fills the solved rows of state.x, which holds the inputs, and adds C x to y."""
    factorise(method, pattern, timing, v, m, state.lu, state.lu_room, state.w)
    x = in_lanes(state.x)
    for number in range(len(pattern.levels)):
        level = pattern.levels[number]
        for block in range(len(x)):
            _write_source(b, number, level, v, x[block])
        _march(method, pattern, level, timing, m, state)
        for block in range(len(x)):
            fill_in_m0(level, 1.0, x[block])
    for sample in range(len(timing.sampled)):
        c = timing.sampled[sample]
        for observation in range(len(y)):
            y[observation, sample] += row_times(C, observation, state.x[c // LANES, :, c % LANES])
