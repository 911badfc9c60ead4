"""Finds the cycles that are drawn as rings, such as the TCA and the Calvin cycle."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise, product

from sysmetab._output.report.map.steps import Step, led_by

_SHORTEST, _LONGEST = 4, 12  # species; three make a triangle anyway, and more do not fit a page

Ring = list[Step]  # in the order of the flow, each running from one of its species to the next


def rings_of(steps: Sequence[Step]) -> list[Ring]:
    """Cycles that share no species, those with the largest flux all the way round first.

    Steps are added from the largest down. The first to close a cycle is its narrowest step.
    """
    rings: list[Ring] = []
    onward: dict[str, dict[str, Step]] = defaultdict(dict)
    taken: set[str] = set()
    for step in sorted((each for each in steps if each.size), key=lambda each: -each.size):
        for source, target in product(step.sources[:1], step.targets):
            if target in onward[source] or taken & {source, target}:
                continue
            onward[source][target] = step
            path = _shortest_path(onward, target, source, taken)
            ring = [led_by(onward[a][b], (a, b)) for a, b in pairwise([source, *path])]
            if _SHORTEST <= len({each.id for each in ring}) == len(ring) <= _LONGEST:
                rings.append(ring)
                taken.update(path)
    return rings


def _shortest_path(
    onward: dict[str, dict[str, Step]], start: str, end: str, avoided: set[str]
) -> list[str]:
    """Its species, both ends included. Empty if there is none."""
    paths, queue = {start: [start]}, [start]
    for species in queue:
        for following in onward[species]:
            if following not in paths and following not in avoided:
                paths[following] = [*paths[species], following]
                queue.append(following)
    return paths.get(end, [])
