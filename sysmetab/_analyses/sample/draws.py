"""The draws of all chains, and whether they have converged."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from arviz_stats.base import array_stats

from sysmetab._analyses.sample.chains import Segment
from sysmetab._analyses.sample.packing import unpacked
from sysmetab._base.arrays import Array, Indices, Mask
from sysmetab._model.space.space import Space
from sysmetab._solvers.statistics.profile import leaders

# The limits that Vehtari et al. (2021) recommend for their rank-normalised diagnostics.
MOST_RHAT, LEAST_ESS = 1.01, 400
_STUCK = 99.0  # stands for the infinite R-hat of chains that never move


@dataclass(frozen=True, eq=False)
class Draws:
    """Every array is (chains, draws), and q has a third axis for the free parameters."""

    space: Space
    q: Array
    chi2: Array
    mode: Indices
    divergent: Mask
    leapfrogs: Indices
    energy: Array

    @classmethod
    def joined(cls, space: Space, chains: Sequence[Sequence[Segment]], count: int) -> "Draws":
        """The first `count` draws of each chain."""
        q = [np.vstack([unpacked(segment.q) for segment in chain])[:count] for chain in chains]
        lists = {
            name: np.array([np.hstack([getattr(s, name) for s in own])[:count] for own in chains])
            for name in ("chi2", "mode", "divergent", "leapfrogs", "energy")
        }
        return cls(space, np.array(q), **lists)

    @cached_property
    def leaders(self) -> dict[str, str]:
        """For each parameter that can vary, the first that moves in proportion to it."""
        rows = zip(self.space.names, self.space.V.toarray(), strict=True)
        found = leaders({name: row for name, row in rows if row.any()})
        return {name: leader for name, (leader, _) in found.items()}

    @property
    def distinct(self) -> list[str]:
        return list(dict.fromkeys(self.leaders.values()))

    def thinned(self, most: int) -> Array:
        """(at most `most`, n): draws of q, evenly spread over all chains."""
        return self.q.reshape(self.chi2.size, -1)[:: -(-self.chi2.size // most)]

    def of(self, name: str) -> Array:
        """(chains, draws) of any parameter."""
        place = self.space.index[name]
        row = self.space.V[[place]]
        return np.asarray(self.q[:, :, row.indices] @ row.data + self.space.offset[place])


@dataclass(frozen=True)
class Diagnosis:
    rhat: float
    ess: float  # of the bulk

    @property
    def has_converged(self) -> bool:
        return self.rhat <= MOST_RHAT and self.ess >= LEAST_ESS


def diagnose(draws: Draws, pause: Callable[[], None]) -> dict[str, Diagnosis]:
    """For each parameter that can vary. Those that move in proportion have the same ranks."""
    found: dict[str, Diagnosis] = {}
    for name, leader in draws.leaders.items():
        pause()
        found[name] = found.get(leader) or _diagnosis(draws.of(name))
    return found


def _diagnosis(values: Array) -> Diagnosis:
    if not np.ptp(values, axis=1).all():
        return Diagnosis(_STUCK, 1.0)
    # R-hat needs two chains, so a single one is compared with itself.
    chains = values if len(values) > 1 else values[0, : values.size // 2 * 2].reshape(2, -1)
    with np.errstate(all="ignore"):
        rhat, ess = array_stats.rhat(chains, method="rank"), array_stats.ess(values, method="bulk")
    return Diagnosis(float(np.fmin(rhat, _STUCK)), float(np.fmax(ess, 1.0)))
