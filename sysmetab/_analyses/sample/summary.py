"""The posterior in words and as text for the terminal. The report uses the same sentences."""

from collections.abc import Iterator

from sysmetab._analyses.sample.draws import LEAST_ESS, MOST_RHAT
from sysmetab._analyses.sample.result import Posterior, some_of
from sysmetab._output.result import Row
from sysmetab._output.text import columns, counted, number, wrapped

MODE_COLUMNS = 6  # the parameters shown for each mode


def remarks(result: Posterior, name: str) -> list[str]:
    row = result.posterior[name]
    if row["ess"] is None:
        return ["fixed"]
    marks = {
        "not converged": row["rhat"] > MOST_RHAT or row["ess"] < LEAST_ESS,
        "default bound": name in result.prior["decided_by_default"],
        "stated prior": name in result.prior["stated"],
    }
    return [mark for mark, applies in marks.items() if applies]


def prior_sentences(result: Posterior) -> Iterator[str]:
    prior, by_text = result.prior, dict[str, list[str]]()
    for name, text in prior["stated"].items():
        by_text.setdefault(text, []).append(name)
    stated = "; ".join(f"{text} for {some_of(names)}" for text, names in by_text.items())
    yield f"The prior is flat within the constraints{f', times {stated}' * bool(stated)}."
    by_bound: dict[str, list[str]] = {}
    for each in prior["default_bounds"]:
        text = f"at most {each['upper']:g}" if "upper" in each else f"at least {each['lower']:g}"
        by_bound.setdefault(text, []).append(each["parameter"])
    if by_bound:
        bounds = "; ".join(f"{text} for {some_of(names)}" for text, names in by_bound.items())
        yield f"Where they give no bound, a default makes it proper: {bounds}."
        if decided := prior["decided_by_default"]:
            yield (
                f"The default, and not the data, decides {some_of(decided, 12)}. State your own "
                "bounds or priors for these."
            )
        else:
            yield "The draws stay well inside these bounds, so they decide no parameter."
    if any(row["scale"] != 1 for row in result.data):
        yield (
            "Each scale factor takes its best value in every draw, which is the same as "
            "integrating over it under Jeffreys's prior."
        )


def sampling_sentences(result: Posterior) -> Iterator[str]:
    counts = result.sampling
    yield (
        f"{counted(counts['chains'], 'chain')} of {counts['draws']} draws had "
        f"{counted(counts['divergences'], 'divergence')}."
    )
    if counts["moves_between_modes"]:
        yield f"They made {counted(counts['moves_between_modes'], 'move')} between modes."
    if counts["divergences"]:
        yield (
            "A divergence marks a narrow corner that may be visited too seldom, so trust the "
            "tails less if there are many."
        )
    if counts["cut_short"]:
        yield (
            f"{counts['cut_short']} trajectories reached the limit on their length, as they do "
            "in a thin curved valley. Tighter bounds or priors make that faster."
        )


def verdict(result: Posterior) -> str:
    if result.failure:
        option = "--max-draws, or --draws if you gave that"
        return f"Not converged: {result.failure}. Do not rely on these numbers. Raise {option}."
    rows = [row for row in result.posterior.values() if row["ess"] is not None]
    return (
        f"Converged: the largest R-hat is {max(row['rhat'] for row in rows):.3f}, and the least "
        f"effective sample size is {int(min(row['ess'] for row in rows))}."
    )


def mode_table(result: Posterior) -> list[list[str]]:
    """With its heading. Empty unless several modes differ in some parameter."""
    names = list(result.modes[0]["medians"])[:MODE_COLUMNS]
    rows = [
        [str(mode["mode"]), f"{mode['share']:.1%}", *(number(mode["medians"][n], 3) for n in names)]
        for mode in result.modes
    ]
    return [["mode", "weight", *names], *rows] if names else []


def interval_heading(result: Posterior) -> list[str]:
    return [f"{100 * result.level:g}% interval", "ESS", "R-hat"]


def interval_cells(row: Row) -> list[str]:
    if not row["ess"]:
        return ["", "", ""]
    interval = f"{number(row['lower'], 4)} to {number(row['upper'], 4)}"
    return [interval, str(int(row["ess"])), f"{row['rhat']:.3f}"]


def posterior_summary(result: Posterior) -> str:
    header = ["parameter", "mean", "sd", "median", *interval_heading(result), "remarks"]
    rows = [
        [
            name,
            number(row["mean"], 4),
            number(row["sd"] or None, 2),
            number(row["median"], 4),
            *interval_cells(row),
            ", ".join(remarks(result, name)),
        ]
        for name, row in result.posterior.items()
        if row["ess"] or row["mean"]
    ]
    lines = [*columns([header, *rows], range(1, 7)), ""]
    if modes := mode_table(result):
        lines += ["The posterior has several modes. These medians differ most between them:"]
        lines += [*columns(modes, range(len(modes[0]))), ""]
    paragraphs = " ".join(prior_sentences(result)), " ".join(sampling_sentences(result))
    return "\n".join([*lines, *map(wrapped, paragraphs), wrapped(verdict(result))])
