"""Measured against simulated labelling: a plot for each group."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from lxml import etree

from sysmetab._model.problem.setup import Setup
from sysmetab._output.report.axes import (
    PLOT_WIDTH,
    TICK_SIZE,
    TITLE_SIZE,
    X_AXIS_HEIGHT,
    Axis,
    spanning,
    y_axis_width,
)
from sysmetab._output.report.curves import Bands, Curves, time_curves
from sysmetab._output.report.markup import element, shortened, text_width
from sysmetab._output.report.residuals import residual_axis, residual_panel
from sysmetab._output.report.wording import (
    chi2_text,
    datum_labels,
    group_title,
    is_one_term,
    rows_by_group,
)
from sysmetab._output.result import Row, Simulation
from sysmetab._reading.xml.parsing import Element, parse_generated, serialize
from sysmetab._reading.xml.xslt import transform

_GroupBands = dict[str, list[tuple[float, float, float]]]  # the Bands of one group, by formula

# Lengths are in pixels.
_MARGIN = 12.0
_PADDING = 6  # between a panel and the margin or the labels beside it
_RIGHT = PLOT_WIDTH - _MARGIN - _PADDING
_TITLE_WIDTH = PLOT_WIDTH - 150  # the rest of its line shows chi2
_UNIT_WIDTH, _NAME_WIDTH = 100, 120  # a longer unit, or name of a bar, is shortened
_LEGEND_TOP, _LINE = 38.0, 15.0  # the legend's first line, and the distance to the next
_SYMBOL_WIDTH = 18  # of an entry of the legend, with the space before the next
_BARS_TOP, _ROW, _BAND_HEIGHT = 52.0, 20.0, 18
_RESIDUALS_WIDTH, _BESIDE_BARS = 76, 24  # the panel of residuals, and the gap before it
_COURSES_HEIGHT, _RESIDUALS_HEIGHT, _BETWEEN_PANELS = 150, 50, 12

_CROWDED = 20  # a time axis is not linear if a third of the samples lie in its first twentieth


def group_plots(simulation: Simulation, setup: Setup) -> dict[tuple[str, str], str]:
    """An SVG picture of each labelling group, by the ids of experiment and group."""
    plots = element("plots", *described_plots(simulation, setup))
    drawn = parse_generated(transform("report/plots.xsl", serialize(plots)))
    pictures = (etree.tostring(svg, encoding="unicode") for svg in drawn)
    return dict(zip(rows_by_group(simulation, "labelling"), pictures, strict=True))


def described_plots(
    simulation: Simulation, setup: Setup, bands: Bands | None = None
) -> Iterator[Element]:
    """`bands` are shaded under the data."""
    by_group = rows_by_group(simulation, "labelling")
    groups = [each for each in setup.study.groups if (each.experiment, each.id) in by_group]
    curves = time_curves(simulation.parameters, setup, groups)
    unit = setup.study.presentation.units.get("time")
    time_title = f"time ({shortened(unit, TICK_SIZE, _UNIT_WIDTH)})" if unit else "time"
    for (experiment, group), rows in by_group.items():
        labels = datum_labels(rows)
        is_course = rows[0]["time"] is not None
        own = {of: (bands or {}).get((experiment, group, of), []) for of in labels}
        plot = (
            _courses(rows, labels, curves, own, time_title)
            if is_course
            else _bars(rows, labels, own)
        )
        squares = [row["residual"] ** 2 for row in rows if row["residual"] is not None]
        yield element(
            "plot",
            *plot,
            width=PLOT_WIDTH,
            height=plot.get("height"),
            experiment=experiment,
            group=group,
            title=shortened(group_title(rows), TITLE_SIZE, _TITLE_WIDTH),
            chi2=chi2_text(sum(squares)) if squares else None,
            values=len(squares),
            rescaled=any(row["scale"] != 1 for row in rows),
        )


def _error_bar(row: Row) -> tuple[float, ...]:
    """The measured value, and one sd below and above, on the scale of the simulation.

    A scale factor differs from time to time, so applied to the curve it would break it.
    """
    if row["measured"] is None:
        return ()
    return tuple((row["measured"] + side * row["sd"]) / (row["scale"] or 1) for side in (0, -1, 1))


def _values(rows: list[Row], bands: _GroupBands) -> list[float]:
    ends = [end for band in bands.values() for _, *both in band for end in both]
    return ends + [value for row in rows for value in (row["simulated"], *_error_bar(row))]


def _value_title(rows: list[Row]) -> str:
    what = "fraction" if all(map(is_one_term, rows)) else "value"
    return what + " (data rescaled)" * any(row["scale"] != 1 for row in rows)


def _tip(row: Row) -> str:
    time = "" if row["time"] is None else f" at {row['time']:g}"
    return (
        f"{row['of']}{time}: measured {row['measured']:.4g} ± {row['sd']:.2g}, "
        f"simulated {row['scale'] * row['simulated']:.4g}"
    )


def _area(corners: Iterable[tuple[float, float]]) -> Element:
    return element("area", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in corners))


def _bars(rows: list[Row], labels: dict[str, str], bands: _GroupBands) -> Element:
    names = [shortened(labels[row["of"]], TICK_SIZE, _NAME_WIDTH) for row in rows]
    residuals = [row["residual"] for row in rows if row["residual"] is not None]
    left = _MARGIN + _PADDING + max(text_width(name, TICK_SIZE) for name in names)
    top, bottom = _BARS_TOP, _BARS_TOP + _ROW * len(rows)
    off = residual_axis(residuals, _RIGHT - _RESIDUALS_WIDTH, _RIGHT)
    x = spanning(_values(rows, bands), left, off.start - _BESIDE_BARS if residuals else _RIGHT)
    ticks, marks, dots = [], [], []
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        y = top + _ROW * (place + 0.5)
        begin, end = sorted((x(0), x(row["simulated"])))
        ticks.append(element("tick", at=y, label=name, tip=row["of"]))
        marks.append(element("bar", x=begin, y=y, width=end - begin))
        for _, low, high in bands[row["of"]]:
            above, below = y - _BAND_HEIGHT / 2, y + _BAND_HEIGHT / 2
            corners = ((low, above), (high, above), (high, below), (low, below))
            marks.append(_area((x(end), height) for end, height in corners))
        if bar := _error_bar(row):
            value, low, high = map(x, bar)
            marks.append(element("point", x=value, y=y, left=low, right=high, tip=_tip(row)))
            dots.append(element("dot", x=off(row["residual"]), y=y))
    names_axis = element("y", *ticks, start=bottom, end=top, names=True)
    parts = [
        element("key", x=left, y=_LEGEND_TOP, measured=bool(dots)),
        element("panel", x.described("x", _value_title(rows)), names_axis, *marks),
    ]
    if dots:
        parts.append(residual_panel(off, "x", element("y", start=bottom, end=top), dots))
    return element("plot", *parts, height=bottom + X_AXIS_HEIGHT)


def _legend(names: list[str], left: float) -> tuple[list[Element], float]:
    """The entries, in as many lines as they need, and the height of the last."""
    entries, x, y = [], left, _LEGEND_TOP
    for series, name in enumerate(names):
        label = shortened(name, TICK_SIZE, PLOT_WIDTH - _MARGIN - left - _SYMBOL_WIDTH)
        room = _SYMBOL_WIDTH + text_width(label, TICK_SIZE)
        if x + room > PLOT_WIDTH and x > left:
            x, y = left, y + _LINE
        entries.append(element("entry", x=x, y=y, label=label, series=series))
        x += room
    return entries, y


def _time_axis(rows: list[Row], left: float) -> Axis:
    times = sorted({row["time"] for row in rows} - {0.0})
    is_crowded = len(times) > 2 and times[-1] > _CROWDED * times[len(times) // 3]
    return spanning(times, left, _RIGHT, is_crowded)


def _courses(
    rows: list[Row], labels: dict[str, str], curves: Curves, bands: _GroupBands, time_title: str
) -> Element:
    series: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        series[row["of"]].append(row)
    lines = {
        of: curves.get((own[0]["experiment"], own[0]["group"], of))
        or [(row["time"], row["simulated"]) for row in own]
        for of, own in series.items()
    }
    values = _values(rows, bands) + [value for line in lines.values() for _, value in line]
    y = spanning(values, _COURSES_HEIGHT, 0)
    left = y_axis_width(y)
    entries, legend_end = _legend(list(labels.values()), left)
    top = legend_end + _BETWEEN_PANELS
    x, y = _time_axis(rows, left), replace(y, start=top + _COURSES_HEIGHT, end=top)
    residuals = [row["residual"] for row in rows if row["residual"] is not None]
    residuals_top = y.start + _BETWEEN_PANELS
    off = residual_axis(residuals, residuals_top + _RESIDUALS_HEIGHT, residuals_top)
    marks, dots = [], []
    for place, (of, own) in enumerate(series.items()):
        points = " ".join(f"{x(time):.1f},{y(value):.1f}" for time, value in lines[of])
        drawn = [element("curve", points=points)]
        if band := bands[of]:
            outline = [(time, low) for time, low, _ in band] + [
                (t, high) for t, _, high in band[::-1]
            ]
            drawn.append(_area((x(time), y(end)) for time, end in outline))
        own_dots = []
        for row in own:
            if bar := _error_bar(row):
                at, (value, low, high) = x(row["time"]), map(y, bar)
                drawn.append(element("point", x=at, y=value, low=low, high=high, tip=_tip(row)))
                own_dots.append(element("dot", x=at, y=off(row["residual"])))
        marks.append(element("series", *drawn, series=place))
        dots.append(element("series", *own_dots, series=place))
    time_axis, values_axis = x.described("x", time_title), y.described("y", _value_title(rows))
    if not residuals:
        panel = element("panel", time_axis, values_axis, *marks)
        return element("plot", *entries, panel, height=y.start + X_AXIS_HEIGHT)
    panel = element("panel", element("x", start=x.start, end=x.end), values_axis, *marks)
    below = residual_panel(off, "y", time_axis, dots)
    return element("plot", *entries, panel, below, height=off.start + X_AXIS_HEIGHT)
