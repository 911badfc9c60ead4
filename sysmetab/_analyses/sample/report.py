"""The posterior as one self-contained page."""

from collections.abc import Iterator
from statistics import median

from sysmetab._analyses.sample import pictures, summary
from sysmetab._analyses.sample.predictive import predictive_bands
from sysmetab._analyses.sample.result import Posterior
from sysmetab._base.parameters import Kind, Parameter
from sysmetab._output.report.axes import spanning
from sysmetab._output.report.curves import Bands
from sysmetab._output.report.frame import rendered_page
from sysmetab._output.report.markup import element
from sysmetab._output.report.parameters import MARGIN, WIDTH, interval_mark
from sysmetab._output.report.plots import described_plots
from sysmetab._output.report.wording import equation, rounded
from sysmetab._reading.xml.parsing import Element

_MOST_MARGINALS = 200  # with more, only those of the free parameters are drawn
_SPREAD = 30  # the ratio of largest to median value from which a linear axis hides most rows


def posterior_page(result: Posterior) -> str:
    setup, counts = result._setup, result.sampling
    varying = [name for name, row in result.posterior.items() if row["ess"]]
    bands = predictive_bands(result)
    return rendered_page(
        "84-render-posterior.xsl",
        setup.study,
        result,
        element(
            "outcome",
            converged=result.converged,
            text=summary.verdict(result),
            sampling=" ".join(summary.sampling_sentences(result)),
            prior=" ".join(summary.prior_sentences(result)),
            chains=counts["chains"],
            draws=counts["draws"],
            divergences=counts["divergences"],
            rhat=f"{max(result.posterior[name]['rhat'] for name in varying):.3f}",
            ess=int(min(result.posterior[name]["ess"] for name in varying)),
        ),
        *(
            element("mode", *(element("cell", text=text) for text in row))
            for row in summary.mode_table(result)
        ),
        *_tables(result),
        *pictures.marginals(result, varying if len(varying) <= _MOST_MARGINALS else result.free),
        *pictures.pairs(result),
        *pictures.traces(result, result._draws.distinct),
        *_measured_parameters(result, bands),
        *described_plots(result, setup, bands),
        level=f"{100 * result.level:g}%",
    )


def _tables(result: Posterior) -> Iterator[Element]:
    """One for each kind of parameter, in the form of xsl/report/tables.xsl."""
    space = result._setup.space
    one_way = {each.id for each in space.study.reactions if not each.reversible}
    for kind in Kind:
        shown = [
            each
            for each in space.system.parameters
            if each.kind is kind and each.name in result.posterior
            if not (kind is Kind.EXCHANGE and each.owner in one_way)
        ]
        if shown:
            yield _table(result, kind, shown)


def _table(result: Posterior, kind: Kind, parameters: list[Parameter]) -> Element:
    study = result._setup.study
    equations = {each.id: equation(each, study) for each in study.reactions}
    ends = [result.posterior[each.name][end] for each in parameters for end in ("lower", "upper")]
    sizes = [abs(end) for end in ends if end] or [1.0]
    axis = spanning(ends, MARGIN, WIDTH - MARGIN, max(sizes) > _SPREAD * median(sizes))
    rows = []
    for each in parameters:
        row, remarks = result.posterior[each.name], summary.remarks(result, each.name)
        rows.append(
            element(
                "parameter",
                *(element("interval", text=text) for text in summary.interval_cells(row)),
                interval_mark(row["median"], row if row["ess"] else None, axis),
                id=each.owner,
                equation=equations.get(each.owner) if kind in (Kind.NET, Kind.EXCHANGE) else None,
                value=rounded(row["median"], 4),
                sd=rounded(row["sd"] or None, 2),
                remarks=", ".join(remarks),
                undetermined=each.name in result.prior["decided_by_default"],
            )
        )
    columns = (element("method", name=name) for name in summary.interval_heading(result))
    return element("parameters", axis.described("x"), *columns, *rows, kind=kind, width=WIDTH)


def _measured_parameters(result: Posterior, bands: Bands) -> Iterator[Element]:
    for row in result.data:
        band = bands.get((row["experiment"], row["group"], row["of"]))
        if row["kind"] == "parameters" and row["measured"] is not None and band:
            yield element(
                "predicted",
                of=row["of"],
                measured=rounded(row["measured"], 4),
                sd=rounded(row["sd"], 2),
                band=" to ".join(rounded(end, 4) for end in band[0][1:]),
            )
