"""Generates FluxML networks of any size, with synthetic data.

A network is a ring of modules, each a small central metabolism of 10 reactions and 10 free
parameters. Each module feeds the next, and all share one substrate and one CO2 pool.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

_CARBONS = {"H": 6, "T": 3, "U": 3, "P": 5, "E": 4, "A": 2}
_MEASURED = "HTPE"
_REACTIONS = {  # reactants, products, and whether it is reversible; H+ is the next module's H
    "uptake": ("S:abcdef", "H:abcdef", False),
    "aldolase": ("H:abcdef", "U:cba T:def", True),
    "isomerase": ("U:abc", "T:abc", True),
    "oxidase": ("H:abcdef", "P:bcdef CO2:a", False),
    "ketolase": ("P:abcde", "A:ab T:cde", True),
    "carboxylase": ("T:abc CO2:d", "E:abcd", False),
    "synthase": ("E:abcd A:ef", "H+:dcbfea", False),
    "drainT": ("T:abc", "", False),
    "drainE": ("E:abcd", "", False),
    "drainA": ("A:ab", "", False),
}
_NET = {"oxidase": 0.4, "carboxylase": 0.3, "synthase": 0.15}


def write_network(folder: Path, modules: int, times: int = 10, experiments: int = 1) -> Path:
    """Its experiments are named e0, e1..., and differ in their tracer."""
    path = folder / f"ring-{modules}-{times}-{experiments}.fml"
    lines = [
        '<fluxml xmlns="http://www.13cflux.net/fluxml">',
        *_network(modules),
        *_constraints(modules),
        *(line for n in range(experiments) for line in _configuration(n, modules, times)),
        "</fluxml>",
    ]
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def _network(modules: int) -> Iterator[str]:
    yield '<reactionnetwork><metabolitepools><pool id="S" atoms="6"/><pool id="CO2" atoms="1"/>'
    for n in range(modules):
        yield from (f'<pool id="{name}{n}" atoms="{count}"/>' for name, count in _CARBONS.items())
    yield "</metabolitepools>"
    for n in range(modules):
        ids = {"S": "S", "CO2": "CO2", "H+": f"H{(n + 1) % modules}"}
        for name, (left, right, reversible) in _REACTIONS.items():
            yield f'<reaction id="{name}{n}" bidirectional="{str(reversible).lower()}">'
            for tag, side in (("reduct", left), ("rproduct", right)):
                for species, atoms in (molecule.split(":") for molecule in side.split()):
                    yield f'<{tag} id="{ids.get(species, f"{species}{n}")}" cfg="{atoms}"/>'
            yield "</reaction>"
    yield '<reaction id="vent" bidirectional="false"><reduct id="CO2" cfg="a"/></reaction>'
    yield "</reactionnetwork>"


def _constraints(modules: int) -> Iterator[str]:
    net = "; ".join(f"uptake{n} = 1" for n in range(modules))
    pools = "; ".join(f"U{n} = 0.1; A{n} = 0.2" for n in range(modules))
    yield f"<constraints><net><textual>{net}</textual></net>"
    yield f"<psize><textual>CO2 = 1; {pools}</textual></psize></constraints>"


def _configuration(number: int, modules: int, count: int) -> Iterator[str]:
    times = [f"{time:.6g}" for time in np.linspace(0, 10, count + 1)[1:]]
    measured = [(f"{name}{n}", _CARBONS[name]) for n in range(modules) for name in _MEASURED]
    tracer = f"{number + 1:06b}"[::-1]
    yield f'<configuration name="e{number}" stationary="false"><input pool="S">'
    yield f'<label cfg="{tracer}">0.7</label><label cfg="111111">0.3</label></input>'
    yield "<measurement><model><labelingmeasurement>"
    for species, carbons in measured:
        masses = ",".join(map(str, range(carbons + 1)))
        yield f'<group id="{species}" scale="one" times="{",".join(times)}">'
        yield f"<textual>{species}#M{masses}</textual></group>"
    yield "</labelingmeasurement></model><data>"
    for species, carbons in measured:
        for time in times:
            for mass in range(carbons + 1):
                place = f'id="{species}" weight="{mass}" time="{time}"'
                yield f'<datum {place} stddev="0.01">{1 / (carbons + 1):.4f}</datum>'
    yield "</data></measurement><simulation><variables>"
    yield from _start_values(modules)
    yield "</variables></simulation></configuration>"


def _start_values(modules: int) -> Iterator[str]:
    random = np.random.default_rng(0)
    for n in range(modules):
        for name, (_, _, reversible) in _REACTIONS.items():
            if name in _NET:
                value = _NET[name] * random.uniform(0.9, 1.1)
                yield f'<fluxvalue flux="{name}{n}" type="net">{value:.4f}</fluxvalue>'
            if reversible:
                value = random.uniform(0.1, 2)
                yield f'<fluxvalue flux="{name}{n}" type="xch">{value:.4f}</fluxvalue>'
        for name in _MEASURED:
            yield f'<poolsizevalue pool="{name}{n}">{random.uniform(0.2, 2):.4f}</poolsizevalue>'
