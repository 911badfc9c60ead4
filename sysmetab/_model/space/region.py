"""The feasible set of the free parameters q, a polyhedron, and quadratic programs on it."""

from dataclasses import dataclass, replace

import daqp
import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.sparse import csr_array

from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError

_INFINITE = 1e30  # what daqp, the solver of quadratic programs, takes for no bound
_EQUALITY = 5  # daqp's flags "active" and "immutable"
_SOLVED, _UNBOUNDED = 0, 3  # linprog's statuses
_TINY = 1e-300  # in place of 0 as a divisor
_ROUNDING = 1e-12  # of the terms of a constraint: a point this far outside counts as inside
_SAME_ROW_DIGITS = 11  # constraints whose scaled rows agree to these decimals are parallel
# For Newton's method in `centre`, which runs to the last digits:
_MOST_NEWTON_STEPS = 200
_LEAST_FALL = 1e-18  # of the cost, as the step predicts it
_SHORTEST_STEP = 1e-12  # times the Newton step
_COST_ROUNDING = 1e-13  # a share of the cost, and of the Hessian's diagonal


def chord(slack: Array, along: Array) -> tuple[float, float]:
    """How far one can go, backwards and forwards, when each slack falls at the rate `along`."""
    back = np.max(slack[along < 0] / along[along < 0], initial=-np.inf)
    return float(back), float(np.min(slack[along > 0] / along[along > 0], initial=np.inf))


