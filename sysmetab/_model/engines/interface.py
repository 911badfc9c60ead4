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
    """A solved cascade. It keeps its factorisations, so derivatives need no new ones."""

    y: Array  # shape (observations, samples)
    batch: int  # the most directions, or functions, to differentiate in one call
    adjoint_price: int  # the adjoint of one function costs as much as this many directions

    @property
    def x(self) -> Array:
        """The rows and columns of the emitted model's x."""

    def adjoint(self, e: Array) -> tuple[Array, Array, Array]:
        """dI/dv, dI/dm and dI/du from e = dI/dy, for several functions I at once.

        e has the shape (observations, samples, functions). The results have the shapes
        (fluxes, functions), (pools, functions) and (unknowns, functions).
        """

    def sensitivities(self, dv: Array, dm: Array, du: Array) -> Array:
        """dy, of shape (observations, samples, directions), along the columns of dv, dm and du."""


class Solver(Protocol):
    def __call__(self, v: Array, m: Array, given: Given | None = None) -> Solution:
        """Solves the cascade at the fluxes v and the pool sizes m.

        A steady state does not depend on pool sizes. There m is the dilution of each pool: a flux
        of unlabelled material, which is 0 unless nothing else feeds the pool.

        Without `given`, the labelling is that of the Run, and there are no unknowns u.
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
