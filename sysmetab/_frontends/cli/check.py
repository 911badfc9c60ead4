"""`sysmetab check`: every problem of a model at once, and what was understood."""

import json
import sys
from argparse import Namespace
from collections import Counter
from typing import NotRequired, TypedDict

from sysmetab._analyses.checking import with_further_problems
from sysmetab._analyses.compare.loading import load_each
from sysmetab._analyses.loading import Loaded, load_build
from sysmetab._analyses.simulation import applied
from sysmetab._base.errors import InputError
from sysmetab._frontends.cli.common import build_of
from sysmetab._reading.chain.build import Build
from sysmetab._reading.study.conditions import mixed_conditions
from sysmetab._reading.study.reading import read_study
from sysmetab._reading.study.records import Species


class _Experiment(TypedDict):
    id: str
    sample_times: list[float]
    groups: int
    measurements: int


class _Condition(TypedDict):
    experiments: list[str]
    free: list[str]


class _Understood(TypedDict):
    """What `check --json` prints of a sound model."""

    model: str
    reactions: int
    reversible: int
    species: dict[str, list[str]]  # by their role
    free: list[str]
    fixed_de_facto: list[str]
    experiments: list[_Experiment]
    measurements: int
    cumomers_by_weight: dict[int, int]
    emus_by_size: dict[int, int]
    applied: list[str]
    warnings: list[str]
    conditions: NotRequired[dict[str, _Condition]]


def run(arguments: Namespace) -> int:
    build = None
    try:
        build = build_of(arguments)
        understood = _of_study(build)
    except InputError as error:
        problems = (with_further_problems(error, build) if build else error).problems
        if arguments.json:
            print(json.dumps({"problems": problems}))
        for problem in problems:
            print(f"error: {problem}", file=sys.stderr)
        print(f"{len(problems)} problem{'s' * (len(problems) > 1)} found", file=sys.stderr)
        return 2
    print(json.dumps({"problems": [], **understood}) if arguments.json else _text(understood))
    return 0


def _of_study(build: Build) -> _Understood:
    """Conditions are checked one by one, since their constraints need not agree."""
    settings = {"engine": "splu"}
    if not mixed_conditions(read_study(build.output("annotated"), build.source.name)):
        return _understood(load_build(build, settings))
    own = {name: _understood(each) for name, each in load_each(build, settings).items()}
    conditions = list(own.values())
    return {
        **conditions[0],
        "conditions": {
            name: {"experiments": [e["id"] for e in each["experiments"]], "free": each["free"]}
            for name, each in own.items()
        },
        "experiments": [one for each in conditions for one in each["experiments"]],
        "measurements": sum(each["measurements"] for each in conditions),
        "applied": [line for each in conditions for line in each["applied"]],
        "warnings": list(dict.fromkeys(line for each in conditions for line in each["warnings"])),
    }


def _understood(loaded: Loaded) -> _Understood:
    study, space, model = loaded.setup.study, loaded.setup.space, loaded.setup.simulator.model
    values = Counter(
        g.experiment for g in study.groups for datum in g.data if datum.value is not None
    )
    return {
        "model": loaded.source.name,
        "reactions": len(study.reactions),
        "reversible": sum(reaction.reversible for reaction in study.reactions),
        "species": {
            kind: [each.id for each in study.species.values() if _role(each) == kind]
            for kind in ("input", "intermediate", "output", "unused")
        },
        "free": space.free_names,
        "fixed_de_facto": space.fixed_de_facto(),
        "experiments": [
            {
                "id": each.id,
                "sample_times": list(each.times),
                "groups": sum(g.experiment == each.id and g.is_labelling for g in study.groups),
                "measurements": values[each.id],
            }
            for each in study.experiments
        ],
        "measurements": values.total(),
        "cumomers_by_weight": {each.k: each.count for each in model.levels if not each.is_of_emus},
        "emus_by_size": {each.k: each.count for each in model.levels if each.is_of_emus},
        "applied": list(applied(study)),
        "warnings": loaded.notices,
    }


def _role(species: Species) -> str:
    return "output" if species.is_measured_sink else species.type


def _text(found: _Understood) -> str:
    species = found["species"]
    lines = [
        f"{found['model']}: no problems",
        f"Reactions: {found['reactions']}, of which {found['reversible']} reversible",
        f"Intermediates: {len(species['intermediate'])}",
        *(
            f"{title}: {', '.join(species[kind])}"
            for kind, title in (
                ("input", "Inputs"),
                ("output", "Outputs"),
                ("unused", "In no reaction"),
            )
            if species[kind]
        ),
        f"Free parameters: {len(found['free'])} ({', '.join(found['free'])})",
        *[f"Fixed de facto: {', '.join(found['fixed_de_facto'])}"] * bool(found["fixed_de_facto"]),
        *(
            f"Condition {name}: {', '.join(each['experiments'])}; {len(each['free'])} free"
            for name, each in found.get("conditions", {}).items()
        ),
        f"Measurements: {found['measurements']} values",
    ]
    for each in found["experiments"]:
        kind = (
            f"time course with {len(each['sample_times'])} sample times"
            if each["sample_times"]
            else "stationary"
        )
        lines.append(
            f"  {each['id']}: {kind}; {each['measurements']} values, {each['groups']} "
            "labelling groups"
        )
    for title, measure, counts in (
        ("Cumomers", "weight", found["cumomers_by_weight"]),
        ("EMUs", "size", found["emus_by_size"]),
    ):
        if counts:
            listed = ", ".join(f"{count} of {measure} {k}" for k, count in counts.items())
            lines.append(f"{title}: {sum(counts.values())} ({listed})")
    if not found["cumomers_by_weight"] and not found["emus_by_size"]:
        lines.append("Cumomers: 0 (no labelling is simulated)")
    if found["applied"]:
        lines.append("Natural isotopes and purity:")
    return "\n".join(lines + [f"  {line}" for line in found["applied"]])
