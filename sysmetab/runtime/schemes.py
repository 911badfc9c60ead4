"""The time-stepping schemes, for one level's linear system X dx/dt = M x + g.

The source g is b_k, which is known at all times once the lower levels are solved. Fast pools make
the system stiff, so the schemes are implicit. A step of size h from x finds the state at a few
times within the step, its *stages*, of which the last is the end of the step.

The stages are coupled, but in the eigenvectors of the scheme's matrix `slope` they fall apart into
one system for each eigenvalue, or *shift*. `gather` takes the stages of g into that basis, and
`scatter` takes the solution w back:

    (shift/h X - M) w = the sum over i of gather[i] g_i + shift/h X x        for each shift
    x_i = carry[i] x + the sum over the shifts of the real part of scatter[i] w

Radau IIA has one real shift and a complex pair, of which one is solved and counted twice.

The adjoint is the exact transpose of these two lines, from the last step to the first. Let a_i be
dI/dx_i, from the observations and the higher levels. The last stage is also where the next step
starts, so that step's dI/dx is added to its a. Then, with ' for the transpose,

    (shift/h X - M)' z = the sum over i of scatter[i] a_i                    for each shift
    dI/dg_i = the sum over the shifts of the real part of gather[i] z
    dI/dx   = the sum over i of carry[i] a_i + that over the shifts of the real part of shift/h X z

and dI/dx goes on to the step before. The factors are those of the forward step. The adjoint state
p is dI/dg: summed over all stages, dI/dv is (df/dv)' p, and dI/dm is -(dx/dt) p within each pool.

xsl/code/time-steps.xsl holds both directions in plain numpy, and _model/engines/compiled/ as
kernels.
"""

from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array, RealOrComplex


@dataclass(frozen=True, eq=False)
class Scheme:
    name: str
    order: int
    nodes: Array  # the times of the stages, as shares of the step; the last is 1
    shifts: tuple[complex, ...]  # a real one, and perhaps one of a complex pair
    gather: tuple[RealOrComplex, ...]  # for each shift, an array of shape (stages,)
    scatter: tuple[RealOrComplex, ...]  # likewise
    carry: Array  # shape (stages,)
    slope: Array  # h dx/dt at the stages is slope @ (stages - x)

    @property
    def last_stage(self) -> list[complex]:
        """For each shift, the weight of its w in the state at the end of the step."""
        return [weights[-1].item() for weights in self.scatter]


def _radau() -> Scheme:
    nodes = np.array([(4 - 6**0.5) / 10, (4 + 6**0.5) / 10, 1.0])
    # Collocation: differentiate the cubic through x and the three stages.
    powers = np.arange(1, 4)
    slope = (powers * nodes[:, None] ** (powers - 1)) @ np.linalg.inv(nodes[:, None] ** powers)
    shifts, vectors = np.linalg.eig(slope)
    # Scaled so that x, which is the same for all stages, enters each system with the weight 1.
    vectors = vectors * np.linalg.solve(vectors, np.ones(3))
    inverse = np.linalg.inv(vectors)
    real, pair = np.argmin(abs(shifts.imag)), np.argmax(shifts.imag)
    return Scheme(
        name="radau",
        order=5,
        nodes=nodes,
        shifts=(float(shifts[real].real), complex(shifts[pair])),
        gather=(inverse[real].real, inverse[pair]),
        scatter=(vectors[:, real].real, 2 * vectors[:, pair]),
        carry=np.zeros(3),
        slope=slope,
    )


RADAU = _radau()

TRAPEZOID = Scheme(
    name="trapezoid",
    order=2,
    nodes=np.array([0.0, 1.0]),
    shifts=(2.0,),
    gather=(np.array([0.5, 0.5]),),
    scatter=(np.array([0.0, 2.0]),),
    carry=np.array([1.0, -1.0]),
    slope=np.array([[0.0, 1.0], [0.0, 1.0]]),
)

# The steady state fits the same form, as one step for each experiment, with no memory.
STATIONARY = Scheme(
    name="stationary",
    order=0,
    nodes=np.ones(1),
    shifts=(1.0,),
    gather=(np.ones(1),),
    scatter=(np.ones(1),),
    carry=np.zeros(1),
    slope=np.zeros((1, 1)),
)

SCHEMES = {scheme.name: scheme for scheme in (RADAU, TRAPEZOID)}
