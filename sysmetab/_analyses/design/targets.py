"""The parameters that a design is for, less those that no mixture can determine."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from sysmetab._analyses.design.criterion import Criterion, Optimality, independent
from sysmetab._analyses.design.plan import Plan
from sysmetab._analyses.design.responses import Assumed, generic_mixture
from sysmetab._base.errors import InputError, located
from sysmetab._model.space.space import Space
from sysmetab._solvers.statistics.profile import profile_names

_MOST_POINTS = 0.5  # the share of a spread at which a target must be determined, to be aimed at


@dataclass(frozen=True)
class Aim:
    criterion: Criterion  # it has no targets if nothing can be determined
    unreachable: list[int]  # the places in theta of the targets that it leaves out


def asked_targets(space: Space, names: Sequence[str]) -> list[int]:
    """Their places in theta."""
    places = [space.index[each] for each in profile_names(space, names or ["free-net"], "--target")]
    if not places:
        advice = "Name another parameter with --target" if len(space.free) else "Free one"
        raise InputError(located(space.study.place, f"no net flux is free. {advice}"))
    return places


def aim(
    assumed: Assumed, plan: Plan, optimality: Optimality, asked: Sequence[int], is_default: bool
) -> Aim:
    """An undetermined target would swamp the others, and leave the choice to rounding errors.

    Which net fluxes count as free is arbitrary. So dependent ones that can be determined stand in
    for default targets that cannot, and also if none of the user's own can.
    """
    space = assumed.setup.space
    design = np.concatenate([generic_mixture(each.sizes, n) for n, each in enumerate(plan.open)])
    rows = assumed.jacobians(plan.study(design))
    criterion = Criterion.like(assumed, optimality, rows)

    def reachable(places: Sequence[int]) -> list[int]:
        is_determined = np.isfinite(criterion.aimed_at(places).deviations(rows[None])[0])
        return list(compress(places, is_determined.mean(axis=0) >= _MOST_POINTS))

    targets = reachable(asked)
    unreachable = [each for each in asked if each not in targets]
    if unreachable and (is_default or not targets):
        places = [*targets, *reachable(np.flatnonzero(space.is_net & ~space.is_fixed).tolist())]
        targets = (
            [places[each] for each in independent(space.V[places].toarray())] if places else []
        )
    return Aim(criterion.aimed_at(targets), unreachable)
