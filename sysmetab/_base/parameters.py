"""What a fit can vary: one record for each parameter."""

from collections.abc import Container
from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    """The value is what follows the last dot of a parameter's name. An unknown's has no dot."""

    NET = "net"
    EXCHANGE = "xch"
    POOL = "pool"
    UNKNOWN = "unknown"

    def of(self, owner: str) -> str:
        """The name of a parameter of this kind: `Kind.NET.of("v1")` is "v1.net"."""
        return owner if self is Kind.UNKNOWN else f"{owner}.{self}"


@dataclass(frozen=True)
class Parameter:
    kind: Kind
    owner: str  # the id of its reaction or species, or an unknown's own name

    @property
    def name(self) -> str:
        return self.kind.of(self.owner)

    @classmethod
    def named(cls, name: str) -> "Parameter":
        owner, dot, kind = name.rpartition(".")
        return cls(Kind(kind), owner) if dot and kind in tuple(Kind) else cls(Kind.UNKNOWN, name)


def kind_of(name: str) -> Kind:
    return Parameter.named(name).kind


def meant_by(written: str, names: Container[str]) -> str | None:
    """The parameter that a user means: a reaction's id alone stands for its net flux."""
    return next((name for name in (written, Kind.NET.of(written)) if name in names), None)
