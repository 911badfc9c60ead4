"""A fit as one self-contained page, and its map as files for other programs."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice

from sysmetab._analyses.fit.correlations import described_correlations
from sysmetab._model.problem.setup import Setup
from sysmetab._output import findings
from sysmetab._output.report.frame import listed, rendered_page
from sysmetab._output.report.map.escher import DATA_FILE, MAP_FILE, escher_files
from sysmetab._output.report.map.flux_map import FluxMap, flux_map
from sysmetab._output.report.map.fluxes import has_uptake, map_of_fluxes
from sysmetab._output.report.markup import element
from sysmetab._output.report.parameters import described_parameters
from sysmetab._output.report.plots import described_plots
from sysmetab._output.report.residuals import described_residuals
from sysmetab._output.report.wording import rounded
from sysmetab._output.result import Fit, Row
from sysmetab._output.text import number
from sysmetab._reading.xml.parsing import Element, serialize
from sysmetab._reading.xml.xslt import transform

_MOST_DIRECTIONS, _MOST_CHANGES = 20, 8  # that are listed; a genome-scale model has hundreds


def report_files(fit: Fit, setup: Setup) -> dict[str, Callable[[], str]]:
    """What makes each file, by its name."""

    @cache
    def drawn() -> FluxMap:
        return flux_map(setup.study, fit.parameters)

    return {
        "report.html": lambda: report_page(fit, setup, drawn()),
        "map.svg": lambda: map_svg(map_of_fluxes(drawn(), fit)).decode(),
        MAP_FILE: lambda: escher_files(drawn(), fit.parameters)[MAP_FILE],
        DATA_FILE: lambda: escher_files(drawn(), fit.parameters)[DATA_FILE],
    }


def map_svg(described: Element) -> bytes:
    return transform("report/map.xsl", serialize(described))


def report_page(fit: Fit, setup: Setup, drawn: FluxMap) -> str:
    of_parameters = (row for row in fit.data if row["kind"] == "parameters")
    return rendered_page(
        "80-render-report.xsl",
        drawn.study,
        fit,
        _outcome(fit),
        element("worst", *(_measurement(row, row["fitted"]) for row in fit.worst)),
        map_of_fluxes(drawn, fit),
        *([map_of_fluxes(drawn, fit, per_uptake=True)] if has_uptake(drawn) else []),
        *described_parameters(drawn.study, fit),
        *_directions(fit),
        *described_correlations(fit),
        *described_residuals(fit),
        element("parameter-data", *(_measurement(row, row["simulated"]) for row in of_parameters)),
        *described_plots(fit, setup),
        level=f"{100 * fit.level:g}%",
    )


def _outcome(fit: Fit) -> Element:
    sentences = [
        *findings.without_worst(fit),
        *findings.pooling(fit),
        *findings.search(fit),
        *findings.other_solutions(fit),
        *findings.intervals(fit),
    ]
    return element(
        "outcome",
        *(element("finding", text=text) for text in sentences),
        verdict=fit.test["verdict"],
        text=fit.test["text"],
        failure=fit.failure,
        iterations=fit.iterations,
        chi2=number(fit.chi2, 6),
        limit=number(fit.test["limit"], 6) or None,
        degrees=fit.test["degrees_of_freedom"],
        measurements=fit.measurements,
        free=len(fit.free),
        scales=fit.free_parameters - len(fit.free) or None,
    )


def _directions(fit: Fit) -> Iterator[Element]:
    """Those that combine parameters. A parameter on its own is marked in the tables."""
    combined = [each for each in fit.undetermined_directions if len(each) > 1]
    for changes in combined[:_MOST_DIRECTIONS]:
        first = dict(islice(changes.items(), _MOST_CHANGES))
        yield element(
            "direction",
            *listed("change", {name: f"{change:+.3g}" for name, change in first.items()}),
            more=len(changes) - len(first) or None,
            of=len(combined),
        )


def _measurement(row: Row, simulated: float) -> Element:
    return element(
        "measurement",
        experiment=row["experiment"],
        id=row["group"],
        of=findings.value_name(row),
        measured=rounded(row["measured"], 4),
        sd=rounded(row["sd"], 2) if "sd" in row else None,
        simulated=rounded(simulated, 4),
        residual="" if row["residual"] is None else f"{row['residual']:.2f}",
        share=rounded(100 * row["share"], 2) + "%" if "share" in row else None,
    )
