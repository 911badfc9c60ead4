"""The geometry of a design's pictures: score against price, and score against the shares."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np

from sysmetab._analyses.design import wording
from sysmetab._analyses.design.result import Design
from sysmetab._output.report.axes import TICK_SIZE, TITLE_SIZE, Axis, spanning
from sysmetab._output.report.markup import element, shortened
from sysmetab._output.result import Row
from sysmetab._reading.xml.parsing import Element

_WIDTH, _HEIGHT = 370.0, 300.0
_LEFT, _RIGHT, _TOP, _BOTTOM = 70.0, _WIDTH - 20, 46.0, _HEIGHT - 44
_TITLE_WIDTH = _WIDTH - 24
_LEAST_REST = 0.005  # a smaller share of other tracers would be shown as 0%
_WORST_SHOWN = 5.0  # times the best score: an axis ends there, as scores have no upper limit
_SIDE, _BASE = 270.0, 292.0  # of a triangle: its side, and where its lower edge lies
_CORNER_SIZE, _CORNER_WIDTH = 11, _WIDTH / 2 - 40  # the font of a corner's name, and its room
_KEY_HEIGHT = 84  # below a triangle
# A mixture gets the first colour whose limit its score is within, as a multiple of the best.
_SHADES = {
    1.05: "#08306b",
    1.15: "#12559e",
    1.3: "#3182bd",
    1.5: "#6baed6",
    2.0: "#9ecae1",
    4.0: "#c9ddf0",
    math.inf: "#edf3fa",
}
_UNDETERMINED_SHADE = "#f0c9a0"


def _plot(title: str, x: Element, y: Element, *marks: Element) -> Element:
    panel = element("panel", x, y, element("series", *marks, series=0))
    return element("plot", panel, title=title, group=title, width=_WIDTH, height=_HEIGHT)


def _curve(points: Iterable[tuple[float, float]]) -> Element:
    return element("curve", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points))


def _score_axis(scores: Sequence[float], result: Design) -> tuple[Axis, list[Element]]:
    """With a line for the study as it is, if that is within reach."""
    present, reach = result.present["score"], _WORST_SHOWN * min(scores)
    is_shown = present is not None and present <= max(reach, *scores)
    y = spanning([*scores, *([present] if is_shown else [])], _BOTTOM, _TOP)
    return y, [element("level", y=y(present), left=_LEFT, right=_RIGHT)] if is_shown else []


def trade_off(result: Design) -> Iterator[Element]:
    """Each design as a numbered point. A curve joins those that no cheaper one beats."""
    designs = result.designs
    if designs[0]["price"] is None or not wording.has_answer(result):
        return
    x = spanning((each["price"] for each in designs), _LEFT, _RIGHT)
    y, present = _score_axis([each["score"] for each in designs], result)
    unbeaten = [
        each
        for rank, each in enumerate(designs)
        if all(better["price"] > each["price"] for better in designs[:rank])
    ]
    points = (
        element("numbered", x=x(each["price"]), y=y(each["score"]), number=number)
        for number, each in reversed(list(enumerate(designs, 1)))
    )
    curve = _curve((x(each["price"]), y(each["score"])) for each in unbeaten)
    axes = x.described("x", "price"), y.described("y", "score")
    yield element("trade-off", _plot("Precision and price", *axes, *present, curve, *points))


def landscape(found: Row, result: Design) -> Element:
    where = f" in {found['experiment']}" * (len(result.experiment_ids) > 1)
    rest = f", beside {found['rest']:.0%} of other tracers" * (found["rest"] >= _LEAST_REST)
    draw = _line if len(found["tracers"]) == 2 else _triangle
    title = shortened(f"{found['input']}{where}{rest}", TITLE_SIZE, _TITLE_WIDTH)
    return element("landscape", draw(found, result, title))


def _line(found: Row, result: Design, title: str) -> Element:
    best, (first, second) = result.designs[0]["score"], found["tracers"]
    tried = sorted(zip((each[0] for each in found["shares"]), found["scores"], strict=True))

    def is_shown(pair: tuple[float, float | None]) -> bool:
        return pair[1] is not None and pair[1] <= _WORST_SHOWN * best

    x = Axis(0.0, 100.0, _LEFT, _RIGHT)
    y, present = _score_axis([best, *(score for _, score in filter(is_shown, tried))], result)
    curves = [
        _curve((x(100 * share), y(score)) for share, score in stretch)
        for shown, stretch in groupby(tried, is_shown)
        if shown
    ]
    chosen = element("numbered", x=x(100 * found["chosen"][0]), y=y(best), number=1)
    across = shortened(f"% {first}; the rest is {second}", TICK_SIZE, _RIGHT - _LEFT)
    axes = x.described("x", across), y.described("y", "score")
    return _plot(title, *axes, *present, *curves, chosen)


def _triangle(found: Row, result: Design, title: str) -> Element:
    """The first tracer is pure at the left corner, the second at the right, the third on top."""
    left, best = (_WIDTH - _SIDE) / 2, result.designs[0]["score"]
    corners = np.array([[0, 0], [1, 0], [0.5, -(0.75**0.5)]]) * _SIDE + [left, _BASE]
    step = _SIDE * min(share for each in found["shares"] for share in each if share)

    def at(tag: str, shares: Sequence[float], **attributes: str | int) -> Element:
        x, y = (shares @ corners).tolist()
        return element(tag, x=x, y=y, **attributes)

    def cell(shares: Sequence[float], score: float | None) -> Element:
        within = (shade for limit, shade in _SHADES.items() if score and score <= limit * best)
        mixture = wording.mixture(dict(zip(found["tracers"], shares, strict=True)))
        tip = f"{mixture}: {wording.deviation(score)}"
        return at("cell", shares, colour=next(within, _UNDETERMINED_SHADE), tip=tip)

    labels = [f"≤{limit:g}" if limit < math.inf else "more" for limit in _SHADES]
    key = zip([*labels, "undet."], [*_SHADES.values(), _UNDETERMINED_SHADE], strict=True)
    angles = np.radians(np.arange(30, 390, 60))
    hexagon = np.column_stack([np.cos(angles), np.sin(angles)]) * step / 3**0.5
    return element(
        "triangle",
        *map(cell, found["shares"], found["scores"]),
        *(
            at("corner", pure, name=shortened(name, _CORNER_SIZE, _CORNER_WIDTH))
            for pure, name in zip(np.eye(3).tolist(), found["tracers"], strict=True)
        ),
        at("numbered", found["chosen"], number=1),
        *(element("swatch", label=label, colour=colour) for label, colour in key),
        hexagon=" ".join(f"{x:.2f},{y:.2f}" for x, y in hexagon),
        title=title,
        width=_WIDTH,
        height=_BASE + _KEY_HEIGHT,
    )
