"""`sysmetab template`."""

from argparse import Namespace
from pathlib import Path

from sysmetab._base.errors import InputError, raise_any
from sysmetab._frontends.cli.common import build_of
from sysmetab._frontends.cli.exporting import refuse_own_input, save_names, save_table
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.table import read_tables
from sysmetab._reading.study.conditions import chosen_experiments
from sysmetab._reading.xml.parsing import parse_generated, smtb
from sysmetab._reading.xml.validation import noted


def run(arguments: Namespace) -> int:
    build = build_of(arguments)
    refuse_own_input(arguments, build.source)
    if arguments.output and arguments.output.is_file() and not _is_blank(arguments.output):
        raise InputError(
            f"{arguments.output}: the file exists and is not a blank table. Remove it, or choose "
            "another name"
        )
    if arguments.names:
        save_names(build.source, arguments.output)
        return 0
    experiments = parse_generated(build.placed_sbml).iter(smtb("experiment"))
    stated = {each.get("id", ""): each.get("condition") for each in experiments}
    chosen = chosen_experiments(build.experiments, stated)
    build = Build(build.source, chosen)
    raise_any(noted(parse_generated(build.output("annotated")), "problem"))
    save_table(build, arguments.output, blank=True)
    return 0


def _is_blank(path: Path) -> bool:
    """Running the command again must not wipe out a table that was filled in since."""
    try:
        return not path.stat().st_size or all(
            table.get("holds") == "measurements" and not table.xpath("row[@value or @area or cell]")
            for table in read_tables(path)
        )
    except InputError:
        return False
