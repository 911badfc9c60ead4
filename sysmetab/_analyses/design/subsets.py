"""Chooses one item for each of a few places: mixtures for experiments, or times for samples.

All choices are tried if they are few. Otherwise each place in turn gets the item that is best with
the others as they stand, until none changes (the exchange method), and this from several starts.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations_with_replacement, product

import numpy as np

from sysmetab._analyses.design.responses import batches
from sysmetab._base.arrays import Array, Indices

_MOST_TRIED = 6000  # choices that are all rated
_STARTS = 5

Choice = tuple[int, ...]  # the item in each place


def rated_choices(
    rate: Callable[[Indices], Array],
    counts: Sequence[int],
    are_alike: bool,
    batch: int,
    starts: Iterable[Choice] = (),
) -> dict[Choice, float]:
    """All the choices that were tried, best first, with their ratings.

    `rate` takes up to `batch` choices as rows. `counts` has the number of items for each place. If
    the places `are_alike`, their order does not matter.
    """
    rated: dict[Choice, float] = {}

    def best_of(choices: Iterable[Choice]) -> Choice:
        listed = [tuple(sorted(each)) if are_alike else each for each in choices]
        new = np.array([each for each in dict.fromkeys(listed) if each not in rated])
        for some in batches(new, batch):
            rated.update(zip(map(tuple, some.tolist()), rate(some).tolist(), strict=True))
        return min(listed, key=rated.__getitem__)

    places = len(counts)
    if are_alike and math.comb(counts[0] + places - 1, places) <= _MOST_TRIED:
        best_of(combinations_with_replacement(range(counts[0]), places))
    elif math.prod(counts) <= _MOST_TRIED:
        best_of(product(*map(range, counts)))
    else:
        drawn = np.random.default_rng(0).integers(counts, size=(_STARTS, places)).tolist()
        for start in [*starts, *map(tuple, drawn)]:
            choice, before = best_of([start]), None
            while choice != before:
                before = choice
                for place, count in enumerate(counts):
                    others = ((*choice[:place], n, *choice[place + 1 :]) for n in range(count))
                    choice = best_of([choice, *others])
    return dict(sorted(rated.items(), key=lambda item: item[1]))
