"""A sequence of time steps, and the bookkeeping between its steps and the columns of x."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sysmetab._base.arrays import Array, Indices, RealOrComplex
from sysmetab.runtime.schemes import Scheme


class Step(NamedTuple):
    number: int
    size: int  # its place in Steps.sizes, and so among the factorisations
    h: float
    experiment: int | None  # the one that starts with this step


@dataclass(frozen=True, eq=False)
class Steps:
    """The steps of all experiments, one experiment after the other.

    Steps of one size share their factorisations, across experiments too. x has a column for each
    stage of each step.
    """

    scheme: Scheme
    sizes: Array  # the distinct step sizes
    size_of: Indices  # for each step, its place in `sizes`
    opens: Indices  # for each step, the experiment that starts with it, or -1
    sampled: Indices  # the columns at sample times

    def __len__(self) -> int:
        return len(self.size_of)

    @property
    def columns(self) -> int:
        return len(self) * len(self.scheme.nodes)

    @property
    def experiments(self) -> int:
        return int(self.opens.max()) + 1

    @cached_property
    def _listed(self) -> list[Step]:
        return [
            Step(n, int(size), float(self.sizes[size]), None if opens < 0 else int(opens))
            for n, (size, opens) in enumerate(zip(self.size_of, self.opens, strict=True))
        ]

    def __iter__(self) -> Iterator[Step]:
        return iter(self._listed)

    def __reversed__(self) -> Iterator[Step]:
        return reversed(self._listed)

    def combine(self, z: Array, weights: Sequence[RealOrComplex]) -> list[RealOrComplex]:
        """For each set of weights, the weighted sum of z over the stages of each step.

        z has the shape (rows, columns, directions), and each sum (steps, rows, directions).
        """
        stages = z.reshape(len(z), len(self), -1, z.shape[2]).transpose(2, 1, 0, 3)
        return [np.tensordot(by_stage, stages, 1) for by_stage in weights]

    def distribute(self, parts: Sequence[RealOrComplex], weights: Sequence[RealOrComplex]) -> Array:
        """The transpose of `combine`."""
        steps, rows, directions = parts[0].shape
        z = np.empty((rows, steps, len(weights[0]), directions))
        for stage, factors in enumerate(zip(*weights, strict=True)):
            total = sum((factor * part).real for factor, part in zip(factors, parts, strict=True))
            z[:, :, stage] = np.swapaxes(total, 0, 1)
        return z.reshape(rows, -1, directions)

    def spread(self, at_samples: Array) -> Array:
        """From the sampled columns to all columns, with zeros between."""
        z = np.zeros((len(at_samples), self.columns, at_samples.shape[2]))
        z[:, self.sampled] = at_samples
        return z

    def rates(self, x: Array, x_start: Array) -> Array:
        """dx/dt as the scheme sees it, in the shape of x. x_start is (rows, experiments)."""
        stages = x.reshape(len(x), len(self), -1)
        before = np.roll(stages[:, :, -1], 1, axis=1)
        before[:, self.opens >= 0] = x_start[:, self.opens[self.opens >= 0]]
        change = (stages - before[:, :, None]) / self.sizes[self.size_of, None]
        return (change.reshape(-1, stages.shape[2]) @ self.scheme.slope.T).reshape(x.shape)
