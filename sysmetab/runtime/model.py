"""The labelling equations, and the typed interface to the emitted model.py that solves them.

A *fragment* is a cumomer or an EMU, and a *level* holds the fragments of k carbons. The balance of
a fragment says that its pool size times its rate of change is what flows in less what flows out.
With A -> F at the flux v1, D + D -> F at v2, and F used up at v3, the cumomer F#11 obeys

    m_F dF#11/dt = v1 A#11 - v3 F#11  +  v2 D#1 D#1

The first two terms are linear in cumomers of the same level. The last is a product, but only of
smaller cumomers. That is always so, and the balances of level k together are

    X_k(m) dx_k/dt = f_k = M_k(v) x_k + b_k(v, x_1, ..., x_k-1, x_input)

So the levels are solved from k = 1 upwards, and each is a sparse *linear* system: the cascade. At
steady state it is -M_k x_k = b_k, solved by one LU factorisation. In time it goes through the steps
of schemes.py. The observations are y = C0 + C_input x_input + the sum of C_k x_k.

The adjoint gives the gradient of any function I(y) for about the price of one more cascade. It
goes from the top level down, with the same factors transposed (the ' below). At steady state,

    -M_k' p_k = C_k' dI/dy + the sum over l > k of (db_l/dx_k)' p_l
    dI/dv     = the sum over k of (df_k/dv)' p_k

The stylesheets work out the entries of all these matrices, and tables.py evaluates them.

    v  (fluxes,)        forward fluxes, then the backward ones of reversible reactions
    m  (pools,)         pool sizes; X_k(m) is diagonal, with the pool size of each fragment
    x  (rows, columns)  the levels, and then the inputs. A column is a stationary experiment, or
                        one stage of one time step
    y  (observations, columns)
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

from sysmetab._base.arrays import Array, Indices
from sysmetab.runtime.steps import Steps
from sysmetab.runtime.tables import FluxDerivative, FluxMatrix, Observation, Source, StateDerivative

Factors = dict[str, Any]  # what splu returned for each level


class Stepper(Protocol):
    """Takes one level through all time steps. Arrays have the shape (rows, columns, directions)."""

    def forward(self, g: Array, start: Array) -> Array:
        """x, from the source g and the state at the start of each experiment."""

    def backward(self, dI_dx: Array, dI_dstart: Array) -> Array:
        """dI/dg, by the transpose of `forward`. It also fills dI_dstart."""


Steppers = dict[str, Stepper]


@dataclass(frozen=True, eq=False)
class Level:
    """The cumomers, or the EMUs, of k carbons: one linear system of the cascade."""

    k: int
    rows: slice  # in x
    pool: Indices  # for each of those rows, its place in m
    M: FluxMatrix  # the flows between its own fragments, with their outflows on the diagonal
    b: Source  # the inflows from inputs and from condensations
    df_dv: FluxDerivative
    C: Observation  # its part of the observations
    db_dx: list[tuple["Level", StateDerivative]]  # by each lower level that occurs in b

    @property
    def is_of_emus(self) -> bool:
        return self.M.masses > 0

    @property
    def count(self) -> int:
        """The number of its fragments."""
        return self.M.shape[0]

    @property
    def width(self) -> int:
        """The rows of x that each fragment has."""
        return self.M.width

    def first_row(self, fragments: Indices) -> Indices:
        """The first row in x of each of these fragments, which are numbered within this level."""
        return int(self.rows.start) + fragments * self.width


@dataclass(frozen=True)
class Fragment:
    species: str
    pattern: str  # 1 for each carbon that belongs to it and x for the others, from carbon 1
    is_emu: bool
    rows: slice  # in x, or for an input in x_input


@dataclass(frozen=True, eq=False)
class Model:
    """An emitted model.py ends by filling this in. Its docstrings describe the functions."""

    fluxes: list[tuple[str, str]]  # the reaction and direction of each component of v
    pools: list[str]  # the species of each component of m
    cumomers: list[tuple[str, str]]  # the species and the pattern, as in the next three
    emus: list[tuple[str, str]]
    input_cumomers: list[tuple[str, str]]
    input_emus: list[tuple[str, str]]
    observations: list[str]
    levels: list[Level]  # each after those that it depends on
    C0: Array
    C_input: Observation
    observe: Callable[[Array], Array]
    steady_state: Callable[[Array, Array, Array], tuple[Array, Factors]]
    sensitivities: Callable[[Array, Array, Factors, Array, Array | None], Array]
    adjoint: Callable[[Array, Array, Factors, Array, Array | None], Array]
    time_course: Callable[[Array, Array, Array, Array, Steps], tuple[Array, Steppers]]
    time_course_sensitivities: Callable[
        [Array, Array, Array, Steps, Steppers, Array, Array, Array, Array | None], Array
    ]
    time_course_adjoint: Callable[
        [Array, Array, Array, Steps, Steppers, Array, Array | None], tuple[Array, Array, Array]
    ]

    @cached_property
    def solved(self) -> list[Fragment]:
        return _fragments(self.cumomers, self.emus)

    @cached_property
    def inputs(self) -> list[Fragment]:
        return _fragments(self.input_cumomers, self.input_emus)

    @property
    def solved_rows(self) -> int:
        """What the cascade solves for: cumomers, and mass fractions other than M+0."""
        return self.levels[-1].rows.stop if self.levels else 0

    @property
    def input_rows(self) -> int:
        return self.C_input.shape[1]


def _fragments(cumomers: list[tuple[str, str]], emus: list[tuple[str, str]]) -> list[Fragment]:
    fragments, first = [], 0
    for is_emu, listed in ((False, cumomers), (True, emus)):
        for species, pattern in listed:
            end = first + (pattern.count("1") if is_emu else 1)
            fragments.append(Fragment(species, pattern, is_emu, slice(first, end)))
            first = end
    return fragments
