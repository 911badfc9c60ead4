"""What a comparison gives. The fields are the keys of its result.json; see docs/compare.md."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from os import PathLike
from pathlib import Path
from typing import Any

from sysmetab._analyses.fit.entry import Result
from sysmetab._output.result import FORMAT, Row, json_text


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison:
    """The outcome of `sysmetab.compare`. `conditions` holds a Result for each condition."""

    converged: bool
    test: Row
    sharing_test: Row | None
    relative_test: Row | None
    level: float
    shared: list[str]
    relative_to: str | None
    comparisons: int
    differences: list[Row]
    conditions: Mapping[str, Result]

    def to_dict(self) -> dict[str, Any]:
        conditions = {name: each.to_dict() for name, each in self.conditions.items()}
        own = {field.name: getattr(self, field.name) for field in fields(self)}
        return {"format": FORMAT} | own | {"conditions": conditions}

    def to_json(self) -> str:
        return json_text(self.to_dict())

    def save(self, folder: str | PathLike[str]) -> None:
        """Writes result.json, differences.csv, report.html, and a folder for each condition."""
        from sysmetab._analyses.compare.saving import save_comparison  # late: only saving draws

        save_comparison(Path(folder), self)

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(self.conditions)}>"
