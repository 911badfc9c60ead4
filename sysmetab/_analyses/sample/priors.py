"""The prior: flat within the constraints, times the densities that the user states.

A flat prior is improper where the constraints leave a parameter unbounded. Each such parameter gets
a default bound, so that the chains always move in a bounded polytope.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sysmetab._analyses.sample.plan import Family, Prior
from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError
from sysmetab._base.limits import LARGEST_NUMBER, SMALLEST_NUMBER
from sysmetab._base.parameters import kind_of, meant_by
from sysmetab._model.space.ranges import within_reach
from sysmetab._model.space.space import Space
from sysmetab._reading.study.context import unknown_parameter
from sysmetab._reading.study.records import Constraint, Study

# The default bound, in units of a parameter's size. An exchange flux of 100 times the largest net
# flux is as good as equilibrium, and a pool that takes 100 experiments to turn over never labels.
DEFAULT_BOUND = 100.0

_WRITTEN = re.compile(r"\s*(normal|log-?uniform)\s*\(([^,]*),([^,]*)\)\s*", re.IGNORECASE)


@dataclass(frozen=True)
class DefaultBound:
    parameter: str
    sign: int  # 1 for an upper bound, -1 for a lower one
    value: float


def read_priors(space: Space, stated: Mapping[str, str]) -> tuple[Prior, ...]:
    """`stated` is like {"v1.net": "normal(0.5, 0.1)", "*.xch": "log-uniform(0.01, 100)"}.

    A parameter's own name wins over a `*`.
    """
    by_star, by_name = dict[str, Prior](), dict[str, Prior]()
    for key, text in stated.items():
        own = by_star if str(key).startswith("*.") else by_name
        for name in _meant(space, str(key)):
            if own.setdefault(name, prior := Prior(name, *_parsed(key, text))) != prior:
                raise InputError(f"the prior of {name} is given twice. Keep one")
    priors = by_star | by_name
    return tuple(priors[name] for name in space.names if name in priors)


def _parsed(key: str, text: str) -> tuple[Family, tuple[float, float]]:
    refusal = f"the prior of {key} cannot be {text!r}"
    written = _WRITTEN.fullmatch(str(text))
    try:
        first, second = (float(written[n] if written else "nan") for n in (2, 3))
    except ValueError:
        first = second = math.nan
    if not written or not abs(first) + abs(second) < LARGEST_NUMBER:
        raise InputError(f"{refusal}. Write normal(MEAN, SD) or log-uniform(LOWER, UPPER)")
    if written[1].lower() == Family.NORMAL:
        if second < SMALLEST_NUMBER:
            raise InputError(f"{refusal}. Give a positive deviation")
        return Family.NORMAL, (first, second)
    if not 0 < first < second:
        raise InputError(f"{refusal}. Give a lower end above 0, and an upper end above that")
    return Family.LOG_UNIFORM, (first, second)


def _meant(space: Space, key: str) -> list[str]:
    """A `*` means free parameters only, or fluxes that are tied would count their prior twice."""
    if key.startswith("*."):
        if names := [name for name in space.free_names if kind_of(name) == key[2:]]:
            return names
        raise InputError(f"the prior of {key} fits no free parameter. Leave it out")
    if (name := meant_by(key, space.index)) is None:
        raise InputError(f"in the priors, {unknown_parameter(key, space.names)}")
    if space.is_fixed[space.index[name]]:
        raise InputError(f"{name} is fixed or has no effect, so it takes no prior. Leave it out")
    return [name]


def within_priors(study: Study, priors: Sequence[Prior]) -> Study:
    """The study, with the ends of the log-uniform priors as constraints."""
    ends = (
        _bound(prior.parameter, sign, end, f"the prior {prior.text} of {prior.parameter}")
        for prior in priors
        if prior.family is Family.LOG_UNIFORM
        for sign, end in zip((-1, 1), prior.numbers, strict=True)
    )
    return replace(study, constraints=(*study.constraints, *ends))


def within_bounds(study: Study, bounds: Sequence[DefaultBound]) -> Study:
    added = (_bound(b.parameter, b.sign, b.value, f"the default bound {b.value:g}") for b in bounds)
    return replace(study, constraints=(*study.constraints, *added))


def _bound(name: str, sign: int, value: float, text: str) -> Constraint:
    return Constraint({name: float(sign)}, sign * value, False, text)


def default_bounds(space: Space, priors: Sequence[Prior]) -> Iterator[DefaultBound]:
    """One for each side on which the constraints leave a parameter unbounded."""
    sizes, endless = _sizes(space, priors), np.full(len(space.names), np.inf)
    for sign in (-1, 1):
        reach = within_reach(space, space.centre, sign * endless, sign, ~space.is_fixed)
        for i in np.flatnonzero(np.isinf(reach) & ~space.is_fixed):
            yield DefaultBound(
                space.names[i], sign, sign * float(f"{DEFAULT_BOUND * sizes[i]:.2g}")
            )


def _sizes(space: Space, priors: Sequence[Prior]) -> Array:
    """For each entry of theta, the largest size that the study or the priors suggest."""
    last = max((time for each in space.study.experiments for time in each.times), default=0.0)
    sizes = np.where(space.is_pool, max(space.scales.pool, space.flux_scale * last), space.scale)
    for prior in priors:
        place = space.index[prior.parameter]
        sizes[place] = max(sizes[place], abs(prior.numbers[0]) + prior.numbers[1])
    # The centre meets the measured values and the bounds on the other side.
    return np.asarray(np.maximum(sizes, np.abs(space.theta(space.centre))))


class LogPrior:
    """The logarithm of the stated densities, as a function of the free parameters q."""

    def __init__(self, space: Space, priors: Sequence[Prior]) -> None:
        places = [space.index[prior.parameter] for prior in priors]
        is_normal = np.array([prior.family is Family.NORMAL for prior in priors], bool)
        rows, offsets = space.V.toarray()[places], space.offset[places]
        mean, sd = np.reshape([prior.numbers for prior in priors], (-1, 2))[is_normal].T
        # A normal prior acts as one more weighted residual, slopes @ q - values.
        self.slopes, self._values = rows[is_normal] / sd[:, None], (mean - offsets[is_normal]) / sd
        self._rows, self._offsets = rows[~is_normal], offsets[~is_normal]
        self._is_flat = not priors

    def at(self, q: Array) -> tuple[float, Array | float]:
        """The value and the gradient."""
        if self._is_flat:
            return 0.0, 0.0
        residuals, sizes = self.slopes @ q - self._values, self._rows @ q + self._offsets
        value = -residuals @ residuals / 2 - np.log(sizes).sum()
        return float(value), -residuals @ self.slopes - (1 / sizes) @ self._rows


def written_priors(written: list[str]) -> dict[str, str]:
    """From texts like NAME=PRIOR to what `read_priors` takes."""
    priors: dict[str, str] = {}
    for each in written:
        name, equals, text = (part.strip() for part in each.rpartition("="))
        if not (name and equals):
            raise InputError(f"--prior cannot be {each!r}. Write it like 'v1.net=normal(0.5, 0.1)'")
        if priors.setdefault(name, text) != text:
            raise InputError(f"--prior: {name} is given twice. Keep one")
    return priors
