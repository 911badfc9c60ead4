"""Where the spectra are in x, and their convolutions with the transpose. layout.py defines them.

x has the shape (blocks, rows, LANES): column c is lane c % LANES of block c // LANES. The functions
that take a `block` get one of them in lanes, and so work on several time points at once.
"""

from sysmetab._base.arrays import Array
from sysmetab._model.engines.compiled.jit import inlined, signed
from sysmetab._model.engines.compiled.lanes import LANES, Number
from sysmetab._model.engines.compiled.layout import Products, Record, Rows


@inlined
def spectrum_row(level: Record, fragment: int) -> int:
    """The first row in x of a fragment's spectrum."""
    return signed(level.row + (fragment - level.first) * level.length)


@inlined
def cell(row: int, c: int) -> tuple[int, int, int]:
    """The index in x of a row and a column."""
    return c // LANES, row, c % LANES


@inlined
def row_times(matrix: Rows, row: int, vector: Array) -> Number:
    """One entry of matrix @ vector."""
    total = 0.0
    for entry in range(matrix.start[row], matrix.start[row + 1]):
        total += matrix.value[entry] * vector[matrix.column[entry]]
    return total


@inlined
def convolve(products: Products, number: int, block: Array) -> None:
    """Makes the products that the level of this number is the first to need."""
    for n in range(products.start[number], products.start[number + 1]):
        each = products.convolutions[n]
        for mass in range(each.left_length + each.right_length - 1):
            block[each.result + mass] = 0.0
        for i in range(each.left_length):
            left = block[each.left + i]
            for j in range(each.right_length):
                block[each.result + i + j] += left * block[each.right + j]


@inlined
def convolve_back(products: Products, number: int, block: Array, p: Array) -> None:
    """Hands dI/dx on from those products to their factors, by the product rule."""
    for n in range(products.start[number + 1] - 1, products.start[number] - 1, -1):
        each = products.convolutions[n]
        for i in range(each.left_length):
            left, by_left = block[each.left + i], 0.0
            for j in range(each.right_length):
                by_result = p[each.result + i + j]
                by_left += by_result * block[each.right + j]
                p[each.right + j] += by_result * left
            p[each.left + i] += by_left


@inlined
def fill_in_m0(products: Products, level: Record, block: Array) -> None:
    """M+0 is 1 less the other masses. Only convolutions need it."""
    for i in range(level.first, level.end):
        row, rest = spectrum_row(level, i), 1.0
        if level.lowest and products.is_factor[row]:
            for mass in range(1, level.length):
                rest -= block[row + mass]
            block[row] = rest


@inlined
def fill_in_m0_back(products: Products, level: Record, p: Array) -> None:
    """The transpose of `fill_in_m0`: dI by M+0 is taken from dI by each other mass."""
    for i in range(level.first, level.end):
        row = spectrum_row(level, i)
        if level.lowest and products.is_factor[row]:
            for mass in range(1, level.length):
                p[row + mass] -= p[row]
