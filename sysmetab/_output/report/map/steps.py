"""The reactions that move carbon, as arrows that run the way their net fluxes do."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product, takewhile

from scipy.cluster.hierarchy import DisjointSet

from sysmetab._base.parameters import Kind, Parameter
from sysmetab._reading.study.records import Reaction, Study

_VARIANT = re.compile(r"___\d+$")  # how importers number a reaction's alternative atom maps
_RECURRING = 3  # reactions in which one species must become the other to make a carrier pair
_COENZYME_CARBONS = 10  # ATP has 10, NAD and coenzyme A have 21; no sugar phosphate has as many
_MOST_CARBONS_COUNTED = 6  # so that a lipid or an acyl-CoA does not outweigh glycolysis


@dataclass(frozen=True)
class Step:
    """One arrow: a reaction, or the sum of the halves of a symmetric one.

    The arrow runs from the first source to the first target. The others join it with curves.
    """

    id: str
    members: tuple[Reaction, ...]
    net: float
    sources: tuple[str, ...]
    targets: tuple[str, ...]
    named_sources: tuple[str, ...] = ()  # named in the label, with no line
    named_targets: tuple[str, ...] = ()

    @property
    def size(self) -> float:
        return abs(self.net)

    def names(self, kind: Kind) -> list[str]:
        """The parameters that add up to its net or its exchange flux."""
        return [kind.of(each.id) for each in self.members if kind is Kind.NET or each.reversible]

    def is_uptake(self, study: Study) -> bool:
        return not self.sources or study.species[self.sources[0]].type == "input"

    def carbon_flux(self, study: Study) -> float:
        ends = self.sources[:1] + self.targets[:1]
        return self.size * min(_MOST_CARBONS_COUNTED, *(study.species[e].carbons for e in ends))


def steps_of(study: Study, parameters: Mapping[str, float]) -> list[Step]:
    """Without cofactors, and so without the reactions that only turn cofactors over."""
    steps = _without_cofactors(list(_merged(study, parameters)), study)
    degree = Counter(species for step in steps for species in step.sources + step.targets)
    return [_main_pair_first(step, study, degree) for step in steps]


def uptake_of(steps: Iterable[Step], study: Study) -> list[Step]:
    """The steps that bring in the main substrate. Each of its tracers may have one."""
    by_product: dict[tuple[str, ...], list[Step]] = defaultdict(list)
    for step in steps:
        if step.is_uptake(study):
            by_product[step.targets[:1]].append(step)
    return max(
        by_product.values(), key=lambda own: sum(s.carbon_flux(study) for s in own), default=[]
    )


def _merged(study: Study, parameters: Mapping[str, float]) -> Iterator[Step]:
    def carriers(side: Iterable[tuple[str, float]]) -> tuple[str, ...]:
        return tuple(sorted({each for each, _ in side if study.species[each].carbons}))

    sides = {r.id: (carriers(r.reactants), carriers(r.products)) for r in study.reactions}
    families = DisjointSet(_VARIANT.sub("", each) for each in sides)
    for first, second in _tied(study):
        if first in sides and sides[first] == sides.get(second):
            families.merge(_VARIANT.sub("", first), _VARIANT.sub("", second))
    halves: dict[object, list[Reaction]] = defaultdict(list)
    for reaction in study.reactions:
        halves[families[_VARIANT.sub("", reaction.id)], sides[reaction.id]].append(reaction)
    taken = set(sides)
    for members in halves.values():
        sources, targets = sides[members[0].id]
        net = sum(parameters[Kind.NET.of(each.id)] for each in members)
        if net < 0:
            sources, targets = targets, sources
        if sources or targets:
            taken.add(name := _common_name([each.id for each in members], taken))
            yield Step(name, tuple(members), net, sources, targets)


def _tied(study: Study) -> Iterator[list[str]]:
    """Pairs of reactions whose net fluxes a constraint makes equal."""
    for each in study.constraints:
        is_tie = each.is_equality and len(each.coefficients) == 2 and each.bound == 0
        if is_tie and sum(each.coefficients.values()) == 0:
            parameters = map(Parameter.named, each.coefficients)
            yield [one.owner if one.kind is Kind.NET else one.name for one in parameters]


def _common_name(ids: list[str], taken: set[str]) -> str:
    """fum for fum_a and fum_b."""
    if len(ids) == 1:
        return ids[0]
    shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*ids, strict=False))
    stem = "".join(letters[0] for letters in shared).rstrip("_-.")
    return stem if len(stem) > 1 and (stem in ids or stem not in taken) else "+".join(ids)


def _without_cofactors(steps: list[Step], study: Study) -> list[Step]:
    """Cofactors are told by their use, not by their names, which differ from model to model.

    They come in pairs that recur on opposite sides of reactions. The smaller of a large pair is a
    coenzyme everywhere: ATP and ADP, or CoA but not acetyl-CoA. A small pair of one size, such as
    glutamate and oxoglutarate, is a cofactor only where it serves another conversion.
    """
    carbons = {each.id: each.carbons for each in study.species.values()}
    counts = Counter(
        frozenset(pair)
        for step in steps
        if len(step.sources) + len(step.targets) > 2
        for pair in product(step.sources, step.targets)
    )
    coenzymes, small_pairs = set(), set()
    for pair in (pair for pair, count in counts.items() if count >= _RECURRING):
        least = min(carbons[each] for each in pair)
        smaller = {each for each in pair if carbons[each] == least}
        if least >= _COENZYME_CARBONS:
            coenzymes |= smaller
        elif len(smaller) == 2:
            small_pairs.add(pair)

    def without(step: Step, left_out: set[str] | frozenset[str]) -> Step:
        return replace(
            step,
            sources=tuple(each for each in step.sources if each not in left_out),
            targets=tuple(each for each in step.targets if each not in left_out),
        )

    kept = []
    for step in (without(each, coenzymes) for each in steps):
        for pair in map(frozenset, product(step.sources, step.targets)):
            if pair in small_pairs and len(step.sources) > 1 and len(step.targets) > 1:
                step = without(step, pair)
        kept.append(without(step, set(step.sources) & set(step.targets)))
    return [step for step in kept if step.sources or step.targets]


def _main_pair_first(step: Step, study: Study, degree: Mapping[str, int]) -> Step:
    """The main pair is the source and target most alike in size; the larger, and then the rarer."""

    def unlikeness(pair: tuple[str, ...]) -> tuple[int, ...]:
        sizes = [study.species[each].carbons for each in pair]
        least, commonness = min(sizes), sum(degree[each] for each in pair)
        return least == 1, max(sizes) - least, -least, commonness

    main = min(product(*filter(None, (step.sources, step.targets))), key=unlikeness)
    return led_by(step, main)


def led_by(step: Step, main: tuple[str, ...]) -> Step:
    """With these species first on their sides."""
    sources, targets = (
        tuple(sorted(side, key=lambda each: each not in main))
        for side in (step.sources, step.targets)
    )
    return replace(step, sources=sources, targets=targets)
