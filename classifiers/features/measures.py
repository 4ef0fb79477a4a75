"""What is measured in a window. `filtered` is always (windows, bands, channels, samples) in µV."""

import numpy as np

from acquisition.arrays import BoolArray, FloatArray

_FEWEST_TO_AVERAGE = 6
_FLAT_PARTS = 4
_LOUD_RATIO, _LOUD_POWER = 100.0, 100.0**2
_QUIET_RATIO = 1e-4


def band_powers(filtered: FloatArray) -> FloatArray:
    """Mean power in µV²: (windows, channels, bands)."""
    return np.einsum("wbcs,wbcs->wcb", filtered, filtered) / filtered.shape[-1]


def covariances(filtered: FloatArray) -> FloatArray:
    """Covariance in µV², summed over the bands: (windows, channels, channels)."""
    return np.sum(filtered @ filtered.swapaxes(-1, -2), axis=1) / filtered.shape[-1]


def average_referenced(filtered: FloatArray, failed: BoolArray) -> FloatArray:
    """Less the mean of the working electrodes. A handful has no useful mean, and stays as it is."""
    if failed.shape[1] < _FEWEST_TO_AVERAGE:
        return filtered
    working = ~failed[:, None, :, None]
    total = np.sum(filtered, axis=2, keepdims=True, where=working)
    return filtered - total / np.maximum(working.sum(axis=2, keepdims=True), 1)


def failed_electrodes(raw: FloatArray, filtered: FloatArray) -> BoolArray:
    """(windows, channels): stuck for a quarter of the window, or far from the others in power.

    `raw` is (windows, channels, samples). A railed electrode is stuck; one that came off is loud.
    """
    parts = np.array_split(raw, _FLAT_PARTS, axis=-1)
    stuck = np.any([np.ptp(part, axis=-1) == 0 for part in parts], axis=0)
    power = band_powers(filtered).sum(axis=-1)
    # The lower median of the electrodes that still move.
    ranked = np.sort(np.where(stuck, np.inf, power), axis=1)
    middle = np.maximum(np.sum(~stuck, axis=1, keepdims=True) - 1, 0) // 2
    typical = np.take_along_axis(ranked, middle, axis=1)
    loud = power > np.maximum(_LOUD_RATIO * typical, _LOUD_POWER)
    return stuck | loud | (power < _QUIET_RATIO * typical) | ~np.isfinite(power)
