"""What a design gives. The fields are the keys of its result.json; see docs/design.md."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from sysmetab._analyses.design.plan import Plan
from sysmetab._output.result import Row, json_text, public_fields
from sysmetab._reading.study.records import Study


@dataclass(frozen=True, kw_only=True, repr=False)
class Design:
    """The outcome of `Problem.design`. Its attributes are the keys of result.json."""

    criterion: str
    targets: list[str]
    unreachable: list[str]
    poorly_determined: list[str]
    budget: float | None
    spread: Row | None
    experiment_ids: list[str]
    times: list[float] | None
    designs: list[Row]
    present: Row
    measurements: list[Row]
    landscapes: list[Row]
    parameters: dict[str, float]
    applied: list[str]
    warnings: list[str]
    run: Row
    _plan: Plan
    _study: Study  # with the best design
    _sbml: bytes  # the model, which planned.xml is made from

    def to_dict(self) -> dict[str, Any]:
        return public_fields(self)

    def to_json(self) -> str:
        return json_text(self.to_dict())

    def save(self, folder: str | PathLike[str]) -> None:
        """Writes result.json, a tracer table for each design, planned.xml and report.html."""
        from sysmetab._analyses.design.saving import save_design  # late: only saving draws

        save_design(Path(folder), self, self._plan, self._study, self._sbml)

    def __repr__(self) -> str:
        return f"<Design for {self.run['model']}: {len(self.designs)} designs>"
