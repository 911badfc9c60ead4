"""What the runner runs: a task gives a piece.

A piece depends only on its task and the problem, and both are records of plain JSON values. So a
piece is the same on any worker, in any order, and when it is read back from a checkpoint.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from sysmetab._base.progress import Listener
from sysmetab._problem.setup import Setup


@dataclass(frozen=True)
class Piece:
    @property
    def is_interrupted(self) -> bool:
        """Such a piece holds what there was at Ctrl-C. It is not saved, and ends the run."""
        return False


P = TypeVar("P", bound=Piece)


@dataclass(frozen=True)
class Task(ABC, Generic[P]):
    @abstractmethod
    def run(self, setup: Setup, listener: Listener) -> P:
        """Calls `listener` often, as that is how a run is cancelled."""

    @abstractmethod
    def restore(self, stored: dict[str, Any]) -> P:
        """The piece again, from its fields as a checkpoint holds them."""
