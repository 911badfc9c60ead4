"""Reads the names of the unknowns, and the constraints that follow from where they stand."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from sysmetab._base.errors import located
from sysmetab._reading.study.formula import Linear
from sysmetab._reading.study.records import Constraint, Experiment, Feed, Reaction
from sysmetab._reading.xml.parsing import AT, Element, smtb
from sysmetab._reading.xml.validation import one_line

_CANCELLED = 1e-12  # a slope of a sum of shares that is only rounding


def declared_unknowns(study: Element) -> dict[str, str | None]:
    """Each name with its place, sorted, so that the choice of experiments changes no order."""
    places = {each.attrib["name"]: each.get(AT) for each in study.iter(smtb("unknown"))}
    return dict(sorted(places.items()))


def name_problems(study: Element, reactions: Iterable[Reaction]) -> Iterator[str]:
    """A formula must be able to tell an unknown from all else that it may name."""
    ids, seen = {reaction.id for reaction in reactions}, set()
    for element in study.iter(smtb("unknown")):
        name, cause = element.attrib["name"], None
        if not re.fullmatch(r"[^\W\d]\w*", name):
            cause = "is not a plain name. Use letters, digits and _, and begin with a letter"
        elif name == "t" or name in ids:
            cause = f"has the name of {'a reaction' if name in ids else 'the time'}. Rename it"
        elif (element.getparent(), name) in seen:
            cause = "is declared twice. Keep one"
        seen.add((element.getparent(), name))
        if cause:
            yield located(element.get(AT), one_line(f"the unknown {name} {cause}"))


def share_sum(feed: Feed) -> Linear | None:
    """The constant and the slopes of the sum of its shares, if all are linear in the unknowns."""
    total, slopes = 0.0, defaultdict[str, float](float)
    for label in feed.labels:
        if label.fraction.linear is None or feed.varies_in_time:
            return None
        total += label.fraction.linear.constant
        for name, slope in label.fraction.linear.slopes.items():
            slopes[name] += slope
    return Linear(total, {name: slope for name, slope in slopes.items() if abs(slope) > _CANCELLED})


def implied_constraints(experiments: Iterable[Experiment]) -> Iterator[Constraint]:
    """Chances lie between 0 and 1. Shares are not negative, and add up to 1."""
    names: dict[str, None] = {}
    for experiment in experiments:
        labels = (label for feed in experiment.feeds for label in feed.labels)
        for chances in (*experiment.initial.values(), *(label.chances for label in labels)):
            names |= {each: None for each in chances if isinstance(each, str)}
        for feed in experiment.feeds:
            yield from _of_shares(feed)
    for name in names:
        yield Constraint({name: -1.0}, 0.0, False, f"{name} >= 0 (a share of atoms)")
        yield Constraint({name: 1.0}, 1.0, False, f"{name} <= 1 (a share of atoms)")


def _of_shares(feed: Feed) -> Iterator[Constraint]:
    """Constraints are linear, so a share of any other form gets none."""
    for label in feed.labels:
        constant, slopes = label.fraction.linear or (0.0, {})
        if any(slopes.values()) and "t" not in slopes:
            text = f"the share of {feed.species}#{label.pattern} >= 0"
            opposite = {name: -slope for name, slope in slopes.items() if slope}
            yield Constraint(opposite, constant, False, text, feed.place)
    total, slopes = share_sum(feed) or (1.0, {})
    if slopes:
        text = f"the shares of {feed.species} add up to 1"
        yield Constraint(slopes, 1 - total, True, text, feed.place)
