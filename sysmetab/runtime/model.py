"""The typed interface to an emitted model.py, which ends by filling in a `Model`."""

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
    M: FluxMatrix
    b: Source
    df_dv: FluxDerivative
    C: Observation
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
        """In x, of fragments that are numbered within this level."""
        return int(self.rows.start) + fragments * self.width


@dataclass(frozen=True)
class Fragment:
    species: str
    pattern: str  # 1 for each carbon that belongs to it and x for the others, from carbon 1
    is_emu: bool
    rows: slice  # in x, or for an input in x_input


@dataclass(frozen=True, eq=False)
class Model:
    """The docstrings of model.py describe the functions."""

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
