"""The start of exchange fluxes in a study that has a `default-exchange`."""

from collections.abc import Collection

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.space.space import Space


def with_default_exchanges(space: Space, q: Array, named: Collection[str]) -> Array:
    """Each free exchange that is not `named` gets the default, or else its nearer bound.

    It stays as it is in q if that would break a constraint or move a named value.
    """
    default, region, columns = space.study.default_exchange, space.region, space.V.tocsc()
    if default is None:
        return q
    given = np.array([name in named for name in space.names])
    waiting = [
        j
        for j in np.flatnonzero(space.is_exchange[space.free])
        if not given[columns.indices[columns.indptr[j] : columns.indptr[j + 1]]].any()
    ]
    while True:  # under a >= b, a can go down only after b has
        blocked = []
        for j in waiting:
            trial = q.copy()
            trial[j] = np.clip(default, region.lower[j], region.upper[j])
            if region.contains(trial):
                q = trial
            else:
                blocked.append(j)
        if len(blocked) == len(waiting):
            return q
        waiting = blocked
