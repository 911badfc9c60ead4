"""`sysmetab check-gradient`."""

import json
from argparse import Namespace
from dataclasses import asdict

from sysmetab._analyses.gradient_check import TOLERANCE
from sysmetab._frontends.cli.common import problem_of
from sysmetab._output.text import columns, number


def run(arguments: Namespace) -> int:
    check = problem_of(arguments).check_gradient()
    if arguments.json:
        print(json.dumps(asdict(check)))
    else:
        ways = zip(
            check.parameters.items(),
            check.adjoint,
            check.from_jacobian,
            check.differences,
            strict=True,
        )
        rows = [
            [name, number(value), *(number(each, 9) for each in slopes)]
            for (name, value), *slopes in ways
        ]
        header = ["parameter", "value", "adjoint", "from the Jacobian", "differences"]
        print("\n".join(columns([header, *rows], [1, 2, 3, 4])))
        print(
            f"\nThe check {'passed' if check.passed else 'FAILED'}: the relative error is "
            f"{check.gradient_error:.1e} in the gradient and {check.jacobian_error:.1e} in the "
            f"Jacobian; {TOLERANCE:g} is allowed."
        )
    return 0 if check.passed else 1
