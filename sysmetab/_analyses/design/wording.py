"""A design in words, for the terminal and the report alike."""

from collections.abc import Iterator, Mapping, Sequence

from sysmetab._analyses.design.criterion import Optimality
from sysmetab._analyses.design.result import Design
from sysmetab._output.report.wording import rounded
from sysmetab._output.result import Row

UNDETERMINED = "undetermined"
_MOST_NAMES = 12
_SLIGHT_LOSS = 0.05  # of precision, which few would pay to avoid


def deviation(value: float | None) -> str:
    return UNDETERMINED if value is None else rounded(value, 3)


def rise(measurement: Row) -> str:
    return "essential" if measurement["rise"] is None else f"+{measurement['rise']:.1%}"


def measurement_name(measurement: Row, result: Design) -> str:
    is_ambiguous = len({each["experiment"] for each in result.measurements} - {None}) > 1
    where = f" in {measurement['experiment']}" if is_ambiguous and measurement["experiment"] else ""
    return f"{measurement['title']}{where}"


def mixture(shares: Mapping[str, float]) -> str:
    used = sorted((each for each in shares.items() if each[1]), key=lambda each: -each[1])
    return " + ".join(f"{rounded(100 * share, 3)}% {name}" for name, share in used)


def mixtures(design: Row, result: Design) -> list[str]:
    """A line for each experiment."""
    names = result.experiment_ids
    return [
        "; ".join(
            each + f" in {name}" * (len(names) > 1) + f": {mixture(shares)}"
            for each, shares in inputs.items()
        )
        for name, inputs in zip(names, design["experiments"], strict=True)
    ]


def listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + f" and {more} more" * (more > 0)


def score_meaning(result: Design) -> str:
    if len(result.targets) == 1:
        meaning = f"the predicted deviation of {result.targets[0]}"
    elif result.criterion == Optimality.A:
        meaning = f"the root mean square of the deviations of {listed(result.targets)}"
    else:
        meaning = f"the geometric mean radius of the error ellipsoid of {listed(result.targets)}"
    if spread := result.spread:
        meaning += f", as a geometric mean over {spread['points']} {spread['of']}"
    return f"The score (criterion {result.criterion}) is {meaning}. Less is better."


def has_answer(result: Design) -> bool:
    return result.designs[0]["score"] is not None


def findings(result: Design) -> Iterator[str]:
    """What the user should know beside the best mixtures."""
    if result.unreachable:
        instead = f" The design is for {listed(result.targets)}." * bool(result.targets)
        yield (
            f"No mixture of these candidates determines {listed(result.unreachable)}. That takes "
            f"other tracers, or more measurements of labelling or of fluxes.{instead}"
        )
    if not has_answer(result):
        if result.targets:
            within = " within the budget" * (result.budget is not None)
            yield f"No design{within} determines all the targets at all the assumed fluxes."
        return
    if result.times:
        yield f"Sample at the times {', '.join(f'{time:g}' for time in result.times)}."
    best, present = result.designs[0], result.present["score"]
    price = "" if best["price"] is None else f", at a price of {rounded(best['price'], 4)}"
    against = "leaves a target undetermined" if present is None else f"scores {deviation(present)}"
    yield f"It scores {deviation(best['score'])}{price}. The study as it is {against}."
    if best["price"]:
        yield from _bargain(result.designs)
    if result.poorly_determined:
        yield (
            f"Even so, {listed(result.poorly_determined)} would be poorly determined, and such "
            "large deviations are only rough. Measure more, or name other targets with --target."
        )


def _bargain(designs: Sequence[Row]) -> Iterator[str]:
    limit = (1 + _SLIGHT_LOSS) * designs[0]["score"]
    near = (pair for pair in enumerate(designs, 1) if pair[1]["score"] <= limit)
    number, cheapest = min(near, key=lambda pair: pair[1]["price"])
    if number > 1:
        loss, price = f"{_SLIGHT_LOSS:.0%}", rounded(cheapest["price"], 4)
        yield f"Design {number} comes within {loss} of the best score, at a price of {price}."
