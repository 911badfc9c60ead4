"""What an emitted model.py imports besides numpy and scipy: its tables and time grids.

model.py here explains the cascade and its symbols, and schemes.py a time step and its adjoint.
This package serves generated code. Its interface has a version of its own, and is not for programs.
"""

from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError
from sysmetab.runtime.model import Factors, Level, Model, Stepper
from sysmetab.runtime.schemes import RADAU, TRAPEZOID
from sysmetab.runtime.steps import Steps
from sysmetab.runtime.tables import (
    SPLU,
    FluxDerivative,
    FluxMatrix,
    InputDerivative,
    Observation,
    Source,
    StateDerivative,
    solve,
    state,
)

__all__ = [
    "RADAU",
    "SPLU",
    "TRAPEZOID",
    "Array",
    "Factors",
    "FluxDerivative",
    "FluxMatrix",
    "InputDerivative",
    "Level",
    "Model",
    "Observation",
    "Source",
    "StateDerivative",
    "Stepper",
    "Steps",
    "require",
    "solve",
    "state",
]

_INTERFACE = 3


def require(interface: int) -> None:
    if interface != _INTERFACE:
        raise InputError("this model.py comes from another version of sysmetab. Generate it again")
