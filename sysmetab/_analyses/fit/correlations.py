"""A picture of how the errors of the fitted parameters go together."""

from collections.abc import Iterator
from operator import itemgetter

import numpy as np

from sysmetab._output.report.map.flux_map import short_name
from sysmetab._output.report.markup import element, text_width
from sysmetab._output.report.wording import figure
from sysmetab._output.result import Fit
from sysmetab._reading.xml.parsing import Element

MOST_SHOWN = 44  # parameters, whose names can be read on a page
_ROOM, _LARGEST_CELL = 560.0, 36.0
_NUMBERED = 30.0  # a cell of this size has room for its number
_DARK = 0.6  # the colour of a stronger correlation needs light text
_STRONG, _MOST_PAIRS = 0.9, 6  # the pairs that are also named in words
_WHITE, _AGAINST, _TOGETHER = np.array([[255, 255, 255], [33, 102, 165], [190, 50, 45]])
_KEY_STEPS = np.linspace(-1, 1, 9)


def described_correlations(fit: Fit) -> Iterator[Element]:
    """Only free parameters are shown, since the balances alone correlate the others."""
    free = set(fit.free)
    places = [place for place, name in enumerate(fit.correlation["names"]) if name in free]
    if len(places) < 2:
        return
    of_free = itemgetter(*places)
    matrix = np.array([of_free(row) for row in of_free(fit.correlation["matrix"])], float)
    strongest = np.abs(matrix - np.eye(len(places))).max(axis=1)
    shown = np.sort(np.argsort(-strongest, kind="stable")[:MOST_SHOWN])
    names = [fit.correlation["names"][places[each]] for each in shown]
    pairs = [
        (float(matrix[shown[row], shown[column]]), row, column)
        for row in range(len(shown))
        for column in range(row)
    ]
    labels = [short_name(name, 10, 110) for name in names]
    margin = 12 + max(text_width(label, 10) for label in labels)
    size = min(_ROOM / (len(names) - 1), _LARGEST_CELL)
    side = size * (len(names) - 1)
    yield element(
        "correlations",
        *(element("name", text=label) for label in labels),
        *(
            element(
                "cell",
                x=size * column,
                y=size * (row - 1),
                colour=_colour(value),
                text=figure(round(value, 2)) if size >= _NUMBERED else None,
                dark=abs(value) > _DARK,
                tip=f"{names[column]} and {names[row]}: {value:.3f}",
            )
            for value, row, column in pairs
        ),
        *(element("shade", colour=_colour(value)) for value in _KEY_STEPS),
        *(
            element("pair", first=names[column], second=names[row], value=figure(value))
            for value, row, column in sorted(pairs, key=lambda pair: -abs(pair[0]))[:_MOST_PAIRS]
            if abs(value) >= _STRONG
        ),
        cell=f"{size:.3f}",
        margin=margin,
        width=margin + max(side, 160.0) + 12,
        height=40 + side + margin,
        of=len(places),
    )


def _colour(correlation: float) -> str:
    full = _TOGETHER if correlation > 0 else _AGAINST
    shade = _WHITE + min(abs(correlation), 1) * (full - _WHITE)
    return "#" + "".join(f"{round(part):02x}" for part in shade)
