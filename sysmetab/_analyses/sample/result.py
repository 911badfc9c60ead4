"""What `sample` gives. The fields are the keys of posterior.json; see docs/posterior.md."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from sysmetab._analyses.sample.analysis import Sampled
from sysmetab._analyses.sample.draws import LEAST_ESS, MOST_RHAT, Diagnosis, Draws
from sysmetab._analyses.sample.nuts import MOST_DOUBLINGS
from sysmetab._analyses.sample.plan import Plan
from sysmetab._analyses.sample.priors import DefaultBound
from sysmetab._base.arrays import Array
from sysmetab._model.problem.setup import Setup
from sysmetab._output.result import Row, Simulation
from sysmetab._output.text import counted

_HEAVY = 0.05  # a mode with this estimated weight must be visited
_REACHED = 0.005  # a default bound matters if this share of the draws lies beyond half of it
_FOLLOWS = 0.7  # the correlation from which a parameter shares the fate of another
_SHOWN_MODE = 0.01  # of the draws
_APART = 1.0  # in posterior deviations: a mode differs in the parameters that lie so far off
_MOST_NAMED = 4


@dataclass(frozen=True, kw_only=True, repr=False)
class Posterior(Simulation):
    """The outcome of `Problem.sample`. As a Simulation, it is that of the best fit."""

    converged: bool
    failure: str | None
    level: float
    posterior: dict[str, Row]
    prior: Row
    sampling: Row
    modes: list[Row]
    _draws: Draws
    _setup: Setup

    @cached_property
    def draws(self) -> dict[str, Array]:
        """An array (chains, draws) for each parameter, by name."""
        return {name: self._draws.of(name) for name in self.posterior}

    def save(self, folder: str | PathLike[str]) -> None:
        """Writes posterior.json, posterior.csv, posterior.html, draws.csv and draws.nc."""
        from sysmetab._analyses.sample.files import save_posterior  # late: only saving draws

        save_posterior(Path(folder), self)


def posterior_fields(
    sampled: Sampled, names: Sequence[str], plan: Plan, bounds: Sequence[DefaultBound], level: float
) -> dict[str, Any]:
    """`names` are the parameters to report."""
    draws = sampled.draws
    summaries = {
        name: _summary(draws.of(name), sampled.diagnoses.get(name), level) for name in names
    }
    failure = "; ".join(_failures(sampled, plan)) or None
    return {
        "converged": failure is None,
        "failure": failure,
        "level": level,
        "posterior": summaries,
        "prior": {
            "stated": {prior.parameter: prior.text for prior in plan.priors},
            "default_bounds": [
                {"parameter": each.parameter, "upper" if each.sign > 0 else "lower": each.value}
                for each in bounds
            ],
            "decided_by_default": _decided(draws, list(draws.leaders), bounds),
        },
        "sampling": {
            "chains": plan.chains,
            "draws": draws.chi2.shape[1],
            "max_draws": plan.draws or plan.max_draws,
            "warm_up": sampled.warmed_up.draws,
            "divergences": int(draws.divergent.sum()),
            "cut_short": int((draws.leapfrogs == 2**MOST_DOUBLINGS - 1).sum()),
            "gradients": int(draws.leapfrogs.sum()),
            "moves_between_modes": int(np.count_nonzero(np.diff(draws.mode))),
        },
        "modes": list(_modes(draws, summaries)),
        "_draws": draws,
    }


def _summary(values: Array, diagnosis: Diagnosis | None, level: float) -> Row:
    """A fixed parameter has no diagnosis."""
    lower, median, upper = np.quantile(values, [(1 - level) / 2, 0.5, (1 + level) / 2]).tolist()
    return {
        "mean": float(values.mean()) if diagnosis else median,
        "sd": float(values.std(ddof=1)) if diagnosis else 0.0,
        "median": median,
        "lower": lower,
        "upper": upper,
        "ess": diagnosis and diagnosis.ess,
        "rhat": diagnosis and diagnosis.rhat,
    }


def some_of(names: Sequence[str], most: int = _MOST_NAMED) -> str:
    return ", ".join(names[:most]) + f" and {len(names) - most} more" * (len(names) > most)


def _failures(sampled: Sampled, plan: Plan) -> Iterator[str]:
    found, draws, warmed_up = sampled.diagnoses, sampled.draws, sampled.warmed_up
    after = f"after {counted(draws.chi2.shape[1], 'draw')} in each chain"
    by_rhat = sorted(found, key=lambda name: -found[name].rhat)
    if high := [f"{n} ({found[n].rhat:.3f})" for n in by_rhat if found[n].rhat > MOST_RHAT]:
        yield f"{after} the chains disagree, with an R-hat above {MOST_RHAT} for {some_of(high)}"
    by_ess = sorted(found, key=lambda name: found[name].ess)
    if low := [f"{n} ({int(found[n].ess)})" for n in by_ess if found[n].ess < LEAST_ESS]:
        when = "" if high else f"{after} "
        yield f"{when}the effective sample size is below {LEAST_ESS} for {some_of(low)}"
    is_unvisited = np.bincount(draws.mode.ravel(), minlength=len(warmed_up.shares)) == 0
    if (weight := warmed_up.shares[is_unvisited].sum() + warmed_up.missed) > _HEAVY:
        yield f"no chain has visited modes that may hold {weight:.0%} of the posterior"


def _decided(draws: Draws, names: Sequence[str], bounds: Sequence[DefaultBound]) -> list[str]:
    """The parameters that would come out otherwise under other default bounds."""
    reached = [
        values.ravel()
        for bound in bounds
        if np.mean((values := draws.of(bound.parameter)) / bound.value > 0.5) > _REACHED
    ]
    if not reached:
        return []
    with np.errstate(all="ignore"):  # a stuck chain has no correlations
        scores = _standardised(np.array(reached))
        return [
            name
            for name in names
            if np.abs(scores @ _standardised(draws.of(name).ravel())).max() > _FOLLOWS
        ]


def _standardised(rows: Array) -> Array:
    centred = rows - rows.mean(axis=-1, keepdims=True)
    return np.asarray(centred / np.linalg.norm(centred, axis=-1, keepdims=True))


def _modes(draws: Draws, summaries: dict[str, Row]) -> Iterator[Row]:
    """Heaviest first, each with the medians of the parameters that set it apart."""
    shares, names = np.bincount(draws.mode.ravel()) / draws.mode.size, draws.distinct
    order = [k for k in np.argsort(-shares, kind="stable").tolist() if shares[k] >= _SHOWN_MODE]
    medians = np.transpose(
        [[np.median(own[draws.mode == k]) for k in order] for own in map(draws.of, names)]
    )
    ranges = np.ptp(medians, axis=0) / [summaries[name]["sd"] or 1.0 for name in names]
    differing = [j for j in np.argsort(-ranges, kind="stable") if ranges[j] > _APART]
    for k, own in zip(order, medians.tolist(), strict=True):
        yield {
            "mode": k + 1,
            "share": float(shares[k]),
            "medians": {names[j]: own[j] for j in differing},
        }
