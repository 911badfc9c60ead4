"""The chi-square test, and the words in which its verdict is given."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from scipy.special import chdtrc, chdtri

from sysmetab._base.errors import InputError
from sysmetab._solvers.search.search import Search, Stop

LEAST_P_VALUE = 1e-300  # a smaller one may have underflowed to 0
_CONFIRMED = 3  # descents that must end in the best minimum before a search cut short trusts it


class Verdict(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    UNTESTABLE = "untestable"
    UNDECIDED = "undecided"  # chi2 is too large, but the fit has not converged


@dataclass(frozen=True)
class ChiSquareTest:
    verdict: Verdict
    degrees_of_freedom: int
    p_value: float | None
    limit: float | None
    text: str


def check_level(level: float) -> None:
    if not 0 < level < 1:
        raise InputError(
            f"the level cannot be {level}. Give a number between 0 and 1, such as 0.95"
        )


def p_value_text(p_value: float) -> str:
    return f"p = {p_value:.2g}" if p_value > LEAST_P_VALUE else f"p < {LEAST_P_VALUE:g}"


def chi_square_limit(degrees: int, level: float) -> float:
    return float(chdtri(degrees, 1 - level)) if degrees > 0 else np.inf


def chi_square_test(
    chi2: float, degrees: int, level: float, has_converged: bool, search: Search
) -> ChiSquareTest:
    """One-sided: only a chi2 that is too large rejects a model."""
    if degrees < 1:
        text = "The model cannot be tested: the fit uses up all measured values."
        return ChiSquareTest(Verdict.UNTESTABLE, degrees, None, None, text)
    p_value, limit = float(chdtrc(degrees, chi2)), chi_square_limit(degrees, level)
    chance = p_value_text(p_value)
    figures = (
        f"chi2 = {chi2:.6g} is {'above' if chi2 > limit else 'within'} the {100 * level:g}% limit "
        f"of {limit:.6g} for {degrees} degree{'s' * (degrees > 1)} of freedom"
    )
    if chi2 > limit and not has_converged:
        text = f"The model cannot be judged yet: {figures}, but the fit has not converged."
        return ChiSquareTest(Verdict.UNDECIDED, degrees, p_value, limit, text)
    verdict = Verdict.REJECTED if chi2 > limit else Verdict.ACCEPTED
    text = f"The model is {verdict} by the chi-square test: {figures} ({chance})."
    if verdict is Verdict.REJECTED:
        text += f" Do not trust the intervals. {_cause(search)}"
    elif p_value > 1 - (1 - level) / 2:
        text += " The fit is closer than the stated deviations make likely; they may be too large."
    return ChiSquareTest(verdict, degrees, p_value, limit, text)


def _cause(search: Search) -> str:
    """The study is blamed only if a search has made a lower minimum unlikely."""
    if search.stop is Stop.SETTLED or search.reached_best >= _CONFIRMED or not search.best.values:
        return "No better fit was found, so some values, their deviations or the network are wrong."
    advice = "--search auto" if search.stop is Stop.LOCAL else "more --starts"
    return f"A better minimum may exist, so try {advice} before you doubt the study."
