"""How long the GUI's server takes from an edit of a number to the page with its simulation."""

import statistics
import time
from collections.abc import Sequence
from pathlib import Path

from benchmarks.models import Model
from benchmarks.printing import figure, heading, row
from sysmetab._frontends.gui.editing import Edit
from sysmetab._frontends.gui.page import render_page
from sysmetab._frontends.gui.session import Session
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import read_source

_EDITS = 9


def run(models: Sequence[Model], folder: Path) -> None:
    heading("An edit in the GUI, in seconds of CPU", "Model", "A flux", "A measured value")
    for model in models:
        build = Build(read_source(model.path), model.experiments)
        session = Session(model.path, build, folder / "gui")
        simulation, loaded = session.draft.simulation, session.draft.loaded
        assert simulation and loaded
        flux, datum = simulation.free[0], str(loaded.setup.study.groups[0].data[0].place)
        seconds = (
            _median(session, "fluxes", "parameter", flux, simulation.parameters[flux]),
            _median(session, "labelling", "set", datum, 0.5),
        )
        row(model, *map(figure, seconds))


def _median(session: Session, section: str, do: str, target: str, value: float) -> float:
    seconds = []
    for step in range(1, _EDITS + 1):
        began = time.process_time()
        session.edit([Edit(do, target, {"value": repr(value * (1 + step / 1000))})])
        render_page(session, {"section": section})
        seconds.append(time.process_time() - began)
    return statistics.median(seconds)
