"""Sorts the ends of many descents into minima."""

from collections.abc import Sequence

from sysmetab._base.errors import ComputationError
from sysmetab._search.descents import Descent

_SAME, _SAME_SHARE = 1e-2, 1e-6  # costs this close are one minimum to any interval or test
_TIE = 0.1  # of that margin: a later descent must gain this much to displace an earlier one


def margin(cost: float) -> float:
    return _SAME + _SAME_SHARE * cost


def is_as_low(cost: float, lowest: float) -> bool:
    return cost <= lowest + margin(lowest)


def best_of(descents: Sequence[Descent]) -> Descent:
    """The lowest; a converged one if one is as low; and the first among equals."""
    reached = [each for each in descents if each.free is not None]
    if not reached:
        raise ComputationError(descents[0].failure or "no descent could be made")
    lowest = min(each.cost for each in reached)
    equal = [each for each in reached if is_as_low(each.cost, lowest)]
    equal = [each for each in equal if each.has_converged] or equal
    lowest = min(each.cost for each in equal)
    return next(each for each in equal if each.cost <= lowest + _TIE * margin(lowest))


def by_level(descents: Sequence[Descent]) -> list[list[Descent]]:
    """The converged descents, grouped by the cost at which they ended, lowest first."""
    levels: list[list[Descent]] = []
    for descent in sorted((d for d in descents if d.has_converged), key=lambda each: each.cost):
        if levels and is_as_low(descent.cost, levels[-1][0].cost):
            levels[-1].append(descent)
        else:
            levels.append([descent])
    return levels
