"""The labelling that is given rather than solved for: inputs and initial states."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from sysmetab._base.arrays import Array, Indices
from sysmetab._base.errors import InputError, located
from sysmetab._study.records import Experiment, Feed
from sysmetab.runtime.model import Fragment, Model


class GivenRows:
    """The rows of x, or of x_input, that belong to one species."""

    def __init__(self, fragments: Sequence[Fragment]) -> None:
        self._members = np.array([list(each.pattern) for each in fragments]) == "1"
        widths = [each.rows.stop - each.rows.start for each in fragments]
        self.rows: Indices = np.r_[tuple(each.rows for each in fragments)]
        self._fragment = np.repeat(np.arange(len(fragments)), widths)
        # An EMU's last row has all its carbons labelled, and so has a cumomer's only one.
        last_rows = np.array([each.rows.stop - 1 for each in fragments])
        self._mass = (self._members.sum(axis=1) - last_rows)[self._fragment] + self.rows

    def independent(self, chances: Sequence[float]) -> Array:
        """Their values if each atom is labelled with its own chance, whatever the others are."""
        spectra = np.zeros((len(self._members), self._mass.max() + 1))
        spectra[:, 0] = 1.0
        for chance in (self._members * chances).T[:, :, None]:
            heavier = chance * spectra[:, :-1]
            spectra *= 1 - chance
            spectra[:, 1:] += heavier
        return spectra[self._fragment, self._mass]


@lru_cache(maxsize=16)
def given_rows(model: Model, of_inputs: bool) -> dict[str, GivenRows]:
    """By species."""
    grouped: dict[str, list[Fragment]] = {}
    for fragment in model.inputs if of_inputs else model.solved:
        grouped.setdefault(fragment.species, []).append(fragment)
    return {species: GivenRows(fragments) for species, fragments in grouped.items()}


def initial_state(model: Model, experiment: Experiment) -> Array:
    """Shape (solved rows,)."""
    x = np.zeros(model.solved_rows)
    for species, chances in experiment.initial.items():
        if own := given_rows(model, of_inputs=False).get(species):
            x[own.rows] = own.independent(chances)
    return x


def input_state(model: Model, experiment: Experiment, times: Array, begins: Array) -> Array:
    """Shape (input rows, times). `begins` picks the feed: at a jump each step sees its own side."""
    x = np.zeros((model.input_rows, len(times)))
    for feed in experiment.feeds:
        if own := given_rows(model, of_inputs=True).get(feed.species):
            columns = np.flatnonzero((feed.start <= begins) & (begins < experiment.end_of(feed)))
            forms = np.column_stack([own.independent(label.chances) for label in feed.labels])
            x[np.ix_(own.rows, columns)] = forms @ fractions(feed, times[columns])
    return x


def fractions(feed: Feed, times: Array) -> Array:
    """A row for each label and a column for each time."""
    shares = np.array(
        [
            np.broadcast_to(label.fraction.evaluate({"t": times})[0], times.shape)
            for label in feed.labels
        ]
    )
    if not (sound := np.isfinite(shares).all(axis=0)).all():
        cause = f"a fraction of the input {feed.species} is undefined at t = {times[~sound][0]:g}"
        raise InputError(located(feed.place, f"{cause}. Mend its formula"))
    return np.asarray(shares / feed.total)
