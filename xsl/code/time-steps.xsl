<?xml version="1.0" encoding="UTF-8"?>
<!-- The two time-stepping schemes of model.py, each with its discrete adjoint. They are the same for
     every network; their coefficients are in sysmetab/runtime/schemes.py.

     In:  nothing        Out: the classes Radau and Trapezoid, which take one level through all time steps -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:t="urn:sysmetab:templates" exclude-result-prefixes="t">

  <xsl:template name="t:time-steps" as="text()">
    <xsl:text>

class Radau:
    """Three-stage Radau IIA, of order 5, for X dx/dt = M x + g.

    In the eigenvectors of the method's matrix a step is one real and one complex system,
    (shift/h X - M) w = gather . g + shift/h X x, and the stages are the real part of scatter w.
    """

    def __init__(self, M: runtime.FluxMatrix, v: Array, pools: Array, steps: Steps) -> None:
        self.pools, self.steps = pools[:, None], steps
        self.lu = [
            [splu(M.shifted(v, shift / h * pools), **SPLU) for shift in RADAU.shifts]
            for h in steps.sizes
        ]

    def forward(self, g: Array, start: Array) -> Array:
        """x at all stages, from the source g there. Both are (rows, columns, directions).

        w1 and w2 hold each step's gathered source, until its solution takes that place.
        """
        (shift1, shift2), (end1, end2) = RADAU.shifts, RADAU.last_stage
        w1, w2 = self.steps.combine(g, RADAU.gather)
        x = np.zeros(1)
        for n, size, h, experiment in self.steps:
            if experiment is not None:
                x = start[:, experiment]
            held = self.pools / h * x
            w1[n] = solve(self.lu[size][0], w1[n] + shift1 * held)
            w2[n] = solve(self.lu[size][1], w2[n] + shift2 * held)
            x = end1 * w1[n] + (end2 * w2[n]).real
        return self.steps.distribute((w1, w2), RADAU.scatter)

    def backward(self, dI_dx: Array, dI_dstart: Array) -> Array:
        """dI/dg from dI/dx: the same two systems, transposed, from the last step to the first.

        Each line of `forward` is undone in reverse order, so scatter and gather change places.
        A step depends on the one before only through shift/h X x, which therefore carries the
        adjoint back. At the first step of an experiment, that is dI/dx at time 0.
        """
        (shift1, shift2), (end1, end2) = RADAU.shifts, RADAU.last_stage
        z1, z2 = self.steps.combine(dI_dx, RADAU.scatter)
        later = np.zeros(1)  # what the later steps add to dI/dx at the end of this one
        for n, size, h, experiment in reversed(self.steps):
            z1[n] = solve(self.lu[size][0], z1[n] + end1 * later, "T")
            z2[n] = solve(self.lu[size][1], z2[n] + end2 * later, "T")
            later = self.pools / h * (shift1 * z1[n] + (shift2 * z2[n]).real)
            if experiment is not None:
                dI_dstart[:, experiment], later = later, np.zeros(1)
        return self.steps.distribute((z1, z2), RADAU.gather)


class Trapezoid:
    """The paper's implicit trapezoid, of order 2, for X dx/dt = M x + g.

    (X - h/2 M) x_end = (X + h/2 M) x + h/2 (g + g_end) is solved for the mean w = (x + x_end)/2.
    Each step has two stages, its start and its end, so that an input may jump between steps.
    """

    def __init__(self, M: runtime.FluxMatrix, v: Array, pools: Array, steps: Steps) -> None:
        self.pools, self.steps = pools[:, None], steps
        self.lu = [splu(M.shifted(v, 2 / h * pools), **SPLU) for h in steps.sizes]

    def forward(self, g: Array, start: Array) -> Array:
        (mean_g,) = self.steps.combine(g, TRAPEZOID.gather)
        stages, x = np.empty_like(g), np.zeros(1)
        for n, size, h, experiment in self.steps:
            if experiment is not None:
                x = start[:, experiment]
            stages[:, 2 * n] = x
            x = 2 * solve(self.lu[size], mean_g[n] + 2 / h * self.pools * x) - x
            stages[:, 2 * n + 1] = x
        return stages

    def backward(self, dI_dx: Array, dI_dstart: Array) -> Array:
        """dI/dg from dI/dx: the recursion of the paper's appendix B."""
        dI_dg, later = np.empty_like(dI_dx), np.zeros(1)
        for n, size, h, experiment in reversed(self.steps):
            end = dI_dx[:, 2 * n + 1] + later
            p = solve(self.lu[size], end, "T")
            dI_dg[:, 2 * n] = dI_dg[:, 2 * n + 1] = p
            later = dI_dx[:, 2 * n] + 4 / h * self.pools * p - end
            if experiment is not None:
                dI_dstart[:, experiment], later = later, np.zeros(1)
        return dI_dg


def make_stepper(M: runtime.FluxMatrix, v: Array, pools: Array, steps: Steps) -> Stepper:
    return Radau(M, v, pools, steps) if steps.scheme is RADAU else Trapezoid(M, v, pools, steps)

</xsl:text>
  </xsl:template>
</xsl:stylesheet>
