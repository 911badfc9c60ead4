"""What the user asks of a comparison, checked against the study."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from sysmetab._base.errors import InputError
from sysmetab._base.parameters import Kind, kind_of, meant_by
from sysmetab._model.space.space import Space
from sysmetab._reading.study.context import unknown_parameter
from sysmetab._solvers.statistics.goodness import check_level
from sysmetab._solvers.statistics.profile import profile_names

_SETS = {"exchanges": Kind.EXCHANGE, "pools": Kind.POOL}


@dataclass(frozen=True)
class Question:
    share: Sequence[str] = ()
    relative_to: str | None = None
    control: str | None = None
    profile: Sequence[str] = ()
    level: float = 0.95

    def __post_init__(self) -> None:
        check_level(self.level)

    def resolved(self, conditions: Collection[str], spaces: Sequence[Space]) -> "Question":
        """With the full name of a parameter in place of each reaction's id and each set."""
        if self.control is not None and self.control not in conditions:
            raise InputError(
                f"--control: there is no condition {self.control}. Choose among: "
                f"{', '.join(conditions)}"
            )
        return replace(
            self,
            share=list(dict.fromkeys(n for each in self.share for n in _shared(spaces[0], each))),
            relative_to=None if self.relative_to is None else _reference(spaces, self.relative_to),
            profile=list(
                dict.fromkeys(n for each in self.profile for n in _profiled(spaces, each))
            ),
        )

    def pairs(self, conditions: Collection[str]) -> list[tuple[str, str]]:
        if self.control is None:
            return list(combinations(conditions, 2))
        return [(self.control, each) for each in conditions if each != self.control]


def _parameter(space: Space, item: str, option: str) -> str:
    if name := meant_by(item, space.index):
        return name
    raise InputError(f"{option}: {unknown_parameter(item, space.names)}")


def _shared(space: Space, item: str) -> list[str]:
    if item in _SETS and not meant_by(item, space.index):
        return [name for name in space.names if kind_of(name) is _SETS[item]]
    return [_parameter(space, item, "--share")]


def _reference(spaces: Sequence[Space], item: str) -> str:
    name = _parameter(spaces[0], item, "--relative-to")
    if kind_of(name) is not Kind.NET:
        raise InputError(f"--relative-to: {name} is not a net flux. Name a reaction")
    for space in spaces:
        if space.is_fixed[space.index[name]] and not space.offset[space.index[name]]:
            experiments = ", ".join(each.id for each in space.study.experiments)
            raise InputError(
                f"--relative-to: {name} is fixed at 0 in {experiments}. Name a reaction that "
                "carries flux in every condition"
            )
    return name


def _profiled(spaces: Sequence[Space], item: str) -> list[str]:
    """A parameter may be fixed in some conditions, as a knockout is, but not in all."""
    names, refusals = [], []
    for space in spaces:
        try:
            names += profile_names(space, [item])
        except InputError as refusal:
            refusals.append(refusal)
    if len(refusals) == len(spaces):
        raise refusals[0]
    return names
