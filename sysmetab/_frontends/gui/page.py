"""Gives xsl/70-render-gui.xsl the GUI description and the numbers to show in it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace

from sysmetab._frontends.gui.cumomers import Cumomers
from sysmetab._frontends.gui.draft import Draft
from sysmetab._frontends.gui.entries import TYPED, Message, placed
from sysmetab._frontends.gui.flux_map import described_flux_map
from sysmetab._frontends.gui.markup import gui_element, text_element
from sysmetab._frontends.gui.reactions import Typed
from sysmetab._frontends.gui.runs import Run
from sysmetab._frontends.gui.session import Session
from sysmetab._model.problem.setup import Setup
from sysmetab._output.report.plots import group_plots
from sysmetab._output.result import Simulation
from sysmetab._output.tables import remarks
from sysmetab._reading.chain.stages import STAGES
from sysmetab._reading.files.examples import example_models, example_title
from sysmetab._reading.xml.parsing import AT, Element, parse_generated, serialize, smtb
from sysmetab._reading.xml.xslt import transform

View = Mapping[str, str]  # the query of the page's address: its section, and what is chosen there

_MOST_ROWS = 150  # of labelling values on one page; a larger study shows one group at a time
_TRACE_POINTS = 200  # the width of its picture
_METHODS = ("profile", "monte_carlo", "linearised")  # the most reliable first


def render_page(session: Session, view: View, replies: Sequence[Message] = ()) -> bytes:
    """`replies` answer the action just taken."""
    draft, network = session.draft, session.draft.state.network
    section = "network" if network.is_empty else view.get("section", "fluxes")
    cumomers = session.cumomers() if section == "cumomers" else None
    group = _open_group(draft, view.get("group")) if section == "labelling" else None
    fitted, messages = session.fitted, [] if network.is_empty else draft.messages
    page = gui_element(
        "page",
        parse_generated(draft.description),
        *[parse_generated(network.description)] if section in ("network", "fluxes") else (),
        *_reactions(session) if section == "network" else (),
        *(gui_element("message", **asdict(message)) for message in messages),
        *(gui_element("message", severity="warning", text=text) for text in session.rescue.notices),
        *(gui_element("reply", **asdict(reply)) for reply in replies),
        *(gui_element("stage", name=name, file=stage.file) for name, stage in STAGES.items()),
        *_simulation(session.simulated, section, group),
        *described_flux_map(session, "per" in view) if section == "map" else (),
        *(_run(run, draft) for run in session.runs),
        *_result(fitted) if fitted else (),
        *[_cumomers(cumomers, view.get("sample", ""))] if cumomers else (),
        *[_trace(shown, shown is session.running)] if (shown := session.running or fitted) else (),
        section=section,
        stage=view.get("stage"),
        analysis=view.get("analysis"),
        open_group=None if group is None else group.get(AT),
        revision=hash(draft.state),
        file=session.document.path.name,
        new=session.document.is_new,
        saves_in_place=session.document.saves_in_place,
        changed=session.has_changes,
        can_undo=bool(session.history),
        can_redo=bool(session.undone),
        chosen=bool(session.experiments),
        empty=network.is_empty,
        pending=session.typed is not None,
        locked=session.is_fitting,
        stale=draft.simulation is None,
    )
    return transform("70-render-gui.xsl", serialize(page))


def render_trace(run: Run) -> bytes:
    """The one part of the page that changes during an analysis."""
    return transform("70-render-gui.xsl", serialize(_trace(run, is_running=True)))


def _trace(run: Run, is_running: bool) -> Element:
    heard = list(run.trace)
    drawn = [each for each in heard[:-1] if each.chi2 is not None]
    steps = drawn[:: 1 + len(drawn) // _TRACE_POINTS] + heard[-1:]
    return gui_element(
        "trace",
        *(gui_element("step", **asdict(each)) for each in steps),
        kind=run.kind,
        running=is_running,
        cancelled=run.cancelled.is_set(),
    )


def _reactions(session: Session) -> Iterator[Element]:
    network = session.draft.state.network
    typed = session.typed or Typed(network.text)
    messages = (
        gui_element("message", **asdict(message))
        for severity, texts in (("problem", typed.problems), ("warning", typed.notices))
        for text in texts
        for message in placed(severity, text, TYPED)
    )
    yield gui_element(
        "typed",
        text_element("text", typed.text),
        *messages,
        *[parse_generated(typed.network.description)] if typed.network else (),
    )
    for name, model in example_models().items() if network.is_empty else ():
        yield gui_element("example", name=name, title=example_title(model))


def _open_group(draft: Draft, chosen: str | None) -> Element | None:
    """The one group to show, if all would be too many."""
    groups = list(draft.annotated.iter(smtb("group")))
    if sum(map(len, groups)) <= _MOST_ROWS:
        return None
    return next((each for each in groups if each.get(AT) == chosen), groups[0])


def _simulation(draft: Draft, section: str, group: Element | None) -> Iterator[Element]:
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
    for name, value in simulation.parameters.items() if section == "fluxes" else ():
        role = "dependent" if name not in simulation.free else "free"
        role = "held" if space.is_fixed[space.index[name]] else role
        yield gui_element("value", name=name, value=value, role=role)
    if section not in ("flux-observations", "labelling"):
        return
    for (_, datum), row in zip(setup.all_signals.rows, simulation.data, strict=True):
        value = row["scale"] * row["simulated"]
        yield gui_element("simulated", entry=datum.place, value=value, residual=row["residual"])
    if section == "labelling":
        yield from (gui_element("applied", text=text) for text in simulation.applied)
        yield from _plots(simulation, setup, group)


def _plots(simulation: Simulation, setup: Setup, group: Element | None) -> Iterator[Element]:
    if group is not None:
        ids = next(group.iterancestors()).get("id"), group.get("id")
        rows = [row for row in simulation.data if (row["experiment"], row["group"]) == ids]
        simulation = replace(simulation, data=rows)
    for (experiment, name), svg in group_plots(simulation, setup).items():
        yield gui_element("plot", parse_generated(svg.encode()), experiment=experiment, group=name)


def _run(run: Run, draft: Draft) -> Element:
    assert run.outcome
    return gui_element(
        "run",
        *(text_element("field", text, name=name) for name, text in run.fields.items()),
        *(gui_element("file", name=name) for name in run.outcome.files),
        number=run.number,
        kind=run.kind,
        tone=run.outcome.tone,
        text=" ".join(run.outcome.sentences),
        current=run.state.numbers == draft.state.numbers,
    )


def _result(run: Run) -> Iterator[Element]:
    fit = run.fit
    assert fit
    yield gui_element("result", run=run.number, level=fit.level)
    for name in fit.sd.keys() - fit.fixed:
        method = next(each for each in _METHODS if name in fit.intervals.get(each, {}))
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
