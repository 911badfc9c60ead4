"""The files of a design: its numbers, a tracer table for each design, and the study to fill in."""

import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from sysmetab._analyses.design.analysis import MOST_DESIGNS
from sysmetab._analyses.design.candidates import Input, Tracer
from sysmetab._analyses.design.plan import Plan
from sysmetab._analyses.design.report import design_page
from sysmetab._analyses.design.result import Design
from sysmetab._base.errors import InputError
from sysmetab._output.csv_text import csv_text
from sysmetab._output.folder import RESULT, STALE, Extras, save_results
from sysmetab._output.report.markup import element
from sysmetab._output.result import Row
from sysmetab._reading.study.records import Group, Study
from sysmetab._reading.xml.parsing import Element, serialize
from sysmetab._reading.xml.xslt import transform

_TRACER_TABLES = [f"tracers-{number}.csv" for number in range(1, MOST_DESIGNS + 1)]
FILES = [RESULT, "deviations.csv", *_TRACER_TABLES, "planned.xml", "report.html"]


def check_folder(folder: Path) -> None:
    """The fit that gave the assumed fluxes is likely to be at hand, and must not be replaced."""
    with suppress(OSError, ValueError, TypeError):
        if "designs" not in json.loads((folder / RESULT).read_bytes()):
            raise InputError(
                f"{folder} holds the results of another command. Choose another folder"
            )


def save_design(folder: Path, result: Design, plan: Plan, study: Study, sbml: bytes) -> None:
    """`study` has the best design, and `sbml` is the model with any."""
    check_folder(folder)
    tables = [_tracer_table(each, plan) for each in result.designs]
    files = {
        **dict.fromkeys(_TRACER_TABLES),  # an earlier run may have listed more designs
        **dict(zip(_TRACER_TABLES, tables, strict=False)),
        "deviations.csv": _deviations(result),
        RESULT: result.to_json(),
        STALE: None,
    }
    extras: Extras = {
        "planned.xml": lambda: _planned_model(result.designs[0], plan, sbml),
        "report.html": lambda: design_page(result, study),
    }
    save_results(folder, files, extras)


def _used(inputs: tuple[Input, ...], mixtures: Row) -> Iterator[tuple[Input, Tracer, float]]:
    for each in inputs:
        shares = mixtures[each.name]
        yield from ((each, one, shares[one.name]) for one in each.tracers if shares[one.name])


def _tracer_table(design: Row, plan: Plan) -> str:
    header = ["experiment", "species", "tracer", "value", "purity", "from", "price"]
    switches = any(each.start for experiment in plan.open for each in experiment.inputs)
    rows = [
        [
            name,
            each.species,
            one.name,
            share,
            one.purity,
            each.start if switches else None,
            one.price,
        ]
        for name, experiment, own in zip(plan.names, plan.open, design["experiments"], strict=True)
        for each, one, share in _used(experiment.inputs, own)
    ]
    filled = [n for n in range(len(header)) if any(row[n] is not None for row in rows)]
    return csv_text([header[n] for n in filled], ([row[n] for n in filled] for row in rows))


def _deviations(result: Design) -> str:
    """A cell is empty where the parameter is undetermined."""
    columns = [result.present["sd"], *(each["sd"] for each in result.designs)]
    header = ["parameter", "assumed", "sd present"]
    header += [f"sd design {number}" for number in range(1, len(columns))]
    rows = (
        [name, value, *(sd[name] for sd in columns)] for name, value in result.parameters.items()
    )
    return csv_text(header, rows)


def _planned_model(design: Row, plan: Plan, sbml: bytes) -> bytes:
    described = element("design")
    for name, experiment, own in zip(plan.names, plan.open, design["experiments"], strict=True):
        shares = (
            element("share", species=each.species, start=repr(each.start), value=repr(share))
            for each in experiment.inputs
            for share in own[each.name].values()
        )
        groups = map(_group, experiment.groups)
        described.append(
            element("experiment", *shares, *groups, id=name, base=experiment.experiment.id)
        )
    planned = transform("design/write-study.xsl", sbml, {"design": serialize(described).decode()})
    return transform("tables/save.xsl", planned)


def _group(group: Group) -> Element:
    data = (
        element(
            "datum", of=each.of, time=each.time is not None and repr(each.time), sd=repr(each.sd)
        )
        for each in group.data
    )
    return element("group", *data, id=group.id, scale=group.is_scaled and "auto", formula=group.ion)
