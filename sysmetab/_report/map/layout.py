"""Places the species of a map on a page. It is told sizes and arrows, and no names.

A point is a complex number x + iy, in pixels, with y downwards. Each arrow has a middle, where its
partners join it and its label stands. The middle follows from the arrow's ends, so only species
are placed. They start where their distances on the page best match those in the network (stress
majorisation, Gansner, Koren and North 2004). Simulated annealing then moves each species, and each
ring as a whole, over a grid, to lower the cost of what makes a map hard to read.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import shortest_path

Points = NDArray[np.complex128]
Values = NDArray[np.float64]
Indices = NDArray[np.intp]

PAGE = complex(690, 880)  # the room on an A4 page with a heading, at 96 pixels an inch
_GRID = 20.0
_LENGTH = 90.0  # of an arrow that has room for a label of three lines beside it
_RING_GAP = 52.0  # between the boxes of neighbours on a ring
_MIDDLE = complex(62, 30)  # the room kept free round the middle of an arrow
_CLEARANCE = complex(26, 22)  # between boxes

# What each fault costs, where an arrow of twice the best length costs 1.
_CROSSING, _LINE_THROUGH_BOX, _BOXES_TOUCH, _SHORT = 2.5, 9.0, 30.0, 25.0
_UPHILL, _SLANTED, _HAIRPIN, _PARTNER_LENGTH, _OFF_PAGE = 1.8, 0.6, 1.2, 0.7, 0.3

_TRIES = 6  # starts, since annealing seldom undoes a twist of the whole map
_HOT, _COLD = 2.0, 0.05
_SWEEPS, _SWEEPS_OF_A_TRY = 24, 4
_NEAR = np.array([complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]) * _GRID
_FAR_MOVES, _REACH = 16, 110.0


@dataclass(frozen=True)
class Arrow:
    tail: int
    head: int
    inflows: tuple[int, ...]  # its other sources
    outflows: tuple[int, ...]  # and targets
    bow: float  # how far its middle lies to the left, as a share of its length
    weight: float  # about 1 for a main flow: how much it should run down the page

    def middle(self, tail: complex, head: complex) -> complex:
        return (tail + head) / 2 - 1j * self.bow * (head - tail)


@dataclass(frozen=True)
class Graph:
    sizes: tuple[complex, ...]  # of each species' box
    arrows: tuple[Arrow, ...]
    rings: tuple[tuple[int, ...], ...]
    given: tuple[complex | None, ...]  # the places that the user chose


@lru_cache(maxsize=8)  # the GUI draws the same graph after every edit
def lay_out(graph: Graph) -> tuple[complex, ...]:
    """The centre of each species. The same graph always gets the same places."""
    if None not in graph.given:
        return tuple(place for place in graph.given if place is not None)
    random, annealer = np.random.default_rng(0), _Annealer(graph)
    tries = [
        annealer.annealed(
            annealer.start(random), np.geomspace(_HOT, _COLD, _SWEEPS_OF_A_TRY), random
        )
        for _ in range(_TRIES)
    ]
    best = min(tries, key=annealer.total_cost)
    return tuple(annealer.annealed(best, np.geomspace(_HOT / 2, _COLD, _SWEEPS), random).tolist())


def _by_stress(distances: Values, places: Points, is_free: NDArray[np.bool_]) -> Points:
    """Moves the free points until they lie about `distances` (n, n) apart."""
    weights = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    for _ in range(150):
        apart = places[:, None] - places
        wished = places + distances * apart / np.maximum(np.abs(apart), 1e-9)
        places = np.where(is_free, (weights * wished).sum(axis=1) / weights.sum(axis=1), places)
    return places


def _snapped(points: Points) -> Points:
    return np.asarray(np.round(points / _GRID) * _GRID)


def _cross(a: Points, b: Points) -> Values:
    return np.asarray(a.real * b.imag - a.imag * b.real)


@dataclass(frozen=True)
class _Piece:
    """What moves as one, a species or a ring, and the points and lines that move with it."""

    species: Indices
    points: Indices
    lines: Indices
    arrows: Indices


class _Annealer:
    """Its points are the species and then the middles. Each line joins a species to a middle."""

    def __init__(self, graph: Graph) -> None:
        self.graph, count = graph, len(graph.sizes)
        self.tails, self.heads = np.array([(a.tail, a.head) for a in graph.arrows]).T
        self.weights = np.array([arrow.weight for arrow in graph.arrows])
        # points = places @ spread, with spread of shape (species, points)
        self.spread = np.eye(count, count + len(graph.arrows), dtype=complex)
        lines = []
        for middle, arrow in enumerate(graph.arrows, count):
            self.spread[[arrow.tail, arrow.head], middle] = arrow.middle(1, 0), arrow.middle(0, 1)
            lines += [(end, middle, 0) for end in (arrow.tail, arrow.head)]
            lines += [(end, middle, 1) for end in arrow.inflows]
            lines += [(end, middle, -1) for end in arrow.outflows]
        # The sense of a partner's line is 1 where it flows to the middle, and -1 where it leaves.
        self.starts, self.ends, self.senses = np.array(lines).T
        self.sizes = np.array([*graph.sizes, *[_MIDDLE - _CLEARANCE / 2] * len(graph.arrows)])
        self.is_free = np.array([place is None for place in graph.given])
        self.given = np.array([place or 0j for place in graph.given])
        rings = [ring for ring in graph.rings if self.is_free[list(ring)].all()]
        alone = set(np.flatnonzero(self.is_free).tolist()).difference(*rings)
        self.pieces = [self._piece(each) for each in [*rings, *((n,) for n in sorted(alone))]]
        # The page lies round what the user has placed.
        fixed = self.given[~self.is_free] if not self.is_free.all() else np.zeros(1, complex)
        self.centre = complex(np.mean([fixed.real.min(), fixed.real.max()]), fixed.imag.mean())
        self.reach = complex(max(PAGE.real, np.ptp(fixed.real)), PAGE.imag + np.ptp(fixed.imag)) / 2

    def _piece(self, species: tuple[int, ...]) -> _Piece:
        points = np.flatnonzero(self.spread[list(species)].any(axis=0))
        lines = np.flatnonzero(np.isin(self.starts, points) | np.isin(self.ends, points))
        count = len(self.graph.sizes)
        return _Piece(np.array(species), points, lines, points[points >= count] - count)

    def start(self, random: np.random.Generator) -> Points:
        count = len(self.graph.sizes)
        lengths = np.zeros((count, count))
        for arrow in self.graph.arrows:
            for partner in arrow.inflows + arrow.outflows:
                lengths[partner, [arrow.tail, arrow.head]] = 1.2 * _LENGTH
        lengths[self.tails, self.heads] = _LENGTH
        distances = shortest_path(lengths, directed=False)
        distances[np.isinf(distances)] = distances[np.isfinite(distances)].max() / 2 + _LENGTH
        scattered = self.centre + _LENGTH * random.normal(size=(count, 2)) @ [1, 1j]
        places = _by_stress(distances, np.where(self.is_free, scattered, self.given), self.is_free)
        if self.is_free.all():
            places = self._upright(places)
        for piece in self.pieces:
            own = places[piece.species]
            corners = np.exp(2j * np.pi * np.arange(len(own)) / len(own))  # clockwise
            options = _snapped(own.mean()) - 1j * self._radius(piece) * np.outer(corners, corners)
            places[piece.species] = options[np.abs(options - own).sum(axis=1).argmin()]
        return places

    def _radius(self, piece: _Piece) -> float:
        """Of a ring, or 0 for a single species."""
        if len(piece.species) == 1:
            return 0.0
        chord = _RING_GAP + 0.75 * self.sizes[piece.species].real.mean()
        return float(max(chord / 2 / np.sin(np.pi / len(piece.species)), _LENGTH))

    def _upright(self, places: Points) -> Points:
        """Turned to run downwards, mirrored so that the first ring runs clockwise, and in size."""
        places = places - places.mean()
        for ring in self.graph.rings[:1]:
            corners = places[list(ring)]
            places = places if _cross(corners, np.roll(corners, -1)).sum() > 0 else places.conj()
        flow = self.weights @ (places[self.heads] - places[self.tails])
        places = places * 1j * np.exp(-1j * np.angle(flow))
        x, y = (
            (own - (own.max() + own.min()) / 2) * min(1.2, 0.85 * room / max(np.ptp(own), 1))
            for own, room in ((places.real, PAGE.real), (places.imag, PAGE.imag))
        )
        return np.asarray(x + 1j * y)

    def annealed(self, places: Points, temperatures: Values, random: np.random.Generator) -> Points:
        places = places.copy()
        for temperature in temperatures:
            for piece in self.pieces:
                moves = self._moves(places, piece, random)
                options = np.tile(places, (len(moves), 1))
                options[:, piece.species] = moves
                # With this noise, the least is drawn with the chance exp(-cost / temperature).
                noise = temperature * random.gumbel(size=len(moves))
                places = options[(self._costs(options, piece) - noise).argmin()]
        return places

    def _moves(self, places: Points, piece: _Piece, random: np.random.Generator) -> Points:
        """(options, species of the piece). To stay is one of them."""
        own = places[piece.species]
        centre = own.mean()
        if len(own) > 1:
            turned = centre + (own - centre) * np.exp(2j * np.pi / len(own) * np.array([[1], [-1]]))
            return np.vstack([own, own + _NEAR[:, None], own + 3 * _NEAR[:, None], turned])
        ends = np.concatenate([self.tails[piece.arrows], self.heads[piece.arrows]])
        neighbour = places[random.choice(ends)] if len(ends) else centre
        in_line = neighbour + _LENGTH * np.array([1j, -1j, 1.25, -1.25])
        level = [complex(neighbour.real, centre.imag), complex(centre.real, neighbour.imag)]
        far = centre + _REACH * random.normal(size=(_FAR_MOVES, 2)) @ [1, 1j]
        return np.concatenate([own, centre + _NEAR, in_line, level, _snapped(far)])[:, None]

    def total_cost(self, places: Points) -> float:
        return sum(float(self._costs(places[None], piece)[0]) for piece in self.pieces)

    def _costs(self, options: Points, piece: _Piece) -> Values:
        """Of all that involves the piece, for each row of `options` (options, species)."""
        points = (options @ self.spread).astype(np.complex64)
        lines, boxes = np.arange(len(self.starts)), np.arange(len(self.sizes))
        return np.asarray(
            self._shape_cost(points, piece)
            + self._partner_cost(points, piece)
            + _OFF_PAGE * self._beyond_page(points, piece)
            + _BOXES_TOUCH * self._overlaps(points, piece)
            + _CROSSING * self._crossings(points, piece.lines)
            + _LINE_THROUGH_BOX * self._piercings(points, piece.lines, boxes)
            + _LINE_THROUGH_BOX
            * self._piercings(points, np.delete(lines, piece.lines), piece.points)
        )

    def _shape_cost(self, points: Points, piece: _Piece) -> Values:
        """Arrows should be of one length, run downwards, and be upright or level."""
        tails, heads = self.tails[piece.arrows], self.heads[piece.arrows]
        along, weights = points[:, heads] - points[:, tails], self.weights[piece.arrows]
        length = np.abs(along) + 1e-6
        boxes = np.abs(along.real) / length * (self.sizes[tails] + self.sizes[heads]).real / 2
        slack = (length - 0.7 * boxes) / _LENGTH - 1
        cost = (0.5 + weights) * (abs(slack) + slack**2 / 4) + _SHORT * np.minimum(
            slack + 0.1, 0
        ) ** 2
        cost += _UPHILL * weights * (1 - along.imag / length)
        cost += _SLANTED * (0.5 + weights) * (np.minimum(abs(along.real), abs(along.imag)) > 1)
        return np.asarray(cost.sum(axis=1))

    def _partner_cost(self, points: Points, piece: _Piece) -> Values:
        """A partner should be near, behind the middle if it flows in and ahead if it flows out."""
        lines = piece.lines[self.senses[piece.lines] != 0]
        arrows = self.ends[lines] - len(self.graph.sizes)
        flow = self.senses[lines] * (points[:, self.ends[lines]] - points[:, self.starts[lines]])
        along = points[:, self.heads[arrows]] - points[:, self.tails[arrows]]
        bend = 1 - np.cos(np.angle(flow * along.conj()))
        cost = _HAIRPIN * bend + _PARTNER_LENGTH * abs(abs(flow) / _LENGTH - 0.8)
        return np.asarray(cost.sum(axis=1))

    def _beyond_page(self, points: Points, piece: _Piece) -> Values:
        off = points[:, piece.species] - self.centre
        room = self.reach - self.sizes[piece.species] / 2 - _MIDDLE / 2
        beyond = np.maximum(abs(off.real) - room.real, 0) + np.maximum(abs(off.imag) - room.imag, 0)
        return np.asarray(beyond.sum(axis=1))

    def _overlaps(self, points: Points, piece: _Piece) -> Values:
        apart = points[:, piece.points, None] - points[:, None]
        needed = (self.sizes[piece.points, None] + self.sizes) / 2 + _CLEARANCE
        gap = np.maximum(np.abs(apart.real) / needed.real, np.abs(apart.imag) / needed.imag)
        # An arrow's length keeps its middle from its own ends.
        is_joined = (self.spread[:, piece.points] != 0).T @ (self.spread != 0)
        is_species = np.arange(len(self.sizes)) < len(self.graph.sizes)
        counts = ~(is_joined & (is_species[piece.points, None] | is_species))
        counts[np.arange(len(piece.points)), piece.points] = False
        return np.asarray((np.maximum(1 - gap, 0) ** 1.5 * counts).sum(axis=(1, 2)))

    def _crossings(self, points: Points, lines: Indices) -> Values:
        start, along = points[:, self.starts], points[:, self.ends] - points[:, self.starts]
        own, apart = along[:, lines, None], start[:, None] - start[:, lines, None]
        turn = _cross(own, along[:, None]) + 1e-3
        here, there = _cross(apart, along[:, None]) / turn, _cross(apart, own) / turn
        meet = (np.abs(here - 0.5) < 0.499) & (np.abs(there - 0.5) < 0.499)
        return np.asarray(meet.sum(axis=(1, 2)))

    def _piercings(self, points: Points, lines: Indices, boxes: Indices) -> Values:
        """How deeply these lines cut into these boxes, other than those that they join."""
        starts, ends = self.starts[lines], self.ends[lines]
        along = (points[:, ends] - points[:, starts])[:, :, None] + np.complex64(1e-3)
        apart = points[:, None, boxes] - points[:, starts, None]
        off = apart - along * np.clip((apart * (1 / along)).real, 0, 1)
        reach = (self.sizes[boxes] / 2 + _CLEARANCE / 2).astype(np.complex64)
        gap = np.maximum(np.abs(off.real) / reach.real, np.abs(off.imag) / reach.imag)
        is_other = (starts[:, None] != boxes) & (ends[:, None] != boxes)
        return np.asarray((np.maximum(1 - gap, 0) * is_other).sum(axis=(1, 2)))
