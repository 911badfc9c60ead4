"""One chain of hopsy on 13CFLUX, in that program's own environment.

    peer_posterior.py MODEL EXPERIMENT GIVEN.npz CHAIN SECONDS OUTPUT.npz

The chain is given what its warm-up would have to find: a draw of the posterior to start from, and
the posterior's covariance. It runs 13CFLUX's default proposal, with a step tuned before the clock.
"""

import sys
import time
from typing import Any

import hopsy
import numpy as np
import x3cflux

_ACCEPTANCE, _TUNING_ROUNDS = 0.44, 4  # the best for a random walk along one coordinate
_BATCH = 25


class _Whitened:
    def __init__(self, simulator: Any, start: Any, root: Any) -> None:
        self._simulator, self._start, self._root = simulator, start, root

    def log_density(self, z: Any) -> float:
        return -float(self._simulator.compute_loss(self._start + self._root @ z)) / 2


def _our_name(name: str) -> str:
    owner, _, kind = name.rpartition(".")
    return {"n": f"{owner}.net", "x": f"{owner}.xch"}.get(kind, f"{name}.pool")


def main(path: str, experiment: str, source: str, chain: str, seconds: str, output: str) -> None:
    simulator = x3cflux.create_simulator_from_fml(path, *filter(None, [experiment]))
    if hasattr(solver := simulator.builder.solver, "relative_tolerance"):
        solver.relative_tolerance, solver.absolute_tolerance = 1e-5, 1e-8
    space, given = simulator.parameter_space, np.load(source)
    names = [_our_name(name) for name in space.free_parameter_names]
    places = [given["names"].tolist().index(name) for name in names]
    draws, (lower, upper) = given["draws"][places], given["bounds"][:, places]
    start = draws[:, int(chain), -1]
    root = np.linalg.cholesky(np.atleast_2d(np.cov(draws.reshape(len(names), -1))))
    A = np.vstack([space.inequality_system.matrix, np.eye(len(names)), -np.eye(len(names))])
    b = np.concatenate([space.inequality_system.bound, upper, -lower]) - A @ start
    problem = hopsy.Problem(
        A[np.isfinite(b)] @ root, b[np.isfinite(b)], _Whitened(simulator, start, root)
    )
    markov_chain = hopsy.MarkovChain(
        problem, hopsy.GaussianCoordinateHitAndRunProposal, starting_point=0 * start
    )
    random = hopsy.RandomNumberGenerator(int(chain))
    for _ in range(_TUNING_ROUNDS):
        accepted = hopsy.sample(markov_chain, random, _BATCH * max(1, 60 // len(names)))[0]
        markov_chain.proposal.stepsize *= np.exp(2 * (np.mean(accepted) - _ACCEPTANCE))
    batches, size, began = [], _BATCH, time.process_time()
    while (spent := time.process_time() - began) < float(seconds):
        batches.append(hopsy.sample(markov_chain, random, size)[1][0])
        size *= 2 if time.process_time() - began - spent < 0.2 else 1  # keeps the overhead small
    np.savez(output, names=names, draws=(start + np.vstack(batches) @ root.T).T, seconds=spent)


if __name__ == "__main__":
    main(*sys.argv[1:])
