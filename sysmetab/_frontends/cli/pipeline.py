"""`sysmetab pipeline`, which is also `python -m sysmetab.pipeline` and `make`."""

import sys
from argparse import Namespace

from sysmetab._base.errors import InputError
from sysmetab._frontends.cli.common import build_folder, build_of, problem_of
from sysmetab._output.folder import mark_stale
from sysmetab._reading.chain.stages import STAGES
from sysmetab._reading.chain.writing import write_stages
from sysmetab._reading.study.reading import read_study


def run(arguments: Namespace) -> int:
    folder = build_folder(arguments)
    if arguments.model.resolve() in [(folder / stage.file).resolve() for stage in STAGES.values()]:
        raise InputError(
            f"{arguments.model}: a stage would overwrite the model. Choose another folder with -o"
        )
    mark_stale(folder)
    build = build_of(arguments)
    has_data = (
        arguments.until != "sbml"
        and read_study(build.output("annotated"), build.source.name).has_data
    )
    written = write_stages(build, folder, arguments.until)
    print(f"Wrote {', '.join(written)} to {folder}", file=sys.stderr)
    if arguments.until:
        return 0
    from sysmetab._frontends.cli.fit import fit_and_show  # late: the stages alone need no scipy
    from sysmetab._frontends.cli.simulate import simulate_and_show

    problem = problem_of(arguments, build, strict=not has_data)
    return (
        fit_and_show(problem, arguments, folder)
        if has_data
        else simulate_and_show(problem, arguments)
    )
