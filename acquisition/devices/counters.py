"""Packet counters."""

import numpy as np

from acquisition.arrays import FloatArray, IntArray

_WRAP = 256
_MOST_TURNS = 2  # after a longer silence the board is reopened
_EARLY_BY = 0.25  # of a turn: the packets before the silence may themselves have come late


def lost_before(counter: FloatArray, step: int) -> IntArray:
    """How many samples are missing before each but the first, by a one-byte counter.

    A repeated value counts as no loss: that is likelier than losing exactly one full turn.
    """
    advance = np.diff(np.nan_to_num(counter)) % _WRAP
    return np.maximum(np.nan_to_num(advance) // step - 1, 0).astype(np.intp)


def lost_in_whole_turns(overdue: float, step: int) -> int:
    """What a counter hides of a loss, if `overdue` more samples were due than it accounts for."""
    turn = _WRAP // step
    return turn * int(np.clip(overdue / turn + _EARLY_BY, 0, _MOST_TURNS))
