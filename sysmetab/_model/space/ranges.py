"""Cuts intervals down to the values that feasible points have."""

from dataclasses import replace

import numpy as np

from sysmetab._base.arrays import Array, Mask
from sysmetab._model.space.region import chord
from sysmetab._model.space.space import Space

_ROUNDING = 1e-9  # of a parameter's typical size


def within_reach(space: Space, q: Array, ends: Array, sign: int, wanted: Mask) -> Array:
    """The `wanted` upper ends (sign 1) or lower ends (sign -1), moved in to what is feasible.

    `ends` and `wanted` have the shape of theta. The furthest value takes a linear program, but any
    feasible point beyond an end proves that it may stay. So a ray from q is tried first, and the
    solution of each program is tried on all the ends that remain.
    """
    region, V, sizes = space.region, sign * space.V.toarray(), space.sizes(q)
    ends = np.minimum(sign * ends, sign * space.stated_bounds()[sign > 0]) - sign * space.offset
    reached, rounding = V @ q, _ROUNDING * space.scale
    faces, limits = region.faces()
    slack = np.maximum(limits - faces @ q, 0.0)
    is_tied = region.G.any(axis=0)  # the others have only bounds, and need no program
    tied = replace(
        region, lower=region.lower[is_tied], upper=region.upper[is_tied], G=region.G[:, is_tied]
    )
    for i in np.flatnonzero(wanted):
        if reached[i] >= ends[i] - rounding[i]:
            continue
        ray = V[i] * sizes**2
        if V[i] @ q + chord(slack, faces @ ray)[1] * (V[i] @ ray) >= ends[i]:
            continue
        furthest = np.where(V[i] > 0, region.upper, np.where(V[i] < 0, region.lower, q))
        if V[i, is_tied].any():
            found = tied.furthest(V[i, is_tied], sizes[is_tied])
            furthest[is_tied] = np.inf if found is None else found
        if np.isfinite(furthest).all():
            ends[i] = min(ends[i], V[i] @ furthest)
            reached = np.maximum(reached, V @ furthest)
    return np.asarray(sign * ends + space.offset)
