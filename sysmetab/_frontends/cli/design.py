"""`sysmetab design`."""

import sys
from argparse import Namespace
from contextlib import closing
from pathlib import Path

from sysmetab._analyses.design.saving import FILES, check_folder
from sysmetab._analyses.design.summary import design_summary
from sysmetab._base.errors import InputError
from sysmetab._base.files import check_writable
from sysmetab._frontends.cli.common import problem_of, save_and_print
from sysmetab._frontends.cli.exporting import is_among
from sysmetab._frontends.cli.progress_bar import ProgressBar
from sysmetab._output.folder import RESULT, mark_stale


def run(arguments: Namespace) -> int:
    if folder := arguments.output:
        _prepare(folder, arguments)
    problem = problem_of(arguments)
    with closing(ProgressBar()) as bar:
        found = problem.design(
            arguments.candidates,
            targets=arguments.target,
            criterion=arguments.criterion,
            parallel=arguments.parallel,
            times=arguments.times,
            among=arguments.among,
            budget=arguments.budget,
            spread=arguments.spread,
            draws=arguments.draws,
            progress=bar,
        )
    save_and_print(found, folder, arguments.json, design_summary)
    if folder:
        saved = f"{folder / RESULT}, the tracer tables, planned.xml and {folder / 'report.html'}"
        print(f"Saved {saved}", file=sys.stderr)
    return 0


def _prepare(folder: Path, arguments: Namespace) -> None:
    check_folder(folder)
    for name in FILES:
        if is_among(folder / name, [arguments.model, arguments.candidates, *arguments.data]):
            raise InputError(f"{folder / name}: this command reads that file. Choose another -o")
    mark_stale(folder)
    check_writable(folder)
