"""A time-stepping scheme and its steps, in the kernels' terms. runtime/schemes.py has the formulas.

A step of Radau solves a real system and a complex one with the same pattern, so the kernels solve
them together. Their numbers are triples: that of the real system, and then the real and imaginary
parts of the complex one. The other schemes have only a real system. They store only the first
part, and the compiler drops the work on the rest.
"""

from typing import NamedTuple

from sysmetab._base.arrays import Array, Indices
from sysmetab._model.engines.compiled.jit import inlined
from sysmetab._model.engines.compiled.lanes import Number
from sysmetab._model.engines.compiled.layout import Index
from sysmetab.runtime.schemes import Scheme

Triple = tuple[Number, Number, Number]


class Method(NamedTuple):
    """A Scheme as tuples. Their length is part of their type, so loops over stages are unrolled."""

    shift: Triple
    gather: tuple[Triple, ...]
    scatter: tuple[Triple, ...]
    carry: tuple[float, ...]
    slope: tuple[tuple[float, ...], ...]


class Timing(NamedTuple):
    """The Steps of runtime/steps.py, with the state at time 0."""

    per_size: Array  # 1 / each distinct step size; shape (blocks, LANES)
    size_of: Index
    per_h: Array  # for each step, 1 / its size
    opens: Indices
    sampled: Index
    x_start: Array  # shape (experiments, rows)


def method_of(scheme: Scheme) -> Method:
    def triple(real: complex, paired: complex) -> Triple:
        return float(real.real), float(paired.real), float(paired.imag)

    return Method(
        shift=triple(scheme.shifts[0], scheme.shifts[-1]),
        gather=tuple(map(triple, scheme.gather[0], scheme.gather[-1])),
        scatter=tuple(map(triple, scheme.scatter[0], scheme.scatter[-1])),
        carry=tuple(scheme.carry.tolist()),
        slope=tuple(map(tuple, scheme.slope.tolist())),
    )


def stored_parts(scheme: Scheme) -> int:
    return 3 if len(scheme.shifts) > 1 else 1


# Of the functions below, those that take `stages` get Method.carry, for the sake of its length.
Stages = tuple[float, ...]


@inlined
def load(stages: Stages, triples: Array, i: int) -> Triple:
    """The triple number i of an array. A scheme with three stages is Radau."""
    if len(stages) == 3:
        return triples[3 * i], triples[3 * i + 1], triples[3 * i + 2]
    return triples[i], triples[i], triples[i]


@inlined
def store(stages: Stages, triples: Array, i: int, value: Triple) -> None:
    if len(stages) == 3:
        triples[3 * i], triples[3 * i + 1], triples[3 * i + 2] = value
    else:
        triples[i] = value[0]


@inlined
def times(a: Triple, b: Triple) -> Triple:
    """a b: a real product, and a complex one."""
    return a[0] * b[0], a[1] * b[1] - a[2] * b[2], a[1] * b[2] + a[2] * b[1]


@inlined
def less_product(total: Triple, a: Triple, b: Triple) -> Triple:
    """total - a b."""
    return (
        total[0] - a[0] * b[0],
        total[1] - a[1] * b[1] + a[2] * b[2],
        total[2] - a[1] * b[2] - a[2] * b[1],
    )


@inlined
def multiple(a: Triple, real: Number) -> Triple:
    """a times a real number, which is the same for both systems."""
    return a[0] * real, a[1] * real, a[2] * real


@inlined
def plus_multiple(total: Triple, a: Triple, real: Number) -> Triple:
    """total + a times a real number."""
    return total[0] + a[0] * real, total[1] + a[1] * real, total[2] + a[2] * real


@inlined
def real_sum(stages: Stages, a: Triple, b: Triple) -> Number:
    """The real part of a b, summed over the systems."""
    return a[0] * b[0] + a[1] * b[1] - a[2] * b[2] if len(stages) == 3 else a[0] * b[0]
