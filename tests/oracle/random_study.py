"""Random experiments on a random network: their SBML, and what the oracle expects of them."""

import math
import re
from dataclasses import dataclass
from random import Random

import numpy as np
from networks import feed, group, parameters, sbml
from oracle import terms
from oracle.isotopomers import Label, Network, Protocol, stationary, time_course
from oracle.random_network import draw_network, reaction_line, species_notes

SD = 0.02
TIMES = [0.0, 0.05, 0.3, 0.5, 0.9, 1.25, 2.0, 3.7]
SHARES_IN_TIME = {
    "exp(-t)": lambda t: math.exp(-t),
    "0.5 + 0.4*sin(3*t)": lambda t: 0.5 + 0.4 * math.sin(3 * t),
    "t^2 / (1 + t^2)": lambda t: t**2 / (1 + t**2),
}


@dataclass
class Case:
    network: Network
    values: dict[str, float]
    parts: list[str]  # the children of smtb:study
    labelling: dict[tuple, list[float]]  # by experiment, group and time
    chi2: float

    def sbml(self, seed=0):
        """Each seed gives another order of species, reactions and parts, and other spellings."""
        random = Random(seed)

        def shuffled(items):
            return random.sample(list(items), len(items))

        lines = [reaction_line(each, random) for each in shuffled(self.network.reactions)]
        notes = dict.fromkeys(self.network.carbons, "") | species_notes(self.network)
        return sbml("\n".join(lines), "".join(shuffled(self.parts)), dict(shuffled(notes.items())))


def draw_case(seed, in_time):
    """With `in_time`, the first experiment is a time course, and the others may be."""
    random = Random(seed)
    network, values = draw_network(random)
    measured = f'<measurement of="re1 / re0" value="1" sd="{SD}"/>'
    chi2 = ((values["re1.net"] / values["re0.net"] - 1) / SD) ** 2
    uptake = parameters({"re0.net": values["re0.net"]}, fixed=["re0.net"])
    case = Case(network, values, [uptake, measured], {}, chi2)
    for number in range(random.randint(1, 3)):
        is_course = in_time and (number == 0 or random.random() < 0.7)
        _add_experiment(case, f"e{number}", is_course, random)
    return case


def _add_experiment(case, name, is_course, random):
    network, protocol = case.network, Protocol({})
    traced = [each for each in network.reactions if not each.untraced]
    inputs = [s for each in traced for s, _ in each.left if s not in network.intermediates]
    fed = [species for species in inputs if species == inputs[0] or random.random() < 0.7]
    parts = [_draw_feed(protocol, s, network.carbons[s], is_course, random) for s in fed]
    if is_course:
        parts.append(_draw_initial(protocol, network, random))
        times = sorted(random.sample(TIMES, random.randint(2, 4)))
        states = time_course(network, case.values, protocol, times)
    else:
        times, states = [None], {None: stationary(network, case.values, protocol)}
    for number in range(random.randint(2, 4)):
        sampled = sorted(random.sample(times, random.randint(1, len(times))))
        species = random.choice(network.intermediates * 3 + fed[:1])
        chosen, formula = _draw_terms(network, species, is_course, random)
        exact = np.array([[term.value(states[t], case.values) for term in chosen] for t in sampled])
        data = np.array([[x + random.uniform(0.01, 0.1) for x in row] for row in exact])
        is_scaled = random.random() < 0.3 and exact.max(axis=1).min() > 0.05
        texts, scale = [term.text for term in chosen], "auto" if is_scaled else "one"
        written = group(f"g{number}", texts, sampled, data.ravel().tolist(), SD, scale)
        parts.append(written.replace("<group ", f"<group {formula} "))
        for time, simulated, measured in zip(sampled, exact, data, strict=True):
            case.labelling[name, f"g{number}", time] = simulated.tolist()
            scales = is_scaled and len(chosen) > 1
            factor = simulated @ measured / (simulated @ simulated) if scales else 1
            case.chi2 += np.sum(((factor * simulated - measured) / SD) ** 2)
    if any("formula=" in part for part in parts):  # raw spectra add natural 13C unless it is stated
        parts += [feed(s, {"0" * network.carbons[s]: 1}) for s in inputs if s not in fed]
        parts = [re.sub(r'(fraction="[^"]*")/>', r'\1 natural="0"/>', part) for part in parts]
    kind = "time-course" if is_course else "stationary"
    case.parts.append(f'<experiment id="{name}" kind="{kind}">{"".join(parts)}</experiment>')


