"""Hops that turn a single exchange flux from slow to fast, or from fast to slow.

Where a model has many minima, they differ mostly in which exchanges are fast. A better minimum is
then often one such change away, and a hop that draws many afresh seldom makes just that one.
"""

from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.problem.setup import Setup
from sysmetab._solvers.search.descents import DescentTask, Values, vector

_FAST = 30.0  # times its typical size, an exchange is near equilibrium


@dataclass(frozen=True)
class Flip(DescentTask):
    free: Values
    name: str

    def start(self, setup: Setup) -> Array:
        space, q = setup.space, vector(self.free)
        j = space.free_names.index(self.name)
        typical = space.typical(q)[j]
        q[j] = np.clip(_FAST * typical if q[j] < typical else 0.0, *space.region.range_of(q, j))
        return q
