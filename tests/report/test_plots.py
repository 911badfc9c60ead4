"""The plots, read off their own axes as a reader would."""

import numpy as np
import pytest
from lxml import etree
from networks import experiment, feed, group, parameters, write
from report.report_pages import pairs

import sysmetab
from sysmetab._output.report.axes import spanning
from sysmetab._output.report.plots import group_plots

SVG = {"s": "http://www.w3.org/2000/svg"}
PIPE = "in: S -> A | a > a\nout: A -> P | a > a"
GIVEN = parameters({"in.net": 1, "A.pool": 2}, fixed=["in.net"])


def plots(folder, *experiments):
    problem = sysmetab.load(write(folder, PIPE, GIVEN + "".join(experiments)), engine="splu")
    drawn = group_plots(problem.simulate(), problem._loaded.setup)
    return {key: etree.fromstring(svg) for key, svg in drawn.items()}


def reader(svg, axis, panel):
    """From pixels to values, by the labels of the ticks."""
    anchor, shift = {"x": ("middle", 0), "y": ("end", 3.5)}[axis]
    frame = svg.xpath("s:g[@fill-opacity='1']", namespaces=SVG)[panel]
    ticks = frame.xpath(f"s:text[@text-anchor='{anchor}'][@x][number(.) >= 0]", namespaces=SVG)
    places = [float(tick.get(axis)) - shift for tick in ticks]
    return np.poly1d(np.polyfit(places, [float(tick.text) for tick in ticks], 1))


def points(svg, axis):
    return [float(each.get(axis)) for each in svg.xpath("//s:circle[s:title]", namespaces=SVG)]


def test_a_curve_is_the_solution_between_the_samples_and_across_a_jump(tmp_path):
    fed = feed("S", {"1": 1}) + feed("S", {"0": 1}, start=3)
    [svg] = plots(tmp_path, experiment(fed, group("g", ["A#M1"], (1.0, 8.0), [0.4, 0.1]))).values()
    x, y = pairs(svg.find(".//s:polyline", SVG).get("points")).T
    time_at, value_at = reader(svg, "x", 1), reader(svg, "y", 0)
    t = np.linspace(0, 8, 200)
    exact = (1 - np.exp(-np.minimum(t, 3) / 2)) * np.exp(-np.maximum(t - 3, 0) / 2)
    assert np.interp(t, time_at(x), value_at(y)) == pytest.approx(exact, abs=4e-3)
    assert time_at(points(svg, "cx")) == pytest.approx([1, 8], abs=0.01)
    assert value_at(points(svg, "cy")) == pytest.approx([0.4, 0.1], abs=1e-3)


def test_bars_are_simulated_and_points_are_data_without_their_scale(tmp_path):
    data = group("g", ["A#M0", "A#M1"], values=[700, 300], sd=5, scale="auto")
    [svg] = plots(tmp_path, experiment(feed("S", {"0": 0.7, "1": 0.3}), data)).values()
    value_at = reader(svg, "x", 0)
    bars = svg.xpath("s:rect[@height='14']", namespaces=SVG)
    ends = [float(bar.get("x")) + float(bar.get("width")) for bar in bars]
    assert value_at(ends) == pytest.approx([0.7, 0.3], abs=1e-3)
    assert value_at(points(svg, "cx")) == pytest.approx([0.7, 0.3], abs=1e-3)
    assert "fraction (data rescaled)" in svg.itertext()


def test_every_group_of_every_experiment_has_its_plot(tmp_path):
    label = feed("S", {"1": 1})
    drawn = plots(
        tmp_path,
        experiment(label, group("unmeasured", ["A#M0"]), name="steady"),
        experiment(label, group("at 0", ["A#M0"], (0.0,), 1), name="start"),
        experiment(label, group("0/0", ["A#M1 / A#1"], (1.0, 2.0)), name="ratio"),
        experiment(label, group("zeros", ["A#M0", "A#M1"], (1.0,), 0, scale="auto"), name="empty"),
    )
    assert list(drawn) == [
        ("steady", "unmeasured"),
        ("start", "at 0"),
        ("ratio", "0/0"),
        ("empty", "zeros"),
    ]
    for (name, own), svg in drawn.items():
        assert svg.findtext("s:title", namespaces=SVG) == f"{name} {own}"
        assert not {"nan", "inf"} & set(etree.tostring(svg, encoding=str).lower().split('"'))


@pytest.mark.parametrize("is_root", [False, True])
@pytest.mark.parametrize("values", [[0], [1e-9, 3e-9], [-26.7, 15], [-4], [0.01, 1e5]])
def test_ticks_are_several_and_apart(values, is_root):
    axis = spanning(values, 0, 240, is_root)
    places = [axis(tick) for tick in axis.ticks(24)]
    assert len(places) >= 3 and np.diff(places).min() >= 24 - 1e-6
    assert axis.low <= min(values) and max(values) <= axis.high
