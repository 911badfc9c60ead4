"""What the parts of the study's reader share: the names that exist, and the faults found so far."""

import difflib
import math
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from typing import TypeVar

from sysmetab._base.errors import located
from sysmetab._base.limits import LARGEST_NUMBER, SMALLEST_NUMBER
from sysmetab._base.parameters import Kind
from sysmetab._reading.study.formula import Formula, FormulaError, parse
from sysmetab._reading.study.records import Reaction, Species, parameters_of
from sysmetab._reading.xml.parsing import AT, Element
from sysmetab._reading.xml.validation import one_line

Parsed = TypeVar("Parsed")

_MOST_HINTS = 20
_MOST_QUOTED = 200  # characters of a formula in a message


def unknown_parameter(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, list(known), n=1)
    advice = (
        f"Did you mean {close[0]}?"
        if close
        else "Name a REACTION.net, REACTION.xch or SPECIES.pool, or declare an unknown"
    )
    return f"there is no parameter {name}. {advice}"


def number(element: Element, attribute: str) -> float | None:
    text = element.get(attribute)
    return None if text is None else float(text)


class Context:
    def __init__(
        self, species: dict[str, Species], reactions: Iterable[Reaction], unknowns: Collection[str]
    ) -> None:
        self.species, self.unknowns = species, unknowns
        parameters = parameters_of(species.values(), reactions, unknowns)
        self.parameters = {each.name: each for each in parameters}
        self.problems: list[str] = []
        self._formulas: dict[str, Formula] = {}

    def complain(self, element: Element, message: str) -> None:
        self.problems.append(located(element.get(AT), one_line(message)))

    def _unknown(self, name: str) -> str:
        """Looking for a near name is slow, so only the first faults get one."""
        return unknown_parameter(name, self.parameters if len(self.problems) < _MOST_HINTS else ())

    def parsed(self, element: Element, shown: str, attempt: Callable[[], Parsed]) -> Parsed | None:
        try:
            return attempt()
        except FormulaError as error:
            self.complain(
                element, f'"{shown[:_MOST_QUOTED]}" cannot be read: {error}. Mend the formula'
            )
            return None

    def formula(self, element: Element, text: str, shown: str) -> Formula | None:
        if text not in self._formulas:
            formula = self.parsed(element, shown, lambda: parse(text, unknowns=self.unknowns))
            if formula is None or not self.is_sound(element, formula, shown):
                return None
            self._formulas[text] = formula
        return self._formulas[text]

    def is_sound(self, element: Element, formula: Formula, shown: str) -> bool:
        for name in formula.variables:
            if name not in self.parameters and not (name[0] == "#" and name[1:].isdecimal()):
                advice = self._unknown(name)
                self.complain(element, f'in "{shown[:_MOST_QUOTED]}": {advice}')
                return False
        constant, slopes = formula.linear or (0.0, {})
        if not all(
            abs(each) < LARGEST_NUMBER and math.isfinite(each)
            for each in (constant, *slopes.values())
        ):
            self.complain(
                element, f'"{shown[:_MOST_QUOTED]}" is not a finite number. Mend the formula'
            )
            return False
        is_labelling = any(name not in self.parameters for name in formula.variables)
        return is_labelling or self.are_workable(element, [constant, *slopes.values()], shown)

    def are_workable(self, element: Element, numbers: Iterable[float], shown: str) -> bool:
        if tiny := any(0 < abs(each) < SMALLEST_NUMBER for each in numbers):
            cause = f'"{shown[:_MOST_QUOTED]}" has a number below the limit of {SMALLEST_NUMBER:g}'
            self.complain(element, f"{cause}. Write 0, or change the units")
        return not tiny

    def parameter(self, element: Element) -> str | None:
        """The `name` of an smtb:parameter or smtb:unknown, written plainly or as in a formula."""
        written = element.attrib["name"]
        spellings = [written, Kind.NET.of(written)]
        with suppress(FormulaError):
            if len(program := parse(written, unknowns=self.unknowns).program) == 1:
                spellings.append(program[0][1])
        name = next((name for name in spellings if name in self.parameters), None)
        if name is None:
            self.complain(element, self._unknown(written))
        return name
