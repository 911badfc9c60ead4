"""Small studies for the tests of `design`, whose deviations are known in closed form."""

import numpy as np
from networks import BRANCHING, sbml

import sysmetab

SD = 0.01

# A is the share f of S, and the rest of an unlabelled U. B joins two of A.
JOINING = """
f: S -> A | a > a
u: U -> A | a > a
join: 2 A -> B | a + b > ab
out: B -> Z | ab > ab
"""
JOINING_FLUXES = '<constraint>join = 0.5</constraint><parameter name="f.net" value="0.5"/>'
BRANCHING_FLUXES = """<constraint>v6 = 1</constraint>
    <parameter name="v1.net" value="0.5"/><parameter name="v2.net" value="0.3"/>"""
ONE_POOL = "in: S -> A | a > a\nout: A -> Z | a > a"


def experiment(*terms, name="e", inputs="", group="", times=(None,)):
    data = "".join(
        f'<datum of="{term}" sd="{SD}"' + f' time="{time}"' * (time is not None) + "/>"
        for time in times
        for term in terms
    )
    kind = ' kind="time-course"' * (times[0] is not None)
    return (
        f'<experiment id="{name}"{kind}>{inputs}<group id="g" {group}>{data}</group></experiment>'
    )


def fed(species, pattern):
    return f'<input species="{species}"><label pattern="{pattern}" fraction="1"/></input>'


def written(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def candidates(folder, *rows, header="species,tracer"):
    return written(folder, "candidates.csv", "\n".join([header, *rows]))


def problem(folder, reactions, study, **options):
    return sysmetab.load(written(folder, "model.xml", sbml(reactions, study)), **options)


def joining(folder, term="B#M1", **options):
    """B#M1 is 2 f s (1 - f s), where s is the labelled share of S."""
    study = JOINING_FLUXES + experiment(term, inputs=fed("S", "1") + fed("U", "0"))
    return problem(folder, JOINING, study, **options)


def joining_sd(share, f=0.5):
    return SD / np.abs(2 * share * (1 - 2 * f * share))


def branching(folder, *terms, **options):
    terms = terms or ("F#1x", "F#x1", "F#11")
    study = BRANCHING_FLUXES + experiment(*terms, inputs=fed("S", "10"))
    return problem(folder, BRANCHING, study, **options)


def branching_information(first, second, both):
    """Of v1 and v2, from F#1x, F#x1 and F#11, with these shares of 10, 01 and 11 in the feed.

    v1 keeps the carbons in place, v3 = 1 - v1 - v2 swaps them, and v2 draws both afresh.
    """
    gap, mean = first - second, (first + second) / 2 + both
    rows = np.array([[gap, gap / 2], [-gap, -gap / 2], [0 * gap, mean**2 - both]]) / SD
    return np.einsum("ri...,rj...->...ij", rows, rows)


def score_of(information, criterion):
    """Of matrices of two parameters; infinite where they are singular."""
    (a, b), (_, d) = np.moveaxis(information, (-2, -1), (0, 1))
    with np.errstate(divide="ignore", invalid="ignore"):
        determinant = np.where(a * d - b * b > 1e-9 * a * d, a * d - b * b, 0.0)
        found = np.sqrt((a + d) / 2 / determinant) if criterion == "A" else determinant**-0.25
    return np.where(determinant > 0, found, np.inf)
