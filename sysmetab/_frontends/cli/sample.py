"""`sysmetab sample`."""

import sys
from argparse import Namespace
from contextlib import closing

from sysmetab._analyses.sample.priors import written_priors
from sysmetab._analyses.sample.summary import posterior_summary
from sysmetab._base.errors import announce
from sysmetab._base.files import check_writable
from sysmetab._frontends.cli.common import problem_of, save_and_print
from sysmetab._frontends.cli.progress_bar import ProgressBar
from sysmetab._solvers.parallel.checkpoint import keeping_checkpoints


@keeping_checkpoints()
def run(arguments: Namespace) -> int:
    priors, problem = written_priors(arguments.prior), problem_of(arguments, strict=False)
    if folder := arguments.output:
        check_writable(folder)
    try:
        with closing(ProgressBar()) as bar:
            result = problem.sample(
                chains=arguments.chains,
                draws=arguments.draws,
                max_draws=arguments.max_draws,
                priors=priors,
                level=arguments.level,
                workers=arguments.workers,
                scheduler=arguments.scheduler,
                checkpoint=folder and folder / "posterior-checkpoint.jsonl",
                progress=bar,
            )
    except KeyboardInterrupt:
        announce("The same command resumes. With --draws N, it reports on the first N draws.")
        raise
    save_and_print(result, folder, arguments.json, posterior_summary)
    if folder:
        saved = f"{folder / 'posterior.json'}, the draws and {folder / 'posterior.html'}"
        print(f"Saved {saved}", file=sys.stderr)
    if not result.converged:
        print(f"error: the chains did not converge: {result.failure}", file=sys.stderr)
    return 0 if result.converged else 1
