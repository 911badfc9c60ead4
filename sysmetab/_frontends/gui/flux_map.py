"""The flux map of the study as it stands: of its fit while that holds, else of its simulation."""

from collections.abc import Iterator

from sysmetab._analyses.fit.report import map_svg
from sysmetab._base.errors import InputError
from sysmetab._frontends.gui.markup import gui_element
from sysmetab._frontends.gui.session import Session
from sysmetab._output.report.map.escher import escher_files
from sysmetab._output.report.map.flux_map import FluxMap, flux_map
from sysmetab._output.report.map.fluxes import has_uptake, map_of_fluxes
from sysmetab._output.report.wording import equation
from sysmetab._output.result import Simulation
from sysmetab._reading.xml.parsing import Element, parse_generated


def _current(session: Session) -> tuple[FluxMap, Simulation] | None:
    loaded, result = session.simulated.loaded, session.result or session.simulated.simulation
    if loaded is None or result is None:
        return None
    return flux_map(loaded.setup.study, result.parameters), result


def described_flux_map(session: Session, per_uptake: bool) -> Iterator[Element]:
    """For xsl/gui/map.xsl. Nothing, if the study has never been simulated."""
    if not (current := _current(session)):
        return
    drawn, result = current
    per_uptake = per_uptake and has_uptake(drawn)
    order = {each.id: place for place, each in enumerate(drawn.study.reactions)}
    steps = sorted([*drawn.steps, *drawn.folded], key=lambda step: order[step.members[0].id])
    on_map = {step.id for step in drawn.steps}
    yield gui_element(
        "flux-map",
        parse_generated(map_svg(map_of_fluxes(drawn, result, per_uptake))),
        *(
            gui_element(
                "arrow",
                id=step.id,
                reaction=step.members[0].id,
                equation=equation(step.members[0], drawn.study),
                drawn=step.id in on_map,
            )
            for step in steps
        ),
        per_uptake=per_uptake,
        has_uptake=has_uptake(drawn),
        is_own=bool(drawn.study.presentation.positions),
    )


def escher_file(session: Session, name: str) -> bytes:
    if not (current := _current(session)):
        raise InputError("the study cannot be simulated. Mend the marked entries first")
    drawn, result = current
    return escher_files(drawn, result.parameters)[name].encode()
