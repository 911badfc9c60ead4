"""Random points spread over the feasible set."""

from collections.abc import Iterable

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.space.region import chord
from sysmetab._model.space.space import Space

_NET_RANGE = 3.0  # times the largest flux that the study states
_LEAST_SHARE = 1e-3  # a skewed draw shrinks each net flux towards 0 by a factor down to this
_DEVIATIONS = 4.0  # how far from a measured flux a start may lie
_LEAST_STEPS, _STEPS_PER_FLUX = 100, 30  # after these the walk has forgotten where it began
_CLEAR = 0.99  # the share of a chord that is used, so that no point lies on a face
_DRAWS = 6  # points of the walk, among which the furthest is chosen
_BELOW, _ABOVE = 3e-2, 3e1  # the range of exchange fluxes and pools, times their typical size
_UNKNOWN_RANGE = 2.0  # times its typical size: how far an unknown may move, unless it is bounded


def random_point(
    space: Space, random: np.random.Generator, skewed: bool = False, away: Array | None = None
) -> Array:
    """Net fluxes are uniform in their polytope; exchange fluxes and pools, in their logarithm.

    Real net fluxes span decades, which a uniform draw never gives. A `skewed` one does. With
    `away`, the net fluxes are the furthest of several draws from those of that point.
    """
    walk, is_net = _hit_and_run(space, random), space.is_net[space.free]
    q = walk[-1]
    if away is not None:
        draws = walk[:: -max(len(walk) // _DRAWS, 1)]
        q = draws[np.argmax(np.abs(draws - away)[:, is_net].sum(axis=1))]
    if skewed:
        for j in random.permutation(np.flatnonzero(is_net & ~space.is_measured)):
            least = np.clip(0.0, *space.region.range_of(q, j))
            q[j] = least + (q[j] - least) * _LEAST_SHARE ** random.random()
    return redrawn(space, q, random.permutation(np.flatnonzero(~is_net)), random)


def redrawn(space: Space, q: Array, which: Iterable[int], random: np.random.Generator) -> Array:
    """q with some parameters other than net fluxes drawn afresh.

    Exchange fluxes and pools are uniform in their logarithm, and unknowns in their range.
    """
    q, typical = q.copy(), space.typical(q)
    for j in which:
        least, most = space.region.range_of(q, j)
        if space.is_unknown[space.free[j]]:
            reach = _UNKNOWN_RANGE * typical[j]
            low, high = max(least, q[j] - reach), min(most, q[j] + reach)
            q[j] = low + (high - low) * random.random()
            continue
        high = min(most, _ABOVE * max(typical[j], least))
        low = max(least, high * _BELOW / _ABOVE)
        if low > 0:
            q[j] = low * (high / low) ** random.random()
    return q


def _hit_and_run(space: Space, random: np.random.Generator) -> Array:
    """A random walk over the net fluxes, in directions shaped like the set around its centre.

    Each step draws a direction, and then a point on the chord of the feasible set along it (hit and
    run; Smith, 1984). It keeps near the measured fluxes, since starts that contradict them would be
    wasted. Gives all its points, with the shape (steps, q).
    """
    q, is_net = space.centre.copy(), space.is_net[space.free]
    count = int(is_net.sum())
    if not count:
        return q[None]
    F, f = space.region.faces()
    slack, F = (f - F @ q)[F[:, is_net].any(axis=1)], F[F[:, is_net].any(axis=1)][:, is_net]
    reach = np.maximum(_NET_RANGE * space.flux_scale, 2 * np.abs(q[is_net]))
    F = np.vstack([F, np.eye(count), -np.eye(count)])
    slack = np.concatenate([slack, reach - q[is_net], reach + q[is_net]])
    slopes, values = space.measured
    measured, misfit = slopes[:, is_net] / _DEVIATIONS, (slopes @ q - values) / _DEVIATIONS
    shape = np.linalg.inv(np.linalg.qr(np.vstack([F / slack[:, None], measured]), mode="r"))
    walk = np.tile(q, (_LEAST_STEPS + _STEPS_PER_FLUX * count, 1))
    for step, direction in enumerate(random.standard_normal((len(walk), count)) @ shape.T):
        along, drift = F @ direction, measured @ direction
        back, forth = (_CLEAR * end for end in chord(slack, along))
        if speed := float(np.linalg.norm(drift)):
            best = np.clip(-(misfit @ drift) / speed**2, back, forth)
            back, forth = max(back, best - 1 / speed), min(forth, best + 1 / speed)
        length = random.uniform(back, forth)
        q[is_net] += length * direction
        walk[step] = q
        slack, misfit = slack - length * along, misfit + length * drift
    return walk