def _chances(carbons, low, high, random):
    """One number, or one for each atom, and its text."""
    chances = [random.uniform(low, high) for _ in range(random.choice([1, carbons]))]
    return chances, " ".join(map(repr, chances))


def _draw_feed(protocol, species, carbons, is_course, random):
    jumps = random.sample([0.3, 0.7, 1.25, 5.0], random.choice([0, 0, 1, 2])) if is_course else []
    written, protocol.feeds[species] = "", {}
    for start in [0, *jumps]:
        if is_course and random.random() < 0.3:
            text, share = random.choice(list(SHARES_IN_TIME.items()))
        else:
            constant = random.uniform(0.1, 0.9)
            text, share = repr(constant), lambda _, constant=constant: constant
        rest = f"1 - ({text})" if text in SHARES_IN_TIME else repr(1 - share(0))
        patterns = [f"{number:0{carbons}b}" for number in random.sample(range(2**carbons), 2)]
        labels = [Label(patterns[0], share), Label(patterns[1], lambda t, f=share: 1 - f(t))]
        written += f'<input species="{species}" from="{start}">'
        for label, fraction in zip(labels, (text, rest), strict=True):
            written += f'<label pattern="{label.pattern}" fraction="{fraction}"'
            if random.random() < 0.5:
                label.purity, purity = _chances(carbons, 0.8, 1, random)
                label.natural, natural = _chances(carbons, 0, 0.1, random)
                written += f' purity="{purity}" natural="{natural}"'
            written += "/>"
        written += "</input>"
        protocol.feeds[species][start] = labels
    return written


def _draw_initial(protocol, network, random):
    written = ""
    if random.random() < 0.5:
        protocol.initial = dict.fromkeys(network.intermediates, 0.0107)
        written += '<initial enrichment="0.0107"/>'
    if random.random() < 0.5:
        species = random.choice(network.intermediates)
        protocol.initial[species], text = _chances(network.carbons[species], 0, 1, random)
        written += f'<initial species="{species}" enrichment="{text}"/>'
    return written


def _draw_terms(network, species, has_pools, random):
    """The terms of one group, and its formula attribute if it is a raw spectrum."""
    carbons = network.carbons[species]
    everything = range(1, carbons + 1)

    def some(atoms):
        return sorted(random.sample(atoms, random.randint(1, len(atoms))))

    def digits(count):
        return "".join(random.choices("01x", k=count))

    atoms, atom = some(everything), random.choice(everything)
    shifts = range(len(atoms) + 1)
    if random.random() < 0.15:
        untraced = {"C": 6, "H": 15, "N": 1, "O": 2, "Si": 1}
        raw = [terms.raw_mass(species, k, atoms, untraced) for k in range(len(atoms) + 3)]
        return raw, f'formula="C{6 + len(atoms)}H15NO2Si"'
    second = some(random.choice([atoms, [a for a in everything if a not in atoms] or atoms]))
    pairs = [(m, n) for m in shifts for n in range(len(second) + 1)]
    if set(second) <= set(atoms):
        pairs = [(m, n) for m, n in pairs if 0 <= m - n <= len(atoms) - len(second)]
    one, other = random.choices(network.intermediates, k=2)
    kinds = [
        [terms.mass(species, k) for k in range(carbons + 1)],
        [terms.mass(species, k, atoms) for k in shifts],
        [terms.tandem(species, atoms, second, pair) for pair in pairs],
        [
            terms.pattern(species, digits(carbons)),
            terms.pattern(species, digits(len(atoms)), atoms),
        ],
        [terms.enrichment(species, each) for each in atoms],
        terms.multiplets(species, atom, carbons),
        [terms.curved(terms.enrichment(species, atom), terms.mass(other, 1))],
        *[[terms.pooled(one, other), terms.mass(one, 1)]] * has_pools,
    ]
    return random.choice(kinds), ""
