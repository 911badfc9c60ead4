"""Measured values that no fluxes could explain. They are pointed out before any fit."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator

from sysmetab._base.errors import located
from sysmetab._reading.study.records import Datum, Group, Study

_DEVIATIONS = 4.0  # noise carries one value in 30,000 this far
_ROUNDING = 5e-3  # of a share printed with two decimals
_MOST_NAMED = 5

# One labelling term, such as Ala[2,3]#M1. Its value is a share of the molecules.
_TERM = re.compile(
    r"\s*(?P<species>[^\W\d]\w*|'(?:[^']|'')*')(?:\[(?P<atoms>[\d,\s-]+)\])?"
    r"#(?:M(?P<mass>\d+)|P\d+|[01x]+)\s*"
)


def implausible_values(study: Study) -> list[str]:
    """Groups with a fitted scale factor may be in any unit, so they are left alone."""
    groups = [group for group in study.groups if group.is_labelling]
    outside = [notice for group in groups for notice in _outside_0_and_1(group)]
    sums = [notice for group in groups for notice in _wrong_sums(study, group)]
    return [
        *_first_few(outside, "values are not shares between 0 and 1"),
        *_first_few(sums, "spectra do not add up to 1"),
    ]


def _first_few(notices: list[str], fault: str) -> list[str]:
    more = len(notices) - _MOST_NAMED
    return notices[:_MOST_NAMED] + [f"{more} more {fault}"] * (more > 0)


def _unscaled(group: Group) -> Iterator[tuple[Datum, re.Match[str], float, float]]:
    """Each single term that is compared as it stands, with its value and deviation."""
    times = [datum.time for datum in group.data if datum.value is not None]
    for datum in group.data:
        if datum.value is None or not datum.sd or not (term := _TERM.fullmatch(datum.of)):
            continue
        if not group.is_scaled or times.count(datum.time) == 1:
            yield datum, term, datum.value, datum.sd


def _is_share(value: float, sd: float) -> bool:
    """Noise may carry a share a little past its ends, but a large sd excuses no percentage."""
    return abs(value - 0.5) <= 0.5 + min(_DEVIATIONS * sd, 0.5)


def _at(time: float | None) -> str:
    return "" if time is None else f" at time {time:g}"


def _outside_0_and_1(group: Group) -> Iterator[str]:
    for datum, _, value, sd in _unscaled(group):
        if not _is_share(value, sd):
            yield located(
                datum.place,
                f"{datum.of}{_at(datum.time)} is {value:g}, but a share of molecules lies between "
                "0 and 1. Write fractions, put a % sign after percentages, or give raw "
                "intensities the scale auto",
            )


def _wrong_sums(study: Study, group: Group) -> Iterator[str]:
    spectra: dict[tuple[str, str | None, float | None], dict[int, Datum]] = defaultdict(dict)
    for datum, term, value, sd in _unscaled(group):
        if term["mass"] and _is_share(value, sd):
            key = term["species"], term["atoms"], datum.time
            spectra[key].setdefault(int(term["mass"]), datum)
    for (species, atoms, time), peaks in spectra.items():
        total = sum(datum.value or 0.0 for datum in peaks.values())
        allowed = _DEVIATIONS * math.hypot(*(datum.sd or 0.0 for datum in peaks.values()))
        allowed = max(allowed, _ROUNDING * math.sqrt(len(peaks)))
        # A raw spectrum goes on past its carbons, so it is never known to be whole.
        is_whole = not group.ion and peaks.keys() >= set(range(_carbons(study, species, atoms) + 1))
        if total > 1 + allowed or (is_whole and total < 1 - allowed):
            yield located(
                next(iter(peaks.values())).place,
                f"the mass spectrum of {species}{f'[{atoms}]' if atoms else ''}{_at(time)} adds up "
                f"to {total:.4g}, not 1. Check its values, or give it the scale auto",
            )


def _carbons(study: Study, species: str, atoms: str | None) -> int:
    if atoms is None:
        name = species[1:-1].replace("''", "'") if species.startswith("'") else species
        return study.species[name].carbons
    ranges = ([int(end) for end in re.findall(r"\d+", part)] for part in atoms.split(","))
    return sum(abs(ends[-1] - ends[0]) + 1 for ends in ranges if ends)
