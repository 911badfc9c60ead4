"""How long computations report to whoever waits."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    task: str  # "fit", "starts", "search", "profiles" or "Monte Carlo"
    done: int  # iterations of a fit; otherwise finished tasks
    total: int | None
    chi2: float | None  # the best so far


# May raise KeyboardInterrupt to stop the computation.
Listener = Callable[[Progress], None]


def ignore(progress: Progress) -> None:
    pass


@dataclass(frozen=True)
class Polled:
    """A listener that hears the last news again while nothing happens, so that it can cancel."""

    listener: Listener

    def __call__(self, progress: Progress) -> None:
        self.listener(progress)


def without_repeats(listener: Listener) -> Listener:
    """A user's callback hears each step once."""
    if isinstance(listener, Polled):
        return listener
    last: Progress | None = None

    def forward(progress: Progress) -> None:
        nonlocal last
        if progress is not last:
            last = progress
            listener(progress)

    return forward
