"""Weighted residuals: the panel beside each plot, and the overview of all groups."""

from collections.abc import Iterable, Iterator

from sysmetab._output.report.axes import TICK_SIZE, X_AXIS_HEIGHT, Axis, round_up
from sysmetab._output.report.markup import element, shortened, text_width
from sysmetab._output.report.wording import chi2_text, group_title, rows_by_group
from sysmetab._output.result import Fit, Row
from sysmetab._reading.xml.parsing import Element

_USUAL = 2.0  # deviations, within which 95% of a sound model's residuals lie
_LEAST_REACH = 5.0  # deviations that an axis always shows, so that small residuals look small
_WIDTH, _ROW, _TOP = 690.0, 16.0, 28.0  # pixels
_NAME_WIDTH, _AROUND_NAMES, _TOTALS_WIDTH = 240, 18, 150  # pixels left and right of the dots
_MOST_ROWS = 50  # of one picture, which then fits on a page


def residual_axis(residuals: Iterable[float], start: float, end: float) -> Axis:
    largest = max(map(abs, residuals), default=0.0)
    reach = round_up(max(largest, _LEAST_REACH))
    return Axis(-reach, reach, start, end)


def residual_panel(axis: Axis, tag: str, across: Element, dots: Iterable[Element]) -> Element:
    """`tag`, x or y, is the direction of the residuals' axis; `across` is the other axis."""
    begin, end = sorted((axis(-_USUAL), axis(_USUAL)))
    band = element("band", along=tag, begin=begin, size=end - begin)
    return element("panel", band, axis.described(tag, "residual"), across, *dots)


def described_residuals(fit: Fit) -> Iterator[Element]:
    """A row for each group, the worst first, in as many pictures as that takes."""
    data = rows_by_group(fit, "labelling", "parameters")
    rows = [data[group["experiment"], group["group"]] for group in fit.groups]
    residuals = [[row["residual"] for row in own if row["residual"] is not None] for own in rows]
    names = [shortened(_name(own, fit), TICK_SIZE, _NAME_WIDTH) for own in rows]
    left = _AROUND_NAMES + max(text_width(name, TICK_SIZE) for name in names)
    x = residual_axis((r for own in residuals for r in own), left, _WIDTH - _TOTALS_WIDTH)
    for first in range(0, len(rows), _MOST_ROWS):
        ticks, dots, totals = [], [], []
        for place, group in enumerate(fit.groups[first : first + _MOST_ROWS]):
            y, chi2 = _TOP + _ROW * (place + 0.5), chi2_text(group["chi2"])
            ticks.append(element("tick", at=y, label=names[first + place]))
            dots += [element("dot", x=x(residual), y=y) for residual in residuals[first + place]]
            totals.append(element("total", y=y, chi2=chi2, values=group["values"]))
        bottom = _TOP + _ROW * len(ticks)
        panel = residual_panel(x, "x", element("y", *ticks, start=bottom, end=_TOP), dots)
        yield element("residuals", panel, *totals, width=_WIDTH, height=bottom + X_AXIS_HEIGHT)


def _name(rows: list[Row], fit: Fit) -> str:
    experiment = rows[0]["experiment"] if len(fit.run["experiments"]) > 1 else None
    return f"{experiment}: {group_title(rows)}" if experiment else group_title(rows)
