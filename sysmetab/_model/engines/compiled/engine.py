"""Allocates what the kernels work in, and calls them."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Generic, TypeVar

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.engines.compiled.adjoint import AdjointWorkspace, pull_back
from sysmetab._model.engines.compiled.forward import State, simulate
from sysmetab._model.engines.compiled.given import (
    NO_SLOPES,
    given_slopes,
    input_spectra,
    start_rows,
)
from sysmetab._model.engines.compiled.lanes import (
    LANES,
    NARROW_LANES,
    WIDE_LANES,
    aligned_zeros,
    blocks_for,
)
from sysmetab._model.engines.compiled.layout import Layout, Tables, index, lay_out
from sysmetab._model.engines.compiled.method import Timing, method_of, stored_parts
from sysmetab._model.engines.compiled.tangent import GivenSlopes, TangentWorkspace, push_forward
from sysmetab._model.engines.interface import Given, Run, Solver
from sysmetab.runtime.model import Model

Workspace = TypeVar("Workspace", bound=tuple[np.ndarray, ...])

_MOST_KEPT_BYTES = 32_000_000  # a larger workspace is freed, so that an idle problem stays small
_MOST_KEPT = 2  # a descent holds its current point and a trial point


class CompiledEngine:
    def __init__(self, model: Model) -> None:
        self._model, self._layout = model, lay_out(model)

    def __call__(self, run: Run) -> Solver:
        return partial(_Solution, _Prepared(self._model, self._layout, run))


class _Reusable(Generic[Workspace]):
    """Workspaces are used again, since touching fresh memory costs as much as working in it."""

    def __init__(self, make: Callable[[], Workspace]) -> None:
        self._make, self._is_small = make, False
        self._spare: list[Workspace] = []

    def take(self) -> Workspace:
        try:
            return self._spare.pop()
        except IndexError:  # the first call, or the others are in use
            work = self._make()
            self._is_small = sum(array.nbytes for array in work) <= _MOST_KEPT_BYTES
            return work

    def give_back(self, work: Workspace) -> None:
        if self._is_small and len(self._spare) < _MOST_KEPT:
            self._spare.append(work)


def _in_blocks(matrix: Array, width: int) -> Array:
    """From the shape (rows, columns) to (blocks, rows, width), padded with zeros."""
    blocks = blocks_for(matrix.shape[1], width)
    padded = np.zeros((len(matrix), blocks * width))
    padded[:, : matrix.shape[1]] = matrix
    return np.ascontiguousarray(padded.reshape(len(matrix), blocks, width).swapaxes(0, 1))


class _Prepared:
    """A run in the kernels' terms."""

    def __init__(self, model: Model, layout: Layout, run: Run) -> None:
        steps = run.steps
        self.model, self.layout, self.steps = model, layout, steps
        self.method = method_of(steps.scheme)
        self.timing = Timing(
            # The unused lanes repeat step sizes, which keeps their matrices regular.
            per_size=np.resize(1 / steps.sizes, (blocks_for(len(steps.sizes)), LANES)),
            size_of=index(steps.size_of),
            per_h=1 / steps.sizes[steps.size_of],
            opens=np.ascontiguousarray(steps.opens, np.intp),
            sampled=index(steps.sampled),
            x_start=start_rows(layout, run.x_start),
        )
        self.tables = Tables(layout.pattern, layout.products, layout.b, layout.df_dv, layout.C)
        self.constants = self.observed_inputs(run.x_input)
        self.states = _Reusable(partial(_state, model, layout, run))
        self.adjoint_workspaces = _Reusable(partial(_adjoint_workspace, layout, run))
        self.tangent_workspaces = _Reusable(partial(_tangent_workspace, model, layout, run))

    def observed_inputs(self, x_input: Array) -> Array:
        """The part of y that needs no solving."""
        return self.model.C0[:, None] + self.model.C_input @ x_input[:, self.steps.sampled]


def _state(model: Model, layout: Layout, run: Run) -> State:
    """With the inputs filled in, which no kernel changes."""
    steps, fragments = run.steps, len(layout.pattern.pool)
    parts, stages = stored_parts(steps.scheme), len(steps.scheme.nodes)
    x = aligned_zeros(blocks_for(steps.columns), layout.rows, LANES)
    x[:, layout.inputs] = _in_blocks(input_spectra(model, layout, run.x_input, 1.0), LANES)
    return State(
        x=x,
        lu=np.empty((len(steps.sizes), parts * len(layout.pattern.column))),
        lu_work=aligned_zeros(parts * len(layout.pattern.column), LANES),
        row_work=aligned_zeros(parts * fragments, LANES),
        stages=aligned_zeros(stages * fragments, NARROW_LANES),
        carried=aligned_zeros(fragments, NARROW_LANES),
        w=aligned_zeros(parts * fragments, NARROW_LANES),
    )


