"""The score over all mixtures of two or three tracers, with the rest of a design as it is."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sysmetab._analyses.design.candidates import Input
from sysmetab._analyses.design.criterion import scores
from sysmetab._analyses.design.plan import spans
from sysmetab._analyses.design.polynomial import lattice
from sysmetab._analyses.design.responses import BATCH_VALUES, batches
from sysmetab._analyses.design.scoring import Factors, Scorer
from sysmetab._base.arrays import Array

_STEPS = {2: 100, 3: 20}  # from one pure tracer to another, by the number of tracers
_ADMIXTURE = 0.2  # of an unused tracer, by which it is judged


@dataclass(frozen=True, eq=False)
class Landscape:
    experiment: str
    input: Input
    tracers: list[int]  # two or three of the input's
    rest: float  # the share that its other tracers keep
    chosen: Array  # the design's own mixture of those, adding up to 1
    shares: Array  # shape (mixtures, tracers); each row adds up to 1
    scores: Array


def landscapes(scorer: Scorer, design: Array) -> Iterator[Landscape]:
    """One for each input that has a choice."""
    for number, experiment in enumerate(scorer.plan.open):
        for each, span in zip(experiment.inputs, spans(experiment.sizes), strict=True):
            if len(each.tracers) > 1:
                yield _landscape(scorer, design, number, each, span)


def _landscape(scorer: Scorer, design: Array, number: int, mixed: Input, span: slice) -> Landscape:
    """`span` is the input's place in the mixture of the open experiment with this `number`."""
    experiment, mixture = scorer.plan.open[number], design[scorer.plan.mixtures[number]]
    parts, own = scorer.parts(design[None]), mixture[span]

    def with_input(shares: Array) -> Array:
        mixtures = np.tile(mixture, (len(shares), 1))
        mixtures[:, span] = shares
        return mixtures

    def rate(factors: Array) -> Array:
        return scorer.rate([*parts[:number], factors, *parts[number + 1 :]])

    # The three largest shares; and of tracers that are not used, those that do the least harm.
    pure = np.eye(len(own))
    tried = rate(scorer.factors[number](with_input(own + _ADMIXTURE * (pure - own))))
    tracers = sorted(np.lexsort([tried, -own])[:3].tolist())
    others = own * ~pure[tracers].any(axis=0)
    corners = with_input(others + own[tracers].sum() * pure[tracers])

    shares = lattice([len(tracers)], _STEPS[len(tracers)]) / _STEPS[len(tracers)]
    responses = scorer.responses[experiment]
    factors = Factors(experiment, responses.quickest(len(shares), corners), responses.size)
    ratings = [rate(factors(some)) for some in batches(shares, BATCH_VALUES // responses.size)]
    return Landscape(
        experiment=scorer.plan.names[number],
        input=mixed,
        tracers=tracers,
        rest=float(others.sum()),
        chosen=own[tracers] / own[tracers].sum(),
        shares=shares,
        scores=scores(np.concatenate(ratings)),
    )
