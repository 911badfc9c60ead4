"""Several conditions as one least-squares problem, whose chi2 is the sum of theirs.

These classes stand in for a Setup, an Objective and a Point wherever a descent, the search or a
profile needs one. They have no simulator or data of their own: each condition is a *part*, whose
free parameters are a linear function of the joint ones, and the chain rule does the rest.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sysmetab._analyses.compare.union import qualified, union_of
from sysmetab._base.arrays import Array, Indices, Mask
from sysmetab._base.cache import digest
from sysmetab._base.settings import Settings
from sysmetab._model.problem.fluxes import Fluxes
from sysmetab._model.problem.misfit import Residuals
from sysmetab._model.problem.objective import Objective, Point
from sysmetab._model.problem.setup import Recipe, Setup
from sysmetab._model.space.space import Space


@dataclass(frozen=True, eq=False)
class JointRecipe(Recipe):
    """`study` is the union of the conditions, and `code` only a digest of theirs."""

    conditions: Mapping[str, Recipe]

    @classmethod
    def of(cls, conditions: Mapping[str, Recipe], shared: Sequence[str]) -> "JointRecipe":
        study = union_of({name: each.study for name, each in conditions.items()}, shared)
        recipes = list(conditions.values())
        code = digest(
            [part for each in recipes for part in (each.code, repr(each.settings).encode())]
        )
        return cls(study, code.encode(), recipes[0].settings, conditions)

    def set_up(self) -> "JointSetup":
        return JointSetup(self)


class JointSetup(Setup):
    """Everything is made on first use, since a task may concern only one condition, or two."""

    recipe: JointRecipe

    def __init__(self, recipe: JointRecipe, known: dict[str, Setup] | None = None) -> None:
        self.recipe, self.study = recipe, recipe.study
        self._parts = {} if known is None else known
        self._pairs: dict[tuple[str, ...], JointSetup] = {}

    def part(self, condition: str) -> Setup:
        if condition not in self._parts:
            self._parts[condition] = self.recipe.conditions[condition].set_up()
        return self._parts[condition]

    def among(self, conditions: Sequence[str]) -> "JointSetup":
        """The problem of these conditions alone, with nothing shared, or this one for all."""
        key = tuple(conditions)
        if set(key) == set(self.recipe.conditions):
            return self
        if key not in self._pairs:
            recipe = JointRecipe.of({name: self.recipe.conditions[name] for name in key}, ())
            self._pairs[key] = JointSetup(recipe, self._parts)
        return self._pairs[key]

    @cached_property
    def space(self) -> Space:  # type: ignore[override]
        return Space(self.study)

    @cached_property
    def fluxes(self) -> Fluxes:
        return Fluxes(self.space)

    @cached_property
    def places(self) -> dict[str, Indices]:
        """For each condition, where its theta stands in the joint one."""
        return {
            condition: np.array(
                [
                    self.space.index[qualified(condition, n)]
                    for n in self.part(condition).space.names
                ]
            )
            for condition in self.recipe.conditions
        }

    @cached_property
    def free_places(self) -> list[Indices]:
        """The same for the free parameters of each condition."""
        return [places[self.part(name).space.free] for name, places in self.places.items()]

    def split(self, q: Array) -> list[Array]:
        """The q of each condition."""
        theta = self.space.theta(q)
        return [theta[places] for places in self.free_places]

    def joined(self, thetas: Mapping[str, Array]) -> Array:
        """The joint q, from a theta for each condition. They must agree in what is shared."""
        theta = self.space.theta(self.space.centre)
        for condition, places in self.places.items():
            matters = self.part(condition).space.system.matters
            theta[places[matters]] = thetas[condition][matters]
        q = theta[self.space.free]
        inside = self.space.region.nearest(q, self.space.sizes(q))
        return q if inside is None else inside

    @property
    def least_degrees(self) -> int:
        parts = [self.part(name) for name in self.recipe.conditions]
        freed = sum(len(each.space.free) for each in parts) - len(self.space.free)
        return sum(each.least_degrees for each in parts) + freed

    def objective_at(self, q: Array) -> Objective:
        return self._objective(Setup.objective_at, q)

    def rough_objective(self, q: Array) -> Objective:
        return self._objective(Setup.rough_objective, q)

    def _objective(self, make: Callable[[Setup, Array], Objective], q: Array) -> Objective:
        own = zip(self.recipe.conditions, self.split(q), strict=True)
        return JointObjective(self, [make(self.part(name), each) for name, each in own])


class JointObjective(Objective):
    """It is never regularised."""

    def __init__(self, setup: JointSetup, parts: Sequence[Objective]) -> None:
        self.setup, self._parts = setup, parts

    @property
    def parts(self) -> Sequence[Objective]:
        return self._parts

    @property
    def fluxes(self) -> Fluxes:
        return self.setup.fluxes

    @property
    def settings(self) -> Settings:
        return self.setup.recipe.settings

    def accurate_at(self, q: Array) -> Objective:
        own = zip(self.parts, self.setup.split(q), strict=True)
        refined = [part.accurate_at(each) for part, each in own]
        return self if refined == list(self.parts) else JointObjective(self.setup, refined)

    def unregularised(self) -> Objective:
        return self

    def at(self, q: Array) -> Point:
        return JointPoint(self, q)


class JointPoint(Point):
    """The residuals are those of the conditions, one after another."""

    def __init__(self, objective: JointObjective, q: Array) -> None:
        self.objective, self.q, self.theta = objective, q, objective.space.theta(q)
        self.v, self._places = objective.fluxes.v(self.theta), objective.setup.free_places
        own = zip(objective.parts, self._places, strict=True)
        self.parts = [part.at(self.theta[places]) for part, places in own]
        self.residuals = _chained([each.residuals for each in self.parts])
        self.chi2 = sum(each.chi2 for each in self.parts)

    def gradient(self, backward: Mask | None = None) -> Array:
        by_theta = np.zeros(len(self.theta))
        for part, places, sides in self._each(backward):
            by_theta[places] = part.gradient(sides)
        return self.objective.space.pull_back(by_theta)

    def jacobian(self, backward: Mask | None = None, exact: bool = True) -> Array:
        V, own = self.objective.V, self._each(backward)
        return np.vstack([part.jacobian(sides, exact) @ V[places] for part, places, sides in own])

    def _each(self, backward: Mask | None) -> Iterator[tuple[Point, Indices, Mask]]:
        """Each condition's point, the places of its q, and its share of the sides of kinks."""
        sides = np.split(self._sides(backward), len(self.parts))
        return zip(self.parts, self._places, sides, strict=True)


def _chained(parts: Sequence[Residuals]) -> Residuals:
    columns = zip(*(vars(each).values() for each in parts), strict=True)
    return Residuals(*map(np.concatenate, columns))
