"""The terms of the tables: their rates, and the products of their factors.

Here x is one-dimensional. Each element holds one row of the state, with time points in its lanes.
"""

from sysmetab._base.arrays import Array
from sysmetab._engines.compiled.jit import part, signed
from sysmetab._engines.compiled.lanes import Number
from sysmetab._engines.compiled.layout import Record, Records, Rows


@part
def row_times(matrix: Rows, row: int, vector: Array) -> Number:
    total = 0.0
    for entry in range(matrix.start[row], matrix.start[row + 1]):
        total += matrix.value[entry] * vector[matrix.column[entry]]
    return total


@part
def product(term: Record, factors: Records, x: Array, longest: int) -> tuple[int, int]:
    """The row and length of the convolution of a term's factors.

    Unless there is only one factor, it is made in the last rows of x. They have room for two
    spectra of the length `longest`, which take turns to hold the result so far.
    """
    row, length = signed(term.row), signed(term.length)
    for number in range(term.more, term.end):
        other, other_length = signed(factors[number].row), signed(factors[number].length)
        result = len(x) - longest * (1 + signed(number) % 2)
        for mass in range(length + other_length - 1):
            total = 0.0
            for own in range(max(mass + 1 - other_length, 0), min(mass + 1, length)):
                total += x[row + own] * x[other + mass - own]
            x[result + mass] = total
        row, length = result, length + other_length - 1
    return row, length
