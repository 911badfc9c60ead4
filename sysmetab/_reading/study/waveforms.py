"""The functions of a formula that take a table: the time, and then pairs of numbers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array


@dataclass(frozen=True, eq=False)
class Waveform(ABC):
    timing: Array  # the first number of each pair: a duration or a time
    heights: Array  # the second

    @property
    @abstractmethod
    def fault(self) -> str | None:
        """Why these numbers cannot be used, if so."""

    @abstractmethod
    def branch(self, times: Array) -> Array:
        """At each time, a number for the smooth part that it lies in."""

    @abstractmethod
    def at(self, times: Array) -> tuple[Array, Array]:
        """The value and the slope at each time."""


class Pulses(Waveform):
    """pulses(t, 1, 0.9, 2, 0) is 0.9 for one unit of time, 0 for two, and so on from time 0."""

    @property
    def fault(self) -> str | None:
        is_sound = self.timing.min() >= 0 and self.timing.sum() > 0
        return None if is_sound else "the durations of pulses must be positive"

    def branch(self, times: Array) -> Array:
        """How many pulses have ended."""
        ends = np.cumsum(self.timing)
        periods, within = np.divmod(times, ends[-1])
        return np.asarray(periods * len(ends) + np.searchsorted(ends[:-1], within, side="right"))

    def at(self, times: Array) -> tuple[Array, Array]:
        pulse = self.branch(times) % len(self.heights)
        heights = np.interp(pulse, np.arange(len(self.heights)), self.heights)  # keeps a NaN
        return np.asarray(heights), np.zeros(np.shape(times))


class Polyline(Waveform):
    """interpolate(t, 0, 0.1, 5, 0.9) joins 0.1 at time 0 to 0.9 at time 5, and ends there."""

    @property
    def fault(self) -> str | None:
        is_sound = len(self.timing) > 1 and np.diff(self.timing).min() > 0
        return None if is_sound else "interpolate needs two or more times, in increasing order"

    def branch(self, times: Array) -> Array:
        """How many of its times have been passed."""
        return np.asarray(np.searchsorted(self.timing, times, side="right"), float)

    def at(self, times: Array) -> tuple[Array, Array]:
        values = np.interp(times, self.timing, self.heights, left=np.nan, right=np.nan)
        slopes = np.diff(self.heights) / np.diff(self.timing)
        return np.asarray(values), np.take(slopes, self.branch(times).astype(int) - 1, mode="clip")


WAVEFORMS: dict[str, type[Pulses | Polyline]] = {"pulses": Pulses, "interpolate": Polyline}
