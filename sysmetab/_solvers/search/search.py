"""The search for the best minimum: which descents are made, and when it stops.

After the starts that the user asked for, it makes further descents one after another. Most are
hops, from the best minimum so far with some parameters drawn afresh or one exchange flux flipped
(flips.py). The others are fresh starts.

It stops for the first of two reasons.

- It is *settled*: so many descents have ended in the minima already known that no other is to be
  expected. After n descents that found w minima, the expected number of minima in all is
  w (n - 1) / (n - w - 2), and the search stops when that is below w + 1/2 (Boender and Rinnooy Kan,
  1987). One minimum takes 8 descents, two take 17, three take 30. While the best fit fails the
  chi-square test, a descent counts only half, since a missed minimum is then more likely. However
  many starts there were, a few further descents are always needed.
- It has used its *budget* of work. Work is estimated from the problem's size and is never timed,
  so a seed gives the same descents on any machine.

`_until_settled` and `_within_budget` each count the descents that are left by their rule, and
`run_search` ends when either reaches 0. _solvers/descent/descent.py says when a single descent
stops.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import count, cycle
from math import isqrt

from sysmetab._base.progress import Progress
from sysmetab._model.space.space import Space
from sysmetab._solvers.descent.descent import RIVAL, Ending
from sysmetab._solvers.parallel.runner import Runner
from sysmetab._solvers.search.descents import (
    Descent,
    DescentTask,
    GivenStart,
    Hop,
    RandomStart,
    Values,
)
from sysmetab._solvers.search.flips import Flip
from sysmetab._solvers.search.minima import best_of, distinct_minima, is_as_low

BUDGET = 16.0  # units of work; see _solvers/descent/work.py
# A large model gets more: enough for this many descents like its first, up to the largest budget.
_DEAR_DESCENTS, _LARGEST_BUDGET = 3.5, 55.0
_MOST_DESCENTS = 200  # bounds the search of a tiny model, whose work is mostly overhead
_NEARLY_ALL = 0.75  # of the descents
_MOST_UNSEEN = 3  # minima that the descents which were given up may stand for
_REJECTED_FACTOR = 2  # times as many descents are needed while the best fit is not accepted
_LEAST_FURTHER = 3  # random starts may all fall on one side, and the third turn hops to the other
_LEAST_AHEAD = 3  # descents under way at once; more would hop from a minimum that is out of date


class Stop(StrEnum):
    LOCAL = "local"  # no search was asked for
    SETTLED = "settled"
    BUDGET = "budget"
    INTERRUPTED = "interrupted"


@dataclass
class Search:
    """Grows as the descents end, so an interrupted search holds what it had found."""

    seed: int
    starts: list[Descent] = field(default_factory=list)  # those that the user asked for
    further: list[Descent] = field(default_factory=list)  # those that the search added
    stop: Stop = Stop.INTERRUPTED

    @property
    def descents(self) -> list[Descent]:
        return self.starts + self.further

    @property
    def has_point(self) -> bool:
        return any(each.free is not None for each in self.descents)

    @property
    def best(self) -> Descent:
        return best_of(self.descents)

    @property
    def reached_best(self) -> int:
        """The number of descents that ended in the best minimum."""
        lowest = self.best.cost
        return sum(is_as_low(each.cost, lowest) for each in self.descents)

    def best_chi2(self) -> float | None:
        return self.best.chi2 if self.has_point else None


def run_starts(search: Search, runner: Runner, given: Values, starts: int) -> None:
    """One descent from the `given` point, and the others from random ones."""
    if starts == 1:
        search.starts.append(runner.here(GivenStart(given)))
        if search.starts[0].is_interrupted:
            raise KeyboardInterrupt
    else:
        tasks = [GivenStart(given), *(RandomStart(search.seed, n) for n in range(1, starts))]
        for descent in runner.each("starts", tasks, search.best_chi2):
            search.starts.append(descent)


def run_search(search: Search, runner: Runner, limit: float) -> None:
    """Goes on from the starts. A chi2 above `limit` fails the chi-square test."""

    def left() -> float:
        return min(_until_settled(search, limit), _within_budget(search))

    if left() > 0:
        runner.report(Progress("search", len(search.descents), None, search.best_chi2()))
        for descent in runner.stream(
            _tasks(search, runner.setup.space), left, lambda: _ahead(search)
        ):
            search.further.append(descent)
            if not descent.is_interrupted:
                runner.report(Progress("search", len(search.descents), None, search.best_chi2()))
                if left() <= 0:
                    break
    search.stop = Stop.SETTLED if _until_settled(search, limit) <= 0 else Stop.BUDGET


def _tasks(search: Search, space: Space) -> Iterator[DescentTask]:
    """The descents that follow the starts, without end.

    Once a second minimum has come close to the best, every other descent flips an exchange. The
    exchanges take turns, until all have been tried from the best minimum.
    """
    exchanges = [space.names[place] for place in space.free if space.is_exchange[place]]
    names, flipped_from, untried = cycle(exchanges), None, 0
    for task in _hops_and_starts(search):
        yield task
        minima = distinct_minima(search.descents)
        if len(minima) > 1 and minima[1].cost < minima[0].cost + RIVAL:
            if (best := search.best) is not flipped_from:
                flipped_from, untried = best, len(exchanges)
            if untried:
                untried -= 1
                yield Flip(best.values, next(names), to_beat=best.cost)


def _hops_and_starts(search: Search) -> Iterator[DescentTask]:
    """Fresh starts take the turns 2, 4, 7, 11 and so on, since a long search gains most by hops."""
    numbers = count(len(search.starts))
    for turn in count(1):
        if not search.has_point:
            yield RandomStart(search.seed, next(numbers))
        elif turn > 1 and _is_triangular(turn - 1):
            yield RandomStart(search.seed, next(numbers), to_beat=search.best.cost)
        else:
            yield Hop(search.best.values, search.seed, turn, to_beat=search.best.cost)


def _is_triangular(number: int) -> bool:
    return isqrt(8 * number + 1) ** 2 == 8 * number + 1


def _ahead(search: Search) -> int:
    """The longer the best minimum has stood, the more hops from it may be under way at once."""
    if not search.has_point:
        return _LEAST_AHEAD
    best = search.best
    standing = next(n for n, each in enumerate(reversed(search.descents)) if each is best)
    return max(_LEAST_AHEAD, standing // 2)


def _until_settled(search: Search, limit: float) -> float:
    """The descents still needed if none finds a new minimum."""
    descents = search.descents
    is_accepted = search.has_point and search.best.has_converged and search.best.chi2 <= limit
    # The descents that did not converge together count as one minimum that was not seen. While the
    # fit is rejected, each of the first few that were given up counts as one of its own.
    unseen = int(any(not each.has_converged for each in descents))
    if not is_accepted:
        given_up = sum(each.ending is Ending.GIVEN_UP for each in descents)
        unseen = max(unseen, min(given_up, _MOST_UNSEEN))
    if search.has_point and search.reached_best >= _NEARLY_ALL * len(descents):
        unseen = 0  # they were stragglers, in a model with one wide valley
    minima = len(distinct_minima(descents)) + unseen
    # This is the least whole n for which w (n - 1) / (n - w - 2) < w + 1/2, with w minima.
    needed = 2 * minima**2 + 3 * minima + 3
    if not is_accepted:
        needed *= _REJECTED_FACTOR
    return max(needed - len(descents), _LEAST_FURTHER - len(search.further))


def _within_budget(search: Search) -> float:
    """The descents that the rest of the budget allows, at their mean work so far.

    Starts that the user asked for beyond the first do not count against the budget.
    """
    counted = [search.starts[0], *search.further]
    spent = sum(each.work for each in counted)
    budget = min(max(BUDGET, _DEAR_DESCENTS * counted[0].work), _LARGEST_BUDGET)
    affordable = (budget - spent) / (spent / len(counted)) if spent else _MOST_DESCENTS
    return min(int(affordable), _MOST_DESCENTS - len(counted))
