"""What report.html says, and how it is saved."""

import hashlib
import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from lxml import etree
from networks import BRANCHING, experiment, feed, group, parameters, write
from report.report_pages import (
    BRANCHING_STUDY,
    boxes,
    branching,
    labels,
    report,
    shown_map,
    table,
    words,
)

import sysmetab
from sysmetab._analyses.fit import report as page_module


def test_the_verdict_comes_first_and_the_page_stands_alone(ecoli, examples):
    result, page = ecoli
    verdict = page.xpath("//section")[0]
    assert words(verdict[0]) == "The model is accepted"
    assert result.test["text"] in words(verdict)
    assert all(link.startswith(("#", "data:")) for link in page.xpath("//@href | //@src"))
    assert {link[1:] for link in page.xpath("//nav/a/@href")} <= set(page.xpath("//@id"))
    assert page.xpath("//section[@id='applied']//li/text()") == result.applied
    run = words(page.get_element_by_id("run"))
    assert hashlib.sha256((examples / "ecoli.xml").read_bytes()).hexdigest() in run
    assert "radau" in run and result.run["versions"]["scipy"] in run


def test_tables_and_plots_hold_the_whole_result(ecoli):
    result, page = ecoli
    assert len(table(page, "net")) == 66 and len(table(page, "xch")) == 17
    for kind in ("net", "xch", "pool"):
        for own, (*_, value, _, interval, _, _) in table(page, kind).items():
            name = f"{own}.{kind}"
            assert float(value) == pytest.approx(result.parameters[name], rel=1e-3)
            found = result.intervals["linearised"].get(name)
            ends = [found["lower"], found["upper"]] if found else []
            shown = [float(end) for end in interval.split(" to ") if end]
            assert shown == pytest.approx(ends, rel=1e-3)
    points = page.xpath("//section[@id='data']//circle[title]")
    assert len(points) + len(table(page, "parameter-data")) == result.measurements
    assert len(page.xpath("//section[@id='residuals']//circle")) == result.measurements


def test_the_worst_values_stand_in_the_verdict_and_the_tracers_follow(ecoli):
    result, page = ecoli
    worst = max(result.data, key=lambda row: abs(row["residual"]))
    first = page.xpath("//section[@id='verdict']//tbody/tr")[0]
    assert words(first[0]).startswith(f"{worst['of']} at time {worst['time']:g}")
    assert words(first[3]) == f"{worst['residual']:.2f}"
    assert [words(row[2]) for row in page.xpath("//section[@id='tracers']//tbody/tr")] == [
        "70% labelled at 1,2 (purity 99%); 30% uniformly labelled (purity 99%)",
        "unlabelled",
    ]


def test_the_picture_of_the_correlations_shows_those_of_the_result(ecoli):
    result, page = ecoli
    names, matrix = result.correlation["names"], result.correlation["matrix"]
    cells = page.xpath("//section[@id='correlations']//rect[title]")
    assert len(cells) == 44 * 43 // 2
    for cell in cells:
        first, second, shown = re.split(" and |: ", cell.findtext("title"))
        value = matrix[names.index(first)][names.index(second)]
        red, _, blue = bytes.fromhex(cell.get("fill")[1:])
        assert float(shown) == pytest.approx(value, abs=6e-4)
        assert abs(value) < 0.05 or (red > blue) == (value > 0)


def test_units_are_named_if_the_study_states_them(tmp_path):
    units = '<units flux="mmol/gDW/h"/>'
    _, page = report(write(tmp_path, BRANCHING, units + BRANCHING_STUDY), tmp_path)
    assert "Net fluxes, in mmol/gDW/h" in words(page.get_element_by_id("parameters"))
    assert "Net flux in mmol/gDW/h" in words(shown_map(page))


def test_the_units_of_a_fluxml_file_are_kept(tmp_path):
    text = (Path(__file__).parents[1] / "formats" / "data" / "every_feature.fml").read_text()
    label = "<mlabel><date>2020-01-01 00:00:00</date><timeunit> min </timeunit></mlabel>"
    text = re.sub("<mlabel>.*?</mlabel>", "", text, flags=re.S)
    (tmp_path / "model.fml").write_text(text.replace("<measurement>", "<measurement>" + label))
    name = re.search('<configuration name="(.*?)"', text)[1]
    study = sysmetab.load(tmp_path / "model.fml", [name])._loaded.setup.study
    assert study.presentation.units == {"time": "min"}


