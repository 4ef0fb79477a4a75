"""Causal filters that keep their state, so chunk boundaries leave no trace."""

from functools import lru_cache

import numpy as np
import scipy  # loads scipy.signal on first use, which keeps it off the start-up path

from acquisition.arrays import FloatArray

MAINS_HZ = (50.0, 60.0)

_LEVEL_SAMPLES = 16
_HIGHEST_SHARE_OF_RATE = 0.49
_LOWEST_DECIMATED_RATE = 250.0


def band_pass(low: float, high: float, rate: float, order: int = 3) -> FloatArray:
    """Return Butterworth sections for `low` to `high` Hz, or as much as `rate` can carry."""
    high = min(high, _HIGHEST_SHARE_OF_RATE * rate)
    edges = (min(low, 0.9 * high), high)
    return scipy.signal.butter(order, edges, "bandpass", fs=rate, output="sos")


def notch(frequency: float, rate: float) -> FloatArray:
    """Return sections that remove one frequency, or none if `rate` cannot carry it."""
    if frequency >= _HIGHEST_SHARE_OF_RATE * rate:
        return np.empty((0, 6))
    return scipy.signal.tf2sos(*scipy.signal.iirnotch(frequency, Q=15, fs=rate))


def band_without_hum(low: float, high: float, rate: float, order: int = 3) -> FloatArray:
    """Return a band-pass with both mains frequencies notched, so that a model suits any country."""
    return np.vstack(_band_and_notches(low, high, rate, order))


@lru_cache(maxsize=256)  # every decoder and every training asks for the same few
def _band_and_notches(low: float, high: float, rate: float, order: int) -> list[FloatArray]:
    return [band_pass(low, high, rate, order), *(notch(hz, rate) for hz in MAINS_HZ)]


class CausalFilter:
    """Filters (channels, samples) chunks as one continuous signal, less its starting level.

    Electrodes carry offsets of tens of mV and a board's first sample can be wild. Either would
    ring for seconds, so the filter starts at rest on the median of the first few samples.
    """

    def __init__(self, sections: FloatArray) -> None:
        self._sections = sections
        self._level: FloatArray | None = None
        self._state = np.empty(0)

    def push(self, chunk: FloatArray) -> FloatArray:
        """Return the filtered chunk, which has the same shape."""
        if not chunk.size:
            return chunk
        if self._level is None:
            self._level = np.median(chunk[:, :_LEVEL_SAMPLES], axis=1, keepdims=True)
            self._state = np.zeros((len(self._sections), len(chunk), 2))
            chunk = np.hstack([self._level, chunk[:, 1:]])
        filtered, self._state = scipy.signal.sosfilt(
            self._sections, chunk - self._level, zi=self._state
        )
        return filtered


class Decimator:
    """Thins a fast signal to between 250 and 500 Hz. Slower signals pass untouched."""

    def __init__(self, rate: float) -> None:
        self.factor = max(1, int(rate // _LOWEST_DECIMATED_RATE))
        self.rate = rate / self.factor
        cutoff = 0.35 * self.rate
        self._anti_alias = CausalFilter(scipy.signal.butter(8, cutoff, fs=rate, output="sos"))
        self._seen = 0

    def push(self, chunk: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the last of every `factor` samples twice: low-passed, and as they came."""
        if self.factor == 1:
            return chunk, chunk
        kept = slice((self.factor - 1 - self._seen) % self.factor, None, self.factor)
        self._seen += chunk.shape[1]
        return self._anti_alias.push(chunk)[:, kept], chunk[:, kept]


def hold_last_finite(chunk: FloatArray, before: FloatArray) -> FloatArray:
    """Replace NaN and infinities with the channel's previous value; `before` is (channels,).

    One such sample would stay in a filter's state for good.
    """
    if np.isfinite(chunk).all():
        return chunk
    padded = np.column_stack([before, chunk])
    latest = np.where(np.isfinite(padded), np.arange(padded.shape[1]), 0)
    return np.take_along_axis(padded, np.maximum.accumulate(latest, axis=1), axis=1)[:, 1:]
