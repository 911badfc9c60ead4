"""Arrays as text, since tasks and their results hold only JSON values. Every bit is kept."""

import base64
import io

import numpy as np
from numpy.typing import ArrayLike

from sysmetab._base.arrays import Array

Packed = str


def packed(array: ArrayLike) -> Packed:
    buffer = io.BytesIO()
    np.save(buffer, np.ascontiguousarray(array, float))
    return base64.b64encode(buffer.getvalue()).decode()


def unpacked(text: Packed) -> Array:
    return np.asarray(np.load(io.BytesIO(base64.b64decode(text)), allow_pickle=False))
