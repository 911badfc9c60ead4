"""What an engine does. Both read the same emitted model, and give the same numbers."""

import importlib.abc
import importlib.util
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

from sysmetab._base.arrays import Array
from sysmetab.runtime.model import Model
from sysmetab.runtime.steps import Steps


@dataclass(frozen=True, eq=False)
class Run:
    """All that a solve needs apart from the parameters."""

    steps: Steps
    x_input: Array  # shape (the model's input rows, columns)
    x_start: Array  # shape (the model's solved rows, experiments)


@dataclass(frozen=True, eq=False)
class Given:
    """The labelling of a Run at some values u of the unknowns, in place of its own.

    The derivatives have one more axis, over the unknowns.
    """

    x_input: Array
    x_start: Array
    dinput_du: Array
    dstart_du: Array


class Solution(Protocol):
    y: Array  # observations by sampled columns
    batch: int  # the most directions, or functions, to differentiate in one call
    adjoint_price: int  # the adjoint of one function costs as much as this many directions

    @property
    def x(self) -> Array:
        """The rows and columns of the emitted model's x."""

    def adjoint(self, e: Array) -> tuple[Array, Array, Array]:
        """dI/dv, dI/dm and dI/du from dI/dy, with a last axis over the functions I."""

    def sensitivities(self, dv: Array, dm: Array, du: Array) -> Array:
        """dy along the columns of (dv, dm, du), which become its last axis."""


class Solver(Protocol):
    def __call__(self, v: Array, m: Array, given: Given | None = None) -> Solution:
        """From the fluxes v and the pools m. In a stationary run m is the leak of each pool.

        Without `given`, u is empty.
        """


Engine = Callable[[Run], Solver]


class _CodeLoader(importlib.abc.SourceLoader):
    def __init__(self, code: bytes) -> None:
        self._code = code

    def get_data(self, path: str) -> bytes:
        return self._code

    def get_filename(self, fullname: str) -> str:
        return "<model.py>"


@lru_cache(maxsize=8)
def import_model(code: bytes) -> Model:
    """Runs an emitted model.py."""
    loader = _CodeLoader(code)
    spec = importlib.util.spec_from_loader("model", loader)
    assert spec
    module = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    model: Model = module.MODEL
    return model
