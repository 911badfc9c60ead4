"""A model as the benchmarks' command line names it: PATH, or PATH@EXPERIMENT."""

import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sysmetab
from benchmarks.timing import NO_RESIDUALS

ROOT = Path(__file__).resolve().parent.parent
_MOST_CUMOMER_CARBONS = 14


@dataclass(frozen=True)
class Model:
    path: Path
    experiments: tuple[str, ...] = ()

    @classmethod
    def named(cls, text: str) -> "Model":
        path, at, experiment = text.rpartition("@")
        if not at or Path(text).exists():
            return cls(Path(text).resolve())
        return cls(Path(path).resolve(), (experiment,))

    def __str__(self) -> str:
        return " ".join([self.path.name, *self.experiments])

    @property
    def arguments(self) -> list[str]:
        return [str(self.path), *(f"--experiment={each}" for each in self.experiments)]

    def load(self, **settings: Any) -> sysmetab.Problem:
        return sysmetab.load(self.path, self.experiments, **settings)

    def has_data(self) -> bool:
        """False for placeholders, such as zeros, which a scale factor of 0 fits exactly."""
        problem = self.load()
        return problem.chi2(problem.start) > NO_RESIDUALS

    def needs_emus(self) -> bool:
        """Whether it measures a fragment that is too large for cumomers."""
        levels = self.load()._loaded.setup.simulator.model.levels
        return any(level.k > _MOST_CUMOMER_CARBONS for level in levels)

    def timed_fit(self, **settings: Any) -> tuple[sysmetab.Result, float]:
        """One compiled descent, and its seconds without the loading."""
        problem = self.load(engine="compiled", search="local", **settings)
        began = time.perf_counter()
        result = problem.fit()
        return result, time.perf_counter() - began


def example(name: str) -> Model:
    return Model(ROOT / "examples" / f"{name}.xml")
