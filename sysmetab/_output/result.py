"""What a simulation or a fit gives. The fields are the keys of result.json; see docs/results.md."""

import json
from dataclasses import dataclass, fields
from typing import Any

FORMAT = 1

Row = dict[str, Any]  # an object of result.json, which users get as a plain dict
_SPREAD_DEPTH = 3  # objects that are nested deeper than this stay on one line


@dataclass(frozen=True, kw_only=True, repr=False)
class Simulation:
    """Simulated measurements at one point."""

    parameters: dict[str, float]
    chi2: float
    labeling: list[Row]
    data: list[Row]
    free: list[str]
    applied: list[str]
    warnings: list[str]
    run: Row

    def to_dict(self) -> dict[str, Any]:
        return public_fields(self)

    def to_json(self) -> str:
        return json_text(self.to_dict())

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self.run['model']}: chi2 {self.chi2:.6g}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class Fit(Simulation):
    """The best point found, and what the data say about it."""

    converged: bool
    failure: str | None
    iterations: int
    measurements: int
    free_parameters: int
    test: Row
    groups: list[Row]
    worst: list[Row]
    sd: dict[str, float | None]
    fixed: list[str]
    fixed_de_facto: list[str]
    on_bound: list[str]
    active_constraints: list[Row]
    poorly_determined: list[str]
    undetermined_directions: list[dict[str, float]]
    level: float
    intervals: dict[str, dict[str, Row]]
    starts: Row
    search: Row
    other_solutions: list[Row]
    monte_carlo: Row | None
    correlation: Row


def public_fields(result: Any) -> Row:
    """The fields of any command's result, which is a dataclass, and the number of the format."""
    public = (field.name for field in fields(result) if not field.name.startswith("_"))
    return {"format": FORMAT} | {name: getattr(result, name) for name in public}


def json_text(document: Row) -> str:
    """One line for each entry of a table, which keeps large results readable."""
    return _laid_out(document, "") + "\n"


def _laid_out(value: Any, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, dict) and value and len(indent) < _SPREAD_DEPTH:
        lines = [f"{inner}{json.dumps(k)}: {_laid_out(v, inner)}" for k, v in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict | list):
        lines = [inner + json.dumps(item, allow_nan=False) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    return json.dumps(value, allow_nan=False)
