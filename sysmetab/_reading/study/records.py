"""A study as plain records. `place` is always "file:line" in the user's file, where known."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from sysmetab._base.parameters import Kind, Parameter
from sysmetab._reading.study.formula import Formula

Chance = float | str  # that an atom is labelled: a number, or the name of an unknown


@dataclass(frozen=True)
class Species:
    id: str
    name: str
    type: str  # input, intermediate, output or unused
    carbons: int
    place: str | None
    is_measured_sink: bool = False  # an intermediate that is only produced, and so has no balance


@dataclass(frozen=True)
class Reaction:
    id: str
    name: str
    reversible: bool
    reactants: tuple[tuple[str, float], ...]
    products: tuple[tuple[str, float], ...]
    place: str | None


@dataclass(frozen=True)
class Unknown:
    """A fitted number that is neither a flux nor a pool."""

    place: str | None
    is_in_labelling: bool  # of an input, or at time 0


@dataclass(frozen=True)
class Constraint:
    """The sum of coefficient times parameter is equal to `bound`, or at most `bound`."""

    coefficients: dict[str, float]
    bound: float
    is_equality: bool
    text: str
    place: str | None = None
    balanced: str | None = None  # the species, if this is its balance


@dataclass(frozen=True)
class Datum:
    of: str
    formula: Formula
    time: float | None
    value: float | None
    sd: float | None
    place: str | None


@dataclass(frozen=True)
class Group:
    """Labelling data that belong together, or one flux or pool measurement."""

    experiment: str | None
    id: str
    is_labelling: bool
    is_scaled: bool
    ion: str | None  # the elemental formula, for raw mass spectra
    data: tuple[Datum, ...]


@dataclass(frozen=True)
class Label:
    pattern: str
    fraction: Formula  # of the time t and of unknowns
    chances: tuple[Chance, ...]  # for each atom


@dataclass(frozen=True)
class Feed:
    """An input's labelling from the time `start` until its next feed."""

    species: str
    start: float
    labels: tuple[Label, ...]
    total: float  # what the fractions are divided by
    place: str | None

    @property
    def varies_in_time(self) -> bool:
        return any("t" in label.fraction.variables for label in self.labels)


@dataclass(frozen=True)
class Experiment:
    id: str
    is_time_course: bool
    condition: str | None  # the strain or treatment, whose experiments share their fluxes
    feeds: tuple[Feed, ...]  # by increasing start
    initial: dict[str, tuple[Chance, ...]]  # by species, the chance of a label at each atom
    times: tuple[float, ...]  # the sample times, increasing

    @property
    def unknowns(self) -> set[str]:
        """Those in its inputs and its initial state."""
        labels = [label for feed in self.feeds for label in feed.labels]
        chances = [*self.initial.values(), *(label.chances for label in labels)]
        in_shares = {name for label in labels for name in label.fraction.variables} - {"t"}
        return in_shares | {each for own in chances for each in own if isinstance(each, str)}

    def end_of(self, feed: Feed) -> float:
        later = (each.start for each in self.feeds if each.species == feed.species)
        return min((start for start in later if start > feed.start), default=math.inf)


@dataclass(frozen=True)
class Presentation:
    positions: dict[str, tuple[float, float]]  # of species on the flux map
    shown: dict[str, bool]  # reactions that the user puts on the map, or keeps off it
    units: dict[str, str]  # of "flux", "pool" and "time", where stated


@dataclass(frozen=True)
class Study:
    id: str
    name: str
    place: str | None  # the file
    species: dict[str, Species]
    reactions: tuple[Reaction, ...]
    unknowns: dict[str, Unknown]
    constraints: tuple[Constraint, ...]
    starts: dict[str, float]
    default_exchange: float | None  # the start of an exchange flux that has none of its own
    experiments: tuple[Experiment, ...]
    groups: tuple[Group, ...]
    settings: dict[str, object]
    presentation: Presentation
    notices: tuple[str, ...]

    @property
    def has_data(self) -> bool:
        return any(datum.value is not None for group in self.groups for datum in group.data)

    @property
    def has_time_course(self) -> bool:
        return any(experiment.is_time_course for experiment in self.experiments)


def parameters_of(
    species: Iterable[Species], reactions: Iterable[Reaction], unknowns: Iterable[str]
) -> list[Parameter]:
    """Every parameter, in the order of theta: net fluxes, exchange fluxes, pools, unknowns."""
    ids = [reaction.id for reaction in reactions]
    return [
        *(Parameter(kind, each) for kind in (Kind.NET, Kind.EXCHANGE) for each in ids),
        *(Parameter(Kind.POOL, each.id) for each in species if each.type == "intermediate"),
        *(Parameter(Kind.UNKNOWN, name) for name in unknowns),
    ]
