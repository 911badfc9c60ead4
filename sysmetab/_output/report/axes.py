"""Axes: from values to pixels, with round ticks."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sysmetab._output.report.markup import element, text_width
from sysmetab._reading.xml.parsing import Element

TICK_SIZE, TITLE_SIZE = 10, 13  # of the fonts
PLOT_WIDTH = 368.0  # pixels; two plots fit side by side on a printed page
X_AXIS_HEIGHT = 38  # pixels below a panel, for the labels and the title
_Y_TITLE_WIDTH, _LEAST_Y_AXIS_WIDTH = 28, 48.0  # pixels left of a panel
_LEAST_GAP, _GAP_STEP = 24.0, 6  # pixels between ticks; the gap grows until the labels fit
_BETWEEN_LABELS = 16  # pixels
_OVERHANG = 1.03  # an axis reaches this far beyond its values, so that no mark lies on the frame
_ROUNDING = 1e-9  # a value this near a round one counts as round
_LEAST_RANGE = 1e-100  # values that are all this near 0 get an axis from 0 to 1


@dataclass(frozen=True)
class Axis:
    """`low` lies at the pixel `start` and `high` at `end`; what is beyond them lies there too."""

    low: float
    high: float
    start: float
    end: float
    is_root: bool = False  # a square-root scale spreads small values and, unlike a log, has a 0

    def __call__(self, value: float) -> float:
        low, high = self._scaled(self.low), self._scaled(self.high)
        share = min(max((self._scaled(value) - low) / (high - low), 0.0), 1.0)
        return float(self.start + share * (self.end - self.start))

    def _scaled(self, value: float) -> float:
        return math.copysign(abs(value) ** 0.5, value) if self.is_root else value

    def ticks(self, gap: float) -> list[float]:
        """Round values, 0 among them, at least `gap` pixels apart."""
        if not self.is_root:
            step = round_up((self.high - self.low) * gap / abs(self.end - self.start))
            first = math.ceil(self.low / step - _ROUNDING)
            last = math.floor(self.high / step + _ROUNDING)
            return [count * step for count in range(first, last + 1)]
        chosen = [0.0]
        for size in _round_values(max(self.high, -self.low)):
            for value in (size, -size):
                apart = all(abs(self(value) - self(other)) >= gap for other in chosen)
                if apart and self.low <= value <= self.high:
                    chosen.append(value)
        return sorted(chosen)

    def described(self, tag: str, title: str | None = None) -> Element:
        """`tag` is x or y. Labels side by side need more room than labels above each other."""
        gap = _LEAST_GAP
        while tag == "x" and gap < _BETWEEN_LABELS + _label_width(self.ticks(gap)):
            gap += _GAP_STEP
        ticks = (
            element("tick", at=self(value), label=_label(value), zero=value == 0)
            for value in self.ticks(gap)
        )
        if self.is_root:
            title = f"{title} (square-root scale)" if title else "square-root scale"
        return element(tag, *ticks, start=self.start, end=self.end, title=title)


def _label(value: float) -> str:
    return f"{value:g}".replace("-", "\N{MINUS SIGN}")


def _label_width(ticks: Iterable[float]) -> float:
    return max((text_width(_label(value), TICK_SIZE) for value in ticks), default=0.0)


def y_axis_width(y: Axis) -> float:
    """The pixels that its title and labels take."""
    return max(_Y_TITLE_WIDTH + _label_width(y.ticks(_LEAST_GAP)), _LEAST_Y_AXIS_WIDTH)


def round_up(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(lead * power for lead in (1, 2, 5, 10) if lead * power >= value * (1 - _ROUNDING))


def _round_values(largest: float) -> Iterator[float]:
    top = math.floor(math.log10(largest))
    for power in range(top, top - 4, -1):
        yield from (lead * 10.0**power for lead in (5, 2, 1))


def spanning(values: Iterable[float], start: float, end: float, is_root: bool = False) -> Axis:
    """An axis with room for 0 and all the values."""
    shown = [0.0, *values]
    low, high = min(shown), max(shown)
    if high - low < _LEAST_RANGE:
        high = 1.0
    return Axis(_OVERHANG * low, _OVERHANG * high, start, end, is_root)
