"""Several conditions as one study, which holds a copy of the network for each.

In it the flux v1.net of the condition wt is called wt:v1.net, and a shared parameter is a set of
equalities between its copies. Only the space of the parameters is made from this study. The
labelling is still simulated for each condition apart, with the code of the single network.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from sysmetab._reading.study.formula import Formula
from sysmetab._reading.study.records import Constraint, Group, Reaction, Study, parameters_of


def qualified(condition: str, name: str) -> str:
    return f"{condition}:{name}"


def union_of(studies: Mapping[str, Study], shared: Sequence[str]) -> Study:
    copies = [_renamed(study, condition) for condition, study in studies.items()]
    first, *others = studies
    equalities = [
        Constraint(
            {qualified(first, name): 1.0, qualified(other, name): -1.0},
            bound=0.0,
            is_equality=True,
            text=f"{name} is shared by {first} and {other}",
        )
        for name in shared
        for other in others
    ]
    return replace(
        copies[0],
        species={name: each for copy in copies for name, each in copy.species.items()},
        reactions=tuple(each for copy in copies for each in copy.reactions),
        unknowns={name: each for copy in copies for name, each in copy.unknowns.items()},
        constraints=(*(each for copy in copies for each in copy.constraints), *equalities),
        starts={name: value for copy in copies for name, value in copy.starts.items()},
        experiments=tuple(each for copy in copies for each in copy.experiments),
        groups=tuple(each for copy in copies for each in copy.groups),
    )


def _renamed(study: Study, condition: str) -> Study:
    def by_name(values: Mapping[str, float]) -> dict[str, float]:
        return {qualified(condition, name): value for name, value in values.items()}

    own = parameters_of(study.species.values(), study.reactions, study.unknowns)
    parameters = {each.name for each in own}
    species = [replace(each, id=qualified(condition, each.id)) for each in study.species.values()]
    return replace(
        study,
        species={each.id: each for each in species},
        reactions=tuple(_reaction(each, condition) for each in study.reactions),
        unknowns={qualified(condition, name): each for name, each in study.unknowns.items()},
        constraints=tuple(
            replace(each, coefficients=by_name(each.coefficients)) for each in study.constraints
        ),
        starts=by_name(study.starts),
        groups=tuple(_group(each, condition, parameters) for each in study.groups),
    )


def _reaction(reaction: Reaction, condition: str) -> Reaction:
    reactants, products = (
        tuple((qualified(condition, species), amount) for species, amount in side)
        for side in (reaction.reactants, reaction.products)
    )
    return replace(
        reaction, id=qualified(condition, reaction.id), reactants=reactants, products=products
    )


def _group(group: Group, condition: str, parameters: Collection[str]) -> Group:
    def renamed(formula: Formula) -> Formula:
        return Formula(
            tuple(
                (kind, qualified(condition, what))
                if kind == "variable" and what in parameters
                else (kind, what)
                for kind, what in formula.program
            )
        )

    return replace(
        group, data=tuple(replace(each, formula=renamed(each.formula)) for each in group.data)
    )
