"""The fitted parameters of one condition as they are compared: as they are, or as ratios."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sysmetab._analyses.fit.entry import Result
from sysmetab._base.arrays import Array, Mask
from sysmetab._model.space.space import Space
from sysmetab._solvers.statistics.linearised import Linearised

_ROUNDING = 1e-10  # of the terms: a smaller difference of two derivatives is 0
_DEPENDENT = 1e-4  # of a deviation: what follows from others this closely is no new comparison


def less(first: Array, second: Array) -> Array:
    """first - second, which is exactly 0 where they agree but for rounding."""
    difference = first - second
    return np.where(
        np.abs(difference) > _ROUNDING * (np.abs(first) + np.abs(second)), difference, 0
    )


def independent_axes(factor: Array) -> tuple[Array, Array]:
    """The principal axes of the correlation of factor @ factor.T, and the deviation along each.

    Quantities that follow from others, as the fluxes of a pathway do, add no axis.
    """
    if not factor.size:
        return np.zeros((len(factor), 0)), np.zeros(0)
    unit = factor / np.linalg.norm(factor, axis=1, keepdims=True)
    axes, singular, _ = np.linalg.svd(unit, full_matrices=False)
    return axes[:, singular > _DEPENDENT], singular[singular > _DEPENDENT]


def compared(space: Space, theta: Array, rows: Array, reference: str | None) -> tuple[Array, Array]:
    """theta with every flux divided by the size of the `reference` flux, if there is one.

    `rows` holds derivatives of theta, shape (theta, any); they are carried through by the quotient
    rule. That is how the error of the reference, and its correlation with each flux, enter.
    """
    if reference is None:
        return theta, rows
    place, is_flux = space.index[reference], space.is_net | space.is_exchange
    size = abs(theta[place]) or 1.0  # a reference of 0 is caught by `Estimates.of`
    by_quotient_rule = (
        less(rows, np.outer(theta * np.sign(theta[place]) / size, rows[place])) / size
    )
    return np.where(is_flux, theta / size, theta), np.where(
        is_flux[:, None], by_quotient_rule, rows
    )


@dataclass(frozen=True, eq=False)
class Fitted:
    """One condition at the best point. Its rows may be part of a joint fit's."""

    result: Result
    space: Space
    theta: Array
    slopes: Array  # of theta, by the free parameters of the fit; shape (theta, q)
    linear: Linearised
    flat: Mask  # the columns of linear.factor along which the data say nothing


@dataclass(frozen=True, eq=False)
class Estimates:
    """All arrays have a row for each entry of theta."""

    fitted: Fitted
    values: Array
    slopes: Array
    factor: Array  # the covariance of the values is factor @ factor.T
    undetermined: Mask
    is_vague: Mask  # determined, but with a deviation beyond its own size
    has_no_ratio: Mask  # the fluxes, if the reference may be 0
    others: Array  # the values in other solutions that fit as well; shape (theta, solutions)

    @cached_property
    def exists(self) -> Mask:
        """False for a ratio to nothing, and for a pool that this condition has no use for."""
        return ~self.has_no_ratio & self.fitted.space.system.matters

    @classmethod
    def of(cls, fitted: Fitted, reference: str | None, quantile: float) -> "Estimates":
        space, linear = fitted.space, fitted.linear
        theta = _theta(space, fitted.result.parameters)  # in which rounding errors are 0
        values, slopes = compared(space, theta, fitted.slopes, reference)
        factor = compared(space, theta, linear.factor, reference)[1]
        factor = np.where(slopes.any(axis=1, keepdims=True), factor, 0.0)
        variance = factor**2
        undetermined = variance[:, fitted.flat].sum(axis=1) > variance[:, ~fitted.flat].sum(axis=1)
        is_flux, scale = space.is_net | space.is_exchange, space.scale
        has_no_ratio = np.zeros(len(theta), bool)
        if reference:
            place = space.index[reference]
            # An undetermined reference is no obstacle: labelling alone determines ratios.
            reach = 0.0 if linear.undetermined[place] else quantile * linear.sd[place]
            has_no_ratio = is_flux & (abs(theta[place]) <= reach + _ROUNDING * scale[place])
            scale = np.where(is_flux, 1.0, scale)
        others = [
            compared(space, _theta(space, each["parameters"]), fitted.slopes[:, :0], reference)[0]
            for each in fitted.result.other_solutions
        ]
        return cls(
            fitted=fitted,
            values=values,
            slopes=slopes,
            factor=factor,
            undetermined=undetermined | ~space.system.matters,
            is_vague=np.sqrt(variance.sum(axis=1)) > np.abs(values) + scale,
            has_no_ratio=has_no_ratio,
            others=np.reshape(others, (len(others), len(theta))).T,
        )


def _theta(space: Space, parameters: dict[str, float]) -> Array:
    return np.array([parameters.get(name, 0.0) for name in space.names])
