"""A fit as one self-contained page, and its map as files for other programs."""

from collections.abc import Callable, Mapping
from functools import cache
from heapq import nlargest

from sysmetab._output.result import Fit, Row
from sysmetab._output.summary import number
from sysmetab._problem.setup import Setup
from sysmetab._report.correlations import described_correlations
from sysmetab._report.frame import listed, rendered_page
from sysmetab._report.map.escher import escher_data, escher_map
from sysmetab._report.map.flux_map import FluxMap, flux_map
from sysmetab._report.map.fluxes import has_uptake, map_of_fluxes
from sysmetab._report.markup import element
from sysmetab._report.parameters import described_parameters
from sysmetab._report.plots import described_plots
from sysmetab._report.residuals import described_residuals
from sysmetab._report.wording import rounded
from sysmetab._study.records import Study
from sysmetab._xml.parsing import Element, serialize
from sysmetab._xml.xslt import transform

_WORST_VALUES = 5


def report_files(fit: Fit, setup: Setup, study: Study) -> dict[str, Callable[[], str]]:
    """What makes each file, by its name. `study` is the setup's, or that with another layout."""

    @cache
    def drawn() -> FluxMap:
        return flux_map(study, fit.parameters)

    return {
        "report.html": lambda: report_page(fit, setup, drawn()),
        "map.svg": lambda: map_svg(map_of_fluxes(drawn(), fit)).decode(),
        "escher-map.json": lambda: escher_map(drawn()),
        "escher-data.json": lambda: escher_data(drawn(), fit.parameters),
    }


def map_svg(described: Element) -> bytes:
    return transform("report/map.xsl", serialize(described))


def report_page(fit: Fit, setup: Setup, drawn: FluxMap) -> str:
    measured = (row for row in fit.data if row["residual"] is not None)
    worst = nlargest(_WORST_VALUES, measured, key=lambda row: abs(row["residual"]))
    return rendered_page(
        "80-render-report.xsl",
        drawn.study,
        fit,
        _outcome(fit),
        element("worst", *map(_measurement, worst)),
        map_of_fluxes(drawn, fit),
        *([map_of_fluxes(drawn, fit, per_uptake=True)] if has_uptake(drawn) else []),
        *described_parameters(drawn.study, fit),
        *map(_direction, fit.undetermined_directions),
        *described_correlations(fit),
        *described_residuals(fit),
        element("parameter-data", *(_measurement(r) for r in fit.data if r["kind"] == "parameters")),
        *described_plots(fit, setup),
        level=f"{100 * fit.level:g}%",
    )


def _outcome(fit: Fit) -> Element:
    failed_profiles = {
        name: interval["failure"]
        for name, interval in fit.intervals.get("profile", {}).items()
        if interval["failure"]
    }
    return element(
        "outcome",
        _many_fits("starts", fit.starts),
        *([_many_fits("monte-carlo", fit.monte_carlo)] if fit.monte_carlo else []),
        *listed("failed-profile", failed_profiles),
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


def _many_fits(tag: str, counts: Row) -> Element:
    return element(
        tag,
        *listed("failures", counts["failures"]),
        run=counts["run"],
        failed=counts["failed"],
        best=counts.get("reached_best"),
    )


def _direction(changes: Mapping[str, float]) -> Element:
    return element("direction", *listed("change", {k: f"{v:+.3g}" for k, v in changes.items()}))


def _measurement(row: Row) -> Element:
    return element(
        "measurement",
        experiment=row["experiment"],
        id=row["group"],
        of=row["of"],
        time=rounded(row["time"], 6) or None,
        measured=rounded(row["measured"], 4),
        sd=rounded(row["sd"], 2),
        simulated=rounded(row["scale"] * row["simulated"], 4),
        residual="" if row["residual"] is None else f"{row['residual']:.2f}",
    )
