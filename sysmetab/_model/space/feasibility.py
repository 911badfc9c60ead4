"""The admissibility test (section 2.1), by linear programming.

One program finds the largest margin by which all inequalities can hold. If it is positive, its
solution is an inner point. If it is zero, its multipliers show the inequalities that can only hold
as equalities. If it is negative, they show a smallest set of constraints that conflict.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, diags_array, hstack, vstack

from sysmetab._base.arrays import Array, Indices, Mask
from sysmetab._base.errors import ComputationError, InputError, located
from sysmetab._model.space.system import System

NO_MARGIN = 1e-9  # a smaller margin is 0, within the tolerance of the linear program
_LEAST_MULTIPLIER = 1e-9  # a constraint with a larger one limits the margin
_INFEASIBLE = 2  # linprog's status
_MOST_NAMED = 12


@dataclass(frozen=True)
class Margin:
    size: float  # in units of `scale`, and at most 1
    theta: Array
    binding: Indices  # the constraints that keep it from being larger


def largest_margin(system: System, scale: Array, equal: Mask, unequal: Mask) -> Margin:
    """Holds the rows `equal` as equalities, and asks the margin of the rows `unequal`."""
    return _solve(system, scale, np.flatnonzero(equal), np.flatnonzero(unequal), np.zeros(0, int))


def conflict(system: System, scale: Array, file: str | None) -> InputError:
    """The error for a system that has no solution."""
    everything, equalities = np.arange(len(system.bounds)), np.flatnonzero(system.is_equality)
    binding = _solve(system, scale, everything[:0], everything, equalities).binding
    involved = [system.constraints[row] for row in np.unique(binding)]
    named = [f"{each.text} ({each.place})" if each.place else each.text for each in involved]
    if len(named) > _MOST_NAMED:
        named[_MOST_NAMED:] = [f"{len(named) - _MOST_NAMED} more"]
    place = next((each.place for each in reversed(involved) if each.place), file)
    return InputError(
        located(place, f"these constraints contradict each other: {'; '.join(named)}. Relax one")
    )


def _solve(system: System, scale: Array, equal: Indices, below: Indices, above: Indices) -> Margin:
    """Maximises the margin by which some rows stay `below` their bounds, and others `above`.

    The variables of the program are theta / scale, and then the margin.
    """
    from scipy.optimize import linprog  # late: a start inside the feasible set makes it needless

    scaled = csr_array(system.matrix @ diags_array(scale))
    lengths = abs(scaled).max(axis=1).toarray().ravel()
    lengths[lengths == 0] = 1.0
    rows, bounds = csr_array(diags_array(1 / lengths) @ scaled), system.bounds / lengths
    sides = np.concatenate([below, above])
    found = linprog(
        np.append(np.zeros(len(scale)), -1.0),
        A_ub=hstack([vstack([rows[below], -rows[above]]), csr_array(np.ones((len(sides), 1)))]),
        b_ub=np.concatenate([bounds[below], -bounds[above]]),
        A_eq=hstack([rows[equal], csr_array((len(equal), 1))]),
        b_eq=bounds[equal],
        bounds=[*[(None, None)] * len(scale), (None, 1.0)],
        method="highs-ds",
        options={"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10},
    )
    if found.status == _INFEASIBLE:
        return Margin(-np.inf, np.zeros(len(scale)), sides[:0])
    if found.x is None:
        raise ComputationError(f"the feasibility test failed: {found.message}")
    is_binding = np.abs(found.ineqlin.marginals) > _LEAST_MULTIPLIER
    return Margin(found.x[-1], found.x[:-1] * scale, sides[is_binding])
