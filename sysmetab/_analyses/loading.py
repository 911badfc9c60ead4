"""From the stages of a model to a problem that is ready to solve."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError, located, log
from sysmetab._base.files import read_input, recording_checksums
from sysmetab._base.settings import settings_from
from sysmetab._model.problem.setup import Recipe, Setup
from sysmetab._model.space.points import start_point
from sysmetab._output.result import FORMAT as RESULT_FORMAT
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.point_table import is_point_table, read_point_table
from sysmetab._reading.files.source import Source
from sysmetab._reading.study.conditions import mixed_conditions
from sysmetab._reading.study.plausibility import implausible_values
from sysmetab._reading.study.reading import read_study
from sysmetab._reading.study.records import Study

File = str | os.PathLike[str]
Parameters = Mapping[str, float] | File | Sequence[File]


@dataclass(frozen=True, eq=False)
class Loaded:
    """A study that is ready to be solved. Every analysis starts from one."""

    source: Source
    checksums: dict[str, str]  # of the source's files, and of a file of parameters
    setup: Setup
    start: Array
    fit_start: Array  # the same, with pools that have no value sized to suit the data
    notices: list[str]


def load_build(
    build: Build,
    settings: Mapping[str, object],
    parameters: Parameters | None = None,
    strict: bool = True,
) -> Loaded:
    """If not `strict`, parameters that break the constraints are moved instead of refused."""
    study = read_study(build.output("annotated"), build.source.name)
    recipe = Recipe(study, build.output("code"), settings_from(study.settings, settings))
    try:
        setup = Setup(recipe)
    except InputError as error:  # the constraints of different conditions need not agree
        if mixed := mixed_conditions(study):
            raise InputError(mixed) from error
        raise
    values, name, checksums = None, None, dict(build.source.checksums)
    if parameters is not None:
        with recording_checksums() as read:
            values, name = read_parameters(parameters, study)
        checksums |= read
    placed = start_point(setup.space, values, name, strict)
    notices = [*study.notices, *placed.notices, *implausible_values(study)]
    notices += [*setup.input_notices(placed.q), *setup.unknown_notices()]
    notices += setup.flow_notices(placed.q)
    if study.has_data and not setup.space.scales.is_flux_known:
        cause = "no flux is fixed or measured, so the labelling determines only ratios of fluxes"
        notices.append(located(study.place, cause))
    for notice in notices:
        log.warning("%s", notice)
    return Loaded(build.source, checksums, setup, placed.q, placed.for_fit, notices)


def read_parameters(parameters: Parameters, study: Study) -> tuple[Mapping[str, float], str]:
    """The values of a mapping, or of files of which the later ones win, and a name for messages."""
    if isinstance(parameters, Mapping):
        return parameters, "the parameters"
    files = [parameters] if isinstance(parameters, str | os.PathLike) else parameters
    reactions = {reaction.id for reaction in study.reactions}
    values: dict[str, float] = {}
    for path in map(Path, files):
        is_table = is_point_table(path)
        values |= read_point_table(path, reactions) if is_table else _read_json(path, study)
    return values, ", ".join(map(str, files))


def _read_json(path: Path, study: Study) -> dict[str, float]:
    """A flat object of values, an earlier result, or an earlier comparison."""

    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        seen: dict[str, object] = {}
        for name, value in pairs:
            if seen.setdefault(name, value) is not value and seen[name] != value:
                raise InputError(f"{path}: {name} is given twice. Keep one value")
        return seen

    try:
        document = json.loads(read_input(path), object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}:{error.lineno}: not valid JSON: {error.msg}. Mend it") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not a JSON text in UTF-8 or UTF-16. Save it as one") from error
    if isinstance(document, dict) and isinstance(document.get("conditions"), dict):
        document = _own_result(document["conditions"], study, path)
    if isinstance(document, dict) and "parameters" in document:
        version = document.get("format", RESULT_FORMAT)
        if not isinstance(version, int) or version > RESULT_FORMAT:
            raise InputError(
                f"{path}: the result has format {version}, and this sysmetab reads up to "
                f"{RESULT_FORMAT}. Upgrade sysmetab"
            )
        document = document["parameters"]
    if not isinstance(document, dict):
        raise InputError(f'{path}: expected values by name. Write them like {{"v1.net": 0.5}}')
    return document


def _own_result(conditions: dict[str, object], study: Study, path: Path) -> object:
    """From a comparison, the result of the condition that the study's experiments belong to."""
    own = {each.condition or each.id for each in study.experiments}
    if len(own) > 1 or not own <= conditions.keys():
        raise InputError(
            f"{path}: this comparison has values for each of {', '.join(conditions)}, but none "
            f"for {' with '.join(sorted(own))}. Give the result.json of one condition"
        )
    return conditions[own.pop()]
