"""Chooses what a page has room for: the main flows, without the drains to biomass."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from heapq import heappop, heappush

from sysmetab._output.report.map.steps import Step, uptake_of
from sysmetab._reading.study.records import Study

FEW_STEPS = 24  # a network of no more is drawn whole, but for its biomass reaction
_BIOMASS = 3  # species; a drain of as many would have lines all over the map
MOST_STEPS = 40  # whose labels fit on a page at 7.5 points
_DRAIN = 0.12  # of the carbon taken up; a dead end that carries more is a product, and is drawn
_HUB = 4  # steps; a one-carbon species in as many, such as CO2, would tie the map in knots
_MAJOR = 0.5  # of a hub's throughput: a step that carries more keeps its line to it


def main_flows(steps: Sequence[Step], study: Study) -> list[Step]:
    """The steps to draw, each with lines to the partners that deserve one."""
    steps = _without_lines_to_hubs(steps, study)
    wanted = {
        step.id: study.presentation.shown[each.id]
        for step in steps
        for each in step.members
        if each.id in study.presentation.shown
    }
    chosen = [step for step in steps if step.targets or len(step.sources) < _BIOMASS]
    if len(steps) > FEW_STEPS:
        uptake = uptake_of(steps, study)
        chosen = _largest_connected(_without_drains(steps, uptake, study), uptake, study)
    ids = {step.id for step in chosen}
    drawn = [step for step in steps if wanted.get(step.id, step.id in ids)]
    return _without_loose_partners(drawn) if len(steps) > FEW_STEPS else drawn


def _naming(step: Step, partners: set[str]) -> Step:
    """With these partners named in the label, unless they are ends of the arrow itself."""
    named = partners - {*step.sources[:1], *step.targets[:1]}
    return replace(
        step,
        sources=tuple(each for each in step.sources if each not in named),
        targets=tuple(each for each in step.targets if each not in named),
        named_sources=step.named_sources + tuple(each for each in step.sources if each in named),
        named_targets=step.named_targets + tuple(each for each in step.targets if each in named),
    )


def _without_lines_to_hubs(steps: Sequence[Step], study: Study) -> list[Step]:
    degree, throughput = Counter[str](), dict.fromkeys(study.species, 0.0)
    for step in steps:
        for species in step.sources + step.targets:
            degree[species] += 1
            throughput[species] += step.size / 2

    def thinned(step: Step) -> Step:
        partners = {*step.sources, *step.targets}
        if step.is_uptake(study) and len(step.sources) == len(step.targets) == 2:
            return _naming(step, partners)  # the other pair drives it, as PEP does glucose's
        hubs = (p for p in partners if study.species[p].carbons == 1 and degree[p] >= _HUB)
        return _naming(step, {hub for hub in hubs if step.size <= _MAJOR * throughput[hub]})

    return [thinned(step) for step in steps]


def _without_drains(steps: Sequence[Step], uptake: Sequence[Step], study: Study) -> list[Step]:
    """Peels small dead ends off, from their tips inwards. A cycle has no tip, and stays."""
    kept = [step for step in steps if step.sources and step.targets]
    taken_up = sum(step.carbon_flux(study) for step in uptake)
    small = _DRAIN * (taken_up or max(step.carbon_flux(study) for step in steps))
    # A minor substrate stays, but not a trickle of CO2, nor one that is not taken up at all.
    inputs = {
        step.targets[0] if not step.sources else step.sources[0]
        for step in steps
        if step.size and step.is_uptake(study) and step.carbon_flux(study) > step.size
    }
    consumers = Counter(source for step in kept for source in step.sources)
    producers = Counter([*inputs, *(target for step in kept for target in step.targets)])
    touching, remaining = _by_species(kept), set(range(len(kept)))
    unchecked = list(remaining)
    while unchecked:
        step = kept[number := unchecked.pop()]
        is_tip = not consumers[step.targets[0]] or not producers[step.sources[0]]
        if number in remaining and is_tip and step.carbon_flux(study) <= small:
            remaining.remove(number)
            for counts, side in ((consumers, step.sources), (producers, step.targets)):
                counts.subtract(side)
                unchecked += (n for each in side if not counts[each] for n in touching[each])
    return [kept[number] for number in sorted(remaining)]


def _by_species(steps: Sequence[Step]) -> dict[str, list[int]]:
    """The places in `steps` of those that touch each species."""
    touching = defaultdict(list)
    for number, step in enumerate(steps):
        for species in step.sources + step.targets:
            touching[species].append(number)
    return touching


def _largest_connected(steps: Sequence[Step], uptake: Sequence[Step], study: Study) -> list[Step]:
    """Grown from the uptake, each time by the largest step that touches what is drawn.

    Taken by size alone, the steps of a large model fall apart into loops that lead nowhere.
    """
    ranked = sorted(steps, key=lambda step: -step.carbon_flux(study))
    touching = _by_species(ranked)
    chosen: dict[str, Step] = {}
    frontier: list[int] = []
    # With its lines left out, the release of CO2 would be an island.
    unreached = iter([*uptake, *(step for step in ranked if step.carbon_flux(study) > step.size)])
    while len(chosen) < MOST_STEPS:
        is_new_part = not frontier or len(chosen) < len(uptake)
        added = next(unreached, None) if is_new_part else ranked[heappop(frontier)]
        if added is None:
            break
        chosen[added.id] = added
        for species in added.sources[:1] + added.targets:
            for rank in touching.pop(species, ()):
                heappush(frontier, rank)
    return list(chosen.values())


def _without_loose_partners(steps: Sequence[Step]) -> list[Step]:
    """A partner that no other step on the map touches is named, which takes less room."""
    degree = Counter(species for step in steps for species in step.sources + step.targets)
    loose = {species for species, count in degree.items() if count == 1}
    return [_naming(step, loose) for step in steps]
