"""Finds pools that no label can reach at given fluxes. They make M_k singular."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from sysmetab._base.arrays import Indices, Mask
from sysmetab.runtime.model import Model

_REMEMBERED = 256


@dataclass(frozen=True)
class Starved:
    pools: Indices  # in the model's pools
    observed: Indices  # those of them that an observation depends on at these fluxes


class Starvation:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._known: dict[bytes, Starved] = {}

    def at(self, flowing: Mask) -> Starved:
        key = flowing.tobytes()
        if key not in self._known:
            if len(self._known) > _REMEMBERED:
                self._known.clear()
            self._known[key] = self._search(flowing)
        return self._known[key]

    def _search(self, flowing: Mask) -> Starved:
        """Walks the fragments from one extra node: along the flow, and against it.

        A fragment is known by its first row in x.
        """
        levels, outside = self._model.levels, self._model.solved_rows
        if not levels:
            return Starved(np.zeros(0, int), np.zeros(0, int))
        feeds, needs = [], []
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
        starved = fragments[~_reached(np.hstack(feeds), outside)[fragments]]
        needed = starved[_reached(np.hstack(needs), outside)[starved]]
        pool = np.concatenate([level.pool for level in levels])
        return Starved(np.unique(pool[starved]), np.unique(pool[needed]))


def _reached(edges: Indices, origin: int) -> Mask:
    graph = csr_array((np.ones(edges.shape[1]), (edges[0], edges[1])), (origin + 1, origin + 1))
    return np.isin(np.arange(origin), breadth_first_order(graph, origin, return_predecessors=False))
