"""All constraints of a study as one linear system in theta = (net, exchange, pools, unknowns)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from sysmetab._base.arrays import Array, Mask
from sysmetab._base.parameters import Kind, Parameter, kind_of
from sysmetab._reading.study.records import Constraint, Study, parameters_of


@dataclass(frozen=True, eq=False)
class System:
    """matrix @ theta is equal to `bounds`, or at most `bounds`."""

    parameters: list[Parameter]
    names: list[str]
    matters: Mask  # false for the pools and unknowns that nothing depends on; they are held at 0
    constraints: list[Constraint]
    matrix: csr_array
    bounds: Array
    is_equality: Mask

    def is_kind(self, kind: Kind) -> Mask:
        return np.array([each.kind is kind for each in self.parameters], bool)


def linear_system(study: Study) -> System:
    parameters = parameters_of(study.species.values(), study.reactions, study.unknowns)
    names = [each.name for each in parameters]
    mattering = _mattering(study, names)
    constraints = [
        *(each for each in study.constraints if mattering.issuperset(each.coefficients)),
        *_balances(study),
        *_signs(study, names, mattering),
    ]
    matrix = coefficient_matrix([each.coefficients for each in constraints], names)
    return System(
        parameters=parameters,
        names=names,
        matters=np.array([name in mattering for name in names]),
        constraints=constraints,
        matrix=matrix,
        bounds=np.array([each.bound for each in constraints]),
        is_equality=np.array([each.is_equality for each in constraints]),
    )


def coefficient_matrix(rows: Sequence[dict[str, float]], names: Sequence[str]) -> csr_array:
    place = {name: column for column, name in enumerate(names)}
    values = np.array([value for row in rows for value in row.values()], float)
    columns = np.array([place[name] for row in rows for name in row], int)
    starts = np.cumsum([0, *map(len, rows)])
    matrix = csr_array((values, columns, starts), (len(rows), len(names)))
    matrix.eliminate_zeros()
    return matrix


def _mattering(study: Study, names: list[str]) -> set[str]:
    """Fluxes, all that the labelling or a measurement depends on, and what is tied to these."""
    found = {name for name in names if kind_of(name) in (Kind.NET, Kind.EXCHANGE)}
    found |= {name for name, unknown in study.unknowns.items() if unknown.is_in_labelling}
    if study.has_time_course:
        found |= {Kind.POOL.of(each.id) for each in study.species.values() if each.carbons}
    found.update(name for g in study.groups for datum in g.data for name in datum.formula.variables)
    while linked := [
        each.coefficients
        for each in study.constraints
        if not found.isdisjoint(each.coefficients) and not found.issuperset(each.coefficients)
    ]:
        found.update(*linked)
    return found


def _balances(study: Study) -> Iterator[Constraint]:
    balances: dict[str, dict[str, float]] = {
        each.id: {}
        for each in study.species.values()
        if each.type == "intermediate" and not each.is_measured_sink
    }
    for reaction in study.reactions:
        name = Kind.NET.of(reaction.id)
        for sign, side in ((-1.0, reaction.reactants), (1.0, reaction.products)):
            for species, amount in side:
                if species in balances:
                    balances[species][name] = balances[species].get(name, 0.0) + sign * amount
    for species, coefficients in balances.items():
        yield Constraint(coefficients, 0.0, True, f"the balance of {species}", balanced=species)


def _signs(study: Study, names: list[str], mattering: set[str]) -> Iterator[Constraint]:
    for reaction in study.reactions:
        net, xch = Kind.NET.of(reaction.id), Kind.EXCHANGE.of(reaction.id)
        if reaction.reversible:
            yield Constraint({xch: -1.0}, 0.0, False, f"{xch} >= 0")
        else:
            yield Constraint({net: -1.0}, 0.0, False, f"{net} >= 0 (one-way)")
            yield Constraint({xch: 1.0}, 0.0, True, f"{xch} = 0 (one-way)")
    for name in names:
        if name not in mattering:
            yield Constraint({name: 1.0}, 0.0, True, f"{name} is not used")
        elif kind_of(name) is Kind.POOL:
            yield Constraint({name: -1.0}, 0.0, False, f"{name} >= 0")
