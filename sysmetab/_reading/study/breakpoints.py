"""Cuts inputs at the jumps and kinks of their formulas, so that the time grid lands on them.

A time step keeps its order only where the input is smooth, and a short pulse between two steps
would be missed altogether. Every operation that is not smooth tells which branch it is on. Where
two times differ in that, bisection finds the breakpoint between them.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError, located
from sysmetab._reading.study.records import Experiment, Feed

_MOST_BREAKPOINTS = 2000  # in one input; each costs several time steps
_FIRST_INTERVALS = 4096  # a branch that is left and taken again within one of these is not seen
_HALVINGS = 44  # of such an interval, which leaves the rounding error of the last time
_DIGITS = 13  # kept of a breakpoint, so that 3 * 0.1 and 0.3 are the same time
# As shares of the last sample time:
_MARGIN = 1e-11  # by which a formula stays off a breakpoint, to be safely on its own side
_SAME_TIME = 1e-10


def with_smooth_feeds(experiment: Experiment) -> Experiment:
    """The experiment with a feed for each stretch up to the last sample on which it is smooth."""
    feeds = (part for feed in experiment.feeds for part in _smooth_parts(feed, experiment))
    return replace(experiment, feeds=tuple(sorted(feeds, key=lambda feed: feed.start)))


def _smooth_parts(feed: Feed, experiment: Experiment) -> Iterator[Feed]:
    last = max(experiment.times, default=0.0)
    same, margin = _SAME_TIME * last, _MARGIN * last
    if not feed.varies_in_time or feed.start >= last:
        yield feed
        return
    end = min(experiment.end_of(feed), last)
    found = _breakpoints(feed, feed.start - same, end + same)
    if not len(found):
        yield feed
        return

    marks = np.array([*experiment.times, *(each.start for each in experiment.feeds)])
    cuts = [feed.start]
    for time in found:
        nearest = marks[np.argmin(np.abs(marks - time))]
        cut = float(nearest if abs(nearest - time) < same else f"{time:.{_DIGITS}g}")
        if cuts[-1] + same < cut < end - same:
            cuts.append(cut)
    ends_at_a_break = found[-1] > end - same
    for begin, stop in pairwise([*cuts, end if ends_at_a_break else math.inf]):
        labels = (
            replace(label, fraction=label.fraction.within("t", begin + margin, stop - margin))
            for label in feed.labels
        )
        yield replace(feed, start=begin, labels=tuple(labels))


def _breakpoints(feed: Feed, begin: float, end: float) -> Array:
    """In increasing order."""
    times = np.linspace(begin, end, _FIRST_INTERVALS + 1)
    left, right = times[:-1], times[1:]
    for _ in range(_HALVINGS):
        middle = (left + right) / 2
        left, right = np.concatenate([left, middle]), np.concatenate([middle, right])
        differs = (_branches(feed, left) != _branches(feed, right)).any(axis=0)
        left, right = left[differs], right[differs]
        if not len(left):
            break
        if len(left) > _MOST_BREAKPOINTS:
            cause = f"the input {feed.species} has more jumps and kinks than the limit of "
            raise InputError(located(feed.place, f"{cause}{_MOST_BREAKPOINTS:,}. Give it fewer"))
    return np.sort(right)


def _branches(feed: Feed, times: Array) -> Array:
    """Of shape (operations that are not smooth, times)."""
    # No unknown may move a breakpoint, so any value will do for them.
    values = {name: 1.0 for label in feed.labels for name in label.fraction.variables}
    at_times = values | {"t": times}
    with np.errstate(all="ignore"):
        rows = [row for label in feed.labels for row in label.fraction.branches(at_times)]
    table = np.array([np.broadcast_to(row, times.shape) for row in rows], float)
    return np.asarray(np.nan_to_num(table.reshape(len(rows), len(times))))
