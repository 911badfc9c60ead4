"""Graded time grids that land on every sample time and use few distinct step sizes.

Labelling relaxes like a sum of exponentials from the last jump of an input, so steps may grow in
proportion to the time since that jump. The time between two samples is therefore cut into spans
over which that time about doubles, and each span gets `density` equal steps.

That rule would need endless steps right after a jump. There the steps up to the first sample are
equal, except that the first is refined `depth` times towards the jump, for the fastest pools.
"""

import math
from bisect import bisect_left, insort
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab.runtime.schemes import Scheme
from sysmetab.runtime.steps import Steps

_SAME_SIZE = 1e-13  # step sizes that differ by this share are one size, apart from rounding
_FIRST_SPAN = 1.5  # the span up to the first sample gets the steps of this many doublings
_REFINEMENT = 4  # each level of `depth` divides the first step by this
_DENSITY_PER_CUT = 6  # refined parts are short, so only this much density buys each a further step
_SPARED_STEP = 0.1  # a count of steps is rounded down if it is no more than this above a whole one
_EXTRA_STEP_EVERY = 8  # a span may take one more step for this many, to reuse a factorisation


@dataclass(frozen=True)
class Grading:
    density: float  # steps for each doubling of time
    depth: int  # how often the very first step is cut to a quarter


@dataclass(frozen=True)
class Course:
    """The times that one experiment's grid must land on."""

    samples: Sequence[float]  # increasing, all after 0
    jumps: Sequence[float]


@dataclass(frozen=True, eq=False)
class Grid:
    steps: Steps
    begins: Array  # the time at which each step begins
    ends: Array


class _Span(NamedTuple):
    """A stretch of time that is covered by equal steps."""

    begin: float
    end: float
    least: int  # the number of steps that it needs


def _spans(marks: Sequence[float], grading: Grading) -> Iterator[_Span]:
    """From a jump at marks[0] over all the other marks."""
    origin, first = marks[0], marks[1]
    count = math.ceil(_FIRST_SPAN * grading.density)
    if grading.depth:
        divisors = float(_REFINEMENT) ** np.arange(grading.depth, -1, -1)
        cuts = origin + (first - origin) / count / divisors
        each = math.ceil(grading.density / _DENSITY_PER_CUT)
        yield _Span(origin, cuts[0], each)
        yield from (_Span(begin, end, (_REFINEMENT - 1) * each) for begin, end in pairwise(cuts))
        yield _Span(cuts[-1], first, count - 1)
    else:
        yield _Span(origin, first, count)
    for begin, end in pairwise(marks[1:]):
        doublings = math.log2((end - origin) / (begin - origin))
        parts = max(1, round(doublings))
        inner = origin + (begin - origin) * 2 ** (doublings * np.arange(1, parts) / parts)
        least = max(1, math.ceil(grading.density * doublings / parts - _SPARED_STEP))
        yield from (_Span(*ends, least) for ends in pairwise([begin, *inner, end]))


def _course_spans(course: Course, grading: Grading) -> Iterator[_Span]:
    last = course.samples[-1]
    origins = sorted({0.0, *(jump for jump in course.jumps if jump < last)})
    for origin, end in pairwise([*origins, last]):
        inner = [time for time in course.samples if origin < time < end]
        yield from (
            span for span in _spans([origin, *inner, end], grading) if span.end > span.begin
        )


def count_steps(courses: Sequence[Course], grading: Grading) -> int:
    """The steps that this grading needs, found cheaply. `make_grid` may take a few more."""
    return sum(span.least for course in courses for span in _course_spans(course, grading))


def _steps_for(length: float, least: int, known: list[float]) -> tuple[int, float]:
    """The count and size of the steps for a span, with a size from the `known` ones if possible.

    A step or so more is cheaper than another factorisation. A new size is added to `known`.
    """
    for count in range(least, least + 2 + least // _EXTRA_STEP_EVERY):
        place = bisect_left(known, length / count * (1 - _SAME_SIZE))
        if place < len(known) and known[place] <= length / count * (1 + _SAME_SIZE):
            return count, known[place]
    insort(known, length / least)
    return least, length / least


def make_grid(scheme: Scheme, courses: Sequence[Course], grading: Grading) -> Grid:
    known: list[float] = []
    sizes: list[float] = []
    begins: list[float] = []
    ends: list[float] = []
    firsts, sampled = [], []
    for course in courses:
        firsts.append(len(sizes))
        samples = set(course.samples)
        for begin, end, least in _course_spans(course, grading):
            count, size = _steps_for(end - begin, least, known)
            times = np.linspace(begin, end, count + 1)
            sizes += [size] * count
            begins += list(times[:-1])
            ends += list(times[1:])
            if end in samples:
                sampled.append(len(sizes) * len(scheme.nodes) - 1)
    opens = np.full(len(sizes), -1)
    opens[firsts] = np.arange(len(courses))
    steps = Steps(scheme, np.array(known), np.searchsorted(known, sizes), opens, np.array(sampled))
    return Grid(steps, np.array(begins), np.array(ends))
