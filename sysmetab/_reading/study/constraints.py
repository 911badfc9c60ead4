"""Reads constraints, bounds and start values."""

from collections.abc import Iterator
from functools import partial

from sysmetab._reading.study.context import Context, number
from sysmetab._reading.study.formula import parse_relation
from sysmetab._reading.study.records import Constraint
from sysmetab._reading.xml.parsing import AT, Element, smtb


def read_constraints(study: Element, context: Context) -> Iterator[Constraint]:
    for element in study.iter(smtb("constraint")):
        text = " ".join((element.text or "").split())
        attempt = partial(parse_relation, element.text or "", context.unknowns)
        parsed = context.parsed(element, text, attempt)
        if parsed is None:
            continue
        formula, relation = parsed
        if not context.is_sound(element, formula, text):
            continue
        if formula.linear is None or any(n not in context.parameters for n in formula.variables):
            context.complain(
                element,
                f'the constraint "{text}" is not linear in fluxes and pools. Multiply it out',
            )
            continue
        constant, slopes = formula.linear
        sign = -1.0 if relation == ">=" else 1.0
        coefficients = {name: sign * slope for name, slope in slopes.items() if slope}
        yield Constraint(coefficients, -sign * constant, relation == "=", text, element.get(AT))


def read_parameters(study: Element, context: Context) -> tuple[dict[str, float], list[Constraint]]:
    """The start values, and the constraints that `fixed`, `lower` and `upper` stand for."""
    starts: dict[str, float] = {}
    bounds: list[Constraint] = []
    # The first start value wins, so an experiment's comes before that of the whole study.
    paths = [within + smtb(tag) for within in ("*/", "") for tag in ("parameter", "unknown")]
    for element in (each for path in paths for each in study.iterfind(path)):
        if (name := context.parameter(element)) is None:
            continue
        place, value = element.get(AT), number(element, "value")
        if element.get("fixed", "").strip() not in ("true", "1"):
            if value is not None:
                starts.setdefault(name, value)
        elif value is None:
            context.complain(element, f"{name} is fixed but has no value. Give it one")
        else:
            bounds.append(Constraint({name: 1.0}, value, True, f"{name} = {value:g}", place))
        if (lower := number(element, "lower")) is not None:
            bounds.append(Constraint({name: -1.0}, -lower, False, f"{name} >= {lower:g}", place))
        if (upper := number(element, "upper")) is not None:
            bounds.append(Constraint({name: 1.0}, upper, False, f"{name} <= {upper:g}", place))
    return starts, bounds
