"""What the arrows say of a fit or a simulation: the net flux, its interval and the exchange."""

import math
from collections.abc import Mapping, Sequence
from statistics import NormalDist

from sysmetab._base.parameters import Kind
from sysmetab._output.report.axes import TICK_SIZE
from sysmetab._output.report.map.drawing import FLOW, NO_FLOW, UNDETERMINED, Look, described_map
from sysmetab._output.report.map.flux_map import FluxMap, short_name
from sysmetab._output.report.map.steps import Step
from sysmetab._output.report.wording import best_interval, figure
from sysmetab._output.result import Fit, Simulation
from sysmetab._reading.xml.parsing import Element

Ends = tuple[float | None, float | None]  # None where the data give no end

_NEGLIGIBLE = 1e-6  # of the largest flux: what is less is the optimiser's rounding, and shown as 0
_ROUNDING = 1e-3  # a variance below this share of its terms' is lost in the correlations' digits
_MOST_NAMED, _NAME_WIDTH = 3, 100  # the uptakes that the caption names, and the pixels of each
_IN_STEP = 0.9999  # the correlation of fluxes that a constraint ties together


def map_of_fluxes(flux_map: FluxMap, result: Simulation, per_uptake: bool = False) -> Element:
    """`per_uptake` shows the fluxes per 100 of the main uptake; see `has_uptake`."""
    uptake = _uptake(flux_map) if per_uptake else {}
    factor = 100 / _total(uptake, result) if per_uptake else 1.0
    least = _NEGLIGIBLE * max((step.size for step in flux_map.steps), default=0.0)
    looks = {step.id: _look(step, result, uptake, factor, least) for step in flux_map.steps}
    unit = flux_map.study.presentation.units.get("flux")
    caption = f"Net flux in {unit}" if unit else "Net flux"
    if per_uptake:
        names = " + ".join(
            short_name(step.id, TICK_SIZE, _NAME_WIDTH) for step in flux_map.uptake[:_MOST_NAMED]
        )
        caption = f"Net flux per 100 of {names}{' + …' * (len(flux_map.uptake) > _MOST_NAMED)}"
    if isinstance(result, Fit):
        caption += f", with its {100 * result.level:g}% interval"
    if any(look.has_exchange for look in looks.values()):
        caption += "; ↔ exchange flux"
    said = "".join(text for look in looks.values() for text in (look.value, *look.notes))
    caption += "; * the interval may mislead" * ("*" in said)
    colours = {"? not determined by the data": UNDETERMINED} if "?" in said else {}
    name = "Flux map per 100 of uptake" if per_uptake else "Flux map"
    return described_map(flux_map, looks, caption, colours, name)


def has_uptake(flux_map: FluxMap) -> bool:
    return any(step.size for step in flux_map.uptake)


def _uptake(flux_map: FluxMap) -> dict[str, float]:
    """The sign of each net flux in the uptake, which an exchange reaction may write backwards."""
    return {n: math.copysign(1, step.net) for step in flux_map.uptake for n in step.names(Kind.NET)}


def _total(coefficients: Mapping[str, float], result: Simulation) -> float:
    return sum(own * result.parameters[name] for name, own in coefficients.items())


def _look(
    step: Step, result: Simulation, uptake: Mapping[str, float], factor: float, least: float
) -> Look:
    def shown(flux: float | None, digits: int = 3) -> str:
        return "open" if flux is None else figure(factor * flux * (abs(flux) > least), digits)

    def doubt(names: Sequence[str]) -> str:
        return "?" * (isinstance(result, Fit) and any(_is_undetermined(result, n) for n in names))

    notes, mark = [], doubt(step.names(Kind.NET))
    if isinstance(result, Fit) and not mark and (ends := _interval(step, result, uptake)):
        digits = next((n for n in (3, 4) if shown(ends[0], n) != shown(ends[1], n)), 5)
        intervals = (best_interval(result, name) or {} for name in step.names(Kind.NET))
        misleads = any(each.keys() & {"misleading", "elsewhere"} for each in intervals)
        notes.append(" to ".join(shown(end, digits) for end in ends) + "*" * misleads)
    exchange = sum(result.parameters.get(name, 0.0) for name in step.names(Kind.EXCHANGE))
    if exchange > least:
        notes.append(f"↔ {figure(factor * exchange, 2)}{doubt(step.names(Kind.EXCHANGE))}")
    colour = UNDETERMINED if mark else FLOW if step.size > least else NO_FLOW
    size = factor * step.size * (step.size > least)
    return Look(size, shown(step.net) + mark, tuple(notes), colour, exchange > least)


def _is_undetermined(fit: Fit, name: str) -> bool:
    return name in fit.sd and (fit.sd[name] is None or name in fit.poorly_determined)


def _interval(step: Step, fit: Fit, uptake: Mapping[str, float]) -> Ends | None:
    """Of the step's total, in the file's units. None if it is fixed or cannot be given.

    With `uptake` it is that of the ratio to the uptake, times the fitted uptake. The table's own
    interval serves where it can. Otherwise the interval is linearised, from the correlations.
    """
    own = {name: 1.0 for name in step.names(Kind.NET) if name not in fit.fixed}
    coefficients = dict(own)
    if _sd(uptake, fit):
        share = step.net / _total(uptake, fit)
        for name, sign in uptake.items():
            coefficients[name] = coefficients.get(name, 0.0) - share * sign
    if not (sd := _sd(coefficients, fit)) or any(fit.sd[name] is None for name in uptake):
        return None
    if coefficients == own and sd >= _IN_STEP * sum(fit.sd[name] or 0.0 for name in own):
        return _sum_of_ends(step, fit, list(own))
    reach = NormalDist().inv_cdf((1 + fit.level) / 2) * sd
    is_one_way = not any(each.reversible for each in step.members)
    return max(step.net - reach, 0.0 if is_one_way else -math.inf), step.net + reach


def _sd(coefficients: Mapping[str, float], fit: Fit) -> float:
    """Of a linear combination of parameters. It is 0 where their errors cancel."""
    names, matrix = fit.correlation["names"], fit.correlation["matrix"]
    terms = [
        (names.index(name), own * sd)
        for name, own in coefficients.items()
        if (sd := fit.sd[name]) and name in names
    ]
    variance = sum(a * b * matrix[i][j] for i, a in terms for j, b in terms)
    return math.sqrt(variance) if variance > _ROUNDING * sum(a * a for _, a in terms) else 0.0


def _sum_of_ends(step: Step, fit: Fit, varying: Sequence[str]) -> Ends:
    """Exact for fluxes that move in step, as the halves of a symmetric reaction do."""
    intervals = [best_interval(fit, name) or {} for name in varying]
    fixed = step.net - sum(fit.parameters[name] for name in varying)
    lower, upper = ([each.get(end) for each in intervals] for end in ("lower", "upper"))
    low, high = (None if None in own else fixed + sum(filter(None, own)) for own in (lower, upper))
    return low, high