@dataclass(frozen=True, eq=False)
class Region:
    """lower <= q <= upper and floor <= G q <= ceiling."""

    lower: Array  # shape (q,)
    upper: Array
    G: Array  # shape (constraints, q)
    floor: Array  # shape (constraints,)
    ceiling: Array

    @classmethod
    def of(cls, G: csr_array, h: Array) -> "Region":
        """From G q <= h. Rows with one entry become bounds, and empty or repeated rows go."""
        counts = np.diff(G.indptr)
        single = np.flatnonzero(counts == 1)
        column, slope = G.indices[G.indptr[single]], G.data[G.indptr[single]]
        lower, upper = np.full(G.shape[1], -np.inf), np.full(G.shape[1], np.inf)
        np.maximum.at(lower, column[slope < 0], (h[single] / slope)[slope < 0] + 0.0)
        np.minimum.at(upper, column[slope > 0], (h[single] / slope)[slope > 0] + 0.0)
        rows = G[np.flatnonzero(counts > 1)].toarray()
        lengths = np.abs(rows).max(axis=1, initial=0.0)
        rows, limits = rows / lengths[:, None], h[counts > 1] / lengths
        tightest: dict[bytes, int] = {}
        for row in np.argsort(limits, kind="stable"):
            tightest.setdefault((rows[row].round(_SAME_ROW_DIGITS) + 0.0).tobytes(), int(row))
        kept = sorted(tightest.values())
        return cls(lower, upper, rows[kept], np.full(len(kept), -np.inf), limits[kept])

    def cut(self, G: Array, floor: Array, ceiling: Array) -> "Region":
        """The part of the region that also meets these constraints."""
        return replace(
            self,
            G=np.vstack([self.G, G]),
            floor=np.append(self.floor, floor),
            ceiling=np.append(self.ceiling, ceiling),
        )

    def holding(self, direction: Array, value: float) -> "Region":
        """The part of the region where direction @ q has this value."""
        if np.count_nonzero(direction) > 1:
            return self.cut(direction[None], np.array([value]), np.array([value]))
        j, lower, upper = np.flatnonzero(direction)[0], self.lower.copy(), self.upper.copy()
        lower[j] = upper[j] = np.clip(value / direction[j], lower[j], upper[j])
        return replace(self, lower=lower, upper=upper)

    def around(self, q: Array) -> "Region":
        """The region of the steps from q."""
        at = self.G @ q
        return Region(self.lower - q, self.upper - q, self.G, self.floor - at, self.ceiling - at)

    def faces(self) -> tuple[Array, Array]:
        """The region as F q <= f."""
        identity = np.eye(len(self.lower))
        F = np.vstack([-identity, identity, -self.G, self.G])
        f = np.concatenate([-self.lower, self.upper, -self.floor, self.ceiling])
        return F[np.isfinite(f)], f[np.isfinite(f)]

    def contains(self, q: Array) -> bool:
        at, rounding = self.G @ q, _ROUNDING * (np.abs(self.G) @ np.abs(q))
        inside = (self.lower <= q).all() and (q <= self.upper).all()
        return bool(
            inside and (self.floor - rounding <= at).all() and (at <= self.ceiling + rounding).all()
        )

    def range_of(self, q: Array, j: int) -> tuple[float, float]:
        """The least and the largest value of q[j], while the rest of q stays."""
        at, column = self.G @ q, self.G[:, j]
        back, forth = chord(
            np.append(self.ceiling - at, at - self.floor), np.append(column, -column)
        )
        least = max(self.lower[j], q[j] + min(back, 0.0))
        return least, min(self.upper[j], q[j] + max(forth, 0.0))

    def minimise(self, H: Array, g: Array) -> Array | None:
        """The point with the least q'Hq/2 + g'q, or None if the solver finds none."""
        unit = 1 / np.sqrt(np.diag(H))
        rows = self.G * unit
        lengths = np.maximum(np.linalg.norm(rows, axis=1), _TINY)
        most = np.concatenate([self.upper / unit, self.ceiling / lengths])
        least = np.concatenate([self.lower / unit, self.floor / lengths])
        # The solver's tolerances are absolute, so the solution is brought to a size near 1.
        size = max(np.abs(g * unit).max(), least.max(), -most.min(), _TINY)
        solution, _, status, _ = daqp.solve(
            H * unit * unit[:, None],
            g * unit / size,
            np.ascontiguousarray(rows / lengths[:, None]),
            np.minimum(most / size, _INFINITE),
            np.maximum(least / size, -_INFINITE),
            np.where(most == least, _EQUALITY, 0).astype(np.intc),
            primal_tol=1e-12,
            iter_limit=200 + 3 * len(most),
        )
        if status < 1 or not np.isfinite(solution).all():
            return None
        return np.asarray(np.clip(solution * unit * size, self.lower, self.upper))

    def nearest(self, q: Array, scale: Array) -> Array | None:
        """The point nearest to q, with distances in units of `scale`."""
        if self.contains(q):
            return q
        step = self.around(q).minimise(np.diag(scale**-2.0), np.zeros(len(q)))
        return None if step is None else np.clip(q + step, self.lower, self.upper)

    def furthest(self, direction: Array, scale: Array) -> Array | None:
        """A point with the largest direction @ q, or None if there is no end in that direction."""
        from scipy.optimize import linprog  # late: a plain fit has no use for it

        rows = np.vstack([self.G, -self.G]) * scale
        limits = np.append(self.ceiling, -self.floor)
        rows, limits = rows[np.isfinite(limits)], limits[np.isfinite(limits)]
        lengths = np.abs(rows).max(axis=1, initial=_TINY)
        for method in ("highs-ds", "highs-ipm"):
            found = linprog(
                -direction * scale / np.abs(direction * scale).max(),
                csr_array(rows / lengths[:, None]),
                limits / lengths,
                bounds=np.column_stack([self.lower / scale, self.upper / scale]),
                method=method,
                options={"presolve": False},  # it cannot tell unbounded from infeasible
            )
            if found.status == _SOLVED:
                return np.asarray(np.clip(found.x * scale, self.lower, self.upper))
            if found.status == _UNBOUNDED:
                return None
        raise ComputationError(
            f"the range that the constraints allow could not be found: {found.message}"
        )

    def reach(self, direction: Array, scale: Array) -> float:
        """The largest direction @ q, which may be infinite."""
        point = self.furthest(direction, scale)
        return np.inf if point is None else float(direction @ point)

    def centre(self, inner: Array, W: Array, target: Array) -> Array:
        """The point with the least |W q - target|^2 / 2 - sum of log(distance to each face).

        This is the analytic centre, drawn towards a target. Newton's method finds it from the
        point `inner`, and halves each step until it delivers a quarter of the predicted fall.
        """
        F, f = self.faces()
        q, pull = inner, W.T @ W

        def cost(point: Array) -> float:
            slack = f - F @ point
            misfit = np.sum((W @ point - target) ** 2) / 2
            return float(misfit - np.log(slack).sum()) if (slack > 0).all() else np.inf

        if not np.isfinite(cost(q)):
            raise ComputationError(
                "the constraints leave too thin a set to work in. Widen the bounds"
            )
        for _ in range(_MOST_NEWTON_STEPS):
            barrier = F / (f - F @ q)[:, None]
            gradient, H = W.T @ (W @ q - target) + barrier.sum(axis=0), pull + barrier.T @ barrier
            unit = 1 / np.sqrt(np.diag(H))
            balanced = H * unit * unit[:, None] + _COST_ROUNDING * np.eye(len(q))
            step = -unit * cho_solve(cho_factor(balanced), unit * gradient)
            fall, length, before = -gradient @ step, 1.0, cost(q)
            if fall < _LEAST_FALL:
                break
            before += _COST_ROUNDING * abs(before)
            while length > _SHORTEST_STEP and cost(q + length * step) > before - length * fall / 4:
                length /= 2
            if length <= _SHORTEST_STEP:
                break
            q = q + length * step
        return q
