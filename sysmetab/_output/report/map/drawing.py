"""Describes a flux map for xsl/report/map.xsl: boxes, lines as wide as the fluxes, and labels."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sysmetab._output.report.axes import round_up
from sysmetab._output.report.map.curves import ALONG, Curve, curves_of
from sysmetab._output.report.map.flux_map import FluxMap, Node, short_name
from sysmetab._output.report.map.graph import Points
from sysmetab._output.report.map.labels import place_labels
from sysmetab._output.report.map.steps import Step
from sysmetab._output.report.markup import element, text_width
from sysmetab._output.report.wording import equation
from sysmetab._reading.xml.parsing import Element

FLOW, UNDETERMINED, NO_FLOW = "#5b9bd0", "#e9a23b", "#9aa5b1"

_THINNEST, _WIDEST = 1.0, 9.0
_TEXT, _LINE = 10, 11.0  # of a label: 7.5 points on paper
_MARGIN, _KEY_LINE, _LEAST_WIDTH = 6.0, 16.0, 420.0
_NAME_WIDTH, _SPECIES_WIDTH = 84, 64  # a longer name in a label is shortened
_ROW_WIDTH = 72  # two texts of a label share a row if they fit into this
_BESIDE = 0.4  # a label that lies so far to one side of its arrow is set flush with that side
_ZERO = 1e-9  # of the largest flux
_LEADER = 13.0  # a label further than this from its arrow gets a thin line to it


@dataclass(frozen=True)
class Look:
    """What one arrow shows."""

    size: float  # sets its width
    value: str  # in bold, after the reaction's name
    notes: tuple[str, ...] = ()  # lines under it
    colour: str = FLOW
    has_exchange: bool = False  # gives it a hollow head at its tail


def described_map(
    flux_map: FluxMap,
    looks: Mapping[str, Look],
    caption: str,
    colours: Mapping[str, str] | None = None,
    name: str = "Flux map",
) -> Element:
    """`looks` are by the id of each step. The key shows `caption`, and what `colours` mean."""
    own = [looks[step.id] for step in flux_map.steps]
    largest = max((look.size for look in own), default=0.0) or 1.0
    widths = [_width(look.size, largest) for look in own]
    curves = [curves_of(arrow, flux_map) for arrow in flux_map.arrows]
    rows = [_rows(step, look, flux_map) for step, look in zip(flux_map.steps, own, strict=True)]
    sizes = np.array([_size(each) for each in rows], complex)
    centres, boxes = np.array(flux_map.centres), np.array([node.size for node in flux_map.nodes])
    traces = [np.concatenate([_dots(curve) for curve in each]) for each in curves]
    dots = np.concatenate(traces) if traces else np.zeros(1, complex)
    owners = np.repeat(np.arange(len(own)), [len(each) for each in traces])
    mains, spots = [each[0].points() for each in curves], sizes
    if own:
        lines = dots, np.array(widths)[owners]
        spots = place_labels(sizes.tolist(), mains, widths, lines, (centres, boxes))
    parts = [
        element(
            "step",
            *_lines(flux_map, n, curves[n], widths[n], look.has_exchange),
            _label(rows[n], spots[n], sizes[n], mains[n], widths[n], dots[owners != n]),
            id=step.id,
            tip=f"{step.id}: {equation(step.members[0], flux_map.study)}",
            colour=look.colour,
            width=widths[n],
            zero=look.size <= _ZERO * largest,
        )
        for n, (step, look) in enumerate(zip(flux_map.steps, own, strict=True))
    ]
    parts += [_box(*each) for each in zip(flux_map.nodes, centres, strict=True) if each[0].species]
    corners = [centres - boxes / 2, centres + boxes / 2, spots - sizes / 2, spots + sizes / 2, dots]
    framed = _framed(parts, np.concatenate(corners), _key(largest, caption, colours or {}), name)
    framed.set("reactions", str(len(flux_map.study.reactions)))
    framed.set("drawn", str(sum(len(step.members) for step in flux_map.steps)))
    return framed


def _framed(parts: list[Element], corners: Points, key: list[Element], name: str) -> Element:
    """The drawing in the middle, with the key under it."""
    extent = complex(np.ptp(corners.real), np.ptp(corners.imag))
    width = max(extent.real, _LEAST_WIDTH, *(float(each.get("end", 0)) for each in key))
    left, top = _MARGIN + (width - extent.real) / 2, _MARGIN
    return element(
        "map",
        element("drawing", *parts, x=left - corners.real.min(), y=top - corners.imag.min()),
        element("key", *key, x=_MARGIN, y=top + extent.imag + _KEY_LINE),
        width=width + 2 * _MARGIN,
        height=extent.imag + 2 * _MARGIN + 2.4 * _KEY_LINE,
        name=name,
    )


def _key(largest: float, caption: str, colours: Mapping[str, str]) -> list[Element]:
    top = round_up(largest / 2.5)
    samples = [(f"{size:g}", _width(size, largest), NO_FLOW) for size in (top, top / 2, top / 10)]
    entries, x = [element("caption", text=caption, end=text_width(caption, _TEXT))], 0.0
    for text, width, colour in samples + [(text, 4.0, own) for text, own in colours.items()]:
        end = x + 26 + text_width(text, _TEXT)
        entries.append(element("sample", x=x, end=end, width=width, text=text, colour=colour))
        x = end + 12
    return entries


def _width(size: float, largest: float) -> float:
    return _THINNEST + (_WIDEST - _THINNEST) * size / largest


def _dots(curve: Curve) -> Points:
    return curve.points(np.linspace(0, 1, 2 + int(abs(curve.end - curve.start) / 3)))


def _listed(points: Iterable[complex]) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def _lines(
    flux_map: FluxMap, number: int, curves: list[Curve], width: float, has_exchange: bool
) -> Iterator[Element]:
    """Each curve, cut short at the boxes that it joins, and its heads."""
    arrow = flux_map.arrows[number]
    joined: list[tuple[int | None, int | None]] = [(arrow.tail, arrow.head)]
    joined += [(each, None) for each in arrow.inflows]
    joined += [(None, each) for each in arrow.outflows]
    for curve, (tail, head) in zip(curves, joined, strict=True):
        points = curve.points()
        is_free = np.ones(len(points), bool)
        for node in (each for each in (tail, head) if each is not None):
            off, half = points - flux_map.centres[node], flux_map.nodes[node].size / 2
            is_free &= (abs(off.real) > half.real + 1) | (abs(off.imag) > half.imag + 1)
        if not is_free.any():
            continue
        first, last = np.flatnonzero(is_free)[[0, -1]]
        heads = []
        if head is not None:
            back, triangle = _arrowhead(points[first : last + 1][::-1], width)
            last -= back
            heads.append(element("head", points=triangle))
        if has_exchange and None not in (tail, head):
            back, triangle = _arrowhead(points[first : last + 1], width)
            first += back
            heads.append(element("head", points=triangle, hollow=True))
        part = curve.part(ALONG[first], ALONG[last])
        path = f"M{_listed([part.start])}Q{_listed([part.control, part.end])}"
        yield element("line", *heads, path=path)


def _arrowhead(points: Points, width: float) -> tuple[int, str]:
    """With its tip at the first of `points`. Gives the number of the point at its base too."""
    base = int(np.abs(np.abs(points - points[0]) - (5.5 + 0.7 * width)).argmin())
    backward = np.exp(1j * np.angle(points[base] - points[0]))
    side, foot = 1j * backward * (2.6 + 0.6 * width), points[base] + backward / 2  # leaves no seam
    return base, _listed([points[0], foot + side, foot - side])


def _rows(step: Step, look: Look, flux_map: FluxMap) -> list[Element]:
    """The name and the value, the notes, and the partners that have no line."""

    def named(sign: str, species: Sequence[str]) -> str:
        names = [
            short_name(flux_map.study.species[each].name, _TEXT, _SPECIES_WIDTH) for each in species
        ]
        return f"{sign}{names[0]}{', …' * (len(names) > 1)}" if names else ""

    name = short_name(step.id, _TEXT, _NAME_WIDTH)
    is_long = text_width(f"{name} {look.value}", _TEXT) > _ROW_WIDTH
    rows = [element("row", text=name, value=None if is_long else look.value)]
    rows += [element("row", value=look.value)] * is_long
    rows += [element("row", text=note, kind="note") for note in look.notes]
    partners = [named("+ ", step.named_sources), named("→ ", step.named_targets)]
    if text_width(" ".join(partners), _TEXT) < _ROW_WIDTH:
        partners = [" ".join(partners).strip()]
    return rows + [element("row", text=text, kind="partners") for text in partners if text]


def _size(rows: list[Element]) -> complex:
    texts = (f"{row.get('text', '')} {row.get('value', '')}".strip() for row in rows)
    return complex(max(text_width(text, _TEXT) for text in texts), _LINE * len(rows))


def _label(
    rows: list[Element], spot: complex, size: complex, arrow: Points, width: float, others: Points
) -> Element:
    """With a thin line to its arrow if that is far, or if one of the `others` is nearer."""

    def on_edge(points: Points) -> Points:
        off, half = points - spot, size / 2
        x, y = off.real.clip(-half.real, half.real), off.imag.clip(-half.imag, half.imag)
        return np.asarray(spot + x + 1j * y)

    inner = arrow[len(arrow) // 6 : -len(arrow) // 6]
    edge = on_edge(inner)
    nearest = np.abs(edge - inner).argmin()
    gap = abs(edge[nearest] - inner[nearest])
    needs_leader = gap > _LEADER + width / 2 or (np.abs(on_edge(others) - others) < gap).any()
    across = (inner[nearest] - spot).real / size.real  # text is set flush towards the arrow
    return element(
        "label",
        *rows,
        x=spot.real,
        y=spot.imag,
        width=size.real,
        height=size.imag,
        flush=int(np.sign(across) * (abs(across) > _BESIDE)),
        leader=_listed([inner[nearest], edge[nearest]]) if needs_leader else None,
    )


def _box(node: Node, centre: complex) -> Element:
    assert node.species
    return element(
        "species",
        *(element("row", text=row) for row in node.rows),
        id=node.species.id,
        x=centre.real,
        y=centre.imag,
        width=node.size.real,
        height=node.size.imag,
        type=node.species.type,
        tip=node.species.name,
    )
