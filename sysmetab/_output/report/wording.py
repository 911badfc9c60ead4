"""Short names for groups and their data, and numbers as the report prints them."""

import re
from collections import defaultdict

from sysmetab._output.findings import monte_carlo_level
from sysmetab._output.result import Fit, Row, Simulation
from sysmetab._output.text import number
from sysmetab._reading.study.records import Reaction, Study

_ONE_TERM = re.compile(r"\s*((?:'(?:[^']|'')*'|\w+)(?:\[[^]]*\])?)#([\w(),]+)\s*")
_LONG_CHI2 = 1e7  # from here on it is written with an exponent
_BEST_FIRST = ("profile", "monte_carlo", "linearised")


def rows_by_group(simulation: Simulation, *kinds: str) -> dict[tuple[str, str], list[Row]]:
    groups = defaultdict(list)
    for row in simulation.data:
        if row["kind"] in kinds:
            groups[row["experiment"], row["group"]].append(row)
    return groups


def is_one_term(row: Row) -> bool:
    return bool(_ONE_TERM.fullmatch(row["of"]))


def _fragment(rows: list[Row]) -> str:
    """The one that all rows are about, or nothing."""
    fragments = {term[1] if (term := _ONE_TERM.fullmatch(row["of"])) else "" for row in rows}
    return fragments.pop() if len(fragments) == 1 else ""


def group_title(rows: list[Row]) -> str:
    """Imported groups have ids such as ms_group_3, so say what is measured too."""
    group: str = rows[0]["group"]
    subject = rows[0]["of"] if rows[0]["kind"] == "parameters" else _fragment(rows)
    return group if subject in ("", group) else f"{subject} ({group})"


def datum_labels(rows: list[Row]) -> dict[str, str]:
    """By formula, what the group's title leaves to be said."""
    is_shared = bool(_fragment(rows))
    return {row["of"]: row["of"].rsplit("#", 1)[1] if is_shared else row["of"] for row in rows}


def rounded(value: float | None, digits: int) -> str:
    """370 rather than 3.7e+02."""
    return "" if value is None else number(float(number(value, digits)))


def figure(value: float, digits: int = 3) -> str:
    """For a picture, with a true minus sign."""
    return rounded(value + 0.0, digits).replace("-", "\N{MINUS SIGN}")


def best_interval(fit: Fit, name: str) -> Row | None:
    """At the fit's level, which too few Monte Carlo fits do not reach."""
    is_too_few = monte_carlo_level(fit) < fit.level
    methods = (each for each in _BEST_FIRST if not (each == "monte_carlo" and is_too_few))
    found = (fit.intervals.get(method, {}).get(name) for method in methods)
    return next((each for each in found if each and not each.get("failure")), None)


def equation(reaction: Reaction, study: Study) -> str:
    left, right = (
        " + ".join(
            f"{amount:g} " * (amount != 1) + study.species[each].name for each, amount in side
        )
        for side in (reaction.reactants, reaction.products)
    )
    return f"{left} {'⇌' if reaction.reversible else '→'} {right}".strip()


def chi2_text(chi2: float) -> str:
    return f"{chi2:.1f}" if chi2 < _LONG_CHI2 else number(chi2, 3)
