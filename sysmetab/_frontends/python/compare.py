"""`sysmetab.compare`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from sysmetab._analyses.compare.analysis import run_comparison
from sysmetab._analyses.compare.question import Question
from sysmetab._analyses.compare.result import Comparison
from sysmetab._analyses.loading import File, Parameters
from sysmetab._base.progress import Listener, ignore
from sysmetab._frontends.python.problem import build_from
from sysmetab._solvers.parallel.runner import Resources


def compare(
    path: File,
    experiments: Sequence[str] | None = None,
    *,
    share: str | Sequence[str] = (),
    relative_to: str | None = None,
    control: str | None = None,
    profile: str | Sequence[str] = (),
    level: float = 0.95,
    parameters: Parameters | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    checkpoint: File | None = None,
    progress: Listener | None = None,
    **options: Any,
) -> Comparison:
    """Fits each condition of a study, and compares them; see docs/compare.md.

    `options` are those of `load`, such as `data` and the settings. `progress` is called with a
    `Progress`, and may raise KeyboardInterrupt to cancel.
    """
    build, settings = build_from(path, experiments, **options)
    question = Question(_listed(share), relative_to, control, _listed(profile), level)
    resources = Resources(workers, scheduler, None if checkpoint is None else Path(checkpoint))
    return run_comparison(build, settings, parameters, question, resources, progress or ignore)


def _listed(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)
