"""The curves of an arrow and of its partners."""

from dataclasses import dataclass, replace

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._output.report.map.flux_map import FluxMap
from sysmetab._output.report.map.graph import Arrow, Points

ALONG = np.linspace(0, 1, 101)

_LEAD = 28.0  # how far a partner's curve runs along its arrow, in pixels
_SWERVES = (
    0,
    7,
    -7,
    15,
    -15,
    30,
    -30,
    50,
    -50,
    80,
    -80,
)  # by which a curve may pass a box, the least first
_CLEARANCE = 4.0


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
    wished = Curve(tail, 2 * arrow.middle(tail, head) - (tail + head) / 2, head)
    curves = [_clear_of_boxes(wished, [arrow.tail, arrow.head], flux_map)]
    middle, forward = curves[0].part(0, 0.5).end, _direction(head - tail)
    for partner in (*arrow.inflows, *arrow.outflows):
        place = centres[partner]
        lead = forward * min(abs(middle - place) / 3, _LEAD)
        is_inflow = partner in arrow.inflows
        wished = (
            Curve(place, middle - lead, middle)
            if is_inflow
            else Curve(middle, middle + lead, place)
        )
        curves.append(_clear_of_boxes(wished, [partner], flux_map))
    return curves


def _direction(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def _clear_of_boxes(wished: Curve, joined: list[int], flux_map: FluxMap) -> Curve:
    """Swerving as little as it must. A line through a species would seem to join it."""
    boxes = np.delete(flux_map.centres, joined)
    reach = np.delete([node.size for node in flux_map.nodes], joined) / 2 + _CLEARANCE * (1 + 1j)

    def boxes_hit(curve: Curve) -> int:
        off = curve.points()[:, None] - boxes
        return int(((abs(off.real) < reach.real) & (abs(off.imag) < reach.imag)).any(axis=0).sum())

    sideways = 1j * _direction(wished.end - wished.start)
    swerved = (replace(wished, control=wished.control + 2 * by * sideways) for by in _SWERVES)
    return min(swerved, key=boxes_hit)
