"""The state of one descent: where it stands, and what it has spent. The optimisers move it."""

from typing import NamedTuple

import numpy as np

from sysmetab._base.arrays import Array, Mask
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener, Progress
from sysmetab._model.problem.objective import Objective, Point
from sysmetab._model.space.region import Region
from sysmetab._solvers.descent.coordinates import Coordinates
from sysmetab._solvers.descent.cost import cost, cost_gradient, cost_jacobian
from sysmetab._solvers.descent.work import prices_of

_RELATIVE_GAIN, _ABSOLUTE_GAIN = 1e-7, 1e-9  # a smaller fall of the cost counts as none
_NOTICEABLE = 10.0  # times that


class _KeptJacobian(NamedTuple):
    point: Point
    sides: bytes
    by_q: Array


class OutOfIterations(Exception):
    pass


class Path:
    """Derivatives are by the coordinates z, at the current point.

    The cost has a kink wherever a reversible reaction's net flux is 0, so a derivative there
    depends on the side. `backward` holds the side of every reversible reaction.
    """

    def __init__(self, point: Point, region: Region, listener: Listener) -> None:
        objective = point.objective
        self.point, self.region, self._listener = point, region, listener
        self.space, self._fluxes = objective.space, objective.fluxes
        self.prices = prices_of(objective)
        self.iterations, self.work = 0, self.prices.simulation
        self.backward = self._fluxes.sides(point.theta)
        self.obstacle: str | None = None  # why the last trial point could not be simulated
        self._nets = objective.V[self._fluxes.reversible]
        self._jacobian: _KeptJacobian | None = None
        self.renew_coordinates()

    @property
    def q(self) -> Array:
        return self.point.q

    @property
    def cost(self) -> float:
        return cost(self.point)

    @property
    def negligible(self) -> float:
        """A fall of the cost that is too small to go on for."""
        return _RELATIVE_GAIN * self.cost + _ABSOLUTE_GAIN

    @property
    def noticeable(self) -> float:
        """A fall of the cost that is worth starting the optimiser again for."""
        return _NOTICEABLE * self.negligible

    def renew_coordinates(self) -> None:
        """Their offsets follow the net fluxes, which may have moved by decades."""
        settings = self.point.objective.settings
        self.coordinates = Coordinates(self.space, settings, self.region, self.q)

    def change_objective(self, objective: Objective) -> None:
        self.point, self.prices = objective.at(self.q), prices_of(objective)

    def gradient(self) -> Array:
        self.work += self.prices.gradient
        return self.coordinates.pull_back(self.q, cost_gradient(self.point, self.backward))

    def jacobian(self) -> Array:
        """The derivative of the residuals, of shape (residuals, z). The last one is kept."""
        kept, sides = self._jacobian, self.backward.tobytes()
        if kept is None or (kept.point, kept.sides) != (self.point, sides):
            self.work += self.prices.jacobian
            by_q = cost_jacobian(self.point, self.backward)
            kept = self._jacobian = _KeptJacobian(self.point, sides, by_q)
        return self.coordinates.pull_back(self.q, kept.by_q)

    def simulate(self, q: Array) -> Point | None:
        """A trial point, or None if it cannot be simulated: that is only a rejected step."""
        self.work += self.prices.simulation
        inside = q if self.region.contains(q) else self.region.nearest(q, self.space.sizes(q))
        try:
            return None if inside is None else self.point.objective.at(inside)
        except ComputationError as error:
            self.obstacle = str(error)
            return None

    def simulate_step(self, step: Array) -> Point | None:
        return self.simulate(self.coordinates.q(self.coordinates.z(self.q) + step))

    def move_to(self, point: Point) -> None:
        self.point, self.backward, self.obstacle = point, self.sides_at(point), None
        self.iterations += 1
        self.report()
        if self.iterations >= point.objective.settings.max_iterations:
            raise OutOfIterations

    def report(self) -> None:
        self._listener(Progress("fit", self.iterations, None, self.point.chi2))

    def sides_at(self, point: Point) -> Mask:
        """A net flux that comes to rest at 0 keeps the side that it came from."""
        is_negative = point.theta[self._fluxes.reversible] < 0
        return np.where(self._fluxes.at_kink(point.theta), self.backward, is_negative)

    def reversals(self, point: Point) -> Array:
        """The derivatives of the net fluxes that have another sign at `point`; shape (nets, z)."""
        return self.coordinates.pull_back(self.q, self._nets[self.sides_at(point) != self.backward])

    def change_sides(self) -> bool:
        """Turns to the other side of every kink at this point. False if there is none."""
        kinks = self._fluxes.at_kink(self.point.theta) & self._fluxes.can_reverse
        self.backward = self.backward ^ kinks
        return bool(kinks.any())

    def steps(self, keep_signs: bool = False) -> Region:
        """The steps allowed from here.

        A net flux at 0 stays on its side, where the derivatives hold. With `keep_signs`, all do.
        """
        held = self._nets.any(axis=1) if keep_signs else self._fluxes.at_kink(self.point.theta)
        steps = self.coordinates.steps(self.q)
        if not held.any():
            return steps
        net, backward = self.point.theta[self._fluxes.reversible][held], self.backward[held]
        return steps.cut(
            self.coordinates.pull_back(self.q, self._nets[held]),
            np.where(backward, -np.inf, np.minimum(-net, 0)),
            np.where(backward, np.maximum(-net, 0), np.inf),
        )

    def minimise_model(self, steps: Region, hessian: Array, gradient: Array) -> Array | None:
        self.work += self.prices.quadratic_program
        return steps.minimise(hessian, gradient)
