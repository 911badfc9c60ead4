"""From net and exchange fluxes to the paper's v: forward fluxes, then backward ones.

    forward = exchange + max(net, 0)        backward = exchange + max(-net, 0)

Only reversible reactions have a backward flux.
"""

from functools import cached_property

import numpy as np

from sysmetab._base.arrays import Array, Mask
from sysmetab._model.space.space import Space

_ZERO = 1e-12  # times the largest net flux: a smaller flux is only rounding
_AT_KINK = 1e3  # times that: a step that stops at a kink lands this near it


class Fluxes:
    """v has a kink where a reversible reaction's net flux is 0, so its derivative there depends on
    the side. `backward` says, for each reversible reaction, that the negative side is meant.
    """

    def __init__(self, space: Space) -> None:
        self.space, self._count = space, len(space.study.reactions)
        self.reversible = np.flatnonzero([each.reversible for each in space.study.reactions])
        self._xch = self._count + self.reversible
        self._can_move = ~space.is_fixed[self.reversible]
        least, most = space.stated_bounds()
        self.can_reverse = (least[self.reversible] < 0) & (most[self.reversible] > 0)
        self.zero = _ZERO * space.flux_scale

    def v(self, theta: Array) -> Array:
        net = theta[self.reversible]
        v = np.empty(self._count + len(net))
        v[: self._count] = theta[: self._count]
        v[self._count :] = theta[self._xch] - np.minimum(net, 0.0)
        v[self.reversible] = theta[self._xch] + np.maximum(net, 0.0)
        return v

    def at_kink(self, theta: Array) -> Mask:
        return self._can_move & (np.abs(theta[self.reversible]) <= _AT_KINK * self.zero)

    def sides(self, theta: Array) -> Mask:
        """Which reversible reactions run backward.

        One at its kink takes the side of the feasible set's centre. So at a bound of 0 it
        takes the side that is feasible.
        """
        backward, at_kink = theta[self.reversible] < 0, self.at_kink(theta)
        return np.where(at_kink, self._centre_is_backward, backward) if at_kink.any() else backward

    @cached_property
    def _centre_is_backward(self) -> Mask:
        return self.space.theta(self.space.centre)[self.reversible] < 0

    def push_forward(self, d_theta: Array, backward: Mask) -> Array:
        """dv, of shape (fluxes, directions), from d_theta, of shape (parameters, directions)."""
        net, xch, is_backward = d_theta[self.reversible], d_theta[self._xch], backward[:, None]
        dv = np.concatenate([d_theta[: self._count], xch - net * is_backward])
        dv[self.reversible] = xch + net * ~is_backward
        return dv

    def pull_back(self, by_v: Array, backward: Mask, by_theta: Array) -> None:
        """Adds the transpose of `push_forward` to by_theta."""
        forth, back = by_v[self.reversible], by_v[self._count :]
        by_theta[: self._count] += by_v[: self._count]
        by_theta[self._xch] += forth + back
        by_theta[self.reversible[backward]] -= (forth + back)[backward]
