"""What the operations of a fit cost, estimated from the size of the problem alone.

The search stops, and the optimiser is chosen, by these estimates and never by a clock. So a seed
gives the same digits on a fast machine and on a slow one. One unit of work is about a second of
one core; the constants were measured on the models of docs/speed.md.
"""

from dataclasses import dataclass

from sysmetab._model.engines.grid import count_steps
from sysmetab._model.problem.objective import Objective
from sysmetab.runtime.schemes import SCHEMES

_PER_VALUE = {"compiled": 7e-9, "splu": 1e-7}  # for each unknown of the cascade at each time
_PER_SOLVE = {"compiled": 0.0, "splu": 8e-5}  # for each level of the cascade at each time step
_PER_CALL = 4e-4  # the Python around any of them
_FACTORISATION = 6  # costs as much as this many solves
_ADJOINT = 1.3  # times a simulation
_SENSITIVITY = 0.25  # times a simulation, for each parameter
_PER_CUBE = 7e-10  # a quadratic program, for each cubed parameter


@dataclass(frozen=True)
class Prices:
    simulation: float
    gradient: float  # once the point is simulated, as is the Jacobian
    jacobian: float
    quadratic_program: float


def prices_of(objective: Objective) -> Prices:
    parts = [_of_one_part(each) for each in objective.parts]
    return Prices(
        simulation=sum(each.simulation for each in parts),
        gradient=sum(each.gradient for each in parts),
        jacobian=sum(each.jacobian for each in parts),
        quadratic_program=_of_program(len(objective.space.free)),
    )


def _of_program(count: int) -> float:
    return 2 * _PER_CALL + _PER_CUBE * count**3


def _of_one_part(objective: Objective) -> Prices:
    simulator, count = objective.simulator, len(objective.space.free)
    steady = len(simulator.samples.stationary.samples)
    steps = count_steps(simulator.courses, objective.grading) if objective.grading else 0
    stages = len(SCHEMES[objective.settings.scheme].nodes)
    columns = steps * stages + steady + _FACTORISATION * bool(steady)
    solves = len(simulator.model.levels) * (steps * stages + _FACTORISATION * bool(steady))
    arithmetic = _PER_VALUE[simulator.engine] * simulator.model.solved_rows * columns
    overhead = _PER_CALL + _PER_SOLVE[simulator.engine] * solves
    return Prices(
        simulation=overhead + arithmetic,
        gradient=overhead + _ADJOINT * arithmetic,
        jacobian=2 * overhead + _SENSITIVITY * count * arithmetic,
        quadratic_program=_of_program(count),
    )
