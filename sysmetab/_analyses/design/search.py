"""Finds the best mixtures: a lattice over all of them first, then descents from its best points.

The lattice holds the pure tracers and the edges between them, where optima often lie. The descents
are SLSQP on the shares, with slopes by finite differences.
"""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import LinearConstraint, minimize

from sysmetab._analyses.design.criterion import scores
from sysmetab._analyses.design.plan import OpenExperiment
from sysmetab._analyses.design.polynomial import lattice, lattice_size, normalised
from sysmetab._analyses.design.responses import BATCH_VALUES, KEPT_VALUES, generic_mixture
from sysmetab._analyses.design.scoring import Scorer
from sysmetab._analyses.design.subsets import rated_choices
from sysmetab._base.arrays import Array, Indices

LATTICE_POINTS = 260  # six tracers in steps of 20%, or three in steps of 5%
PARTS = 10_000  # shares are proposed in whole parts of this many
_LEADING = 300  # of the rated designs, those among which starts are looked for
_DILUTED = 16  # of those, how many are diluted to meet a budget
_LEAST_STARTS, _MOST_STARTS = 3, 5
_STEP = 1e-6  # of a share, for slopes
_STEEPEST = 1e3  # a slope beyond this is the jump to an undetermined target
_MOST_ITERATIONS = 60
# A descent ends when a step changes the score by less than this share.
_FINE, _COARSE = 1e-10, 1e-5
_BUDGETS = (0.8, 0.6, 0.45, 0.3, 0.2, 0.1, 0.0)  # from the best design's price (1) to the least (0)


def _screened(experiment: OpenExperiment, most: int) -> Array:
    """About `most` mixtures, spread evenly, and a generic one."""
    sizes, steps = experiment.sizes, 1
    while steps < most and lattice_size(sizes, steps + 1) <= most:
        steps += 1
    if lattice_size(sizes, steps) <= LATTICE_POINTS:
        mixtures = lattice(sizes, steps) / steps
    else:  # there are too many inputs to try even all their pure tracers
        random = np.random.default_rng(0)
        mixtures = np.hstack([np.eye(size)[random.integers(size, size=most)] for size in sizes])
    return np.vstack([mixtures, generic_mixture(sizes)])


