"""The labelling of the inputs and at time 0, in the rows that layout.py gives the kernels."""

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.engines.compiled.layout import Layout
from sysmetab._model.engines.compiled.tangent import GivenSlopes
from sysmetab._model.engines.interface import Given
from sysmetab.runtime.model import Model

NO_SLOPES = GivenSlopes(0, np.zeros((0, 0, 0)), np.zeros((0, 0, 0)))


def start_rows(layout: Layout, x_start: Array) -> Array:
    """From the shape (solved rows, experiments, ...) to (experiments, rows, ...)."""
    placed = np.zeros((x_start.shape[1], layout.rows, *x_start.shape[2:]))
    placed[:, layout.place[: len(x_start)]] = x_start.swapaxes(0, 1)
    return placed


def input_spectra(model: Model, layout: Layout, x_input: Array, total: float) -> Array:
    """x_input with a row for each M+0. A spectrum adds up to 1, and its derivative to 0."""
    rows = layout.place[model.solved_rows :] - layout.inputs.start
    spectra = np.zeros((layout.inputs.stop - layout.inputs.start, *x_input.shape[1:]))
    spectra[rows] = x_input
    # The EMUs come last, one after the other.
    if firsts := [fragment.rows.start for fragment in model.inputs if fragment.is_emu]:
        spectra[rows[firsts] - 1] = total - np.add.reduceat(x_input, firsts)
    return spectra


def given_slopes(model: Model, layout: Layout, given: Given) -> GivenSlopes:
    of_inputs = input_spectra(model, layout, given.dinput_du, 0.0).swapaxes(0, 1)
    of_start = start_rows(layout, given.dstart_du)[:, : layout.inputs.start]
    return GivenSlopes(
        layout.inputs.start, np.ascontiguousarray(of_inputs), np.ascontiguousarray(of_start)
    )