@pytest.mark.slow
def test_in_print_no_column_is_lost_and_every_picture_fits_a_page(ecoli, tmp_path):
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs chromium on the PATH")
    intervals = dict.fromkeys(("linearised", "monte_carlo"), ecoli[0].intervals["linearised"])
    replace(ecoli[0], intervals=intervals).save(tmp_path)
    width, height = 703, 1032  # of A4, within the margins
    with playwright.sync_playwright() as driver:
        tab = driver.chromium.launch(executable_path=chromium).new_page()
        tab.set_viewport_size({"width": width, "height": height})
        tab.emulate_media(media="print")
        tab.goto((tmp_path / "report.html").as_uri())
        tables, whole = (
            tab.locator(which).evaluate_all("all => all.map(each => each.getBoundingClientRect())")
            for which in ("table", "figure, #map, #correlations")
        )
    assert max(box["right"] for box in tables + whole) <= width
    assert max(box["height"] for box in whole) <= height


def test_a_rejected_model_is_called_so(tmp_path):
    model = write(tmp_path, BRANCHING, BRANCHING_STUDY.replace("0.1585", "0.3"))
    _, page = report(model, tmp_path)
    assert page.xpath("//section[@id='verdict']/h2/text()") == ["The model is rejected"]


def test_an_unconverged_fit_gets_no_verdict_and_spares_the_earlier_report(tmp_path):
    report(branching(tmp_path), tmp_path)
    earlier = (tmp_path / "report.html").read_bytes()
    result, page = report(branching(tmp_path), tmp_path, {"max_iterations": 1})
    verdict = words(page.get_element_by_id("verdict"))
    assert "did not converge" in verdict and result.failure in verdict
    assert not re.search("accepted|rejected", verdict)
    assert (tmp_path / "previous" / "report.html").read_bytes() == earlier


def test_undetermined_fluxes_are_marked_in_table_and_map(tmp_path):
    twins = BRANCHING + "v7: A -> F | ab > ab"
    _, page = report(write(tmp_path, twins, BRANCHING_STUDY), tmp_path)
    marked = {name for name, cells in table(page, "net").items() if "undetermined" in cells[-1]}
    assert marked == {"v1", "v7"}
    assert {name for name, rows in labels(shown_map(page)).items() if "?" in rows[0]} == marked


def test_other_intervals_get_columns_and_many_fits_are_counted(tmp_path):
    options = {"starts": 2, "profile": "v1.net", "monte_carlo": 3, "workers": 1}
    result, page = report(branching(tmp_path), tmp_path, {"engine": "splu"}, **options)
    headings = [words(cell) for cell in page.xpath("//table[@id='net']/thead//th")]
    assert headings[4:7] == ["95% linearised", "95% profile", "50% Monte Carlo"]
    assert table(page, "net")["v1"][4].startswith(
        f"{result.intervals['profile']['v1.net']['lower']:.4g} to"
    )
    verdict = words(page.get_element_by_id("verdict"))
    assert "2 of 2 starts" in verdict and "3 Monte Carlo fits; 0 failed" in verdict


def test_names_stay_text(tmp_path):
    reactions = BRANCHING.replace("v1:", "=1+1:").replace("F", "<script>").replace("D", 'Δ"&amp;')
    study = parameters({"v6.net": 1}, fixed=["v6.net"]) + experiment(
        feed("S", {"10": 1}),
        group("</svg><img src=x>", ["'<script>'#1x"], values=0.5),
        name="</title><b>",
    )
    _, page = report(write(tmp_path, reactions, study), tmp_path)
    assert len(page.xpath("//script")) == 1 and not page.xpath("//img | //b")
    assert {"<script>", 'Δ"&amp;'} <= boxes(shown_map(page)).keys() and "=1+1" in labels(
        shown_map(page)
    )
    assert table(page, "net")["=1+1"][0] == "A → <script>"


def test_a_failure_to_draw_loses_no_numbers_and_leaves_no_older_report(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    (tmp_path / "report.html").write_text("of an earlier fit")
    monkeypatch.setattr(page_module, "report_page", interrupt)
    result = sysmetab.load(branching(tmp_path)).fit()
    with pytest.raises(KeyboardInterrupt):
        result.save(tmp_path)
    assert json.loads((tmp_path / "result.json").read_text())["chi2"] == result.chi2
    assert not (tmp_path / "report.html").exists()


def test_a_browser_saves_a_picture_as_svg(tmp_path):
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs chromium on the PATH")
    report(branching(tmp_path), tmp_path)
    with playwright.sync_playwright() as driver:
        tab, errors = driver.chromium.launch(executable_path=chromium).new_page(), []
        tab.on("pageerror", lambda error: errors.append(error))
        tab.on("console", lambda message: errors.append(message.text))
        tab.goto((tmp_path / "report.html").as_uri())
        with tab.expect_download() as download:
            tab.locator("#map").get_by_text("Save SVG").first.click()
        name, svg = download.value.suggested_filename, etree.parse(download.value.path()).getroot()
    assert not errors and name == "Flux-map.svg"
    assert svg.tag == "{http://www.w3.org/2000/svg}svg" and "v1 " in svg.itertext()
