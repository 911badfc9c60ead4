"""What a fit can vary: one record for each parameter."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from sysmetab._study.records import Reaction, Species


class Kind(StrEnum):
    """The value is what follows the last dot of a parameter's name."""

    NET = "net"
    EXCHANGE = "xch"
    POOL = "pool"


@dataclass(frozen=True)
class Parameter:
    kind: Kind
    owner: str  # the id of its reaction or species

    @property
    def name(self) -> str:
        return f"{self.owner}.{self.kind}"

    @classmethod
    def named(cls, name: str) -> "Parameter | None":
        """The parameter that has this name, or None if no parameter could have it."""
        owner, dot, kind = name.rpartition(".")
        return cls(Kind(kind), owner) if dot and kind in tuple(Kind) else None


def kind_of(name: str) -> Kind | None:
    parameter = Parameter.named(name)
    return parameter.kind if parameter else None


def parameters_of(species: Iterable[Species], reactions: Iterable[Reaction]) -> list[Parameter]:
    """Every parameter of a network, in the order of theta: net fluxes, exchange fluxes, pools."""
    ids = [reaction.id for reaction in reactions]
    return [
        *(Parameter(kind, each) for kind in (Kind.NET, Kind.EXCHANGE) for each in ids),
        *(Parameter(Kind.POOL, each.id) for each in species if each.type == "intermediate"),
    ]
