"""The tests that concern all parameters at once, and the words of their verdicts."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag
from scipy.special import chdtrc

from sysmetab._analyses.compare.estimates import Estimates, independent_axes, less
from sysmetab._output.text import counted
from sysmetab._solvers.statistics.goodness import Verdict, p_value_text


@dataclass(frozen=True)
class Test:
    """`chi2` is the rise of chi2 that the hypothesis causes."""

    verdict: Verdict
    chi2: float | None
    degrees_of_freedom: int | None
    p_value: float | None
    text: str


def untestable(hypothesis: str, cause: str) -> Test:
    return Test(Verdict.UNTESTABLE, None, None, None, f'"{hypothesis}" cannot be tested: {cause}.')


def rise_test(hypothesis: str, rise: float, degrees: int, level: float, doubt: str | None) -> Test:
    """With a `doubt`, such as a fit that has not converged, the figures get no verdict."""
    rise = max(rise, 0.0)  # two fits that end in one minimum differ by rounding
    if degrees < 1:
        cause = "the data determine nothing in which the conditions could differ"
        return Test(Verdict.UNTESTABLE, rise, 0, None, untestable(hypothesis, cause).text)
    p_value = float(chdtrc(degrees, rise))
    chance = p_value_text(p_value)
    figures = f"it raises chi2 by {rise:.4g} on {counted(degrees, 'degree')} of freedom ({chance})"
    if doubt:
        text = f'"{hypothesis}" cannot be judged yet: {figures}, but {doubt}.'
        return Test(Verdict.UNDECIDED, rise, degrees, p_value, text)
    if p_value < 1 - level:
        text = f'"{hypothesis}" is rejected: {figures}.'
        return Test(Verdict.REJECTED, rise, degrees, p_value, text)
    text = f'"{hypothesis}" is not rejected: {figures}.'
    return Test(Verdict.ACCEPTED, rise, degrees, p_value, text)


def ratio_test(estimates: Mapping[str, Estimates], is_joint: bool, level: float) -> Test:
    """Wald's test that the net fluxes of all conditions are equal as ratios to the reference.

    It is the likelihood-ratio test of the linearised problem, for the ratios that every condition
    determines.
    """
    hypothesis, sides = "No relative net flux changed", list(estimates.values())
    tested = sides[0].fitted.space.is_net.copy()
    for side in sides:
        tested &= ~side.undetermined & ~side.has_no_ratio
    factors = [side.factor[tested] for side in sides]
    if not is_joint:
        factors = np.split(block_diag(*factors), len(sides))
    factor = np.vstack([less(each, factors[0]) for each in factors[1:]])
    differences = np.concatenate([less(each.values, sides[0].values)[tested] for each in sides[1:]])
    sd = np.linalg.norm(factor, axis=1)
    if differences[sd == 0].any():
        return untestable(hypothesis, "the constraints themselves set some of them apart")
    axes, singular = independent_axes(factor[sd > 0])
    along = (differences[sd > 0] / sd[sd > 0]) @ axes / singular
    has_converged = all(side.fitted.result.converged for side in sides)
    doubt = None if has_converged else "a fit has not converged"
    return rise_test(hypothesis, float(along @ along), len(singular), level, doubt)
