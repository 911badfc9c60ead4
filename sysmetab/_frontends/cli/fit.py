"""`sysmetab fit`."""

import sys
from argparse import Namespace
from contextlib import closing
from pathlib import Path

from sysmetab._analyses.fit.entry import Interrupted
from sysmetab._base.files import check_writable
from sysmetab._frontends.cli.common import problem_of, save_and_print
from sysmetab._frontends.cli.progress_bar import ProgressBar
from sysmetab._frontends.python.problem import Problem
from sysmetab._output.folder import RESULT, mark_stale
from sysmetab._output.summary import fit_summary
from sysmetab._solvers.parallel.checkpoint import keeping_checkpoints


def run(arguments: Namespace) -> int:
    if arguments.output:
        mark_stale(arguments.output)
    return fit_and_show(problem_of(arguments, strict=False), arguments, arguments.output)


@keeping_checkpoints()
def fit_and_show(problem: Problem, arguments: Namespace, folder: Path | None) -> int:
    if folder:
        check_writable(folder)
    try:
        with closing(ProgressBar()) as bar:
            result = problem.fit(
                profile=() if arguments.profile is None else arguments.profile or "free-net",
                monte_carlo=arguments.monte_carlo,
                level=arguments.level,
                workers=arguments.workers,
                scheduler=arguments.scheduler,
                checkpoint=folder and folder / "checkpoint.jsonl",
                progress=bar,
            )
    except Interrupted as interruption:
        result = interruption.result
    save_and_print(result, folder, arguments.json, fit_summary)
    if folder:
        print(f"Saved {folder / RESULT}, the tables and {folder / 'report.html'}", file=sys.stderr)
    if not result.converged:
        print(f"error: the fit did not converge: {result.failure}", file=sys.stderr)
    return 0 if result.converged else 1
