"""What the user asks of the chains. The command line reads it, so it loads nothing heavy."""

from dataclasses import dataclass
from enum import StrEnum

from sysmetab._base.errors import InputError

CHAINS = 4
MAX_DRAWS = 10_000  # of each chain
_LIMITS = {"chains": (1, 1000), "draws": (10, 10**6), "max_draws": (10, 10**6)}


class Family(StrEnum):
    NORMAL = "normal"
    LOG_UNIFORM = "log-uniform"


@dataclass(frozen=True)
class Prior:
    parameter: str
    family: Family
    numbers: tuple[float, float]  # the mean and the deviation, or the lower and the upper end

    @property
    def text(self) -> str:
        return f"{self.family}({self.numbers[0]:.10g}, {self.numbers[1]:.10g})"


@dataclass(frozen=True)
class Plan:
    chains: int
    draws: int | None  # of each chain; None asks for as many as it takes, up to `max_draws`
    max_draws: int
    priors: tuple[Prior, ...]

    def __post_init__(self) -> None:
        for name, (least, most) in _LIMITS.items():
            if (value := getattr(self, name)) is None and name == "draws":
                continue
            if not (hasattr(value, "__index__") and least <= value <= most):
                raise InputError(
                    f"{name.replace('_', '-')} cannot be {value}. Give a whole number from {least} "
                    f"to {most}"
                )
            object.__setattr__(self, name, int(value))  # JSON has no place for numpy's integers
