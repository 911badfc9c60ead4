"""What makes a map hard to read, as a cost that the layout lowers.

Here a map is simplified to boxes and straight lines. There is a box for each species, and then one
for the middle of each arrow, which stands in for its label. Each line joins a species to a middle.
Every cost is computed for many options at once: `points` has the shape (options, boxes).
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sysmetab._base.arrays import Array
from sysmetab._output.report.map.graph import LENGTH, PAGE, Graph, Points, cross

_MIDDLE = complex(50, 22)  # the box round the middle of an arrow
_CLEARANCE = complex(26, 22)  # between boxes
_CROWDED_WITHIN = (
    1.7  # boxes within this many times their least distance leave labels little choice
)
_LABEL_MARGIN = complex(26, 6)  # between the species and the edge of the page

# What each fault costs, where an arrow of twice the best length costs about 1. The weights were
# chosen by eye, on the maps of E. coli, Synechocystis and a genome-scale model.
_OVERLAP, _CROWDING, _CROSSING = 30.0, 2.0, 2.5
_LINE_THROUGH_SPECIES, _LINE_THROUGH_MIDDLE = 16.0, 7.0
_OF_TWO_SPECIES = 20.0  # times the overlap, since a label can step aside and a name cannot
_SHORT, _UPHILL, _SLANTED = 25.0, 1.8, 0.6
_PARTNER_BEND, _PARTNER_LENGTH, _PIXEL_OFF_PAGE = 1.2, 0.7, 0.3
_FREELY_SHORTER = 0.1  # of the best length: an arrow that is shorter by more pays _SHORT
_PARTNER_DISTANCE = 0.8  # of the best length of an arrow
_NOT_ZERO = 1e-3  # pixels; keeps a divisor from being 0 where lines are parallel or have no length
_INNER_HALF = 0.499  # of a line, from its middle: lines that only share an end do not cross


class Sketch:
    """The boxes and lines of a graph."""

    def __init__(self, graph: Graph) -> None:
        self.species = count = len(graph.sizes)
        self.tails, self.heads = np.array([(each.tail, each.head) for each in graph.arrows]).T
        self.weights = np.array([each.weight for each in graph.arrows])
        self.sizes = np.array([*graph.sizes, *[_MIDDLE] * len(graph.arrows)], np.complex64)
        # (species, boxes): the places of the species times this are the centres of all boxes.
        self.to_points = np.eye(count, len(self.sizes), dtype=complex)
        lines = []
        for middle, arrow in enumerate(graph.arrows, count):
            self.to_points[arrow.tail, middle] = arrow.middle(1, 0)
            self.to_points[arrow.head, middle] = arrow.middle(0, 1)
            lines += [(end, middle, 0) for end in (arrow.tail, arrow.head)]
            lines += [(end, middle, 1) for end in arrow.inflows]
            lines += [(end, middle, -1) for end in arrow.outflows]
        # The sense of a partner's line is 1 where it flows to the middle, and -1 where it leaves.
        self.starts, self.ends, self.senses = np.array(lines).T
        # The page lies round what the user has placed.
        given = np.array([place for place in graph.given if place is not None] or [0j])
        extent = complex(np.ptp(given.real), np.ptp(given.imag))
        self.centre = complex(given.real.min(), given.imag.min()) + extent / 2
        self.page = complex(max(PAGE.real, extent.real), max(PAGE.imag, extent.imag))


class Movable:
    """What moves as one, a species or a ring, with the boxes, lines and arrows that follow it."""

    def __init__(self, sketch: Sketch, species: Sequence[int]) -> None:
        self._sketch, self.species = sketch, np.array(species)
        self._boxes = np.flatnonzero(sketch.to_points[self.species].any(axis=0))
        moves = np.isin(sketch.starts, self._boxes) | np.isin(sketch.ends, self._boxes)
        self._lines, self._other_lines = np.flatnonzero(moves), np.flatnonzero(~moves)
        self._partners = self._lines[sketch.senses[self._lines] != 0]
        self.arrows = self._boxes[self._boxes >= sketch.species] - sketch.species
        # No box overlaps itself, and an arrow's length keeps its middle from its own ends.
        is_own = np.eye(len(sketch.sizes), dtype=bool)
        is_own[: sketch.species] |= sketch.to_points != 0
        weights = np.where(is_own | is_own.T, 0, 1).astype(np.float32)
        weights[: sketch.species, : sketch.species] *= _OF_TWO_SPECIES
        self._overlap_weights = weights[self._boxes]

    def costs(self, options: Points) -> Array:
        """The cost of all that involves it, for each row of `options` (options, species)."""
        points = (options @ self._sketch.to_points).astype(np.complex64)  # twice as fast
        every_box = np.arange(len(self._sketch.sizes))
        faults = (
            self._arrow_shapes(points),
            self._partner_shapes(points),
            self._overlaps(points),
            _PIXEL_OFF_PAGE * self._beyond_page(points),
            _CROSSING * self._crossings(points),
            self._lines_through_boxes(points, self._lines, every_box),
            self._lines_through_boxes(points, self._other_lines, self._boxes),
        )
        return np.asarray(sum(each.reshape(len(options), -1).sum(axis=1) for each in faults))

    def _arrow_shapes(self, points: Points) -> Array:
        """Arrows should be of one length, run downwards, and be upright or level."""
        sketch = self._sketch
        tails, heads = sketch.tails[self.arrows], sketch.heads[self.arrows]
        along, weights = points[:, heads] - points[:, tails], sketch.weights[self.arrows]
        length = abs(along) + 1e-6
        hidden = abs(along.real) / length * (sketch.sizes[tails] + sketch.sizes[heads]).real / 3
        slack = (length - hidden) / LENGTH - 1
        is_slanted = np.minimum(abs(along.real), abs(along.imag)) > 1
        return np.asarray(
            (0.5 + weights) * (abs(slack) + slack**2 / 4 + _SLANTED * is_slanted)
            + _SHORT * np.minimum(slack + _FREELY_SHORTER, 0) ** 2
            + _UPHILL * weights * (1 - along.imag / length)
        )

    def _partner_shapes(self, points: Points) -> Array:
        """A partner should be near: behind the middle if it flows in, ahead if it flows out."""
        sketch, lines = self._sketch, self._partners
        arrows = sketch.ends[lines] - sketch.species
        flow = points[:, sketch.ends[lines]] - points[:, sketch.starts[lines]]
        along = points[:, sketch.heads[arrows]] - points[:, sketch.tails[arrows]]
        bend = 1 - sketch.senses[lines] * np.cos(np.angle(flow * along.conj()))
        return np.asarray(
            _PARTNER_BEND * bend + _PARTNER_LENGTH * abs(abs(flow) / LENGTH - _PARTNER_DISTANCE)
        )

    def _overlaps(self, points: Points) -> Array:
        sizes = self._sketch.sizes
        apart = points[:, self._boxes, None] - points[:, None]
        gap = _in_units_of(apart, (sizes[self._boxes, None] + sizes) / 2 + _CLEARANCE)
        overlap, crowding = np.maximum(1 - gap, 0), np.maximum(1 - gap / _CROWDED_WITHIN, 0)
        return np.asarray(
            _OVERLAP * overlap**2 * self._overlap_weights
            + _CROWDING * crowding * (self._overlap_weights > 0)
        )

    def _beyond_page(self, points: Points) -> Array:
        off = points[:, self.species] - self._sketch.centre
        room = (self._sketch.page - self._sketch.sizes[self.species]) / 2 - _LABEL_MARGIN
        across, down = abs(off.real) - room.real, abs(off.imag) - room.imag
        return np.asarray(np.maximum(across, 0) + np.maximum(down, 0))

    def _crossings(self, points: Points) -> Array:
        """Two lines cross if they meet inside both, at shares between 0 and 1 of their lengths."""
        start = points[:, self._sketch.starts]
        along = points[:, self._sketch.ends] - start
        own, apart = along[:, self._lines, None], start[:, None] - start[:, self._lines, None]
        turn = cross(own, along[:, None]) + _NOT_ZERO
        here, there = cross(apart, along[:, None]) / turn, cross(apart, own) / turn
        return np.asarray((abs(here - 0.5) < _INNER_HALF) & (abs(there - 0.5) < _INNER_HALF))

    def _lines_through_boxes(
        self, points: Points, lines: NDArray[np.intp], boxes: NDArray[np.intp]
    ) -> Array:
        """The cost of these lines cutting into these boxes, other than those that they join."""
        starts, ends = self._sketch.starts[lines], self._sketch.ends[lines]
        along = (points[:, ends] - points[:, starts])[:, :, None] + _NOT_ZERO
        apart = points[:, None, boxes] - points[:, starts, None]
        off_line = apart - along * (apart * (1 / along)).real.clip(0, 1)
        gap = _in_units_of(off_line, (self._sketch.sizes[boxes] + _CLEARANCE) / 2)
        is_other = (starts[:, None] != boxes) & (ends[:, None] != boxes)
        cost = np.where(boxes < self._sketch.species, _LINE_THROUGH_SPECIES, _LINE_THROUGH_MIDDLE)
        return np.asarray(np.maximum(1 - gap, 0) * (cost * is_other).astype(np.float32))


def _in_units_of(offsets: Points, reach: Points) -> Array:
    """Below 1 where an offset lies within the box that reaches so far to each side."""
    return np.asarray(np.maximum(abs(offsets.real) / reach.real, abs(offsets.imag) / reach.imag))
