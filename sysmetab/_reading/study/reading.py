"""From the annotated document to a Study."""

from sysmetab._base.errors import InputError, raise_any
from sysmetab._base.settings import checked
from sysmetab._reading.study.constraints import read_constraints, read_parameters
from sysmetab._reading.study.context import Context
from sysmetab._reading.study.experiments import read_experiment, read_groups
from sysmetab._reading.study.presentation import read_presentation
from sysmetab._reading.study.records import Reaction, Species, Study, Unknown
from sysmetab._reading.study.unknowns import declared_unknowns, implied_constraints, name_problems
from sysmetab._reading.xml.parsing import AT, NAMESPACES, Element, parse_generated, smtb
from sysmetab._reading.xml.validation import noted

_SCALES = {
    smtb("parameter"): ("value", "lower", "upper"),
    smtb("unknown"): ("value", "lower", "upper"),
    smtb("measurement"): ("value", "sd"),
    smtb("datum"): ("time", "sd"),
    smtb("input"): ("from",),
}


def read_study(annotated: bytes, file: str) -> Study:
    """Raises one InputError that lists the stylesheets' problems and those of the numbers."""
    model = parse_generated(annotated)[0]
    study = next(model.iterfind(smtb("study")))
    species = {
        each.attrib["id"]: _species(each) for each in model.iterfind("*/sbml:species", NAMESPACES)
    }
    reactions = tuple(_reaction(each) for each in model.iterfind("*/sbml:reaction", NAMESPACES))
    unknowns = declared_unknowns(study)
    context = Context(species, reactions, unknowns)
    context.problems += name_problems(study, reactions)
    _check_magnitudes(study, context)
    starts, bounds = read_parameters(study, context)
    constraints = [*bounds, *read_constraints(study, context)]
    experiments = [read_experiment(each, context) for each in study.iterfind(smtb("experiment"))]
    in_labelling = {name for each in experiments for name in each.unknowns} if unknowns else set()
    result = Study(
        id=model.attrib["id"],
        name=model.attrib["name"],
        place=file,
        species=species,
        reactions=reactions,
        unknowns={name: Unknown(place, name in in_labelling) for name, place in unknowns.items()},
        constraints=(*constraints, *implied_constraints(experiments)),
        starts=starts,
        default_exchange=_default_exchange(study),
        experiments=tuple(experiments),
        groups=tuple(read_groups(study, context)),
        settings=_settings(study, context),
        presentation=read_presentation(study),
        notices=tuple(dict.fromkeys(noted(study, "notice"))),
    )
    raise_any([*noted(study, "problem"), *context.problems])
    return result


def _default_exchange(study: Element) -> float | None:
    """The first that an experiment states."""
    stating = study.find(smtb("experiment") + "[@default-exchange]")
    return None if stating is None else float(stating.attrib["default-exchange"])


def _species(element: Element) -> Species:
    fields = element.attrib
    return Species(
        id=fields["id"],
        name=fields["name"],
        type=fields["type"],
        carbons=int(fields["carbons"]),
        place=element.get(AT),
        is_measured_sink="is-measured-sink" in fields,
    )


def _amounts(side: Element) -> tuple[tuple[str, float], ...]:
    """Each species of one side of a reaction, with its coefficient in the equation."""
    parts: dict[str, list[float]] = {}
    for each in side:
        if "drain" not in each.attrib:
            parts.setdefault(each.attrib["species"], []).append(float(each.get("stoichiometry", 1)))
    # Rounded, so that the orientations of a pseudo-flux cancel exactly.
    return tuple(
        (species, amounts[0] if len(amounts) == 1 else round(sum(amounts), 14))
        for species, amounts in parts.items()
    )


def _reaction(element: Element) -> Reaction:
    reactants, products = map(_amounts, element)
    return Reaction(
        id=element.attrib["id"],
        name=element.attrib["name"],
        reversible=element.get("reversible") == "true",
        reactants=reactants,
        products=products,
        place=element.get(AT),
    )


def _check_magnitudes(study: Element, context: Context) -> None:
    """Of the numbers that set a scale. A measured fraction may be as small as it likes."""
    for element in study.iter(*_SCALES):
        for name in _SCALES[str(element.tag)]:
            if text := element.get(name):
                context.are_workable(element, [float(text)], f"{name}={text}")


def _settings(study: Element, context: Context) -> dict[str, object]:
    settings: dict[str, object] = {}
    for element in study.iterfind(smtb("setting")):
        name = element.attrib["name"]
        try:
            settings[name] = checked(name, element.get("value"), element.get(AT))
        except InputError as error:
            context.problems += error.problems
    return settings
