"""Fits a model and reads its report back."""

import numpy as np
from lxml import html
from networks import BRANCHING, experiment, feed, group, parameters, write

import sysmetab

BRANCHING_STUDY = parameters({"v6.net": 1}, fixed=["v6.net"]) + experiment(
    feed("S", {"01": 0.05, "10": 0.85, "11": 0.1}),
    group("F", ["F#1x", "F#x1", "F#11"], values=[0.67, 0.43, 0.1585], sd=0.002),
)


def branching(folder):
    return write(folder, BRANCHING, BRANCHING_STUDY)


def report(model, folder, settings=None, **options):
    result = sysmetab.load(model, **(settings or {})).fit(**options)
    result.save(folder)
    return result, html.parse(str(folder / "report.html")).getroot()


def words(element):
    return " ".join(element.text_content().split())


def table(page, name):
    """Each row's cells, by the id in the first."""
    rows = page.xpath(f"//table[@id='{name}']/tbody/tr")
    return {row[0].text.strip(): [words(cell) for cell in row[1:]] for row in rows}


def pairs(text):
    return np.array(
        [point.split(",") for point in text.replace("Q", " ").lstrip("M").split()], float
    )


def shown_map(page):
    return page.xpath("//section[@id='map']/figure[not(@hidden)]/svg")[0]


def boxes(svg, kind="species"):
    """A map's species or labels as (centre, size), by the name or id that their tips begin with."""
    return {
        box.findtext("title").split(":")[0]: (
            pairs(box.get("transform")[len("translate(") : -1])[0],
            np.array([box.find("rect").get(size) for size in ("width", "height")], float),
        )
        for box in svg.xpath(f".//g[@class='{kind}']")
    }


def labels(svg):
    """The lines of each label of a map."""
    return {
        label.findtext("title").split(":")[0]: [words(row) for row in label.findall("text")]
        for label in svg.xpath(".//g[@class='label']")
    }
