"""Electrodes that fail in a window, and a reference that does without them."""

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from classifiers.features.measures import band_powers

_FEWEST_TO_AVERAGE = 5
_FLAT_PARTS = 4
_LOUD_RATIO, _LOUD_POWER = 100.0, 100.0**2
_QUIET_RATIO = 1e-4


def failed_electrodes(raw: FloatArray, filtered: FloatArray) -> BoolArray:
    """(windows, channels): stuck for a quarter of the window, or far from the others in power.

    `raw` is (windows, channels, samples), and `filtered` has bands after the windows. A railed
    electrode is stuck; one that came off is loud.
    """
    length = raw.shape[-1] // _FLAT_PARTS
    parts = raw[..., -length * _FLAT_PARTS :].reshape(*raw.shape[:2], _FLAT_PARTS, length)
    stuck = (parts == parts[..., :1]).all(axis=-1).any(axis=-1)
    power = band_powers(filtered).sum(axis=-1)
    # The lower median of the electrodes that still move.
    ranked = np.sort(np.where(stuck, np.inf, power), axis=1)
    middle = np.maximum(np.sum(~stuck, axis=1) - 1, 0) // 2
    typical = ranked[np.arange(len(ranked)), middle, None]
    loud = power > np.maximum(_LOUD_RATIO * typical, _LOUD_POWER)
    return stuck | loud | (power < _QUIET_RATIO * typical) | ~np.isfinite(power)


def average_referenced(filtered: FloatArray, failed: BoolArray) -> FloatArray:
    """Less the mean of the working electrodes. A handful has no useful mean, and stays as it is."""
    if failed.shape[1] < _FEWEST_TO_AVERAGE:
        return filtered
    working = ~failed[:, None, :, None]
    total = np.sum(filtered, axis=2, keepdims=True, where=working)
    return filtered - total / np.maximum(working.sum(axis=2, keepdims=True), 1)
