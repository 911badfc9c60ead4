"""Users' formulas: parsed to a postfix program and evaluated with their derivatives.

Variables are named "v1.net", "v1.xch", "A.pool", "#3" (observation 3), "t", and "g" for an unknown.
The program of 2 * v1 pushes 2, pushes v1.net, and applies * to both. Each entry of the stack holds
a value and its partial derivatives, so the chain rule is applied along the way.
"""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from sysmetab._base.limits import FORMULA_DEPTH
from sysmetab._base.parameters import Kind
from sysmetab._reading.study.waveforms import WAVEFORMS

Partials = dict[str, Any]  # the derivative by each variable: a number, or an array like the value

_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
            |(?P<observation>\#[0-9]+)
            |(?P<name>(?:[^\W\d]\w*|'(?:[^']|'')*')(?:\.\w+)?)
            |(?P<sign>\S))""",
    re.VERBOSE,
)

# Each operation gives its value, then its derivative by each argument.
_UNARY: dict[str, Callable[[Any], tuple[Any, ...]]] = {
    "abs": lambda a: (np.abs(a), np.sign(a)),
    "cos": lambda a: (np.cos(a), -np.sin(a)),
    "exp": lambda a: (np.exp(a), np.exp(a)),
    "floor": lambda a: (np.floor(a), 0.0),
    "log": lambda a: (np.log(a), 1 / a),
    "log10": lambda a: (np.log10(a), 1 / (a * np.log(10))),
    "log2": lambda a: (np.log2(a), 1 / (a * np.log(2))),
    "sin": lambda a: (np.sin(a), np.cos(a)),
    "sqr": lambda a: (a * a, 2 * a),
    "sqrt": lambda a: (np.sqrt(a), 0.5 / np.sqrt(a)),
    "step": lambda a: (np.heaviside(a, 1.0), 0.0),
}
_BINARY: dict[str, Callable[[Any, Any], tuple[Any, ...]]] = {
    "+": lambda a, b: (a + b, 1.0, 1.0),
    "-": lambda a, b: (a - b, 1.0, -1.0),
    "*": lambda a, b: (a * b, b, a),
    "/": lambda a, b: (a / b, 1 / b, -a / b**2),
    "^": lambda a, b: (a**b, b * a ** (b - 1), a**b * np.log(a)),
    "max": lambda a, b: (np.maximum(a, b), 1.0 * (a >= b), 1.0 * (a < b)),
    "min": lambda a, b: (np.minimum(a, b), 1.0 * (a <= b), 1.0 * (a > b)),
}

# The operations that jump or have a kink. Each gives a number for the smooth branch that it is on.
_BRANCHES: dict[str, Callable[..., Any]] = {
    "abs": lambda a: a >= 0,
    "floor": np.floor,
    "max": lambda a, b: a >= b,
    "min": lambda a, b: a <= b,
    "step": lambda a: a >= 0,
}


class FormulaError(ValueError):
    """Says the cause and what to do; the caller adds the place."""


class Linear(NamedTuple):
    """The constant plus the sum of each slope times its variable."""

    constant: float
    slopes: dict[str, float]


@dataclass(frozen=True)
class Formula:
    # Steps like ("number", 2.0), ("variable", name), ("apply", "+") and ("waveform", Pulses(...)).
    program: tuple[tuple[str, Any], ...]

    @cached_property
    def variables(self) -> list[str]:
        return list(dict.fromkeys(what for kind, what in self.program if kind == "variable"))

    def evaluate(self, values: Mapping[str, Any]) -> tuple[Any, Partials]:
        """The value and its derivatives. Where it is undefined they are NaN or infinite."""
        stack: list[tuple[Any, Partials]] = []
        with np.errstate(all="ignore"):
            for kind, what in self.program:
                _advance(stack, kind, what, values)
        return stack[0]

    def branches(self, values: Mapping[str, Any]) -> Iterator[Any]:
        """A number for each operation that is not smooth, which changes at its jumps and kinks."""
        for branch, arguments in self._not_smooth(values):
            yield branch(*(value for value, _ in arguments))

    def variables_at_breaks(self) -> list[set[str]]:
        """For each operation that is not smooth, the variables that decide its branch."""
        with np.errstate(all="ignore"):
            return [
                {name for _, partials in arguments for name in partials}
                for _, arguments in self._not_smooth(dict.fromkeys(self.variables, 1.0))
            ]

    def _not_smooth(
        self, values: Mapping[str, Any]
    ) -> Iterator[tuple[Callable[..., Any], list[tuple[Any, Partials]]]]:
        """For each such operation, the function that tells its branch, and its arguments."""
        stack: list[tuple[Any, Partials]] = []
        for kind, what in self.program:
            if kind == "waveform":
                yield what.branch, stack[-1:]
            elif kind == "apply" and what in _BRANCHES:
                yield _BRANCHES[what], stack[-1 - (what in _BINARY) :]
            _advance(stack, kind, what, values)

    def within(self, variable: str, least: float, most: float) -> "Formula":
        """The formula with the variable held between two values."""
        held = (("number", least), ("apply", "max"), ("number", most), ("apply", "min"))
        return Formula(
            tuple(
                each
                for step in self.program
                for each in ((step, *held) if step == ("variable", variable) else (step,))
            )
        )

    @cached_property
    def linear(self) -> Linear | None:
        """The constant and the coefficients, if the formula is linear as written."""
        varies: list[bool] = []
        for kind, what in self.program:
            if kind in ("number", "variable"):
                varies.append(kind == "variable")
                continue
            right = varies.pop()
            left = what in _BINARY and varies.pop()
            keeps = {"+": True, "-": True, "*": not (left and right), "/": not right}
            if (left or right) and not keeps.get(what):
                return None
            varies.append(left or right)
        constant, slopes = self.evaluate(dict.fromkeys(self.variables, 0.0))
        return Linear(float(constant), {name: float(slope) for name, slope in slopes.items()})


def _advance(
    stack: list[tuple[Any, Partials]], kind: str, what: Any, values: Mapping[str, Any]
) -> None:
    """Carries out one step of a program."""
    if kind == "number":
        stack.append((np.float64(what), {}))
    elif kind == "variable":
        stack.append((np.asarray(values[what], float), {what: 1.0}))
    elif kind == "waveform":
        argument, partials = stack.pop()
        value, slope = what.at(argument)
        stack.append((value, {name: slope * partial for name, partial in partials.items()}))
    else:
        stack.append(_apply(what, stack))


def _apply(operation: str, stack: list[tuple[Any, Partials]]) -> tuple[Any, Partials]:
    arguments = [stack.pop()] if operation in _UNARY else [stack.pop(-2), stack.pop()]
    function: Callable[..., tuple[Any, ...]] = _UNARY.get(operation) or _BINARY[operation]
    value, *slopes = function(*(argument for argument, _ in arguments))
    total = arguments.pop(0)[1] if operation in "+-" else {}  # a long sum grows in place
    for (_, partials), slope in zip(arguments, slopes[-len(arguments) :], strict=True):
        for name, partial in partials.items():
            total[name] = total.get(name, 0.0) + slope * partial
    return value, total


def quoted(name: str) -> str:
    """The id of a species or reaction as a formula writes it."""
    return name if re.fullmatch(r"[^\W\d]\w*", name) else "'" + name.replace("'", "''") + "'"


def parse(text: str, bare: Kind = Kind.NET, unknowns: Collection[str] = ()) -> Formula:
    """A name without a kind is taken to be of the kind `bare`, unless it is in `unknowns`."""
    parser = _Parser(text, bare, unknowns)
    parser.sum(0)
    parser.expect("")
    return parser.formula()


def parse_relation(text: str, unknowns: Collection[str] = ()) -> tuple[Formula, str]:
    """The left side minus the right one, and the sign between them."""
    parser = _Parser(text, Kind.NET, unknowns)
    parser.sum(0)
    relation = parser.take("<", ">", "=")
    if not relation or (relation != "=" and not parser.take("=")):
        raise FormulaError("two formulas must be joined by =, <= or >=")
    parser.sum(0)
    parser.expect("")
    parser.program.append(("apply", "-"))
    return parser.formula(), relation if relation == "=" else relation + "="


class _Parser:
    def __init__(self, text: str, bare: Kind, unknowns: Collection[str]) -> None:
        matches = _TOKEN.finditer(text.strip())
        self.tokens = [(str(match.lastgroup), match[0].strip()) for match in matches]
        self.tokens = [("sign", ""), *reversed(self.tokens)]
        self.bare, self.unknowns = bare, unknowns
        self.program: list[tuple[str, Any]] = []

    def formula(self) -> Formula:
        return Formula(tuple(self.program))

    def take(self, *signs: str) -> str | None:
        kind, text = self.tokens[-1]
        return self.tokens.pop()[1] if kind == "sign" and text in signs else None

    def expect(self, sign: str) -> None:
        if self.take(sign) is None:
            raise self.surprise(repr(sign) if sign else "an operator or the end")

    def surprise(self, wanted: str) -> FormulaError:
        found = self.tokens[-1][1]
        return FormulaError(f"expected {wanted}, found {repr(found) if found else 'the end'}")

    def sum(self, depth: int) -> None:
        if depth > FORMULA_DEPTH:
            raise FormulaError(f"brackets are nested deeper than the limit of {FORMULA_DEPTH}")
        self.product(depth)
        while sign := self.take("+", "-"):
            self.product(depth)
            self.program.append(("apply", sign))

    def product(self, depth: int) -> None:
        self.signed(self.power, depth)
        while sign := self.take("*", "/"):
            self.signed(self.power, depth)
            self.program.append(("apply", sign))

    def signed(self, operand: Callable[[int], None], depth: int) -> None:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        operand(depth)
        if negative:
            self.program += [("number", -1.0), ("apply", "*")]

    def power(self, depth: int) -> None:
        self.atom(depth)
        if self.take("^"):
            self.signed(self.atom, depth)
            self.program.append(("apply", "^"))
            if self.take("^"):
                raise FormulaError("a^b^c is ambiguous and needs brackets")

    def atom(self, depth: int) -> None:
        if self.take("("):
            self.sum(depth + 1)
            self.expect(")")
            return
        if self.tokens[-1][0] == "sign":
            raise self.surprise("a number, a name or a bracket")
        kind, text = self.tokens.pop()
        if kind == "number":
            self.program.append(("number", float(text)))
        elif kind == "observation":
            self.program.append(("variable", text))
        elif self.take("("):
            self.call(text, depth + 1)
        else:
            self.program.append(("variable", self.variable(text)))

    def call(self, function: str, depth: int) -> None:
        if function in WAVEFORMS:
            self.waveform(function, depth)
            return
        if function not in _UNARY and function not in _BINARY:
            raise FormulaError(f"there is no function {function}")
        self.sum(depth)
        if function in _BINARY:
            self.expect(",")
            self.sum(depth)
        self.expect(")")
        self.program.append(("apply", function))

    def waveform(self, function: str, depth: int) -> None:
        self.sum(depth)
        numbers = []
        while self.take(","):
            start = len(self.program)
            self.sum(depth)
            argument = Formula(tuple(self.program[start:]))
            del self.program[start:]
            numbers.append(np.nan if argument.variables else argument.evaluate({})[0])
        self.expect(")")
        if not numbers or len(numbers) % 2 or not np.isfinite(numbers).all():
            raise FormulaError(f"{function} takes the time, and then pairs of numbers")
        waveform = WAVEFORMS[function](np.array(numbers[::2]), np.array(numbers[1::2]))
        if waveform.fault:
            raise FormulaError(waveform.fault)
        self.program.append(("waveform", waveform))

    def variable(self, text: str) -> str:
        if text.startswith("'"):
            name, _, kind = text[1:].rpartition("'")
            name = name.replace("''", "'")
        else:
            name, dot, kind = text.partition(".")
            kind = dot + kind
        return name + kind if kind or name in self.unknowns else self.bare.of(name)
