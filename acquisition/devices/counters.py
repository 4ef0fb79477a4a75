"""Packet counters."""

import numpy as np

from acquisition.arrays import FloatArray, IntArray

_WRAP = 256


def lost_before(counter: FloatArray, step: int) -> IntArray:
    """How many samples are missing before each but the first, by a one-byte counter.

    A repeated value counts as no loss: that is likelier than losing exactly one full turn.
    """
    advance = np.diff(np.nan_to_num(counter)) % _WRAP
    return np.maximum(np.nan_to_num(advance) // step - 1, 0).astype(np.intp)
