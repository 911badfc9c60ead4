"""`sysmetab compare`."""

import sys
from argparse import Namespace
from contextlib import closing

from sysmetab._analyses.compare.analysis import run_comparison
from sysmetab._analyses.compare.question import Question
from sysmetab._analyses.compare.summary import comparison_summary
from sysmetab._base.files import check_writable
from sysmetab._frontends.cli.common import build_of, save_and_print, settings_of
from sysmetab._frontends.cli.progress_bar import ProgressBar
from sysmetab._output.folder import RESULT, mark_stale
from sysmetab._solvers.parallel.checkpoint import keeping_checkpoints
from sysmetab._solvers.parallel.runner import Resources


@keeping_checkpoints()
def run(arguments: Namespace) -> int:
    if folder := arguments.output:
        mark_stale(folder)
        check_writable(folder)
    question = Question(
        share=arguments.share,
        relative_to=arguments.relative_to,
        control=arguments.control,
        profile=() if arguments.profile is None else arguments.profile or ["free-net"],
        level=arguments.level,
    )
    checkpoint = folder and folder / "checkpoint.jsonl"
    resources = Resources(arguments.workers, arguments.scheduler, checkpoint)
    build, settings = build_of(arguments), settings_of(arguments)
    with closing(ProgressBar()) as bar:
        found = run_comparison(build, settings, arguments.parameters, question, resources, bar)
    save_and_print(found, folder, arguments.json, comparison_summary)
    if folder:
        print(f"Saved {folder / RESULT}, the tables and {folder / 'report.html'}", file=sys.stderr)
    if not found.converged:
        print("error: not every fit of the comparison converged", file=sys.stderr)
    return 0 if found.converged else 1
