"""Packet counters, which tell exactly how many samples a radio has lost."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray

_BYTE = 256
_MOST_AHEAD_S = 0.4  # no sample arrives before it is measured, so such a loss cannot be real
_DRIFT = 0.005  # how far a board's clock may run fast or slow
_FALSE_LOSSES_TO_DISTRUST, _FALSE_LOSSES_WITHIN_S = 20, 10.0


@dataclass(frozen=True)
class PacketCounter:
    """How to read a board's counter, which starts over after every `turn` samples.

    `first_sample` turns its values into the place in that turn of each packet's first sample.
    With `repeats_are_stale`, a value comes twice only when half of a sample is left over from
    the one before.
    """

    turn: int
    first_sample: Callable[[IntArray], IntArray] = lambda values: values
    repeats_are_stale: bool = False


class LossCounter:
    """Follows a counter across the reads of a stream that began at `started_at` seconds.

    It checks the counter against the clock. A doubled or overtaken packet looks like the loss of
    almost a whole turn, and a counter that keeps claiming the impossible stops being `trusted`.
    """

    def __init__(self, counter: PacketCounter, rate: float, started_at: float) -> None:
        self.counter = counter
        self.trusted = True
        self._rate = rate
        self._last_value: int | None = None
        self._samples_with_last_value = 0
        self._n_samples = 0
        self._origin = self._checked_at = started_at  # of sample 0, by the most punctual read
        self._false_losses: deque[float] = deque(maxlen=_FALSE_LOSSES_TO_DISTRUST)

    def count(self, column: FloatArray, now: float) -> tuple[IntArray, BoolArray]:
        """Return how many samples are missing before each of a read's, and which are stale."""
        missing, stale = np.zeros(len(column), np.intp), np.zeros(len(column), bool)
        if self.trusted and column.size:
            values = np.nan_to_num(column, posinf=0, neginf=0).astype(np.int64)
            missing, place_in_packet = self._read_counter(values)
            self._drop_impossible(missing, now)
            if self.counter.repeats_are_stale:
                stale = place_in_packet > 0
        return missing, stale

    def _read_counter(self, values: IntArray) -> tuple[IntArray, IntArray]:
        is_first_read = self._last_value is None
        before = np.append(values[0] if self._last_value is None else self._last_value, values[:-1])
        index = np.arange(len(values))
        starts = np.where(values != before, index, -self._samples_with_last_value)
        packet_start = np.maximum.accumulate(starts)
        place_in_packet = index - packet_start
        length_before = np.append(self._samples_with_last_value, place_in_packet[:-1] + 1)
        expected = self.counter.first_sample(before) + length_before
        skipped = (self.counter.first_sample(values) - expected) % self.counter.turn
        missing = np.where(values != before, skipped, 0)
        if self.counter.repeats_are_stale and self._n_samples < 2:
            # A Daisy that starts in mid-pair calls its first sample 0, whatever comes next.
            second = 1 if is_first_read else 0
            missing[second : second + 1] = 0
        self._last_value, self._samples_with_last_value = values[-1], place_in_packet[-1] + 1
        return missing, place_in_packet

    def _drop_impossible(self, missing: IntArray, now: float) -> None:
        drift_s = _DRIFT * (now - self._checked_at)
        measured = (now - self._origin + drift_s + _MOST_AHEAD_S) * self._rate
        room = measured - self._n_samples - len(missing)
        while missing.any() and missing.sum() > room:
            missing[missing.argmax()] = 0
            self._false_losses.append(now)
        self._n_samples += len(missing) + int(missing.sum())
        self._origin = min(self._origin + drift_s, now - self._n_samples / self._rate)
        self._checked_at = now
        if len(self._false_losses) == _FALSE_LOSSES_TO_DISTRUST:
            self.trusted = now - self._false_losses[0] > _FALSE_LOSSES_WITHIN_S


def lost_before(counter: FloatArray, step: int) -> IntArray:
    """Return how many samples are missing before each but the first, by a one-byte counter.

    A repeated value counts as no loss: that is likelier than losing exactly one full turn.
    """
    advance = np.diff(np.nan_to_num(counter)) % _BYTE
    return np.maximum(np.nan_to_num(advance) // step - 1, 0).astype(np.intp)
