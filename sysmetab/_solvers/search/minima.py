"""Sorts the ends of many descents into minima."""

from collections.abc import Sequence
from dataclasses import dataclass

from sysmetab._base.errors import ComputationError
from sysmetab._solvers.search.descents import Descent

# Two costs are one minimum if they differ by less than this amount plus this share of the cost.
# Such a difference changes no interval or test.
_SAME, _SAME_SHARE = 1e-2, 1e-6
_TIE = 0.1  # of that margin: a later descent must gain this much to displace an earlier one


@dataclass
class Minimum:
    lowest: Descent  # of those that ended in it
    descents: int = 1

    @property
    def cost(self) -> float:
        return self.lowest.cost


def margin(cost: float) -> float:
    return _SAME + _SAME_SHARE * cost


def is_as_low(cost: float, lowest: float) -> bool:
    return cost <= lowest + margin(lowest)


def best_of(descents: Sequence[Descent]) -> Descent:
    """The descent with the lowest cost. Among equals, the first that has converged is taken."""
    reached = [each for each in descents if each.free is not None]
    if not reached:
        raise ComputationError(descents[0].failure or "no descent could be made")
    lowest = min(each.cost for each in reached)
    equal = [each for each in reached if is_as_low(each.cost, lowest)]
    equal = [each for each in equal if each.has_converged] or equal
    lowest = min(each.cost for each in equal)
    return next(each for each in equal if each.cost <= lowest + _TIE * margin(lowest))


def distinct_minima(descents: Sequence[Descent]) -> list[Minimum]:
    """Where the converged descents ended, lowest first. Minima are told apart by their cost."""
    minima: list[Minimum] = []
    for descent in sorted((d for d in descents if d.has_converged), key=lambda each: each.cost):
        if minima and is_as_low(descent.cost, minima[-1].cost):
            minima[-1].descents += 1
        else:
            minima.append(Minimum(descent))
    return minima
