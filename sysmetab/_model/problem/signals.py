"""The simulated value of each datum, from z."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from sysmetab._base.arrays import Array, Indices
from sysmetab._model.problem.samples import Samples
from sysmetab._model.space.space import Space
from sysmetab._reading.study.formula import Formula
from sysmetab._reading.study.records import Datum, Group


@dataclass(frozen=True, eq=False)
class _Family:
    """Formulas with the same outline."""

    formula: Formula  # its numbers are arrays over the members
    rows: Indices  # (members,)
    entries: Indices  # (variables, members): where each variable stands among the slopes


def _outline(formula: Formula) -> Formula:
    """The formula without its numbers, and with its variables named by their order."""
    order = {name: str(number) for number, name in enumerate(formula.variables)}
    return Formula(
        tuple(
            (kind, None if kind == "number" else order[what] if kind == "variable" else what)
            for kind, what in formula.program
        )
    )


def _stacked(outline: Formula, members: Sequence[Formula]) -> Formula:
    """One formula for all the members, with an array in place of each number."""
    return Formula(
        tuple(
            (kind, np.array([each.program[n][1] for each in members]) if kind == "number" else what)
            for n, (kind, what) in enumerate(outline.program)
        )
    )


class Signals:
    """Linear formulas, which are nearly all, make one sparse matrix.

    The others are evaluated as arrays, together with all that differ only in names and numbers.
    """

    def __init__(self, rows: Sequence[tuple[Group, Datum]], samples: Samples, space: Space) -> None:
        self.rows = rows
        self._constants = np.zeros(len(rows))
        alike: dict[Formula, list[int]] = defaultdict(list)
        places: list[int] = []
        slopes: list[float] = []
        starts = [0]
        for row, (group, datum) in enumerate(rows):
            formula = datum.formula
            if formula.linear is None:
                alike[_outline(formula)].append(row)
            self._constants[row], linear = formula.linear or (0.0, {})
            for name in formula.variables:
                slopes.append(linear.get(name, 0.0))
                places.append(
                    samples.theta_offset + space.index[name]
                    if name in space.index
                    else samples.place(int(name[1:]) - 1, (group.experiment, datum.time))
                )
            starts.append(len(places))
        self._places = np.array(places, int)
        self._row_of = np.repeat(np.arange(len(rows)), np.diff(starts))
        self._starts, self._slopes = np.array(starts), np.array(slopes, float)
        self._nonlinear = [
            _Family(
                _stacked(outline, [rows[row][1].formula for row in members]),
                np.array(members),
                self._starts[members] + np.arange(len(outline.variables))[:, None],
            )
            for outline, members in alike.items()
        ]
        self._size = samples.theta_offset + len(space.names)
        self.used: Indices = np.unique(self._places)
        self._columns = np.searchsorted(self.used, self._places)

    def at(self, z: Array) -> tuple[Array, Array]:
        """The simulated values, and the nonzero entries of their derivative by z, the `slopes`."""
        terms = self._slopes * z[self._places]
        values = self._constants + np.bincount(self._row_of, terms, len(self.rows))
        slopes = self._slopes.copy() if self._nonlinear else self._slopes
        for family in self._nonlinear:
            names = family.formula.variables
            values[family.rows], partials = family.formula.evaluate(
                dict(zip(names, z[self._places[family.entries]], strict=True))
            )
            for name, entries in zip(names, family.entries, strict=True):
                slopes[entries] = partials[name]
        return values, slopes

    def matrix(self, slopes: Array, row_factors: Array) -> csr_array:
        """The derivative by the entries `used` of z, with each row multiplied by its factor."""
        entries = slopes * row_factors[self._row_of]
        return csr_array((entries, self._columns, self._starts), (len(self.rows), len(self.used)))

    def pull_back(self, slopes: Array, by_value: Array) -> Array:
        """From a derivative by the simulated values to that by z."""
        return np.bincount(self._places, slopes * by_value[self._row_of], self._size).astype(
            float, copy=False
        )
