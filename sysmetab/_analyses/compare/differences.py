"""The difference of each parameter between two conditions, and what may be said of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np
from scipy.special import ndtr, ndtri

from sysmetab._analyses.compare.estimates import Estimates, independent_axes, less
from sysmetab._base.arrays import Array, Mask
from sysmetab._output.result import Row
from sysmetab._output.tables import USE_A_PROFILE

_ROUNDING = 1e-12  # of a parameter's typical size


class Verdict(StrEnum):
    CHANGED = "changed"
    NO_CLEAR_CHANGE = "no clear change"
    CANNOT_TELL = "cannot tell"
    SHARED = "shared"
    FIXED = "fixed"  # in both conditions, perhaps at different values


@dataclass
class Difference:
    """The fields are the keys in result.json. The profiles and `judge` fill in the later ones."""

    parameter: str
    between: list[str]
    values: list[float | None]
    value_sds: list[float | None]
    difference: float | None
    sd: float | None
    intervals: dict[str, Row] = field(default_factory=dict)
    p_value: float | None = None
    p_method: str | None = None
    p_adjusted: float | None = None
    verdict: Verdict = Verdict.CANNOT_TELL
    remarks: list[str] = field(default_factory=list)


class Pair:
    """Two conditions. Unless they come from a joint fit, their errors are independent."""

    def __init__(
        self, names: Sequence[str], first: Estimates, second: Estimates, is_joint: bool
    ) -> None:
        self.names, self.sides, self.space = list(names), (first, second), first.fitted.space
        self.difference = second.values - first.values
        self.slopes, self.factor = (
            less(own, other) if is_joint else np.hstack([-other, own])
            for own, other in ((second.slopes, first.slopes), (second.factor, first.factor))
        )
        self.varies: Mask = np.asarray(self.slopes.any(axis=1))
        self.sd = np.linalg.norm(self.factor, axis=1) * self.varies
        has_converged = all(each.fitted.result.converged for each in self.sides)
        self._exists: Mask = self.varies & first.exists & second.exists & has_converged
        self.is_testable: Mask = self._exists & ~first.undetermined & ~second.undetermined

    def has_profile(self, parameter: str) -> bool:
        """Even an undetermined difference has one, which may end at the constraints."""
        return bool(self._exists[self.space.index[parameter]])

    @property
    def independent(self) -> int:
        """How many differences there are once those that follow from others are left out."""
        return len(independent_axes(self.factor[self.is_testable])[1])

    def linearised(self, quantile: float) -> Iterator[Difference]:
        """Left out are unused pools, and the exchange fluxes of one-way reactions."""
        moves = np.asarray(np.hstack([side.slopes for side in self.sides]).any(axis=1))
        is_set = (self.sides[0].values != 0) | (self.sides[1].values != 0)
        for place in np.flatnonzero(self.space.is_net | moves | is_set).tolist():
            values = [_value(side, place) for side in self.sides]
            found = Difference(
                parameter=self.space.names[place],
                between=self.names,
                values=values,
                value_sds=[_deviation(side, place) for side in self.sides],
                difference=None if None in values else self._rounded(place),
                sd=None,
            )
            if self.is_testable[place]:
                found.sd = float(self.sd[place])
                centre, half = self._rounded(place), quantile * found.sd
                found.intervals["linearised"] = {"lower": centre - half, "upper": centre + half}
                found.p_value, found.p_method = two_sided(centre / found.sd), "linearised"
            elif not self.varies[place] and found.difference is not None:
                found.sd, found.verdict = 0.0, Verdict.SHARED if moves[place] else Verdict.FIXED
            else:
                found.remarks += self._obstacles(place)
            yield found

    def _rounded(self, place: int) -> float:
        size = sum(abs(side.values[place]) for side in self.sides)
        difference = float(self.difference[place])
        return difference if abs(difference) > _ROUNDING * size else 0.0

    def _obstacles(self, place: int) -> Iterator[str]:
        if all(each.undetermined[place] and each.fitted.result.converged for each in self.sides):
            yield "undetermined in both"
            return
        for name, side in zip(self.names, self.sides, strict=True):
            if not side.fitted.result.converged:
                yield f"the fit of {name} did not converge"
            elif side.has_no_ratio[place]:
                yield f"the reference may be 0 in {name}"
            elif side.undetermined[place]:
                yield f"undetermined in {name}"

    def judge(self, found: Difference, comparisons: int, level: float) -> None:
        """Adjusts the p-value by Sidak's rule, and gives the verdict that it earns."""
        if found.p_value is None:
            ends = found.intervals.get("profile", {})
            if (ends.get("lower") or 0) > 0 or (ends.get("upper") or 0) < 0:
                found.remarks.append("yet its profile excludes 0")
            return
        place, sides = (
            self.space.index[found.parameter],
            list(zip(self.names, self.sides, strict=True)),
        )
        found.p_adjusted = sidak(found.p_value, comparisons)
        has_changed = found.p_adjusted < 1 - level
        doubts = [
            f"poorly determined in {name}"
            for name, side in sides
            if side.is_vague[place] and not has_changed
        ]
        if self._other_solutions_disagree(place, ndtri((1 + level ** (1 / comparisons)) / 2)):
            doubts.append("another solution disagrees")
        if not doubts:
            found.verdict = Verdict.CHANGED if has_changed else Verdict.NO_CLEAR_CHANGE
        found.remarks += doubts
        found.remarks += [
            f"{name} is rejected"
            for name, side in sides
            if side.fitted.result.test["verdict"] == "rejected"
        ]
        if found.p_method == "linearised" and any(
            "misleading" in side.fitted.result.intervals["linearised"].get(found.parameter, ())
            for side in self.sides
        ):
            found.remarks.append(USE_A_PROFILE)

    def _other_solutions_disagree(self, place: int, threshold: float) -> bool:
        """Whether a rise, a fall and no clear change depend on which solution is the true one."""
        if not any(side.others.size for side in self.sides):
            return False
        first, second = (np.append(side.values[place], side.others[place]) for side in self.sides)
        differences: Array = np.subtract.outer(second, first)
        answers = np.sign(differences) * (np.abs(differences) > threshold * self.sd[place])
        return len(np.unique(answers)) > 1


def _value(side: Estimates, place: int) -> float | None:
    return float(side.values[place]) if side.exists[place] else None


def _deviation(side: Estimates, place: int) -> float | None:
    if side.has_no_ratio[place] or side.undetermined[place]:
        return None
    return float(np.linalg.norm(side.factor[place]))


def two_sided(deviations: float) -> float:
    return float(2 * ndtr(-abs(deviations)))


def sidak(p_value: float, comparisons: int) -> float:
    """The chance that at least one of so many independent comparisons gives a p-value as small."""
    return 1.0 if p_value >= 1 else float(-np.expm1(comparisons * np.log1p(-p_value)))
