"""The fluxes over which a design is averaged, since the true ones are not known beforehand."""

import csv
import os
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError
from sysmetab._model.space.points import place
from sysmetab._model.space.sampling import random_point
from sysmetab._model.space.space import Space
from sysmetab._reading.files.text import read_text

Draws = str | os.PathLike[str] | Mapping[str, ArrayLike]

_NO_PARAMETERS = ("chain", "draw", "chi2", "mode", "divergent")  # other columns of `sample`'s draws


def feasible_points(space: Space, count: int, seed: int) -> Array:
    """Shape (count, free parameters)."""
    return np.array([random_point(space, np.random.default_rng([seed, n])) for n in range(count)])


def drawn_points(space: Space, draws: Draws, count: int, q: Array) -> tuple[Array, list[str]]:
    """Up to `count` of the draws, evenly spaced, and the notices. What they lack is as in q."""
    if isinstance(draws, Mapping):
        name, columns = "the draws", {key: np.ravel(each) for key, each in draws.items()}
    else:
        name, columns = str(draws), _read_columns(Path(draws))
    columns = {key: each for key, each in columns.items() if key not in _NO_PARAMETERS}
    lengths = {len(each) for each in columns.values()}
    if len(lengths) != 1 or not (length := lengths.pop()):
        raise InputError(
            f"{name}: expected as many draws of each parameter, and at least one. Give the "
            "draws.csv of `sysmetab sample`"
        )
    count = min(count, length)
    placed = [
        place(space, {key: float(each[row]) for key, each in columns.items()}, q, name, True)
        for row in (2 * np.arange(count) + 1) * length // (2 * count)
    ]
    notices = next((each.notices for each in placed if each.notices), [])
    return np.array([each.q for each in placed]), notices


def _read_columns(path: Path) -> dict[str, Array]:
    reader = csv.reader(read_text(path).splitlines())
    try:
        # An apostrophe keeps a spreadsheet from running a name as a formula.
        names = [name.strip().removeprefix("'") for name in next(reader, [])]
        wanted = [place for place, name in enumerate(names) if name not in _NO_PARAMETERS]
        rows = [[float(row[place]) for place in wanted] for row in reader if any(row)]
    except (ValueError, IndexError, csv.Error) as error:
        raise InputError(
            f"{path}:{reader.line_num}: expected a number under each parameter's name, between "
            "commas. Give the draws.csv of `sysmetab sample`"
        ) from error
    return dict(zip((names[place] for place in wanted), np.array(rows).T, strict=False))
