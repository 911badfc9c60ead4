"""The analyses that the page starts. xsl/gui/analyses.xsl has the form of each.

One is a function from a Task to an Outcome, and runs.py does all else alike for all.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from sysmetab._analyses.compare import summary as comparison
from sysmetab._analyses.compare.analysis import run_comparison
from sysmetab._analyses.compare.question import Question
from sysmetab._analyses.design import wording as design
from sysmetab._analyses.fit.entry import Interrupted, Result
from sysmetab._analyses.loading import load_build
from sysmetab._analyses.sample.plan import CHAINS, MAX_DRAWS
from sysmetab._analyses.sample.priors import written_priors
from sysmetab._base.errors import InputError
from sysmetab._base.files import write_atomically
from sysmetab._base.progress import Listener
from sysmetab._frontends.gui.draft import without_warnings
from sysmetab._frontends.python.problem import Problem
from sysmetab._output.tables import fit_tables
from sysmetab._reading.chain.build import Build
from sysmetab._solvers.parallel.runner import Resources

_TONES = {"accepted": "done", "untestable": "warning"}


@dataclass(frozen=True)
class Task:
    build: Build
    fields: Mapping[str, str]  # of the form, as typed
    folder: Path
    listener: Listener

    def problem(self) -> Problem:
        with without_warnings():
            return Problem(load_build(self.build, {}))

    def text(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def names(self, name: str) -> list[str]:
        """Commas part them if there are any, so that a name may hold a space."""
        text = self.text(name)
        parts = text.split("," if "," in text else None)
        return [each.strip() for each in parts if each.strip()]

    def count(self, name: str) -> int | None:
        if (text := self.text(name)) and not re.fullmatch("[1-9][0-9]{0,6}", text):
            label = name.replace("_", " ")
            raise InputError(f"{text!r} will not do for {label}. Give a whole number from 1 on")
        return int(text) if text else None

    def number(self, name: str) -> float | None:
        if (text := self.text(name)) and not re.fullmatch(r"[0-9]+(\.[0-9]*)?|\.[0-9]+", text):
            raise InputError(f"{text!r} will not do for {name}. Give a number like 250 or 0.5")
        return float(text) if text else None


@dataclass(frozen=True)
class Outcome:
    sentences: Sequence[str]
    tone: str  # as the severity of a message
    save: Callable[[Path], None]
    files: Sequence[str]  # those that the page offers, the report first
    fit: Result | None = None  # whose values become the study's


def _fit(task: Task) -> Outcome:
    try:
        fit = task.problem().fit(
            profile=task.names("profile"),
            monte_carlo=task.count("monte_carlo") or 0,
            progress=task.listener,
        )
    except Interrupted as interruption:
        fit = interruption.result
    sentences, tone = [fit.test["text"]], _TONES.get(fit.test["verdict"], "problem")
    if fit.failure:
        tone = "warning"
        sentences = [
            f"The fit did not converge: {fit.failure}.",
            f"The values are the best that it reached, with chi2 = {fit.chi2:.6g}.",
        ]
    elif (starts := fit.starts)["run"] > 1:
        sentences.append(f"{starts['reached_best']} of {starts['run']} starts reached this value.")
    tables = [name for name, content in fit_tables(fit).items() if content is not None]
    return Outcome(sentences, tone, fit.save, ["report.html", *tables, "result.json"], fit)


def _compare(task: Task) -> Outcome:
    question = Question(
        share=task.names("share"),
        relative_to=task.text("relative_to") or None,
        control=task.text("control") or None,
        profile=task.names("profile"),
    )
    found = run_comparison(task.build, {}, None, question, Resources(), task.listener)
    flags = list(comparison.flags(found))
    tone = "problem" if flags else "done" if found.converged else "warning"
    files = ("report.html", "differences.csv", "result.json")
    return Outcome([*flags, *comparison.tests(found)], tone, found.save, files)


def _sample(task: Task) -> Outcome:
    from sysmetab._analyses.sample.summary import verdict  # late, as ArviZ takes a second to load

    found = task.problem().sample(
        chains=task.count("chains") or CHAINS,
        draws=task.count("draws"),
        max_draws=task.count("max_draws") or MAX_DRAWS,
        priors=written_priors([each for each in task.text("priors").split(";") if each.strip()]),
        progress=task.listener,
    )
    files = ("posterior.html", "posterior.csv", "draws.csv", "draws.nc", "posterior.json")
    return Outcome([verdict(found)], "done" if found.converged else "warning", found.save, files)


def _design(task: Task) -> Outcome:
    write_atomically(
        candidates := task.folder / "candidates.csv", task.fields.get("candidates", "")
    )
    found = task.problem().design(
        candidates,
        targets=task.names("targets"),
        criterion=task.text("criterion") or "A",
        parallel=task.count("parallel") or 1,
        times=task.count("times"),
        budget=task.number("budget"),
        spread=task.count("spread"),
        progress=task.listener,
    )
    best = design.mixtures(found.designs[0], found) if design.has_answer(found) else []
    sentences = [*(f"Feed {each}." for each in best), *design.findings(found)]
    files = ("report.html", "tracers-1.csv", "planned.xml", "deviations.csv", "result.json")
    return Outcome(sentences, "done" if best else "warning", found.save, files)


ANALYSES: dict[str, Callable[[Task], Outcome]] = {
    "fit": _fit,
    "compare": _compare,
    "sample": _sample,
    "design": _design,
}
