"""Finds each arrow's label a spot beside it that covers no box, no other label and few lines."""

from collections.abc import Sequence

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._output.report.map.graph import PAGE, Points

_ALONG = np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8])  # where on its arrow a label may stand
_GAPS = np.array([0.0, 6.0, 16.0, 30.0, 50.0, 75.0])  # and how far off it, in pixels
_TURNS = np.exp(1j * np.radians([90, -90, 60, -60, 120, -120]))  # and to which side
_ROUNDS = 4  # in each, every label takes its best spot, given where the others stand

# What each fault costs, where a pixel further from the arrow costs 1.
_COVERED_PIXEL, _COVERED_LINE, _OFF_CENTRE, _OFF_PAGE = 3.0, 5.0, 60.0, 6.0
_CLEARANCE = complex(12, 5)  # the least room between two labels


def place_labels(
    sizes: Sequence[complex],
    arrows: Sequence[Points],
    widths: Sequence[float],
    lines: tuple[Points, Array],
    boxes: tuple[Points, Points],
) -> Points:
    """The centre of each label.

    `arrows` holds evenly spaced points of each label's own arrow, `widths` their strokes, `lines`
    points a few pixels apart on all lines with the stroke at each, and `boxes` the centres and
    sizes of the species.
    """
    species, _ = boxes
    centre = (species.real.min() + species.real.max()) / 2
    dots, strokes = lines
    spots, costs = [], []
    for size, arrow, width in zip(sizes, arrows, widths, strict=True):
        own, cost = _spots(size, arrow, width)
        cost += _COVERED_PIXEL * _covered(own, size + _CLEARANCE, *boxes)
        is_near = np.abs(dots - own[0]) < 2 * abs(size) + 2 * _GAPS[-1]
        off = own[:, None] - dots[is_near]
        is_under = (abs(off.real) < size.real / 2 + 2) & (abs(off.imag) < size.imag / 2 + 2)
        cost += _COVERED_LINE * is_under @ np.sqrt(strokes[is_near])
        cost += _OFF_PAGE * np.maximum(abs(own.real - centre) + (size.real - PAGE.real) / 2, 0)
        spots.append(own)
        costs.append(cost)
    chosen = np.array([own[cost.argmin()] for own, cost in zip(spots, costs, strict=True)])
    for _ in range(_ROUNDS):
        for number, size in enumerate(sizes):
            others = np.delete(chosen, number), np.delete(sizes, number)
            covered = _covered(spots[number], size + _CLEARANCE, *others)
            chosen[number] = spots[number][(costs[number] + _COVERED_PIXEL * covered).argmin()]
    return chosen


def _spots(size: complex, arrow: Points, width: float) -> tuple[Points, Array]:
    """Centres at which the label just clears its arrow, or more, and what each costs in itself."""
    at = np.round(_ALONG * (len(arrow) - 1)).astype(int)
    sides = np.exp(1j * np.angle(arrow[at + 1] - arrow[at - 1]))[:, None] * _TURNS
    # The label's corner or edge that faces the arrow comes to lie at the end of the side's ray.
    facing = sides / np.maximum(abs(sides.real), abs(sides.imag))
    corner = (
        np.clip(2 * facing.real, -1, 1) * size.real
        + 1j * np.clip(2 * facing.imag, -1, 1) * size.imag
    )
    spots = (arrow[at, None] + corner / 2)[..., None] + sides[..., None] * (width / 2 + 3 + _GAPS)
    costs = _OFF_CENTRE * abs(_ALONG - 0.5)[:, None, None] + 4 * abs(_TURNS.real)[:, None] + _GAPS
    return spots.ravel(), (costs + (sides.real < 0)[..., None]).ravel()


def _covered(centres: Points, size: complex, others: Points, other_sizes: Points) -> Array:
    """The area of the other boxes that a box at each of `centres` would cover."""
    apart, reach = centres[:, None] - others, (size + other_sizes) / 2
    across = np.clip(reach.real - abs(apart.real), 0, size.real)
    down = np.clip(reach.imag - abs(apart.imag), 0, size.imag)
    return np.asarray((across * down).sum(axis=1))
