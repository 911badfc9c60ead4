"""A whole design, step by step: the plan, the targets, the times and the mixtures."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import count
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from sysmetab._analyses.design.candidates import read_candidates
from sysmetab._analyses.design.criterion import Optimality, scores
from sysmetab._analyses.design.plan import make_plan, planned_groups
from sysmetab._analyses.design.polynomial import normalised
from sysmetab._analyses.design.responses import Assumed
from sysmetab._analyses.design.scoring import Scorer
from sysmetab._analyses.design.search import LATTICE_POINTS, Search
from sysmetab._analyses.design.spread import Draws, drawn_points, feasible_points
from sysmetab._analyses.design.targets import aim, asked_targets
from sysmetab._analyses.design.times import best_times, first_times, possible_times
from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError, located, log
from sysmetab._base.files import recording_checksums
from sysmetab._base.progress import Listener, Progress
from sysmetab._model.problem.setup import Setup
from sysmetab._reading.files.source import Source
from sysmetab._reading.study.conditions import mixed_conditions

MOST_DESIGNS = 12
_DEFAULT_DRAWS = 20
_MOST_PARALLEL, _MOST_TIMES, _MOST_POINTS = 6, 50, 1000
_EXPECTED = 3 * LATTICE_POINTS  # mixtures that a search rates: the lattice, and then the descents
_MOST_ROUNDS = 4  # of choosing times for the mixtures, and mixtures for the times
_SAME_SHARES = 0.02  # designs whose shares all differ by less than this are not both listed
_NEARLY_AS_GOOD = 1.5  # times the best score, up to which another optimum is listed


@dataclass(frozen=True, kw_only=True)
class DesignRequest:
    """The arguments of `Problem.design`, which docs/design.md explains."""

    candidates: Path
    targets: Sequence[str] = ()
    criterion: str = "A"
    parallel: int = 1
    times: int | None = None
    among: Sequence[float] = ()
    budget: float | None = None
    spread: int | None = None
    draws: Draws | None = None

    def __post_init__(self) -> None:
        if self.criterion not in tuple(Optimality):
            raise InputError(f"--criterion cannot be {self.criterion}. Give A or D")
        for name, number, most in (
            ("parallel", self.parallel, _MOST_PARALLEL),
            ("times", self.times, _MOST_TIMES),
            ("spread", self.spread, _MOST_POINTS),
        ):
            if number is not None and not (isinstance(number, int) and 1 <= number <= most):
                raise InputError(f"--{name} cannot be {number}. Give a count from 1 to {most}")
        if len(self.among) and not self.times:
            raise InputError("--among lists times to choose from. Say how many with --times")
        if self.budget is not None and not 0 <= self.budget < math.inf:
            raise InputError(f"--budget cannot be {self.budget}. Give a price of 0 or more")


class Merit(StrEnum):
    """Why a design is listed."""

    BEST = "best"
    OTHER_OPTIMUM = "other optimum"
    UNMIXED = "best unmixed"
    CHEAPER = "best for its price"
    NONE = "equal shares"  # no design determines anything


@dataclass(frozen=True, eq=False)
class Proposal:
    design: Array
    merit: Merit


class Analysis:
    """Making one reads and checks all the input. `propose` then does the search."""

    def __init__(
        self, source: Source, setup: Setup, q: Array, request: DesignRequest, listener: Listener
    ) -> None:
        study, steps = setup.study, count()
        self.request, self.q, self.notices = request, q, list[str]()

        def tick() -> None:
            listener(Progress("design", next(steps), None, None))

        if refusal := mixed_conditions(study):
            raise InputError(refusal)
        self.asked = asked_targets(setup.space, request.targets)
        with recording_checksums() as self.checksums:
            assumed = Assumed(setup, self._points(setup), tick)
        self.candidates = read_candidates(request.candidates, source, study, tick)
        self.checksums |= self.candidates.checksums
        groups, notices = planned_groups(self.candidates.study, source.options)
        self.present = replace(study, groups=tuple(groups))
        self._untimed = self.plan = make_plan(self.candidates, groups, request.parallel)
        self._check_budget()
        self.times: list[float] | None = None
        if request.times:
            self._possible = possible_times(self.plan, request.times, request.among)
            self._sample_at(first_times(self.plan, self._possible, request.times))
        self._warn(*self.candidates.notices, *notices)
        if not setup.space.offset.any() and all(each.is_labelling for each in groups):
            cause = "no flux is fixed or measured, and labelling determines only ratios of fluxes"
            self._warn(located(study.place, f"{cause}. Fix the uptake, or measure it"))
        optimality = Optimality(request.criterion)
        self.aim = aim(assumed, self.plan, optimality, self.asked, not request.targets)

    def _warn(self, *notices: str) -> None:
        self.notices += notices
        for notice in notices:
            log.warning("%s", notice)

    def _points(self, setup: Setup) -> Array:
        request = self.request
        if request.draws is not None:
            count = request.spread or _DEFAULT_DRAWS
            points, notices = drawn_points(setup.space, request.draws, count, self.q)
            self._warn(*notices)
            return points
        if request.spread:
            return feasible_points(setup.space, request.spread, setup.recipe.settings.seed)
        return self.q[None]

    def _check_budget(self) -> None:
        if (budget := self.request.budget) is None:
            return
        name, least = self.request.candidates, self.plan.least_price
        if not self.plan.has_prices:
            raise InputError(f'{name}: --budget needs prices. Add a column "price"')
        if budget < least:
            raise InputError(f"{name}: the cheapest design costs {least:g}. Raise --budget")

    def _sample_at(self, times: list[float]) -> None:
        self.times, self.plan = times, self._untimed.at_times(times)

    def scores(self, shares: ArrayLike) -> Array:
        """Of each row, which is a design; infinite if it leaves a target undetermined."""
        designs = self.plan.checked(shares)
        if not self.aim.criterion.targets or not len(designs):
            return np.full(len(designs), np.inf)
        return scores(Scorer(self.plan, self.aim.criterion, len(designs))(designs))

    def propose(self) -> tuple[list[Proposal], Scorer | None]:
        """The designs worth listing, best first, and what rated them. This settles `times`."""
        if not self.aim.criterion.targets:
            even = normalised(np.ones(len(self.plan.prices)), self.plan.inputs)
            return [Proposal(even, Merit.NONE)], None
        budget = math.inf if self.request.budget is None else self.request.budget
        for rounds_left in reversed(range(_MOST_ROUNDS)):
            scorer = Scorer(self.plan, self.aim.criterion, _EXPECTED)
            search = Search(scorer)
            best, *others = search.optima(budget)
            if not (self.times and rounds_left):
                break
            among = self.request.among
            times = best_times(self._untimed, scorer, best, self._possible, self.times, among)
            if times == self.times:
                break
            self._sample_at(times)
        cheaper = list(search.cheaper(best))
        if cheaper and (ratings := scorer(np.array(cheaper))).min() < scorer(best[None])[0]:
            # A lower price has led to a valley that the lattice missed.
            others.insert(0, best)
            best = search.descend(cheaper[np.argmin(ratings)], budget)
        found = [
            Proposal(best, Merit.BEST),
            *(Proposal(each, Merit.CHEAPER) for each in cheaper),
            *(Proposal(each, Merit.UNMIXED) for each in search.unmixed(budget)),
            *(Proposal(each, Merit.OTHER_OPTIMUM) for each in others),
        ]
        return _worth_listing(found, scorer), scorer


def _worth_listing(found: Sequence[Proposal], scorer: Scorer) -> list[Proposal]:
    """The first, which is the best, and then by score those that offer something else."""
    designs = np.array([scorer.plan.in_order(each.design) for each in found])
    own, prices = scores(scorer(designs)), designs @ scorer.plan.prices
    listed = [0]
    for n in np.flatnonzero(np.isfinite(own)).tolist():
        is_worthwhile = np.abs(designs[listed] - designs[n]).max(axis=1).min() > _SAME_SHARES
        if found[n].merit is Merit.CHEAPER:
            is_worthwhile &= not ((prices < prices[n]) & (own <= own[n])).any()
        if found[n].merit is Merit.OTHER_OPTIMUM:
            is_worthwhile &= own[n] < _NEARLY_AS_GOOD * own[0]
        if is_worthwhile and len(listed) < MOST_DESIGNS:
            listed.append(n)
    return [Proposal(designs[n], found[n].merit) for n in [0, *sorted(listed[1:], key=own.item)]]
