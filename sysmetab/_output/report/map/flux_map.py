"""A study's main flows, placed on a page. What the arrows say is left to `drawing`."""

import math
import re
import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sysmetab._output.report.map.folding import main_flows
from sysmetab._output.report.map.graph import PAGE, Arrow, Graph
from sysmetab._output.report.map.layout import lay_out
from sysmetab._output.report.map.rings import Ring, rings_of
from sysmetab._output.report.map.steps import Step, steps_of, uptake_of
from sysmetab._output.report.markup import shortened, text_width
from sysmetab._reading.study.records import Species, Study

NAME_SIZE, NAME_LINE = 11, 12.0  # of a species' name, in pixels
_BOW = 0.22  # between arrows that join the same two species, as a share of their length
_CRAMPED, _SPACING = 45.0, 100.0  # from a placed species to the nearest other, typically
_MOST_PAGES = 1.5  # placed species that span more page widths are drawn closer together
_PREFIX = re.compile(r"^[MR]_(?=.)")  # which SBML writers put before species and reactions


@dataclass(frozen=True)
class Node:
    species: Species | None  # None at the loose end of an arrow that has no source or no target
    rows: tuple[str, ...]  # the name, wrapped
    size: complex


@dataclass(frozen=True)
class FluxMap:
    study: Study
    steps: list[Step]  # those drawn
    arrows: tuple[Arrow, ...]  # of each step; its numbers are places in `nodes`
    nodes: list[Node]
    centres: tuple[complex, ...]  # of each node
    uptake: list[Step]
    folded: list[Step]


def flux_map(study: Study, parameters: Mapping[str, float]) -> FluxMap:
    """`parameters` holds every net flux. They choose the main flows, and the way each runs."""
    every_step = steps_of(study, parameters)
    chosen = main_flows(every_step, study)
    rings = rings_of(chosen)
    steps = list({step.id: step for step in [*chosen, *(s for r in rings for s in r)]}.values())
    ids = dict.fromkeys(each for step in steps for each in step.sources + step.targets)
    number = {each: place for place, each in enumerate(ids)}
    nodes = [_node(study.species[each]) for each in ids]
    arrows = _arrows(steps, rings, number)
    nodes += [Node(None, (), 4 + 4j)] * sum(not (s.sources and s.targets) for s in steps)
    graph = Graph(
        tuple(node.size for node in nodes),
        arrows,
        tuple(tuple(number[step.sources[0]] for step in ring) for ring in rings),
        _given_places(nodes, study),
    )
    drawn = {step.id for step in steps}
    folded = [step for step in every_step if step.id not in drawn]
    uptake = uptake_of(every_step, study)
    return FluxMap(study, steps, arrows, nodes, lay_out(graph), uptake, folded)


def short_name(name: str, size: float, room: float) -> str:
    return shortened(_PREFIX.sub("", name), size, room)


def _node(species: Species) -> Node:
    name = short_name(species.name, NAME_SIZE, 200)
    wrapped = textwrap.wrap(name, 16, break_long_words=False) or [name]
    rows = tuple(shortened(row, NAME_SIZE, 110) for row in wrapped)
    width = 8 + max(text_width(row, 1.04 * NAME_SIZE) for row in rows)  # bold is wider
    return Node(species, rows, complex(width, 6 + NAME_LINE * len(rows)))


def _arrows(
    steps: Sequence[Step], rings: Sequence[Ring], number: Mapping[str, int]
) -> tuple[Arrow, ...]:
    loose_ends = iter(range(len(number), len(number) + len(steps)))
    ends = [
        [number[side[0]] if side else next(loose_ends) for side in (step.sources, step.targets)]
        for step in steps
    ]
    # The arcs of a ring of n species bow as a circle does.
    bows = {step.id: math.tan(math.pi / len(ring) / 2) / 2 for ring in rings for step in ring}
    on_ring = {
        frozenset(pair): bows[step.id] * (1 if pair[0] < pair[1] else -1)
        for step, pair in zip(steps, ends, strict=True)
        if step.id in bows
    }
    parallel, met = Counter(map(frozenset, ends)), Counter[frozenset[int]]()
    largest = max((step.size for step in steps), default=0.0) or 1.0
    arrows = []
    for step, (tail, head) in zip(steps, ends, strict=True):
        pair, sense = frozenset((tail, head)), 1 if tail < head else -1
        # Rounded, so that a small change of the fluxes leaves the layout as it is.
        weight = 0.0 if step.id in bows else 0.25 + round(2 * (step.size / largest) ** 0.5) / 2
        if step.id not in bows:
            met[pair] += 1
            if pair in on_ring:
                bow = on_ring[pair] - math.copysign(1.5 * _BOW * met[pair], on_ring[pair])
            else:
                bow = 2 * _BOW * (met[pair] - (parallel[pair] + 1) / 2)
            bows[step.id] = sense * bow
        inflows, outflows = (
            tuple(number[each] for each in side[1:]) for side in (step.sources, step.targets)
        )
        arrows.append(Arrow(tail, head, inflows, outflows, bows[step.id], weight))
    return tuple(arrows)


def _given_places(nodes: Sequence[Node], study: Study) -> tuple[complex | None, ...]:
    """The user's places. Of species piled on each other, only the first keeps its own."""
    given = {
        number: complex(*study.presentation.positions[node.species.id])
        for number, node in enumerate(nodes)
        if node.species and node.species.id in study.presentation.positions
    }
    scale, kept = _scale(list(set(given.values()))), dict[int, complex]()
    for number, place in given.items():
        gaps = (
            (scale * place - other, (nodes[number].size + nodes[each].size) / 2)
            for each, other in kept.items()
        )
        if all(abs(gap.real) > room.real or abs(gap.imag) > room.imag for gap, room in gaps):
            kept[number] = scale * place
    return tuple(kept.get(number) for number in range(len(nodes)))


def _scale(places: list[complex]) -> float:
    """1, unless the places come from a drawing too cramped for labels, or needlessly wide."""
    if len(places) < 2:
        return 1.0
    distances = np.abs(np.subtract.outer(places, places))
    nearest = float(np.median(np.sort(distances)[:, 1]))
    if nearest < _CRAMPED:
        return _SPACING / nearest
    too_wide = float(np.ptp(np.real(places))) / PAGE.real
    return min(1.0, max(1 / too_wide, _SPACING / nearest)) if too_wide > _MOST_PAGES else 1.0
