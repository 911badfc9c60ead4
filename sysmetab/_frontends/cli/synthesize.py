"""`sysmetab synthesize`."""

import math
import re
from argparse import Namespace

from sysmetab._base.errors import InputError
from sysmetab._base.settings import settings_from
from sysmetab._frontends.cli.common import build_of, problem_of
from sysmetab._frontends.cli.exporting import (
    MODEL_SUFFIXES,
    TABLE_DELIMITERS,
    is_among,
    output_suffix,
    refuse_own_input,
    save_model,
    save_table,
)
from sysmetab._output.result import Row
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import Source
from sysmetab._reading.files.table import table_of
from sysmetab._reading.study.reading import read_study
from sysmetab._reading.xml.parsing import parse_generated, serialize, smtb
from sysmetab._reading.xml.xslt import transform

_DIGITS_BEYOND_SD = 3  # enough to leave the noise normal, too few to show a platform's rounding


def run(arguments: Namespace) -> int:
    build = build_of(arguments)
    is_model = output_suffix(arguments.output, *TABLE_DELIMITERS, *MODEL_SUFFIXES) in MODEL_SUFFIXES
    if is_model and not build.source.importer and is_among(arguments.output, [arguments.model]):
        _refuse_real_data(build.source)
    else:
        refuse_own_input(arguments, build.source)
    problem = problem_of(arguments, build)
    study = read_study(build.output("annotated"), build.source.name)
    seed = settings_from(study.settings, {"seed": arguments.seed}).seed
    rows = problem.synthesize(seed=seed, sd=arguments.sd)
    if not rows:
        raise InputError(
            f"{build.source.name}: the model declares no measurements. List them in a table "
            "(`sysmetab template` writes one), and give it with --data"
        )
    # The draws are merged like any table, into the model that already holds the user's.
    drawn = serialize(table_of(map(_cells, rows), f"{build.source.name}:1")).decode()
    filled = Build(Source(build.source.name, build.placed_sbml, tables=(drawn,)), build.experiments)
    if is_model:
        files = ", ".join(file.name for file in arguments.parameters or ())
        point = files or "the model's start values"
        which = f" for {', '.join(build.experiments)}" * bool(build.experiments)
        sentence = f"The data{which} are synthetic: drawn with seed {seed}, at {point}."
        marked = transform("tables/mark-synthetic.xsl", filled.placed_sbml, {"sentence": sentence})
        save_model(marked, build.source, arguments)
    else:
        save_table(filled, arguments.output, blank=False, comment="synthetic")
    return 0


def _refuse_real_data(source: Source) -> None:
    """A model is rewritten in place only if that loses no measured value."""
    sbml = parse_generated(source.document)
    notes = " ".join(
        text for each in sbml.iterfind("{*}model/{*}notes") for text in each.itertext()
    )
    data = sbml.iter(smtb("datum"), smtb("measurement"))
    if any(each.get("value") for each in data) and not re.search(r"data\s+are\s+synthetic", notes):
        raise InputError(
            f'{source.name}: its notes do not say "the data are synthetic", so its values are not '
            "overwritten. Choose another name with -o"
        )


def _cells(row: Row) -> dict[str, str]:
    decimals = _DIGITS_BEYOND_SD - math.floor(math.log10(row["sd"]))
    value = round(row["measured"], decimals) + 0.0  # the sum has no minus sign at zero
    numbers = {"time": row["time"], "value": value, "sd": row["sd"]}
    names = {column: row[column] or "" for column in ("experiment", "group", "of")}
    return names | {
        column: repr(number).removesuffix(".0")
        for column, number in numbers.items()
        if number is not None
    }
