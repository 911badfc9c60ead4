"""Lanes: several numbers that the processor treats as one, in a single instruction.

The loops of the kernels are too short and irregular for the compiler to vectorise. So the kernels
say what goes side by side: time points, masses, step sizes or directions of differentiation. An
array whose last axis has the right length is viewed with `in_lanes`, which drops that axis. Its
elements then add, subtract, multiply and divide like floats, with each other and with floats.

LLVM splits the lanes over whatever registers the processor has, so the code is portable.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.core.typeconv import Conversion

from sysmetab._base.arrays import Array

LANES = 8  # one AVX-512 register, and one cache line
NARROW_LANES = 4  # for masses, since most EMUs are small
WIDE_LANES = 16  # for directions, of which there are enough to keep two registers busy

Number = Any  # a float, or lanes of them
_CACHE_LINE = 64
_FAST = ("contract", "nsz")  # LLVM may fuse a product with a sum, and ignore the sign of 0
_INSTRUCTIONS = {
    "fadd": (operator.add, operator.iadd),
    "fsub": (operator.sub, operator.isub),
    "fmul": (operator.mul, operator.imul),
    "fdiv": (operator.truediv, operator.itruediv),
}


def aligned_zeros(*shape: int) -> Array:
    """An array that starts on a cache line, so that no lanes lie across two of them."""
    padded = np.zeros(math.prod(shape) + LANES)
    skipped = -padded.ctypes.data % _CACHE_LINE // padded.itemsize
    return padded[skipped : skipped + math.prod(shape)].reshape(shape)


def blocks_for(count: int, width: int = LANES) -> int:
    return -(-count // width)


class _Lanes(types.Type):  # type: ignore[misc]
    """numba's type of lanes. A float converts to it, by filling every lane."""

    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(f"Lanes({width})")

    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Float) else None

    def unify(self, context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Float) else None


class _Storage(extending.models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        super().__init__(manager, lanes, ir.VectorType(ir.DoubleType(), lanes.width))


def _fill(context: Any, builder: Any, source: Any, lanes: _Lanes, value: Any) -> Any:
    vector, index = context.get_value_type(lanes)(ir.Undefined), ir.IntType(32)
    in_first = builder.insert_element(vector, value, index(0))
    return builder.shuffle_vector(in_first, vector, ir.VectorType(index, lanes.width)(None))


def _define(function: Callable[..., Any], instruction: str) -> None:
    def result_type(left: Any, right: Any) -> Any:
        return next((each for each in (left, right) if isinstance(each, _Lanes)), None)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        operands = (
            context.cast(builder, value, kind, signature.return_type)
            for value, kind in zip(values, signature.args, strict=True)
        )
        return getattr(builder, instruction)(*operands, flags=_FAST)

    extending.type_callable(function)(lambda context: result_type)
    for operands in ((_Lanes, _Lanes), (_Lanes, types.Float), (types.Float, _Lanes)):
        extending.lower_builtin(function, *operands)(lower)


def _viewer(width: int) -> Callable[[Array], Array]:
    def view(typing_context: Any, floats: Any) -> Any:
        viewed = types.Array(_Lanes(width), floats.ndim - 1, "C", aligned=False)

        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            source = context.make_array(floats)(context, builder, values[0])
            result = context.make_array(viewed)(context, builder)
            context.populate_array(
                result,
                data=builder.bitcast(source.data, result.data.type),
                shape=cgutils.unpack_tuple(builder, source.shape)[:-1],
                strides=cgutils.unpack_tuple(builder, source.strides)[:-1],
                itemsize=8 * width,
                meminfo=None,
            )
            return result._getvalue()

        return (viewed(floats), lower) if floats.layout == "C" else None

    return cast(Callable[[Array], Array], extending.intrinsic(view))


extending.register_model(_Lanes)(_Storage)
extending.lower_cast(types.Float, _Lanes)(_fill)
for _instruction, _functions in _INSTRUCTIONS.items():
    for _function in _functions:
        _define(_function, _instruction)

in_narrow_lanes, in_lanes, in_wide_lanes = map(_viewer, (NARROW_LANES, LANES, WIDE_LANES))