def _adjoint_workspace(layout: Layout, run: Run) -> AdjointWorkspace:
    return AdjointWorkspace(
        p=aligned_zeros(blocks_for(run.steps.columns), layout.rows, LANES),
        by_rate=aligned_zeros(len(layout.df_dv.source), LANES),
        by_start=np.zeros((run.x_start.shape[1], layout.rows)),
    )


def _tangent_workspace(model: Model, layout: Layout, run: Run) -> TangentWorkspace:
    scheme, terms = run.steps.scheme, len(layout.df_dv.source)
    return TangentWorkspace(
        gathered=np.empty(stored_parts(scheme) * layout.rows),
        dx=aligned_zeros(layout.rows * len(scheme.nodes), WIDE_LANES),
        carried=aligned_zeros(layout.rows, WIDE_LANES),
        w=aligned_zeros(stored_parts(scheme) * len(layout.pattern.pool), WIDE_LANES),
        d_rate=aligned_zeros(terms, WIDE_LANES),
        rate_moves=np.zeros(terms, bool),
        pool_moves=np.zeros(len(model.pools), bool),
    )


class _Solution:
    batch = 8 * WIDE_LANES  # only dy grows with it, since the kernel takes one block at a time
    adjoint_price = 6  # directions go side by side in lanes, and functions one at a time

    def __init__(self, run: _Prepared, v: Array, m: Array, given: Given | None = None) -> None:
        layout, self._given, self._timing = run.layout, given, run.timing
        self._run, self._state = run, run.states.take()
        self._v, self._m = np.array(v, float), np.array(m, float)
        self.y: Array = run.observed_inputs(given.x_input) if given else run.constants.copy()
        if given:
            self._timing = run.timing._replace(x_start=start_rows(layout, given.x_start))
            spectra = input_spectra(run.model, layout, given.x_input, 1.0)
            self._state.x[:, layout.inputs] = _in_blocks(spectra, LANES)
        tables = run.method, layout.pattern, layout.products, layout.b, layout.C, self._timing
        simulate(*tables, self._state, self._v, self._m, self.y)

    def __del__(self) -> None:
        if hasattr(self, "_state"):
            self._run.states.give_back(self._state)

    @property
    def x(self) -> Array:
        by_row = self._state.x[:, self._run.layout.place].swapaxes(0, 1)
        return by_row.reshape(len(by_row), -1)[:, : self._run.steps.columns]

    @cached_property
    def _slopes(self) -> GivenSlopes:
        run = self._run
        return given_slopes(run.model, run.layout, self._given) if self._given else NO_SLOPES

    @cached_property
    def _direct_slopes(self) -> Array:
        """dy/du through the observations of inputs; shape (observations, samples, unknowns)."""
        assert self._given
        return self._run.model.C_input @ self._given.dinput_du[:, self._run.steps.sampled]

    def adjoint(self, e: Array) -> tuple[Array, Array, Array]:
        run, v, m, count = self._run, self._v, self._m, e.shape[2]
        by_flux, by_pool = np.zeros((count, len(v))), np.zeros((count, len(m)))
        by_unknown = np.zeros((count, self._slopes.of_start.shape[2]))
        work, solved = (
            run.adjoint_workspaces.take(),
            (run.method, run.tables, self._timing, self._state),
        )
        for n in range(count):
            own = np.ascontiguousarray(e[:, :, n], float)
            pull_back(*solved, work, v, m, own, by_flux[n], by_pool[n])
            if self._given:
                by_unknown[n] = self._by_unknown(own, work)
        run.adjoint_workspaces.give_back(work)
        return by_flux.T, by_pool.T, by_unknown.T

    def _by_unknown(self, e: Array, work: AdjointWorkspace) -> Array:
        """dI/du, from what `pull_back` has left in its workspace."""
        slopes, inputs = self._slopes, self._run.layout.inputs
        by_input = np.concatenate(list(work.p[:, inputs].swapaxes(1, 2)))[: len(slopes.of_inputs)]
        return (
            np.tensordot(by_input, slopes.of_inputs)
            + np.tensordot(work.by_start[:, : inputs.start], slopes.of_start)
            + np.tensordot(e, self._direct_slopes)
        )

    def sensitivities(self, dv: Array, dm: Array, du: Array) -> Array:
        run, v, m, count = self._run, self._v, self._m, dv.shape[1]
        dv, dm = _in_blocks(dv, WIDE_LANES), _in_blocks(dm, WIDE_LANES)
        of_u = _in_blocks(du, WIDE_LANES) if self._given else np.empty((len(dv), 0, WIDE_LANES))
        dy = np.empty((*self.y.shape, len(dv), WIDE_LANES))
        work, solved = (
            run.tangent_workspaces.take(),
            (run.method, run.tables, self._timing, self._state),
        )
        for n in range(len(dv)):
            push_forward(*solved, work, v, m, dv[n], dm[n], of_u[n], self._slopes, dy, n)
        run.tangent_workspaces.give_back(work)
        dy = dy.reshape(*self.y.shape, -1)[:, :, :count]
        return dy + self._direct_slopes @ du if self._given else dy
