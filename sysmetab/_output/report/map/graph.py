"""What the layout is told of a map: sizes and arrows, and no names.

A point is a complex number x + iy, in pixels, with y downwards. A size is width + i height.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complexfloating[Any, Any]]

PAGE = complex(690, 860)  # the room for a map on an A4 page with a heading, at 96 pixels an inch
LENGTH = 92.0  # of an arrow that has room for a label of three lines beside it


@dataclass(frozen=True)
class Arrow:
    """Its partners join it at its middle, and its label stands there."""

    tail: int
    head: int
    inflows: tuple[int, ...]  # its other sources
    outflows: tuple[int, ...]  # and targets
    bow: float  # how far its middle lies to the left, as a share of its length
    weight: float  # how much it should run down the page: about 1 for a main flow, 0 on a ring

    def middle(self, tail: complex, head: complex) -> complex:
        return (tail + head) / 2 - 1j * self.bow * (head - tail)


@dataclass(frozen=True)
class Graph:
    sizes: tuple[complex, ...]  # of each species' box
    arrows: tuple[Arrow, ...]
    rings: tuple[tuple[int, ...], ...]
    given: tuple[complex | None, ...]  # the places that the user chose


def cross(a: Points, b: Points) -> NDArray[np.float64]:
    """Positive where b lies clockwise of a."""
    return np.asarray(a.real * b.imag - a.imag * b.real)
