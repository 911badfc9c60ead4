"""Gives xsl/70-render-gui.xsl the GUI description and the numbers to show in it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict

from sysmetab._chain.stages import STAGES
from sysmetab._gui.cumomers import Cumomers
from sysmetab._gui.draft import Draft
from sysmetab._gui.entries import Message
from sysmetab._gui.fitting import BackgroundFit
from sysmetab._gui.flux_map import described_flux_map
from sysmetab._gui.markup import gui_element
from sysmetab._gui.session import Session
from sysmetab._output.result import Fit
from sysmetab._output.tables import remarks
from sysmetab._report.plots import group_plots
from sysmetab._xml.parsing import Element, parse_generated, serialize
from sysmetab._xml.xslt import transform

View = Mapping[str, str]  # the query of the page's address: its section, and a sample or a stage


def render_page(session: Session, view: View, replies: Sequence[Message] = ()) -> bytes:
    """`replies` answer the action just taken."""
    draft, section = session.draft, view.get("section", "fluxes")
    cumomers = session.cumomers() if section == "cumomers" else None
    page = gui_element(
        "page",
        parse_generated(draft.description),
        *(gui_element("message", **asdict(message)) for message in draft.messages),
        *(gui_element("message", severity="warning", text=text) for text in session.rescue.notices),
        *(gui_element("reply", **asdict(reply)) for reply in replies),
        *(gui_element("stage", name=name, file=stage.file) for name, stage in STAGES.items()),
        *_simulation(session.simulated, section),
        *described_flux_map(session, "per" in view) if section == "map" else (),
        *_result(session.result) if session.result else (),
        *[_cumomers(cumomers, view.get("sample", ""))] if cumomers else (),
        *[_trace(session.fit, session.is_fitting)]
        if session.fit and (session.is_fitting or session.result)
        else (),
        section=section,
        stage=view.get("stage"),
        revision=hash(draft.study),
        file=session.document.path.name,
        saves_in_place=session.document.saves_in_place,
        changed=session.has_changes,
        can_undo=bool(session.history),
        chosen=bool(session.experiments),
        stale=draft.simulation is None,
    )
    return transform("70-render-gui.xsl", serialize(page))


def render_trace(fit: BackgroundFit) -> bytes:
    """The one part of the page that changes during a fit."""
    return transform("70-render-gui.xsl", serialize(_trace(fit, is_running=True)))


def _trace(fit: BackgroundFit, is_running: bool) -> Element:
    steps = (gui_element("step", **asdict(progress)) for progress in list(fit.trace))
    return gui_element("trace", *steps, running=is_running, cancelled=fit.cancelled.is_set())


def _simulation(draft: Draft, section: str) -> Iterator[Element]:
    if draft.loaded is None or draft.simulation is None:
        return
    simulation, setup = draft.simulation, draft.loaded.setup
    space = setup.space
    yield gui_element(
        "simulation",
        chi2=simulation.chi2,
        measured=sum(row["measured"] is not None for row in simulation.data),
        free=len(simulation.free),
    )
    for name, value in simulation.parameters.items():
        role = "dependent" if name not in simulation.free else "free"
        role = "held" if space.is_fixed[space.index[name]] else role
        yield gui_element("value", name=name, value=value, role=role)
    for (_, datum), row in zip(setup.all_signals.rows, simulation.data, strict=True):
        value = row["scale"] * row["simulated"]
        yield gui_element("simulated", entry=datum.place, value=value, residual=row["residual"])
    if section == "labelling":
        yield from (gui_element("applied", text=text) for text in simulation.applied)
        for (experiment, group), svg in group_plots(simulation, setup).items():
            picture = parse_generated(svg.encode())
            yield gui_element("plot", picture, experiment=experiment, group=group)


def _result(fit: Fit) -> Iterator[Element]:
    test = fit.test
    yield gui_element(
        "result",
        verdict=test["verdict"],
        text=test["text"],
        failure=fit.failure,
        iterations=fit.iterations,
        level=fit.level,
        starts=fit.starts["run"],
        reached_best=fit.starts["reached_best"],
    )
    for name in fit.sd.keys() - fit.fixed:
        method = "profile" if name in fit.intervals.get("profile", {}) else "linearised"
        ends = fit.intervals[method][name]
        yield gui_element(
            "interval",
            name=name,
            method=method,
            lower=ends["lower"],
            upper=ends["upper"],
            failure=ends.get("failure"),
            remarks=", ".join(each for each in remarks(fit, name) if each != "free"),
        )


def _cumomers(cumomers: Cumomers, chosen: str) -> Element:
    samples = list(cumomers.values)
    number = next((n for n in range(len(samples)) if str(n) == chosen), len(samples) - 1)
    values = cumomers.values[samples[number]].tolist() if samples else []
    return gui_element(
        "cumomers",
        *parse_generated(cumomers.description).iterfind("*[@id='cumomers']/*"),
        *(
            gui_element("sample", number=n, experiment=experiment, time=time, shown=n == number)
            for n, (experiment, time) in enumerate(samples)
        ),
        *(
            gui_element("fraction", species=species, pattern=pattern, value=value)
            for (species, pattern), value in zip(cumomers.names, values, strict=False)
        ),
        all=cumomers.are_all,
    )
