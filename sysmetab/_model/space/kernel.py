"""The free fluxes by pivoted QR (section 2.1): all solutions of A theta = w as V q + offset."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import qr, solve_triangular
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from sysmetab._base.arrays import Array, Indices, Mask

_RANK = 1e-10  # rows are scaled to 1, so a smaller pivot belongs to a dependent column
_ROUNDING = 1e-13  # smaller entries of V are set to 0, so that a fixed parameter is exactly fixed


@dataclass(frozen=True, eq=False)
class Kernel:
    V: csr_array  # shape (theta, q)
    offset: Array
    free: Indices  # q is theta[free]


def free_parameters(A: csr_array, w: Array, preferred: Mask) -> Kernel:
    """Redundant rows do no harm. As many `preferred` parameters are free as can be.

    Parameters that share no equation are treated apart, which keeps each QR small and V sparse.
    If the equations contradict each other, `offset` does not satisfy them.
    """
    size = A.shape[1]
    count, block_of = connected_components(abs(A).T @ abs(A), directed=False)
    filled = np.flatnonzero(np.diff(A.indptr))
    block_of_row = block_of[A.indices[A.indptr[filled]]]
    offset, is_free = np.zeros(size), np.ones(size, bool)
    entries: list[tuple[Array, Indices, Indices]] = []
    for block in range(count):
        rows, columns = filled[block_of_row == block], np.flatnonzero(block_of == block)
        if len(rows):
            dense = _dense_block(A, rows, columns)
            dependent, free, slopes, values = _solve_block(dense, w[rows], preferred[columns])
            is_free[columns[dependent]], offset[columns[dependent]] = False, values
            i, j = np.nonzero(slopes)
            entries.append((slopes[i, j], columns[dependent[i]], columns[free[j]]))
    free = np.flatnonzero(is_free)
    entries.append((np.ones(len(free)), free, free))
    values, rows, columns = (np.concatenate(part) for part in zip(*entries, strict=True))
    V = csr_array((values, (rows, np.searchsorted(free, columns))), (size, len(free)))
    return Kernel(V, offset, free)


def _dense_block(A: csr_array, rows: Indices, columns: Indices) -> Array:
    dense = np.zeros((len(rows), len(columns)))
    for i, row in enumerate(rows):
        span = slice(A.indptr[row], A.indptr[row + 1])
        dense[i, np.searchsorted(columns, A.indices[span])] = A.data[span]
    return dense


def _pivots(A: Array, columns: Indices) -> tuple[Indices, Array]:
    """Independent ones among `columns`, and the rows of A that they leave unexplained."""
    if not A[:, columns].size:
        return columns[:0], A
    Q, R, order = qr(A[:, columns], pivoting=True)
    rank = np.count_nonzero(np.abs(np.diag(R)) > _RANK)
    return columns[order[:rank]], Q[:, rank:].T @ A


def _solve_block(A: Array, w: Array, preferred: Mask) -> tuple[Indices, Indices, Array, Array]:
    """The dependent columns, the free ones, and the slopes and values that relate them.

    theta[dependent] = slopes @ theta[free] + values. Pivots are taken first among the columns that
    are not `preferred`, so that those stay free.
    """
    lengths = np.abs(A).max(axis=1)
    A, w = A / lengths[:, None], w / lengths
    first, rest = _pivots(A, np.flatnonzero(~preferred))
    dependent = np.concatenate([first, _pivots(rest, np.flatnonzero(preferred))[0]])
    free = np.setdiff1d(np.arange(A.shape[1]), dependent)
    Q, R = qr(A[:, dependent], mode="economic")
    right = np.column_stack([-A[:, free], w])
    solved = solve_triangular(R, Q.T @ right)
    # One step of iterative refinement recovers the last digits.
    solved += solve_triangular(R, Q.T @ (right - A[:, dependent] @ solved))
    solved[np.abs(solved) < _ROUNDING * np.abs(solved).max(axis=0)] = 0.0
    solved[:, :-1][np.abs(solved[:, :-1]) < _ROUNDING] = 0.0
    return dependent, free, solved[:, :-1], solved[:, -1]