class Search:
    def __init__(self, scorer: Scorer) -> None:
        self._scorer, self._plan = scorer, scorer.plan
        most = min(LATTICE_POINTS, KEPT_VALUES // (scorer.factor_size * len(scorer.responses)))
        mixtures = [_screened(each, most) for each in self._plan.open]
        factors = [own(each) for own, each in zip(scorer.factors, mixtures, strict=True)]

        def rate(choices: Indices) -> Array:
            return scorer.rate([own[each] for own, each in zip(factors, choices.T, strict=True)])

        batch = BATCH_VALUES // (scorer.factor_size * len(factors))
        rated = rated_choices(rate, list(map(len, mixtures)), self._plan.is_parallel, batch)
        choices = np.array(list(rated)).T
        # All the designs tried, best first.
        self._tried = np.hstack([own[each] for own, each in zip(mixtures, choices, strict=True)])
        self._spacing = max(each[:-1][each[:-1] > 0].min() for each in mixtures)

    def optima(self, budget: float) -> list[Array]:
        """The ends of the descents, best first."""
        ends = np.array([self.descend(each, budget) for each in self._starts(budget)])
        return list(ends[np.argsort(self._scorer(ends), kind="stable")])

    def unmixed(self, budget: float) -> Iterator[Array]:
        """The best design that was tried with a single tracer in each input, if there is one."""
        is_pure = np.isin(self._tried, (0.0, 1.0)).all(axis=1)
        yield from self._tried[is_pure & (self._tried @ self._plan.prices <= budget)][:1]

    def cheaper(self, best: Array) -> Iterator[Array]:
        """The best designs for some lower prices."""
        least, most = self._plan.least_price, float(best @ self._plan.prices)
        for share in _BUDGETS if most > least else ():
            budget = least + share * (most - least)
            starts = np.vstack([self._diluted(best[None], budget), self._affordable(budget)[:1]])
            ratings = self._scorer(starts)
            if np.isfinite(scores(ratings)).any():
                yield (best := self.descend(starts[np.argmin(ratings)], budget, _COARSE))

    def _diluted(self, designs: Array, budget: float) -> Array:
        """With as much of the cheapest design as brings each within the budget."""
        least = self._plan.least_price
        extra = designs @ self._plan.prices - least
        kept = np.divide(budget - least, extra, np.ones(len(extra)), where=extra > budget - least)
        return np.asarray(self._plan.cheapest + kept[:, None] * (designs - self._plan.cheapest))

    def _affordable(self, budget: float) -> Array:
        """Promising designs within the budget, best first."""
        is_within = self._tried @ self._plan.prices <= budget
        within: Array = self._tried[is_within][:_LEADING]
        if is_within[:_LEADING].all():
            return within
        designs = np.vstack([within[:_DILUTED], self._diluted(self._tried[:_DILUTED], budget)])
        return np.asarray(designs[np.argsort(self._scorer(designs), kind="stable")])

    def _starts(self, budget: float) -> Array:
        """The designs that have no better neighbour on the lattice, and then the next best."""
        designs = self._affordable(budget)
        # A step on the lattice changes two shares, and a diagonal one up to twice as much.
        reach = 3 * self._spacing
        is_peak = [
            not (np.abs(designs[:rank] - design).sum(axis=1) < reach).any()
            for rank, design in enumerate(designs)
        ]
        count = np.clip(sum(is_peak), _LEAST_STARTS, _MOST_STARTS)
        return np.asarray(designs[np.argsort(np.logical_not(is_peak), kind="stable")[:count]])

    def descend(self, start: Array, budget: float, tolerance: float = _FINE) -> Array:
        """The best design met on the way down from `start`, in whole parts."""
        inputs, prices, met = self._plan.inputs, self._plan.prices, {}

        def design_at(shares: Array) -> Array:
            return normalised(np.maximum(shares, 0.0) + 0.0, inputs)

        def rating(shares: Array) -> float:
            design = design_at(shares)
            met[value := float(self._scorer(design[None])[0])] = design
            return value

        def slopes(shares: Array) -> Array:
            moved = design_at(design_at(shares) + _STEP * np.eye(len(shares)))
            rises = self._scorer(moved) - rating(shares)
            return np.asarray(np.clip(rises / _STEP, -_STEEPEST, _STEEPEST))

        sums = np.zeros((len(inputs), len(start)))
        for row, span in zip(sums, inputs, strict=True):
            row[span] = 1.0
        constraints = [LinearConstraint(sums, 1.0, 1.0)]
        if np.isfinite(budget) and (dearest := prices.max()):
            constraints.append(LinearConstraint(prices[None] / dearest, ub=budget / dearest))
        rating(start)
        if len(start) > len(inputs):
            minimize(
                rating,
                start,
                jac=slopes,
                method="SLSQP",
                bounds=[(0.0, 1.0)] * len(start),
                constraints=constraints,
                options={"ftol": tolerance, "maxiter": _MOST_ITERATIONS},
            )
        slack = prices.max() / PARTS  # by which a step may overshoot, since rounding mends that
        best = next(met[each] for each in sorted(met) if met[each] @ prices <= budget + slack)
        # The score can jump where a share vanishes, so a trace of a tracer may have to stay.
        whole = np.array([self._in_parts(best, budget, least) for least in (0, 1)])
        dropped, kept = self._scorer(whole)
        return np.asarray(whole[int(kept < dropped - _COARSE)])

    def _in_parts(self, design: Array, budget: float, least: int) -> Array:
        """Rounded within the budget. A tracer that is there at all keeps `least` parts."""
        prices = self._plan.prices
        parts = np.maximum(np.round(design * PARTS), least * (design > 0))
        for span in self._plan.inputs:
            parts[span.start + np.argmax(parts[span])] += PARTS - parts[span].sum()
        sizes = [span.stop - span.start for span in self._plan.inputs]
        instead = np.repeat(np.flatnonzero(self._plan.cheapest), sizes)
        savings = prices - prices[instead]
        while parts / PARTS @ prices > budget and (savings * parts).any():
            dearest = np.argmax(savings * parts)
            parts[dearest] -= 1
            parts[instead[dearest]] += 1
        return np.asarray(parts / PARTS)
