"""The curves of an arrow and of its partners."""

from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._report.map.flux_map import FluxMap
from sysmetab._report.map.graph import Arrow, Points

ALONG = np.linspace(0, 1, 101)

_LEAD = 28.0  # how far a partner's curve runs along its arrow, in pixels
_SWERVES = (15, -15, 30, -30, 50, -50, 80, -80)  # by which it may pass a box, the least first
_CLEARANCE = 6.0


@dataclass(frozen=True)
class Curve:
    """A quadratic Bezier curve."""

    start: complex
    control: complex
    end: complex

    def points(self, along: Array = ALONG) -> Points:
        rest = 1 - along
        return np.asarray(
            rest**2 * self.start + 2 * rest * along * self.control + along**2 * self.end
        )

    def part(self, s: float, t: float) -> "Curve":
        start, end = self.points(np.array([s, t])).tolist()
        inner = (1 - s) * (1 - t) * self.start + (s + t - 2 * s * t) * self.control
        return Curve(start, inner + s * t * self.end, end)


def curves_of(arrow: Arrow, flux_map: FluxMap) -> list[Curve]:
    """From centre to centre along the flow: the arrow, then its inflows and its outflows."""
    centres = flux_map.centres
    tail, head = centres[arrow.tail], centres[arrow.head]
    middle, forward = arrow.middle(tail, head), np.exp(1j * np.angle(head - tail))
    curves = [Curve(tail, 2 * middle - (tail + head) / 2, head)]
    for partner in arrow.inflows:
        curves.append(_from_partner(partner, middle, forward, flux_map))
    for partner in arrow.outflows:
        back = _from_partner(partner, middle, -forward, flux_map)
        curves.append(Curve(back.end, back.control, back.start))
    return curves


def _from_partner(partner: int, middle: complex, forward: complex, flux_map: FluxMap) -> Curve:
    """It meets the arrow smoothly, unless it must swerve: through a box it would seem to join it."""
    start = flux_map.centres[partner]
    sideways = 1j * np.exp(1j * np.angle(middle - start))
    controls = [middle - min(abs(middle - start) / 3, _LEAD) * forward]
    controls += [(start + middle) / 2 + 2 * swerve * sideways for swerve in _SWERVES]
    boxes = np.delete(flux_map.centres, partner)
    reach = np.delete([node.size for node in flux_map.nodes], partner) / 2 + _CLEARANCE * (1 + 1j)

    def boxes_hit(curve: Curve) -> int:
        off = curve.points()[:, None] - boxes
        return int(((abs(off.real) < reach.real) & (abs(off.imag) < reach.imag)).any(axis=0).sum())

    return min((Curve(start, complex(control), middle) for control in controls), key=boxes_hit)
