"""What the arrows of the flux map say of two conditions: both fluxes, and by colour the change."""

from collections.abc import Mapping, Sequence
from statistics import fmean

from sysmetab._analyses.compare.differences import Verdict
from sysmetab._analyses.compare.result import Comparison
from sysmetab._base.parameters import Kind
from sysmetab._output.report.map.drawing import NO_FLOW, UNDETERMINED, Look, described_map
from sysmetab._output.report.map.flux_map import FluxMap, flux_map, short_name
from sysmetab._output.report.wording import figure
from sysmetab._output.result import Row
from sysmetab._reading.study.records import Study
from sysmetab._reading.xml.parsing import Element

_MORE, _LESS, _REVERSED = "#c9303e", "#2166a5", "#8259b3"
_KEY = {
    "more": _MORE,
    "less": _LESS,
    "reversed": _REVERSED,
    "no clear change": NO_FLOW,
    "? cannot tell": UNDETERMINED,
}
_NEGLIGIBLE = 1e-6  # of the largest flux: what is less is the optimiser's rounding, and shown as 0


def common_map(study: Study, comparison: Comparison) -> FluxMap:
    """Laid out for the mean fluxes, so that a pathway that only one condition uses is there."""
    fits = comparison.conditions.values()
    nets = (Kind.NET.of(reaction.id) for reaction in study.reactions)
    return flux_map(study, {name: fmean(fit.parameters[name] for fit in fits) for name in nets})


def map_of_changes(drawn: FluxMap, rows: Sequence[Row], comparison: Comparison) -> Element:
    """`rows` are the differences of one pair."""
    by_name = {row["parameter"]: row for row in rows}
    members = {step.id: [by_name[name] for name in step.names(Kind.NET)] for step in drawn.steps}
    known = (flux for own in members.values() for flux in _fluxes(own) if flux is not None)
    least = _NEGLIGIBLE * max(map(abs, known), default=0.0)
    looks = {step: _look(own, least) for step, own in members.items()}
    first, second = (short_name(each, 10, 110) for each in rows[0]["between"])
    caption = f"Net flux{_unit(drawn.study.presentation.units, comparison)}: {first} → {second}"
    used = {look.colour for look in looks.values()}
    key = {text: colour for text, colour in _KEY.items() if colour in used}
    return described_map(drawn, looks, caption, key, " → ".join(rows[0]["between"]))


def _unit(units: Mapping[str, str], comparison: Comparison) -> str:
    if comparison.relative_to:
        return f" relative to {short_name(comparison.relative_to, 10, 110)}"
    return f" in {units['flux']}" if "flux" in units else ""


def _fluxes(members: Sequence[Row]) -> list[float | None]:
    """The arrow's flux in each condition, or None where that is undetermined."""
    return [
        None
        if any(row["value_sds"][side] is None for row in members)
        else sum(row["values"][side] for row in members)
        for side in (0, 1)
    ]


def _look(members: Sequence[Row], least: float) -> Look:
    fluxes = [flux and flux * (abs(flux) > least) for flux in _fluxes(members)]
    first, second = ("?" if flux is None else figure(flux) for flux in fluxes)
    colour = _colour(members, *fluxes)
    value = first if first == second else f"{first} → {second}"
    value += "?" * (colour == UNDETERMINED and "?" not in value)
    return Look(max(abs(flux or 0.0) for flux in fluxes), value, colour=colour)


def _colour(members: Sequence[Row], first: float | None, second: float | None) -> str:
    """An arrow that sums several reactions has changed only if none of them goes the other way."""
    ways = {
        row["difference"] > 0
        for row in members
        if row["verdict"] in (Verdict.CHANGED, Verdict.FIXED) and row["difference"]
    }
    is_open = any(row["verdict"] == Verdict.CANNOT_TELL for row in members)
    if first is None or second is None or is_open or len(ways) > 1:
        return UNDETERMINED
    if not ways:
        return NO_FLOW
    return _REVERSED if first * second < 0 else _MORE if abs(second) > abs(first) else _LESS
