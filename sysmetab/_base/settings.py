"""The method's settings, as xsl/settings.xml lists them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any
from xml.etree import ElementTree

from sysmetab._base.errors import InputError, located
from sysmetab._base.files import RESOURCES


@dataclass(frozen=True)
class Settings:
    engine: str
    cascade: str
    scheme: str
    tolerance: float
    sensitivities: str
    optimizer: str
    parametrization: str
    beta: float
    epsilon: float
    max_iterations: int
    search: str
    starts: int
    seed: int


@cache
def table() -> dict[str, ElementTree.Element]:
    root = ElementTree.parse(RESOURCES / "xsl" / "settings.xml").getroot()
    return {entry.attrib["name"]: entry for entry in root}


def checked(name: str, value: object, place: str | None = None) -> str | float:
    def refusal(advice: str) -> InputError:
        return InputError(located(place, f"the setting {name} cannot be {value!r}. {advice}"))

    if name not in table():
        known = ", ".join(table())
        raise InputError(located(place, f"there is no setting {name!r}. Choose among: {known}"))
    entry = table()[name].attrib
    if "choices" in entry:
        if value not in entry["choices"].split():
            raise refusal(f"Choose among: {', '.join(entry['choices'].split())}")
        return str(value)
    whole = entry["type"] == "integer"
    try:
        number = int(str(value)) if whole else float(str(value))
    except ValueError:
        number = math.nan
    if not float(entry["least"]) <= number <= float(entry["most"]):
        kind = "whole number" if whole else "number"
        raise refusal(f"Give a {kind} from {entry['least']} to {entry['most']}")
    return number


def settings_from(*layers: Mapping[str, object]) -> Settings:
    """The defaults, overridden by each layer in turn. None overrides nothing."""
    values: dict[str, Any] = {name: entry.attrib["default"] for name, entry in table().items()}
    for layer in layers:
        values.update({name: value for name, value in layer.items() if value is not None})
    typed: dict[str, Any] = {name: checked(name, value) for name, value in values.items()}
    return Settings(**typed)
