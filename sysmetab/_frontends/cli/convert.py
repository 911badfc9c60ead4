"""`sysmetab convert`."""

import json
import math
from argparse import Namespace
from pathlib import Path
from typing import NamedTuple

from sysmetab._base.errors import InputError, log
from sysmetab._base.files import read_input
from sysmetab._base.parameters import Kind, Parameter
from sysmetab._frontends.cli.common import build_of
from sysmetab._frontends.cli.exporting import (
    LIST_SUFFIXES,
    MODEL_SUFFIXES,
    output_suffix,
    refuse_own_input,
    save_list,
    save_model,
)
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.table import has_header
from sysmetab._reading.files.text import read_text
from sysmetab._reading.files.workbook import is_workbook
from sysmetab._reading.study.reading import read_study
from sysmetab._reading.study.records import Study
from sysmetab._reading.xml.parsing import parse_generated, smtb
from sysmetab._reading.xml.xslt import transform


class _Bounds(NamedTuple):
    lower: float
    upper: float


def run(arguments: Namespace) -> int:
    build = build_of(arguments)
    refuse_own_input(arguments, build.source)
    suffix = output_suffix(arguments.output, *MODEL_SUFFIXES, *LIST_SUFFIXES)
    studies = _studies(build)
    for notice in dict.fromkeys(notice for study in studies for notice in study.notices):
        log.warning("%s", notice)
    if suffix in LIST_SUFFIXES:
        _refuse_other_content(arguments.output)
        save_list(build.placed_sbml, arguments.output)
        return 0
    sbml = transform("19-copy-bounds.xsl", build.placed_sbml, {"bounds": _bounds_as_json(studies)})
    save_model(sbml, build.source, arguments)
    return 0


def _refuse_other_content(output: Path) -> None:
    """A list replaces only another list, and never a table of measurements."""
    if output.is_file() and (content := read_input(output)) and not _is_list(output, content):
        raise InputError(
            f"{output}: the file exists and is not a list of reactions. Remove it, or choose "
            "another name"
        )


def _is_list(path: Path, content: bytes) -> bool:
    """An arrow may also stand in a table's comment, or among the packed bytes of a workbook."""
    return b"->" in content and not is_workbook(path) and not has_header(read_text(path))


def _studies(build: Build) -> list[Study]:
    """One for each experiment that runs apart. Faults are raised at the user's own lines."""
    sbml, runs = parse_generated(build.placed_sbml), [build]
    if any(study.get("experiments") == "separate" for study in sbml.iter(smtb("study"))):
        ids = [experiment.get("id", "") for experiment in sbml.iter(smtb("experiment"))]
        runs = [Build(build.source, [each]) for each in ids] or runs
    return [read_study(each.output("annotated"), build.source.name) for each in runs]


def _bounds_as_json(studies: list[Study]) -> str:
    """By reaction, the bounds on its net flux that hold in all the studies, as SBML spells them."""

    def spelled(bound: float) -> str:
        return f"{bound + 0.0:.15g}".replace("inf", "INF")  # adding 0 turns -0 into 0

    found = [_net_bounds(study) for study in studies]
    return json.dumps(
        {
            name: {
                "lower": spelled(min(each[name].lower for each in found)),
                "upper": spelled(max(each[name].upper for each in found)),
            }
            for name in found[0]
        }
    )


def _net_bounds(study: Study) -> dict[str, _Bounds]:
    """From each reaction's direction, and the constraints that name its net flux alone."""
    lower = {
        Kind.NET.of(each.id): -math.inf if each.reversible else 0.0 for each in study.reactions
    }
    upper = dict.fromkeys(lower, math.inf)
    for each in study.constraints:
        if len(each.coefficients) == 1 and each.coefficients.keys() <= lower.keys():
            ((name, factor),) = each.coefficients.items()
            if factor < 0 or each.is_equality:
                lower[name] = max(lower[name], each.bound / factor)
            if factor > 0 or each.is_equality:
                upper[name] = min(upper[name], each.bound / factor)
    return {Parameter.named(name).owner: _Bounds(lower[name], upper[name]) for name in lower}
