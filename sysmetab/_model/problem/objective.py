"""chi2 as a function of the free parameters, on a fixed time grid, with its derivatives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sysmetab._base.arrays import Array, Indices, Mask
from sysmetab._base.errors import ComputationError, located
from sysmetab._base.settings import Settings
from sysmetab._model.engines.grid import Grading
from sysmetab._model.problem.accuracy import grading_for
from sysmetab._model.problem.fluxes import Fluxes
from sysmetab._model.problem.misfit import Misfit
from sysmetab._model.problem.signals import Signals
from sysmetab._model.problem.simulator import Simulator, Solved
from sysmetab._model.problem.solvers import BlockSolver
from sysmetab._model.space.space import Space
from sysmetab.runtime.schemes import SCHEMES

_LARGEST_ROOT = 1e150  # the square of a larger number is close to overflowing


@dataclass(frozen=True, eq=False)
class Objective:
    simulator: Simulator
    signals: Signals  # of the data that have a value
    misfit: Misfit
    settings: Settings
    grading: Grading | None = None

    @property
    def space(self) -> Space:
        return self.fluxes.space

    @property
    def fluxes(self) -> Fluxes:
        return self.simulator.fluxes

    @property
    def parts(self) -> Sequence["Objective"]:
        """This objective alone. One that joins several conditions has a part for each of them."""
        return (self,)

    @cached_property
    def time_course(self) -> BlockSolver | None:
        scheme = SCHEMES[self.settings.scheme]
        return self.simulator.time_course_solver(scheme, self.grading) if self.grading else None

    @cached_property
    def V(self) -> Array:
        """dtheta/dq as a dense array, of shape (parameters, q)."""
        return np.asarray(self.space.V.toarray())

    def accurate_at(self, q: Array) -> "Objective":
        """This objective if its grid meets the tolerance at q, or one on a finer grid."""
        grading = grading_for(self.simulator, self.settings, self.space.theta(q), self.grading)
        return self if grading == self.grading else replace(self, grading=grading)

    def with_measured(self, values: Array) -> "Objective":
        return replace(self, misfit=Misfit(self.signals.rows, values))

    def without(self, rows: Sequence[int]) -> "Objective":
        """With these measured values left out: their residuals are 0."""
        return replace(self, misfit=Misfit(self.signals.rows, self.misfit.measured, rows))

    def unregularised(self) -> "Objective":
        return replace(self, settings=replace(self.settings, epsilon=0.0))

    def at(self, q: Array) -> "Point":
        return Point(self, q)


class Point:
    """One simulation. Its derivatives reuse its factorisations."""

    def __init__(self, objective: Objective, q: Array) -> None:
        simulator = objective.simulator
        self.objective, self.q, self.theta = objective, q, objective.space.theta(q)
        self.v = simulator.fluxes.v(self.theta)
        self.z, self.solved = simulator.solve(self.theta, self.v, objective.time_course)
        self.simulated, self._slopes = objective.signals.at(self.z)
        self.residuals = objective.misfit.residuals(self.simulated)
        self.chi2 = float(self.residuals.values @ self.residuals.values)
        if not self.chi2 < np.inf:
            raise undefined(objective.signals, ~(np.abs(self.residuals.weighted) < _LARGEST_ROOT))

    def gradient(self, backward: Mask | None = None) -> Array:
        """dchi2/dq, by the adjoint. `backward` chooses the sides of kinks, as in Fluxes."""
        by_v, direct = self._adjoint
        by_theta = direct.copy()
        self.objective.fluxes.pull_back(by_v, self._sides(backward), by_theta)
        return self._finite(self.objective.space.pull_back(by_theta))

    @cached_property
    def _adjoint(self) -> tuple[Array, Array]:
        """dchi2/dv, and the rest of dchi2/dtheta. Neither depends on the sides of kinks."""
        objective, residuals = self.objective, self.residuals
        by_value = 2 * residuals.scales * residuals.values / objective.misfit.sd
        by_z = objective.signals.pull_back(self._slopes, by_value)
        by_v, by_theta = np.zeros(len(self.v)), by_z[-len(self.theta) :]
        for each in self.solved:
            e = by_z[each.block.span].reshape(*each.solution.y.shape, 1)
            by_flux, by_pool, by_unknown = each.solution.adjoint(e)
            by_v += by_flux[:, 0]
            by_theta[objective.simulator.pools] += by_pool[:, 0]
            if len(by_unknown):
                by_theta[objective.simulator.unknowns] += by_unknown[:, 0]
        return by_v, by_theta

    def jacobian(self, backward: Mask | None = None, exact: bool = True) -> Array:
        """The derivative of the residuals, of shape (residuals, q). Misfit explains `exact`."""
        objective, used = self.objective, self.objective.signals.used
        dz = np.zeros((len(used), len(self.q)))
        for each in self.solved:
            first, end = np.searchsorted(used, [each.block.span.start, each.block.span.stop])
            self._sensitivities(
                each, used[first:end] - each.block.span.start, backward, dz[first:end]
            )
        first = np.searchsorted(used, offset := objective.simulator.samples.theta_offset)
        dz[first:] = objective.V[used[first:] - offset]
        d_weighted = objective.signals.matrix(self._slopes, 1 / objective.misfit.sd) @ dz
        return self._finite(objective.misfit.jacobian(self.residuals, d_weighted, exact))

    def dv_dq(self, backward: Mask | None = None) -> Array:
        return self.objective.fluxes.push_forward(self.objective.V, self._sides(backward))

    def _sides(self, backward: Mask | None) -> Mask:
        return self.objective.fluxes.sides(self.theta) if backward is None else backward

    def _pull_back(self, solved: Solved, e: Array, backward: Mask | None, by_theta: Array) -> None:
        simulator = self.objective.simulator
        by_v, by_m, by_u = solved.solution.adjoint(e)
        simulator.fluxes.pull_back(by_v, self._sides(backward), by_theta)
        by_theta[simulator.pools] += by_m
        by_theta[simulator.unknowns] += by_u

    def _sensitivities(
        self, solved: Solved, wanted: Indices, backward: Mask | None, dy: Array
    ) -> None:
        """Fills dy, of shape (wanted, q), with the derivatives of the `wanted` entries of y.

        The adjoint takes one pass for each entry, and forward sensitivities take one for each
        parameter that moves anything. Unless the settings choose, the cheaper way is taken.
        """
        objective, solution = self.objective, solved.solution
        simulator, method = objective.simulator, objective.settings.sensitivities
        dv, dm = self.dv_dq(backward), objective.V[simulator.pools]
        du = objective.V[simulator.unknowns]
        if solved.block is simulator.samples.stationary:
            dm = 0 * dm
        moving = np.flatnonzero(np.concatenate([dv[simulator.fluxes_in_use], dm, du]).any(axis=0))
        adjoint_is_cheaper = len(wanted) * solution.adjoint_price < len(moving)
        if method == "adjoint" or (method == "auto" and adjoint_is_cheaper):
            for batch in _batches(np.arange(len(wanted)), solution.batch):
                e, by_theta = (
                    np.zeros((solution.y.size, len(batch))),
                    np.zeros((len(self.theta), len(batch))),
                )
                e[wanted[batch], np.arange(len(batch))] = 1.0
                self._pull_back(solved, e.reshape(*solution.y.shape, -1), backward, by_theta)
                dy[batch] = objective.space.pull_back(by_theta).T
        else:
            rows = wanted if len(wanted) < solution.y.size else slice(None)  # a slice makes no copy
            for batch in _batches(moving, solution.batch):
                along = solution.sensitivities(dv[:, batch], dm[:, batch], du[:, batch])
                dy[:, batch] = along.reshape(-1, len(batch))[rows]

    def _finite(self, derivative: Array) -> Array:
        if not np.isfinite(derivative).all():
            signals = self.objective.signals
            slopes = abs(signals.matrix(self._slopes, np.ones(len(signals.rows)))).sum(axis=1)
            raise undefined(signals, ~np.isfinite(slopes))
        return derivative


def undefined(signals: Signals, faulty: Mask) -> ComputationError:
    if not faulty.any():
        return ComputationError(
            "chi2 or its derivative overflows at these parameters. Rescale the data"
        )
    datum = signals.rows[int(np.argmax(faulty))][1]
    cause = f"{datum.of} or its derivative is undefined at these parameters"
    return ComputationError(located(datum.place, f"{cause}. Start elsewhere, or bound them"))


def _batches(items: Indices, most: int) -> Iterator[Indices]:
    if len(items):
        yield from np.array_split(items, -(-len(items) // most))
