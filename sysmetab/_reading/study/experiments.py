"""Reads experiments: inputs, initial state and measurements."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sysmetab._base.errors import InputError
from sysmetab._base.limits import LARGEST_NUMBER
from sysmetab._base.parameters import Kind
from sysmetab._reading.study.breakpoints import with_smooth_feeds
from sysmetab._reading.study.context import Context, number
from sysmetab._reading.study.formula import Formula, parse
from sysmetab._reading.study.records import Chance, Datum, Experiment, Feed, Group, Label
from sysmetab._reading.study.unknowns import share_sum
from sysmetab._reading.xml.parsing import AT, Element, smtb

_FRACTION_SUM_ERROR = 1e-4


def _is_time_course(experiment: Element | None) -> bool:
    return experiment is not None and experiment.get("kind") == "time-course"


def read_experiment(element: Element, context: Context) -> Experiment:
    feeds = sorted(_feeds(element, context), key=lambda feed: feed.start)
    times = {number(datum, "time") for datum in element.iter(smtb("datum"))}
    experiment = Experiment(
        id=element.attrib["id"],
        is_time_course=_is_time_course(element),
        condition=element.get("condition"),
        feeds=tuple(feeds),
        initial=_initial(element, context),
        times=tuple(sorted(time for time in times if time is not None)),
    )
    try:
        return with_smooth_feeds(experiment)
    except InputError as error:
        context.problems += error.problems
        return experiment


def _natural(experiment: Element) -> float:
    """The chance of a label in an unlabelled atom for which the study states none."""
    return number(experiment, "natural") or 0.0


def _per_atom(
    element: Element, attribute: str, default: float, atoms: int, context: Context
) -> tuple[Chance, ...]:
    items = element.get(attribute, str(default)).split()
    values = tuple(_chance(item, element, attribute, context) for item in items)
    if len(values) == atoms:
        return values
    if len(values) != 1:
        context.complain(
            element,
            f"{attribute} has {len(values)} numbers. Give one, or one for each of {atoms} atoms",
        )
    return values[:1] * atoms


def _chance(item: str, element: Element, attribute: str, context: Context) -> Chance:
    """The schema lets through only numbers and plain names."""
    if item in context.unknowns:
        return item
    if item[0] in "+-.0123456789":
        return float(item)
    context.complain(element, f'the {attribute} "{item}" is not a number. {_declare(item)}')
    return 0.0


def _declare(name: str) -> str:
    return f"Mend it, or declare {name} as an unknown"


def _initial(experiment: Element, context: Context) -> dict[str, tuple[Chance, ...]]:
    given: dict[str | None, Element] = {}
    for element in experiment.iterfind(smtb("initial")):
        if given.setdefault(element.get("species"), element) is not element:
            context.complain(element, "this initial state is given twice. Keep one")
    natural = _natural(experiment)
    if natural and _is_time_course(experiment):
        given.setdefault(None, experiment)  # which has no enrichment, so the default applies
    return {
        species.id: _per_atom(chosen, "enrichment", natural, species.carbons, context)
        for species in context.species.values()
        if species.type == "intermediate" and species.carbons
        if (chosen := given.get(species.id, given.get(None))) is not None
    }


def _feeds(experiment: Element, context: Context) -> Iterator[Feed]:
    inputs = experiment.findall(smtb("input"))
    starts = [(each.attrib["species"], number(each, "from") or 0.0) for each in inputs]
    first = dict(zip(reversed(starts), reversed(inputs), strict=True))
    for element, (species, start) in zip(inputs, starts, strict=True):
        if first[species, start] is not element:
            context.complain(element, f"the input {species} is given twice. Keep one")
        elif start and not _is_time_course(experiment):
            context.complain(element, 'an input with "from" needs kind="time-course". Mend one')
        elif (species, 0.0) not in first:
            context.complain(element, f"the input {species} has no labelling at time 0. Add one")
        labels = [_label(label, experiment, context) for label in element]
        if sound := tuple(label for label in labels if label):
            feed = Feed(species, start, sound, 1.0, element.get(AT))
            is_whole = len(sound) == len(labels)
            yield replace(feed, total=_total(element, feed, context)) if is_whole else feed


def _label(element: Element, experiment: Element, context: Context) -> Label | None:
    pattern, text = element.attrib["pattern"], element.attrib["fraction"]
    fraction = context.parsed(element, text, partial(parse, text, bare=Kind.UNKNOWN))
    if fraction is None:
        return None
    if fault := _fraction_fault(fraction, _is_time_course(experiment), context):
        context.complain(element, f'the fraction "{text}" {fault}')
        return None
    purity = _per_atom(element, "purity", 1.0, len(pattern), context)
    natural = _per_atom(element, "natural", _natural(experiment), len(pattern), context)
    atoms = zip(pattern, purity, natural, strict=True)
    return Label(
        pattern, fraction, tuple(one if mark == "1" else zero for mark, one, zero in atoms)
    )


def _fraction_fault(fraction: Formula, in_time_course: bool, context: Context) -> str | None:
    for name in fraction.variables:
        if name not in context.unknowns and not (name == "t" and in_time_course):
            wanted = "a number or a formula in t" if in_time_course else "a number"
            can_be_unknown = name.isidentifier() and name != "t"
            return f"is not {wanted}. {_declare(name) if can_be_unknown else 'Mend it'}"
    if not fraction.variables and not 0 <= fraction.evaluate({})[0] <= 1 + _FRACTION_SUM_ERROR:
        return "is not between 0 and 1. Mend it"
    if any("t" in names and len(names) > 1 for names in fraction.variables_at_breaks()):
        return (
            "has a jump or a kink at a time that an unknown moves, which the time steps cannot "
            "follow. Use a smooth formula, such as 1/(1+exp((lag-t)/0.1))"
        )
    constant, slopes = fraction.linear or (0.0, {})
    if "t" not in slopes and not all(
        abs(each) < LARGEST_NUMBER for each in (constant, *slopes.values())
    ):
        return "is not a finite number. Mend it"
    return None


def _total(element: Element, feed: Feed, context: Context) -> float:
    """If the sum holds several unknowns, a constraint keeps it at 1."""
    total, slopes = share_sum(feed) or (1.0, {})
    if len(slopes) == 1:
        (name,) = slopes
        context.complain(
            element,
            f"the fractions of the input {feed.species} add up to 1 for only one value of {name}. "
            f"Give another of them the rest, like 1-{name}",
        )
    if slopes:
        return 1.0
    if abs(total - 1) > _FRACTION_SUM_ERROR * (1 + 1e-9):
        context.complain(
            element,
            f"the fractions of the input {element.get('species')} add up to {total:g}, not 1. "
            "List every isotopomer fed, the unlabelled one too",
        )
    return total


def read_groups(study: Element, context: Context) -> Iterator[Group]:
    """The labelling groups in the file's order, then the flux and pool measurements."""
    for element in [*study.iter(smtb("group")), *study.iter(smtb("measurement"))]:
        parent = element.getparent()
        is_labelling = element.tag == smtb("group")
        timed = is_labelling and _is_time_course(parent)
        rows = list(element) if is_labelling else [element]
        data = [datum for row in rows if (datum := _datum(row, timed, context))]
        yield Group(
            experiment=None if parent is None else parent.get("id"),
            id=element.get("id") or element.attrib["of"],
            is_labelling=is_labelling,
            is_scaled=element.get("scale") == "auto",
            ion=element.get("formula"),
            data=tuple(sorted(data, key=lambda datum: datum.time or 0.0)),
        )


