"""The fields of a Design, from an analysis and its proposals."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from sysmetab._analyses.design.analysis import Analysis, Proposal
from sysmetab._analyses.design.assessment import Assessment
from sysmetab._analyses.design.landscape import Landscape, landscapes
from sysmetab._analyses.design.scoring import Scorer
from sysmetab._base.arrays import Array
from sysmetab._output.report.wording import group_title
from sysmetab._output.result import Row
from sysmetab._solvers.statistics.linearised import is_poorly_determined

_QUANTILES = {"lower": 0.1, "median": 0.5, "upper": 0.9}  # of a deviation over the spread


def design_fields(
    analysis: Analysis, proposals: Sequence[Proposal], scorer: Scorer | None, shown: Sequence[int]
) -> dict[str, Any]:
    """`shown` are the places in theta of the parameters to list."""
    request, plan, criterion = analysis.request, analysis.plan, analysis.aim.criterion
    space, points = criterion.assumed.setup.space, len(criterion.assumed.points)
    names, theta = space.names, space.theta(analysis.q)
    spread = None
    if request.spread or request.draws is not None:
        spread = {"of": "feasible points" if request.draws is None else "draws", "points": points}

    def precision(assessment: Assessment) -> Row:
        sd = assessment.deviations(analysis.q)
        over = _quantiles(assessment.spread_of_deviations()) if spread else None
        return {
            "score": _finite(assessment.score),
            "sd": {names[i]: _finite(sd[i]) for i in shown},
            "sd_over_spread": over and {names[i]: over[i] for i in shown},
        }

    assessed = [Assessment(criterion, plan.study(each.design)) for each in proposals]
    designs = [
        _mixtures(analysis, proposal) | precision(assessment)
        for proposal, assessment in zip(proposals, assessed, strict=True)
    ]
    sd = np.array([designs[0]["sd"].get(name) or 0.0 for name in names])
    is_vague = is_poorly_determined(sd, theta, space.scale)
    found = landscapes(scorer, proposals[0].design) if scorer else ()
    return {
        "criterion": request.criterion,
        "targets": [names[each] for each in criterion.targets],
        "unreachable": [names[each] for each in analysis.aim.unreachable],
        "poorly_determined": [names[each] for each in criterion.targets if is_vague[each]],
        "budget": request.budget,
        "spread": spread,
        "experiment_ids": list(plan.names),
        "times": analysis.times,
        "designs": designs,
        "present": precision(Assessment(criterion, analysis.present)),
        "measurements": _measurements(assessed[0]),
        "landscapes": [_landscape(each) for each in found],
        "_plan": plan,
        "_study": assessed[0].study,
        "_sbml": analysis.candidates.sbml,
    }


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _quantiles(deviations: Array) -> list[Row]:
    """For each column. None of them is interpolated, since a deviation may be infinite."""
    found = np.quantile(deviations, list(_QUANTILES.values()), axis=0, method="inverted_cdf")
    return [dict(zip(_QUANTILES, map(_finite, each), strict=True)) for each in found.T]


def _mixtures(analysis: Analysis, proposal: Proposal) -> Row:
    plan = analysis.plan
    return {
        "experiments": [
            {
                each.name: {one.name: share for one, share in zip(each.tracers, own, strict=True)}
                for each, own in experiment.shares(proposal.design[span])
            }
            for experiment, span in zip(plan.open, plan.mixtures, strict=True)
        ],
        "merit": proposal.merit.value,
        "price": round(float(proposal.design @ plan.prices), 10) if plan.has_prices else None,
    }


def _measurements(best: Assessment) -> list[Row]:
    """The most needed first."""
    if math.isinf(best.score):
        return []
    return [
        {
            "experiment": group.experiment,
            "group": group.id,
            "title": group_title(
                [
                    {"group": group.id, "of": datum.of}
                    | {"kind": "labelling" if group.is_labelling else "parameters"}
                    for datum in group.data
                ]
            ),
            "rise": _finite(max(score / best.score - 1, 0.0)),
        }
        for group, score in sorted(best.scores_without(), key=lambda each: -each[1])
    ]


def _landscape(landscape: Landscape) -> Row:
    return {
        "experiment": landscape.experiment,
        "input": landscape.input.name,
        "tracers": [landscape.input.tracers[each].name for each in landscape.tracers],
        "rest": round(landscape.rest, 10),
        "chosen": landscape.chosen.tolist(),
        "shares": landscape.shares.tolist(),
        "scores": [_finite(each) for each in landscape.scores],
    }
