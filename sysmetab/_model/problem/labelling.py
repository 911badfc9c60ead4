"""The labelling that is given rather than solved for: inputs and initial states.

It may depend on unknowns. So each array here has a last axis that holds the value and then its
derivative by each of them, in the order in which they are given.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sysmetab._base.arrays import Array, Indices
from sysmetab._base.errors import ComputationError, InputError, located
from sysmetab._model.engines.interface import Given
from sysmetab._reading.study.records import Chance, Experiment, Feed
from sysmetab.runtime.model import Fragment, Model

Unknowns = Mapping[str, float]  # their values, by name


class GivenRows:
    """The rows of x, or of x_input, that belong to some fragments."""

    def __init__(self, fragments: Sequence[Fragment]) -> None:
        most = max(len(each.pattern) for each in fragments)
        self._members = np.array([list(each.pattern.ljust(most)) for each in fragments]) == "1"
        names, self._owner = np.unique([each.species for each in fragments], return_inverse=True)
        self._species: list[str] = names.tolist()
        widths = [each.rows.stop - each.rows.start for each in fragments]
        self.rows: Indices = np.r_[tuple(each.rows for each in fragments)]
        self._fragment = np.repeat(np.arange(len(fragments)), widths)
        # An EMU's last row has all its carbons labelled, and so has a cumomer's only one.
        last_rows = np.array([each.rows.stop - 1 for each in fragments])
        self._mass = (self._members.sum(axis=1) - last_rows)[self._fragment] + self.rows

    def independent(self, chances: Mapping[str, Sequence[Chance]], unknowns: Unknowns) -> Array:
        """Their values if each atom is labelled with its own chance, whatever the others are.

        `chances` goes by species; one that it lacks is unlabelled.
        """
        by_atom = np.zeros((len(self._species), self._members.shape[1], 1 + len(unknowns)))
        for own, species in zip(by_atom, self._species, strict=True):
            for atom, chance in enumerate(chances.get(species, ())):
                own[atom, 0] = unknowns[chance] if isinstance(chance, str) else chance
                if isinstance(chance, str):
                    own[atom, 1 + list(unknowns).index(chance)] = 1.0
        spectra = np.zeros((len(self._members), self._mass.max() + 1, 1 + len(unknowns)))
        spectra[:, 0, 0] = 1.0
        for atom in (by_atom[self._owner] * self._members[:, :, None]).swapaxes(0, 1)[:, :, None]:
            # The part of each mass in which this atom is labelled moves up by one.
            heavier = atom[..., :1] * spectra
            heavier[..., 1:] += atom[..., 1:] * spectra[..., :1]
            spectra -= heavier
            spectra[:, 1:] += heavier[:, :-1]
        return np.asarray(spectra[self._fragment, self._mass])


@lru_cache(maxsize=16)
def _input_rows(model: Model) -> dict[str, GivenRows]:
    """By species."""
    grouped: dict[str, list[Fragment]] = {}
    for fragment in model.inputs:
        grouped.setdefault(fragment.species, []).append(fragment)
    return {species: GivenRows(fragments) for species, fragments in grouped.items()}


@lru_cache(maxsize=16)
def _solved_rows(model: Model) -> GivenRows:
    return GivenRows(model.solved)


@lru_cache(maxsize=256)
def _tracer(
    rows: GivenRows, species: str, chances: tuple[Chance, ...], used: tuple[tuple[str, float], ...]
) -> Array:
    """Most tracers stay as they are while the unknowns change, so they are remembered."""
    return rows.independent({species: chances}, dict(used))


def initial_state(model: Model, experiment: Experiment, unknowns: Unknowns) -> Array:
    """The labelling at time 0, of shape (solved rows, 1 + unknowns)."""
    if not model.solved or not experiment.initial:
        return np.zeros((model.solved_rows, 1 + len(unknowns)))
    return _solved_rows(model).independent(experiment.initial, unknowns)


def input_state(
    model: Model, experiment: Experiment, times: Array, begins: Array, unknowns: Unknowns
) -> Array:
    """The labelling of the inputs, of shape (input rows, times, 1 + unknowns).

    For each time, `begins` has the start of its step, which decides the feed. So where an input
    jumps, the step that ends there sees the old labelling, and the next step the new one.
    """
    x = np.zeros((model.input_rows, len(times), 1 + len(unknowns)))
    for feed in experiment.feeds:
        if own := _input_rows(model).get(feed.species):
            columns = np.flatnonzero((feed.start <= begins) & (begins < experiment.end_of(feed)))
            tracers = np.empty((len(own.rows), len(feed.labels), 1 + len(unknowns)))
            for number, label in enumerate(feed.labels):
                used = tuple((k, u if k in label.chances else 0.0) for k, u in unknowns.items())
                tracers[:, number] = _tracer(own, feed.species, label.chances, used)
            shares = fractions(feed, times[columns], unknowns)
            mixed = np.tensordot(tracers[..., 0], shares, 1)
            mixed[..., 1:] += shares[..., 0].T @ tracers[..., 1:]
            x[np.ix_(own.rows, columns)] = mixed
    return x


def fractions(feed: Feed, times: Array, unknowns: Unknowns) -> Array:
    """The share of each tracer in a feed, of shape (labels, times, 1 + unknowns)."""
    shares = np.zeros((len(feed.labels), len(times), 1 + len(unknowns)))
    for own, label in zip(shares, feed.labels, strict=True):
        own[:, 0], partials = label.fraction.evaluate({**unknowns, "t": times})
        for number, name in enumerate(unknowns, 1):
            own[:, number] = partials.get(name, 0.0)
        if not (sound := np.isfinite(own).all(axis=1)).all():
            cause = f"a fraction of the input {feed.species}"
            when = f"t = {times[~sound][0]:g}"
            if named := [name for name in unknowns if name in label.fraction.variables]:
                at = [f"{name} = {unknowns[name]:g}" for name in named]
                cause += " or its derivative is undefined at "
                cause += ", ".join(at + [when] * feed.varies_in_time)
                raise ComputationError(located(feed.place, f"{cause}. Bound the unknowns"))
            raise InputError(
                located(feed.place, f"{cause} is undefined at {when}. Mend its formula")
            )
    return shares / feed.total


@dataclass(frozen=True, eq=False)
class Columns:
    """The columns of x that belong to one experiment; see `input_state`."""

    experiment: Experiment
    times: Array  # shape (columns,)
    begins: Array  # for each column, the time at which its step begins


def given_labelling(model: Model, columns: Sequence[Columns], unknowns: Unknowns) -> Given:
    inputs = np.hstack(
        [input_state(model, each.experiment, each.times, each.begins, unknowns) for each in columns]
    )
    starts = np.stack([initial_state(model, each.experiment, unknowns) for each in columns], axis=1)
    return Given(inputs[..., 0], starts[..., 0], inputs[..., 1:], starts[..., 1:])