def _datum(element: Element, timed: bool, context: Context) -> Datum | None:
    of = element.attrib["of"]
    time, value, sd = (number(element, name) for name in ("time", "value", "sd"))
    if element.get("excluded", "").strip() in ("true", "1"):
        value = None
    if value is not None and sd is None:
        or_option = ", or one for all with --sd" * (element.tag == smtb("datum"))
        context.complain(
            element, f"the value of {of} has no sd. Give its standard deviation{or_option}"
        )
    elif timed and time is None:
        context.complain(
            element, f"{of} has no time, but its experiment is a time course. Give one"
        )
    elif time is not None and not timed:
        context.complain(element, f'{of} has a time, so its experiment needs kind="time-course"')
    elif "formula" not in element.attrib and _has_term(of):
        context.complain(element, f"{of} is a labelling measurement. Make it a datum of a group")
    elif _has_term(of, numbered=True):
        context.complain(element, f"in {of}, a # does not follow a species. Write it like A#M0")
    elif formula := context.formula(element, element.get("formula", of), of):
        return Datum(of, formula, time, value, sd, element.get(AT))
    return None


def _has_term(of: str, numbered: bool = False) -> bool:
    """Whether a # stands outside quotes; if `numbered`, one with no species before it."""
    bare = "'".join(of.split("'")[::2])
    befores = [part[-1:] for part in bare.split("#")[:-1]]
    return any(not numbered or not (mark.isalnum() or mark in ("_", "'", "]")) for mark in befores)
