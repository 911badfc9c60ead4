"""How long computations report to whoever waits."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    task: str  # "fit", "starts", "search", "profiles" or "Monte Carlo"
    done: int  # iterations of a fit; otherwise finished pieces
    total: int | None
    chi2: float | None  # the best so far


# May raise KeyboardInterrupt to stop the computation.
Listener = Callable[[Progress], None]


def ignore(progress: Progress) -> None:
    pass
