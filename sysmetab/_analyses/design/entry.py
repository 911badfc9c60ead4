"""Runs a tracer design for a loaded problem, and gives its Design."""

from sysmetab._analyses.design.analysis import Analysis, DesignRequest
from sysmetab._analyses.design.describing import design_fields
from sysmetab._analyses.design.result import Design
from sysmetab._analyses.loading import Loaded
from sysmetab._analyses.simulation import applied, parameter_values, reported, run_fields
from sysmetab._base.arrays import Array
from sysmetab._base.progress import Listener


def run_design(loaded: Loaded, q: Array, request: DesignRequest, listener: Listener) -> Design:
    space = loaded.setup.space
    analysis = Analysis(loaded.source, loaded.setup, q, request, listener)
    proposals, scorer = analysis.propose()
    best = analysis.plan.study(proposals[0].design)
    return Design(
        **design_fields(analysis, proposals, scorer, reported(space)),
        parameters=parameter_values(space, space.theta(q)),
        applied=list(applied(best)),
        warnings=[*loaded.notices, *analysis.notices],
        run=run_fields(loaded, loaded.setup.recipe.settings)
        | {
            "sha256": loaded.checksums | analysis.checksums,
            "experiments": [each.id for each in best.experiments],
        },
    )
