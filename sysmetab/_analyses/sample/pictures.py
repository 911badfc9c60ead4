"""The geometry of the pictures of draws: marginals, pairs and traces."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.special import xlogy

from sysmetab._analyses.sample.result import Posterior
from sysmetab._base.arrays import Array
from sysmetab._output.report.axes import (
    PLOT_WIDTH,
    TICK_SIZE,
    TITLE_SIZE,
    X_AXIS_HEIGHT,
    Axis,
    y_axis_width,
)
from sysmetab._output.report.markup import element, shortened
from sysmetab._output.report.wording import figure
from sysmetab._reading.xml.parsing import Element

# Lengths are in pixels.
_RIGHT, _TOP = 346.0, 32.0  # of a panel
_TRACE_HEIGHT, _PAIR_HEIGHT = 130.0, 200.0
_TITLE_WIDTH, _NAME_WIDTH = PLOT_WIDTH - 170, 100  # of a trace's title, and of each name of a pair
_SMALL_WIDTH, _SMALL_MARGIN, _SMALL_BASE = 216.0, 20.0, 88.0  # of a marginal
_SMALL_TITLE_WIDTH = _SMALL_WIDTH - 24

_BINS = 32
_SPREAD = 30  # a square-root axis serves where the 98% quantile is so many times the 2% one
_TRACED, _SCATTERED = 250, 700  # the draws shown of a chain, and of all chains in a pair
_MOST_PAIRS, _MOST_TRACES, _MOST_CHAINS, _MOST_DIVERGENT = 6, 9, 10, 100
_CLASSES, _COUNTED = 6, 3000  # dependence is judged on so many classes of so many draws


def _axis(values: Array, start: float, end: float) -> Axis:
    low, high = float(values.min()), float(values.max())
    small, large = np.quantile(values, [0.02, 0.98])
    if low >= 0 and large > _SPREAD * small and large > 0:
        return Axis(0.0, high, start, end, is_root=True)
    margin = (high - low) / 50 or abs(high) or 1.0
    return Axis(low - margin, high + margin, start, end)


def marginals(result: Posterior, names: list[str]) -> Iterator[Element]:
    """Histograms whose bars are equally wide on the page, so that area is probability."""
    for name in names:
        values, row = result.draws[name].ravel(), result.posterior[name]
        x, base = _axis(values, _SMALL_MARGIN, _SMALL_WIDTH - _SMALL_MARGIN), _SMALL_BASE
        edges = np.linspace(0, 1, _BINS + 1) ** (2 if x.is_root else 1) * (x.high - x.low) + x.low
        counts, _ = np.histogram(np.clip(values, edges[0], edges[-1]), edges)
        tops = base - (base - _TOP) * counts / counts.max()
        corners = (
            f"{x(edge):.1f},{top:.1f}"
            for ends, top in zip(pairwise(edges), tops, strict=True)
            for edge in ends
        )
        yield element(
            "marginal",
            element(
                "panel",
                x.described("x"),
                element("y", start=base, end=_TOP),
                element("area", points=f"{x.start},{base} {' '.join(corners)} {x.end},{base}"),
            ),
            title=shortened(name, TITLE_SIZE, _SMALL_TITLE_WIDTH),
            width=_SMALL_WIDTH,
            height=base + X_AXIS_HEIGHT,
            base=base,
            lower=x(row["lower"]),
            median=x(row["median"]),
            upper=x(row["upper"]),
        )


def _axes(across: Array, up: Array, height: float) -> tuple[Axis, Axis]:
    y = _axis(up, _TOP + height, _TOP)
    return _axis(across, y_axis_width(y), _RIGHT), y


def traces(result: Posterior, names: list[str]) -> Iterator[Element]:
    """Of the parameters that mix worst."""
    for name in sorted(names, key=lambda name: result.posterior[name]["ess"])[:_MOST_TRACES]:
        values, row = result.draws[name], result.posterior[name]
        count = values.shape[1]
        left, y = _axes(np.arange(2.0), values, _TRACE_HEIGHT)
        x, shown = Axis(0, count, left.start, left.end), range(0, count, -(-count // _TRACED))
        lines = (
            " ".join(f"{x(n):.1f},{y(chain[n]):.0f}" for n in shown)
            for chain in values[:_MOST_CHAINS]
        )
        chains = (
            element("series", element("trace", points=line), series=number)
            for number, line in enumerate(lines)
        )
        yield element(
            "picture",
            element("panel", x.described("x", "draw"), y.described("y", "value"), *chains),
            kind="trace",
            title=shortened(name, TITLE_SIZE, _TITLE_WIDTH),
            aside=f"ESS {int(row['ess'])}, R-hat {row['rhat']:.3f}",
            width=PLOT_WIDTH,
            height=y.start + X_AXIS_HEIGHT,
        )


def pairs(result: Posterior) -> Iterator[Element]:
    """The free parameters that depend most on each other. The others follow from the balances."""
    draws, names = result._draws, result._draws.space.free_names
    q, shown = draws.thinned(_COUNTED), draws.thinned(_SCATTERED)
    divergent, information = draws.q[draws.divergent][:_MOST_DIVERGENT], _mutual_information(q)
    rows, columns = np.triu_indices(len(names), 1)
    for best in np.argsort(-information[rows, columns], kind="stable")[:_MOST_PAIRS]:
        i, j = rows[best], columns[best]
        x, y = _axes(draws.q[:, :, i], draws.q[:, :, j], _PAIR_HEIGHT)
        clouds = (
            element("cloud", d="".join(f"M{x(a):.0f},{y(b):.0f}h0" for a, b in own), kind=kind)
            for kind, own in (("all", shown[:, [i, j]]), ("divergent", divergent[:, [i, j]]))
            if len(own)
        )
        across, up = (shortened(names[n], TICK_SIZE, _NAME_WIDTH) for n in (i, j))
        with np.errstate(all="ignore"):  # chains that are stuck have none
            correlation = float(np.nan_to_num(np.corrcoef(q[:, i], q[:, j])[0, 1]))
        yield element(
            "picture",
            element("panel", x.described("x", across), y.described("y", up), *clouds),
            kind="pair",
            title=f"{across} and {up}",
            aside=f"r = {figure(round(correlation, 2))}",
            width=PLOT_WIDTH,
            height=y.start + X_AXIS_HEIGHT,
        )


def _mutual_information(q: Array) -> Array:
    """(n, n) between the columns of q, by classes of rank. Unlike a correlation it sees curves."""
    count, n = q.shape
    classes = q.argsort(axis=0).argsort(axis=0) * _CLASSES // count
    members = np.eye(_CLASSES, dtype=np.float32)[classes].reshape(count, -1)
    joint = (members.T @ members / count).reshape(n, _CLASSES, n, _CLASSES)
    return np.asarray(xlogy(joint, joint * _CLASSES**2).sum(axis=(1, 3)))
