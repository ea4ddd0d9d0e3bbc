"""The triangle inequality on a whole matrix."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[Any]


def integers(values: object, largest: int) -> Matrix:
    """Machine integers if the sum of two cannot overflow, and otherwise Python's own."""
    return np.array(values, dtype=np.int64 if largest < 2**62 else object)


def shortest_paths(lengths: Matrix) -> Matrix:
    """The greatest pseudometric below these symmetric, nonnegative lengths (Floyd and Warshall)."""
    for via in range(len(lengths)):
        lengths = np.minimum(lengths, lengths[:, via, None] + lengths[via])
    return lengths
