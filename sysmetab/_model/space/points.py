"""From values given by name, some or all, to a feasible point."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import null_space

from sysmetab._base.arrays import Array, Mask
from sysmetab._base.errors import InputError, located
from sysmetab._base.limits import LARGEST_NUMBER
from sysmetab._base.parameters import Kind, Parameter
from sysmetab._model.space.exchanges import with_default_exchanges
from sysmetab._model.space.space import Space
from sysmetab._reading.study.context import unknown_parameter

_EXACT = 1e-7  # a given value that moves by less than this share has not moved
_ROUNDED = 5e-3  # one that moves by less than this was only rounded, to three significant digits
# Changes are relative to a value plus this share of its scale, so that they stay finite at 0.
_FLOOR_TO_MATCH, _FLOOR_TO_PROJECT, _FLOOR_TO_REPORT = 1e-4, 1e-3, 1e-2
_MATCHED = 1e-13  # given values that are all met to this share differ only by rounding
_INWARD = 0.01  # the share of the way to the centre by which a moved start leaves the boundary
_MOST_SHOWN = 8
# The default pool is 1, unless that is outside these multiples of the flux up to the last sample.
_LEAST_POOL, _LARGEST_POOL = 1e-4, 10.0
_MARGIN = 0.1  # of its range or size, by which a default stays clear of a constraint


@dataclass(frozen=True)
class Placed:
    q: Array
    notices: list[str]


@dataclass(frozen=True)
class Start(Placed):
    """q is the point that is simulated. Its pools without a value have one plain default."""

    for_fit: Array  # the same point, with those pools sized from the fluxes and the sample times


def listing(values: Mapping[str, float]) -> str:
    shown = [f"{name} = {value:.6g}" for name, value in list(values.items())[:_MOST_SHOWN]]
    return ", ".join(shown) + (
        f" and {len(values) - _MOST_SHOWN} more" if len(values) > _MOST_SHOWN else ""
    )


def start_point(
    space: Space,
    values: Mapping[str, float] | None = None,
    source: str | None = None,
    strict: bool = True,
) -> Start:
    """The study's start values, overridden by the `values` of `source`, and completed.

    The study's own values are moved inside if need be; see `place` for `strict`.
    """
    study, given = space.study, dict(space.study.starts)
    uptake = None if space.scales.is_flux_known else _uptake(space)
    if uptake:
        given[uptake] = space.flux_scale
    placed = place(space, given, None, study.place, strict=False)
    q, notices = placed.q, placed.notices
    if values is not None:
        placed = place(space, values, q, source, strict)
        is_overridden = not _left_open(space, values).any()
        q, notices = placed.q, placed.notices if is_overridden else notices + placed.notices
    named = {*study.starts, *(values or ())}
    is_open = _left_open(space, named)
    movable = _movable(space, is_open, named)
    for_fit = with_default_exchanges(space, _sized_by_fluxes(space, q, movable), named)
    q = _with_default_pools(space, for_fit, movable)
    if is_open.any():
        theta = space.theta(q)
        first = [uptake] if uptake and _left_open(space, named, [space.index[uptake]])[0] else []
        names = [*first, *(space.free_names[j] for j in np.flatnonzero(is_open))]
        defaults = listing({name: theta[space.index[name]] for name in names})
        cause = f"no start values are given for some parameters; using {defaults}"
        if (q != for_fit).any():
            cause += ". A fit starts from pools that suit the data instead"
        notices = [located(study.place, cause), *notices]
    return Start(q, notices, for_fit)


def _left_open(space: Space, named: Collection[str], places: Sequence[int] | None = None) -> Mask:
    """Which of the free parameters, or of other `places` in theta, the named ones do not decide."""
    rows = space.V[space.free if places is None else np.array(places)].toarray()
    known = [space.index[name] for name in named if name in space.index]
    if set(known) >= set(space.free.tolist()):
        return np.zeros(len(rows), bool)
    unseen = null_space(space.V[known].toarray()) if known else np.eye(len(space.free))
    return np.asarray(np.abs(rows @ unseen).max(axis=1, initial=0.0) > _EXACT)


def _movable(space: Space, is_open: Mask, named: Collection[str]) -> list[int]:
    """The open free parameters that move no net flux and no named parameter."""
    columns = space.V.tocsc()
    is_held = space.is_net | np.array([name in named for name in space.names], bool)
    return [
        j
        for j in np.flatnonzero(is_open).tolist()
        if not is_held[columns.indices[columns.indptr[j] : columns.indptr[j + 1]]].any()
    ]


def _sized_by_fluxes(space: Space, q: Array, movable: Sequence[int]) -> Array:
    """Gives each its typical size, as far as the constraints allow, unless it is measured."""
    q, typical = q.copy(), space.typical(q)
    for j in movable:
        if not space.is_measured[j]:
            least, most = space.region.range_of(q, j)
            margin = _MARGIN * min(most - least, max(typical[j], least))
            q[j] = np.clip(typical[j], least + margin, most - margin)
    return q


def _with_default_pools(space: Space, q: Array, movable: Sequence[int]) -> Array:
    """Gives each pool the default, if the constraints allow it."""
    times = [time for each in space.study.experiments for time in each.times]
    flowed = space.flux_scale * max(times, default=0.0)
    default = min(max(1.0, _LEAST_POOL * flowed), _LARGEST_POOL * flowed) if flowed else 1.0
    q = q.copy()
    for j in movable:
        if space.is_pool[space.free[j]]:
            least, most = space.region.range_of(q, j)
            q[j] = default if least <= default <= most else q[j]
    return q


def _uptake(space: Space) -> str | None:
    """The first uptake of carbon that is not fixed. It sets the scale if nothing else does."""
    species = space.study.species
    names = (
        Kind.NET.of(reaction.id)
        for reaction in space.study.reactions
        if any(
            species[each].type == "input" and species[each].carbons
            for each, _ in reaction.reactants
        )
    )
    return next((name for name in names if not space.is_fixed[space.index[name]]), None)


def place(
    space: Space,
    values: Mapping[str, float],
    others: Array | None,
    source: str | None,
    strict: bool,
) -> Placed:
    """The feasible q that has `values`, and is otherwise like `others`.

    Values that break a constraint by more than rounding are an error if `strict`; if not, they
    are moved, with a notice.
    """
    given = _by_index(space, values, source)
    complete = given.keys() >= set(space.free.tolist())
    if complete:
        q = _matching(space, given, np.zeros(len(space.free)))
    elif others is None or not space.region.contains(q := _matching(space, given, others)):
        q = _matching(space, given, space.centre_near(given))
    scale = np.abs(q) + _FLOOR_TO_PROJECT * space.scale[space.free]
    inside = space.region.nearest(q, scale)
    if inside is None:
        inside = space.centre_near(given)

    theta = space.theta(inside)
    moves = {
        i: abs(theta[i] - value) / (abs(value) + _FLOOR_TO_REPORT * space.scale[i])
        for i, value in given.items()
    }
    moved = {
        space.names[i]: theta[i]
        for i in sorted(moves, key=moves.__getitem__, reverse=True)
        if moves[i] > _EXACT
    }
    if not moved:
        return Placed(inside, [])
    if max(moves.values()) <= _ROUNDED:
        return Placed(
            inside, [located(source, f"values adjusted to meet the constraints: {listing(moved)}")]
        )
    cause = f"the values given break {_broken(space, given, q)}"
    if strict:
        raise InputError(located(source, f"{cause}. Mend them, or give only the free parameters"))
    if not space.region.contains(q):  # from a corner, where fluxes vanish, a fit starts badly
        inside = inside + _INWARD * (space.centre - inside)
        moved = {name: space.theta(inside)[space.index[name]] for name in moved}
    return Placed(inside, [located(source, f"{cause}; using {listing(moved)}")])


def _by_index(space: Space, values: Mapping[str, float], source: str | None) -> dict[int, float]:
    given = {}
    for name, value in values.items():
        if name not in space.index:
            parameter = Parameter.named(name)
            if parameter.kind is Kind.POOL and parameter.owner in space.study.species:
                continue
            raise InputError(located(source, unknown_parameter(name, space.names)))
        if (
            isinstance(value, bool | str)
            or not isinstance(value, int | float | np.number)
            or not abs(value) < LARGEST_NUMBER
        ):
            hint = ", without quotes" if isinstance(value, str) else ""
            raise InputError(located(source, f"{name} is {value!r}. Give a finite number{hint}"))
        if space.system.matters[space.index[name]]:
            given[space.index[name]] = float(value)
    return given


def _matching(space: Space, given: dict[int, float], others: Array) -> Array:
    """The q that is nearest to the `given` values, and is otherwise like `others`.

    Rounded values miss the balances in proportion to their size, so the errors are relative.
    """
    q = np.array([given.get(i, other) for i, other in zip(space.free, others, strict=True)])
    places = np.array([i for i in given if not space.is_fixed[i]], int)
    values = np.array([given[i] for i in places])
    weights = 1 / (np.abs(values) + _FLOOR_TO_MATCH * space.scale[places])
    misfit = weights * (values - space.theta(q)[places])
    if np.abs(misfit).max(initial=0.0) < _MATCHED:
        return q
    unit = np.abs(q) + _FLOOR_TO_MATCH * space.scale[space.free]
    rows = space.V[places].toarray() * weights[:, None] * unit
    return np.asarray(q + unit * np.linalg.lstsq(rows, misfit, rcond=1e-12)[0])


def _broken(space: Space, given: dict[int, float], q: Array) -> str:
    """The constraint that the given values break most, as the user would know it."""
    theta = space.theta(q)
    theta[list(given)] = list(given.values())
    worst = space.system.constraints[int(np.argmax(space.excess(theta)))]
    return f"{worst.text} ({worst.place})" if worst.place else worst.text
