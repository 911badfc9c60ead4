"""`sysmetab simulate`."""

from argparse import Namespace

from sysmetab._frontends.cli.common import problem_of
from sysmetab._frontends.python.problem import Problem
from sysmetab._output.summary import simulation_summary


def run(arguments: Namespace) -> int:
    return simulate_and_show(problem_of(arguments), arguments)


def simulate_and_show(problem: Problem, arguments: Namespace) -> int:
    simulation = problem.simulate()
    print(simulation.to_json().rstrip() if arguments.json else simulation_summary(simulation))
    return 0
