"""What is measured in a window.

`filtered` is always (windows, bands, channels, samples) in µV. `values` is what a measure makes
of it: (windows, channels, ...), NaN for an electrode that failed.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial

import numpy as np

from acquisition.arrays import FloatArray
from classifiers.features import geometry

WAVEFORM_HZ = 64

Relevel = Callable[[FloatArray], FloatArray]

_TINY = 1e-30
_SHRINKAGE = 0.005  # keeps a covariance invertible when channels depend on each other


class Measure(ABC):
    """One kind of feature, and how its level is judged and changed."""

    @abstractmethod
    def of(self, filtered: FloatArray, rate: float, seconds: float) -> FloatArray:
        """The values of these windows, which are `seconds` long and sampled at `rate` Hz."""

    @abstractmethod
    def level(self, values: FloatArray) -> FloatArray:
        """How strong the signal usually is in these windows, none of which has failed."""

    @abstractmethod
    def microvolts(self, level: FloatArray) -> float:
        """The size of a typical electrode's signal at this level."""

    def relevelling(self, old: FloatArray, new: FloatArray) -> Relevel:
        """Gives what values would have been at the `new` level of the signal, not the `old`."""
        return partial(np.multiply, new / old)

    def to_rows(self, values: FloatArray) -> FloatArray:
        """(windows, numbers), on a scale where any made-up row stands for a possible window."""
        return values.reshape(len(values), -1)

    def from_rows(self, rows: FloatArray, shape: tuple[int, ...]) -> FloatArray:
        """The inverse of `to_rows`, for windows of this `shape`."""
        return rows.reshape(-1, *shape)


class BandPowers(Measure):
    """Mean power in µV²: (windows, channels, bands)."""

    def of(self, filtered: FloatArray, rate: float, seconds: float) -> FloatArray:
        return band_powers(filtered)

    def level(self, values: FloatArray) -> FloatArray:
        return np.median(values, axis=0)

    def microvolts(self, level: FloatArray) -> float:
        return float(np.sqrt(np.median(level)))

    def to_rows(self, values: FloatArray) -> FloatArray:
        return log_vectors(values)

    def from_rows(self, rows: FloatArray, shape: tuple[int, ...]) -> FloatArray:
        return np.exp(super().from_rows(rows, shape))


class Covariances(Measure):
    """Covariance in µV²: (windows, channels, bands, channels)."""

    def of(self, filtered: FloatArray, rate: float, seconds: float) -> FloatArray:
        return swap_bands(filtered @ filtered.swapaxes(-1, -2) / filtered.shape[-1])

    def level(self, values: FloatArray) -> FloatArray:
        """(bands, channels, channels)."""
        return geometry.shrunk(geometry.robust_mean(swap_bands(values)), _SHRINKAGE)

    def microvolts(self, level: FloatArray) -> float:
        return float(np.sqrt(np.median(np.einsum("...ii->...i", level))))

    def relevelling(self, old: FloatArray, new: FloatArray) -> Relevel:
        return partial(_mixed, geometry.power(new, 0.5) @ geometry.power(old, -0.5), old)

    def to_rows(self, values: FloatArray) -> FloatArray:
        return super().to_rows(geometry.logarithm(geometry.shrunk(swap_bands(values), 1e-6)))

    def from_rows(self, rows: FloatArray, shape: tuple[int, ...]) -> FloatArray:
        logarithms = rows.reshape(-1, shape[1], shape[0], shape[0])
        return swap_bands(geometry.exponential((logarithms + logarithms.swapaxes(-1, -2)) / 2))


class Waveforms(Measure):
    """The first band's signal in µV at `WAVEFORM_HZ`: (windows, channels, samples)."""

    def of(self, filtered: FloatArray, rate: float, seconds: float) -> FloatArray:
        signal, length = filtered[:, 0], filtered.shape[-1]
        at = np.arange(round(seconds * WAVEFORM_HZ)) * (rate / WAVEFORM_HZ)
        before = np.minimum(at.astype(int), length - 2)
        return signal[..., before] + (at - before) * np.diff(signal)[..., before]

    def level(self, values: FloatArray) -> FloatArray:
        """(channels, 1): a standard deviation that artefacts cannot inflate."""
        return np.maximum(np.median(np.abs(values), axis=(0, 2)) / 0.6745, _TINY)[:, None]

    def microvolts(self, level: FloatArray) -> float:
        return float(np.median(level))


BAND_POWERS, COVARIANCES, WAVEFORMS = BandPowers(), Covariances(), Waveforms()
MEASURES = {"band-powers": BAND_POWERS, "covariances": COVARIANCES, "waveforms": WAVEFORMS}


def band_powers(filtered: FloatArray) -> FloatArray:
    """The mean power in µV² of each channel in each band: (windows, channels, bands)."""
    return np.einsum("wbcs,wbcs->wcb", filtered, filtered) / filtered.shape[-1]


def powers_in(values: FloatArray) -> FloatArray:
    """(windows, channels, bands): band powers as they are, or the diagonals of covariances."""
    return np.einsum("wcbc->wcb", values) if values.ndim == 4 else values


def log_vectors(powers: FloatArray) -> FloatArray:
    """(windows, channels, bands) -> (windows, channels × bands)."""
    return np.log(np.maximum(powers, _TINY)).reshape(len(powers), -1)


def swap_bands(covariances: FloatArray) -> FloatArray:
    """(windows, channels, bands, channels) <-> (windows, bands, channels, channels)."""
    return covariances.swapaxes(1, 2)


def _mixed(mixing: FloatArray, usual: FloatArray, covariances: FloatArray) -> FloatArray:
    # Lost channels are filled in meanwhile, or they would spill into the others.
    matrices = geometry.with_lost_inferred(swap_bands(covariances), usual)
    moved = swap_bands(mixing @ matrices @ mixing.swapaxes(-1, -2))
    return np.where(np.isnan(covariances), np.nan, moved)
