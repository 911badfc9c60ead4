"""Places the species of a map on a page. Arrows and labels follow from their places.

The species start where their distances on the page best match those in the network (stress
majorisation). Simulated annealing then moves each species, and each ring as a whole, to lower the
costs of `costs.py`. The work depends on the size of the map, not on that of the network.
"""

from functools import lru_cache

import numpy as np
from scipy.sparse.csgraph import shortest_path

from sysmetab._base.arrays import Array
from sysmetab._output.report.map.costs import Movable, Sketch
from sysmetab._output.report.map.graph import LENGTH, PAGE, Graph, Points, cross

_GRID = 20.0
_RING_GAP = 56.0  # between the boxes of neighbours on a ring
_STRESS_STEPS = 150  # the start need only be roughly right, since annealing follows
_TO_PARTNER = 1.2  # arrow lengths: from a partner to each end of its arrow, at the start
_BESIDE = np.array([1j, -1j, 1.25, -1.25])  # arrow lengths to a neighbour; boxes are wide
_FILLED, _MOST_STRETCH = 0.85, 1.3  # the share of the page that a start takes, if it is that large

# Annealing seldom undoes a twist of the whole map, so several starts are cooled quickly, and the
# best of them slowly. Each temperature is one sweep over all that can move.
_STARTS = 6
_QUICKLY, _SLOWLY = np.geomspace(2.0, 0.05, 4), np.geomspace(1.2, 0.05, 24)
_NEAR = _GRID * np.array([complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y])
_FAR_MOVES, _FAR = 16, 110.0  # how many random moves are tried, and how far they go

# Afterwards a crowded map is enlarged as far as the page allows, which gives its labels room.
_CROWDED, _MOST_ENLARGED, _LABEL_ROOM = 12, 1.25, complex(130, 40)


@lru_cache(maxsize=8)  # the GUI draws the same graph after every edit
def lay_out(graph: Graph) -> tuple[complex, ...]:
    """The centre of each species. The same graph always gets the same places."""
    given = tuple(place for place in graph.given if place is not None)
    if len(given) == len(graph.sizes):
        return given
    layout = _Layout(graph)
    tried = [layout.annealed(layout.start(), _QUICKLY) for _ in range(_STARTS)]
    places = layout.annealed(min(tried, key=layout.cost), _SLOWLY)
    if not given and len(graph.arrows) > _CROWDED:
        room = PAGE - _LABEL_ROOM
        fits = min(room.real / (1 + np.ptp(places.real)), room.imag / (1 + np.ptp(places.imag)))
        places = places * np.clip(fits, 1, _MOST_ENLARGED)
    return tuple(np.round(places, 1).tolist())


