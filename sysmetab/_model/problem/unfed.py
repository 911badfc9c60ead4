"""Finds the pools that no flux reaches from an input. They make M_k singular.

The fragments are the nodes of a graph, whose edges are the entries of M_k and b_k that have a flux
above 0. One search follows the flow from the inputs, and finds the fragments that are fed. Another
goes against the flow from the observations, and finds those that matter to a measurement.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from sysmetab._base.arrays import Indices, Mask
from sysmetab.runtime.model import Model

_REMEMBERED = 256  # sets of flowing fluxes; a fit meets the same few again and again


@dataclass(frozen=True)
class Unfed:
    pools: Indices  # in the model's pools
    observed: Indices  # those of them that an observation depends on at these fluxes


class FlowGraph:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._known: dict[bytes, Unfed] = {}

    def unfed(self, flowing: Mask) -> Unfed:
        """`flowing` has the shape of v, and marks the fluxes above 0."""
        key = flowing.tobytes()
        if key not in self._known:
            if len(self._known) > _REMEMBERED:
                self._known.clear()
            self._known[key] = self._search(flowing)
        return self._known[key]

    def _search(self, flowing: Mask) -> Unfed:
        """A fragment's node is its first row in x. Both searches begin at one extra node."""
        levels, outside = self._model.levels, self._model.solved_rows
        if not levels:
            return Unfed(np.zeros(0, int), np.zeros(0, int))
        feeds, needs = [], []  # the edges along the flow, and against it; each of shape (2, edges)
        for level in levels:
            M, b = level.M, level.b
            linear = level.first_row(np.array([M.column, M.row])[:, flowing[M.flux]])
            fed = level.first_row(b.row[flowing[b.flux]])
            observed = level.first_row(level.C.column // level.width)
            feeds += [linear, np.array([np.full(len(fed), outside), fed])]
            needs += [linear[::-1], np.array([np.full(len(observed), outside), observed])]
            for lower, table in level.db_dx:
                edges = np.array([level.first_row(table.row), lower.first_row(table.column)])
                needs.append(edges[:, flowing[table.flux]])
        fragments = np.concatenate([level.first_row(np.arange(level.count)) for level in levels])
        unfed = fragments[~_reached(np.hstack(feeds), outside)[fragments]]
        needed = unfed[_reached(np.hstack(needs), outside)[unfed]]
        pool = np.concatenate([level.pool for level in levels])
        return Unfed(np.unique(pool[unfed]), np.unique(pool[needed]))


def _reached(edges: Indices, origin: int) -> Mask:
    graph = csr_array((np.ones(edges.shape[1]), (edges[0], edges[1])), (origin + 1, origin + 1))
    return np.isin(np.arange(origin), breadth_first_order(graph, origin, return_predecessors=False))
