"""What the runner runs: a task, such as one descent or one end of a profile, gives a result.

A result depends only on its task and the problem. Tasks and results are records of plain JSON
values. So a result is the same on any worker, in any order, and when read back from a checkpoint.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from sysmetab._base.progress import Listener
from sysmetab._model.problem.setup import Setup


@dataclass(frozen=True)
class TaskResult:
    @property
    def is_interrupted(self) -> bool:
        """Such a result holds what there was at Ctrl-C. It is not saved, and ends the run."""
        return False


R = TypeVar("R", bound=TaskResult)


@dataclass(frozen=True)
class Task(ABC, Generic[R]):
    @abstractmethod
    def run(self, setup: Setup, listener: Listener) -> R:
        """Calls `listener` often, as that is how a run is cancelled."""

    @abstractmethod
    def restore(self, stored: dict[str, Any]) -> R:
        """The result again, from its fields as a checkpoint holds them."""
