"""Ways off the plateaus, where a gradient says nothing although a better point is near.

A pool that fills long before the first sample looks the same at any small size. So does a pool
that never fills at any large size, and an exchange that is at equilibrium at any large rate. Each
of these is tried at sizes that the samples can see, whatever its gradient.
"""

import numpy as np

from sysmetab._solvers.descent.cost import cost
from sysmetab._solvers.descent.path import Path

_FAR = 30.0  # times above or below its typical size, a parameter may be on a plateau
_TRIED = (0.03, 0.3, 3.0)  # times the typical size
_MOST_WORK = 1.0  # units; see work.py


def leave_plateaus(path: Path) -> bool:
    """Moves the path if one such change lowers the cost; true if it did."""
    space, before, budget = path.space, path.cost, path.work + _MOST_WORK
    typical, is_pool = space.typical(path.q), space.is_pool[space.free]
    is_large = (is_pool | space.is_exchange[space.free]) & (path.q > _FAR * typical)
    suspects = np.flatnonzero(is_large | (is_pool & (path.q < typical / _FAR)))
    for j in suspects.tolist():
        least, most = path.region.range_of(path.q, j)
        for value in np.unique(np.clip(typical[j] * np.array(_TRIED), least, most)):
            if path.work < budget and value != path.q[j]:
                q = path.q.copy()
                q[j] = value
                if (trial := path.simulate(q)) and cost(trial) < path.cost - path.noticeable:
                    path.move_to(trial)
    return path.cost < before
