"""Whether a few measured values alone cause a rejection."""

from dataclasses import dataclass

import numpy as np

from sysmetab._base.errors import ComputationError
from sysmetab._model.problem.objective import Point
from sysmetab._solvers.descent.work import prices_of
from sysmetab._solvers.parallel.runner import Runner
from sysmetab._solvers.search.descents import Refit, named
from sysmetab._solvers.statistics.goodness import chi_square_limit
from sysmetab._solvers.statistics.linearised import linearise

_FEW = 5  # values at most; a rejection that needs more left out is not due to outliers
_MOST_WORK = 1.5  # units; see _solvers/descent/work.py
_LEAST_REFIT = 10  # Jacobians; if the work allowed does not pay for these, none is made
_LEAST_FREEDOM = 1e-3  # a value that decides a parameter almost alone cannot be judged by it


@dataclass(frozen=True)
class LeftOut:
    rows: tuple[int, ...]  # of the measured values
    chi2: float  # of the fit without them
    limit: float

    @property
    def is_accepted(self) -> bool:
        return self.chi2 <= self.limit


def leave_out_worst(runner: Runner, point: Point, degrees: int, level: float) -> LeftOut | None:
    """Leaves out one value after another and fits again, until the model is accepted.

    At most a few are left out, and at most half the degrees of freedom. None if no refit was made.
    """
    if _LEAST_REFIT * prices_of(point.objective).jacobian > _MOST_WORK:
        return None
    found: LeftOut | None = None
    work = 0.0
    for count in range(1, min(_FEW, degrees // 2) + 1):
        try:
            rows = (*(found.rows if found else ()), _worst(point))
            refit = runner.here(Refit(named(runner.setup, point.q), rows), is_shown=False)
            if refit.is_interrupted:
                raise KeyboardInterrupt
            if not refit.has_converged:
                break
            found = LeftOut(rows, refit.chi2, chi_square_limit(degrees - count, level))
            if found.is_accepted or (work := work + refit.work) > _MOST_WORK:
                break
            point = point.objective.without(rows).at(refit.q)
        except ComputationError:
            break
    return found


def _worst(point: Point) -> int:
    """The value without which chi2 would fall most.

    That is not always the largest residual, since a wrong value pulls the fit towards itself. Its
    leverage says how far.
    """
    freedom = np.maximum(1 - linearise(point).leverages, _LEAST_FREEDOM)
    return int(np.argmax(point.residuals.values**2 / freedom))