class _Layout:
    """`places` hold a point for each species."""

    def __init__(self, graph: Graph) -> None:
        self._graph, self._sketch, self._random = graph, Sketch(graph), np.random.default_rng(0)
        self._is_free = np.array([place is None for place in graph.given])
        rings = [ring for ring in graph.rings if self._is_free[list(ring)].all()]
        alone = set(np.flatnonzero(self._is_free).tolist()).difference(*rings)
        groups = [*rings, *((species,) for species in sorted(alone))]
        self._movables = [Movable(self._sketch, group) for group in groups]

    def cost(self, places: Points) -> float:
        return sum(float(each.costs(places[None])[0]) for each in self._movables)

    def start(self) -> Points:
        scattered = self._sketch.centre + LENGTH * self._normal(len(self._is_free))
        given = np.array([place or 0j for place in self._graph.given])
        places = self._by_stress(np.where(self._is_free, scattered, given))
        if self._is_free.all():
            places = self._upright(places)
        for movable in self._movables:
            own = places[movable.species]
            corners = np.exp(2j * np.pi * np.arange(len(own)) / len(own))  # clockwise
            rotations = -1j * self._radius(movable) * np.outer(corners, corners)
            options = _snapped(own.mean()) + rotations
            places[movable.species] = options[abs(options - own).sum(axis=1).argmin()]
        return places

    def _normal(self, count: int) -> Points:
        return self._random.normal(size=count) + 1j * self._random.normal(size=count)

    def _distances(self) -> Array:
        """Distances along the network, (species, species). Separate parts are put side by side."""
        lengths = np.zeros((self._sketch.species,) * 2)
        for arrow in self._graph.arrows:
            for partner in arrow.inflows + arrow.outflows:
                lengths[partner, [arrow.tail, arrow.head]] = _TO_PARTNER * LENGTH
        lengths[self._sketch.tails, self._sketch.heads] = LENGTH
        distances: Array = shortest_path(lengths, directed=False)
        distances[np.isinf(distances)] = distances[np.isfinite(distances)].max() / 2 + LENGTH
        return distances

    def _by_stress(self, places: Points) -> Points:
        """Each free species moves to the weighted mean of where the others would have it."""
        distances = self._distances()
        weights = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
        weights /= weights.sum(axis=1, keepdims=True)
        for _ in range(_STRESS_STEPS):
            apart = places[:, None] - places
            wished = places + distances * apart / np.maximum(abs(apart), 1e-9)
            places = np.where(self._is_free, (weights * wished).sum(axis=1), places)
        return places

    def _upright(self, places: Points) -> Points:
        """Mirrored so that the first ring runs clockwise, turned to flow downwards, and sized."""
        for ring in self._graph.rings[:1]:
            corners = places[list(ring)]
            places = places if cross(corners, np.roll(corners, -1)).sum() > 0 else places.conj()
        flow = self._sketch.weights @ (places[self._sketch.heads] - places[self._sketch.tails])
        places = places * 1j * np.exp(-1j * np.angle(flow))
        x, y = (
            (own - own.min() - np.ptp(own) / 2)
            * min(_MOST_STRETCH, _FILLED * room / (1 + np.ptp(own)))
            for own, room in ((places.real, PAGE.real), (places.imag, PAGE.imag))
        )
        return np.asarray(x + 1j * y)

    def _radius(self, movable: Movable) -> float:
        """The radius of a ring, or 0 for a single species."""
        if (count := len(movable.species)) == 1:
            return 0.0
        chord = _RING_GAP + 0.75 * float(self._sketch.sizes[movable.species].real.mean())
        return float(max(chord / 2 / np.sin(np.pi / count), LENGTH))

    def annealed(self, places: Points, temperatures: Array) -> Points:
        for temperature in temperatures:
            for movable in self._movables:
                moves = self._moves(places, movable)
                options = np.tile(places, (len(moves), 1))
                options[:, movable.species] = moves
                # With this noise, each option wins with the odds exp(-cost / temperature).
                noise = temperature * self._random.gumbel(size=len(moves))
                places = options[(movable.costs(options) - noise).argmin()]
        return places

    def _moves(self, places: Points, movable: Movable) -> Points:
        """The places that it may move to, of shape (options, its species). One is to stay."""
        own = places[movable.species]
        centre = own.mean()
        if len(own) > 1:
            turns = np.exp(2j * np.pi / len(own) * np.array([[1], [-1]]))
            shifts = np.concatenate([_NEAR, 3 * _NEAR])[:, None]
            return np.vstack([own, own + shifts, centre + (own - centre) * turns])
        ends = [*self._sketch.tails[movable.arrows], *self._sketch.heads[movable.arrows]]
        neighbour = places[self._random.choice(ends)] if ends else centre
        beside = neighbour + LENGTH * _BESIDE
        in_line = [complex(neighbour.real, centre.imag), complex(centre.real, neighbour.imag)]
        far = _snapped(centre + _FAR * self._normal(_FAR_MOVES))
        return np.concatenate([own, centre + _NEAR, beside, in_line, far])[:, None]


def _snapped(points: Points) -> Points:
    return np.asarray(np.round(points / _GRID) * _GRID)
