"""The chain's second stage: moving today's signal to the level that the classifier learnt at.

The model: a headset and a day change the signal by some unknown mixing of the channels, which
drifts far more slowly than intents come and go. So the mean of the recent windows shows that
mixing, and mapping the mean onto the calibration's undoes it (Zanini et al. 2018). Each second,

    mean = (1 - rate) * mean + rate * second

in logarithms, which for covariances is a step along their geodesic. `rate` is 1 over the seconds so
far, up to the memory. Nothing of the calibration is in the mean, so no day is too unlike it. The
price is that an intent which is held for as long as the memory becomes the usual level. Where each
window begins at a picture, it counts as one second.
"""

from abc import ABC, abstractmethod

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray
from classifiers.features import geometry, tones
from classifiers.features.extractor import failed_in
from classifiers.features.measures import powers_in, swap_bands
from classifiers.features.spec import FeatureSpec
from classifiers.features.whitening import channel_powers, invertible, whitener_of
from classifiers.model import Reference

# The share of its power that each channel gets as noise of its own. It fills the dimension which an
# average reference leaves empty, so that every covariance has an inverse.
_LOADING = 0.003

# benchmarks/ablation.py shows what these two are worth.
FAR = 8.0  # a ratio of powers that no intent brings about at most electrodes at once
PATIENCE = 1 / 8  # of the memory; a signal that stays so far off for longer is followed anew

_HEAD_START_S = 5  # what the calibration's noise is worth, as a few windows show too little of it


def is_readable(values: FloatArray) -> BoolArray:
    """(windows,): whether at least half of the electrodes work."""
    return failed_in(values).sum(axis=1) <= values.shape[1] / 2


class RunningMean(ABC):
    """Follows one signal's windows in time order, and moves each to the level `target`.

    A window under a clenched jaw comes out as NaN, and a second far from the mean is left out.
    """

    def __init__(self, target: FloatArray, step_s: float, memory_s: float) -> None:
        self.seconds = 0  # that have gone into `mean`
        self._windows_a_second, self._memory_s = max(1, round(1 / step_s)), memory_s
        self._second: list[FloatArray] = []
        self._far_seconds = 0
        self.aim_at(target)

    def follow(self, values: FloatArray) -> FloatArray:
        """Move the next windows, (windows, channels, ...), by the mean of those before them."""
        moved = np.full((len(values), *self._shape_of(values)), np.nan)
        for rows in self._by_second(values):
            levels = self._levels(values[rows])
            if self.seconds:
                moved[rows] = self._moved(values[rows], levels)
                moved[rows[self._is_clenched(levels)]] = np.nan
            else:  # with no past, each window is its own usual level
                for row, level in zip(rows, levels, strict=True):
                    self._set_mean(level)
                    moved[row] = self._moved(values[row, None], level[None])[0]
                self._set_mean(self._target)
            self._add_windows(levels)
        return moved

    def catch_up(self, values: FloatArray) -> None:
        """Follow windows that nobody will read, and so need not be moved."""
        for rows in self._by_second(values):
            self._add_windows(self._levels(values[rows]))

    def average(self, values: FloatArray) -> None:
        """Take in whole windows at once, as training does with a recording."""
        for start in range(0, len(values), self._windows_a_second):
            second = values[start : start + self._windows_a_second]
            self._add_second(self._levels(second).mean(axis=0))

    def move(self, values: FloatArray) -> FloatArray:
        """Move whole windows by the mean as it stands."""
        return self._moved(values, self._levels(values))

    def aim_at(self, target: FloatArray) -> None:
        """From now on, move the windows to this level. The mean is kept."""
        self._target = target
        self._set_mean(self.mean if self.seconds else target)

    def _by_second(self, values: FloatArray) -> list[IntArray]:
        """The rows of the readable windows, cut wherever a second is full."""
        rows, full = np.flatnonzero(is_readable(values)), self._windows_a_second
        ends = range(full - len(self._second), len(rows), full)
        return np.split(rows, ends) if len(rows) else []

    def _add_windows(self, levels: FloatArray) -> None:
        self._second += list(levels)
        if len(self._second) == self._windows_a_second:
            self._add_second(np.mean(self._second, axis=0))
            self._second = []

    def _add_second(self, level: FloatArray) -> None:
        if self.seconds and self._is_far(level):
            self._far_seconds += 1
            if self._far_seconds <= min(self.seconds, PATIENCE * self._memory_s):
                return
            self.seconds = 0  # the signal has changed for good, or began with an artefact
        self.seconds, self._far_seconds = self.seconds + 1, 0
        rate = 1 / min(self.seconds, self._memory_s)
        self._set_mean(level if rate == 1 else self._towards(level, rate))

    def _is_far(self, level: FloatArray) -> bool:
        ratios = self._powers(level) / self._powers(self.mean)
        if ratios.min() >= 1 / FAR and ratios.max() <= FAR:  # as most are, and far quicker to tell
            return False
        return bool(np.median(ratios) < 1 / FAR or self._is_clenched(level))

    def _is_clenched(self, levels: FloatArray) -> BoolArray:
        """A clenched jaw is loud in the fastest band at most electrodes at once."""
        ratios = self._powers(levels)[..., -1] / self._powers(self.mean)[..., -1]
        return (ratios > FAR).sum(axis=-1) > ratios.shape[-1] / 2

    def _set_mean(self, mean: FloatArray) -> None:
        self.mean = mean

    def _shape_of(self, values: FloatArray) -> tuple[int, ...]:
        return values.shape[1:]

    @abstractmethod
    def _levels(self, values: FloatArray) -> FloatArray:
        """Each window's level, with any failed electrode filled in from the mean."""

    @abstractmethod
    def _powers(self, levels: FloatArray) -> FloatArray:
        """(..., channels, bands), in µV²."""

    @abstractmethod
    def _towards(self, level: FloatArray, rate: float) -> FloatArray:
        """The mean, moved the share `rate` of the way to `level`."""

    @abstractmethod
    def _moved(self, values: FloatArray, levels: FloatArray) -> FloatArray:
        """The windows at the target's level, with a failed electrode still NaN."""


class CovarianceMean(RunningMean):
    """Levels are (bands, channels, channels)."""

    def aim_at(self, target: FloatArray) -> None:
        self._colouring = np.linalg.inv(whitener_of(target, loading=0))
        super().aim_at(target)

    def _set_mean(self, mean: FloatArray) -> None:
        self.mean, self._whitener = mean, whitener_of(mean, loading=0)
        self._mixing = self._colouring @ self._whitener

    def _levels(self, values: FloatArray) -> FloatArray:
        return geometry.with_lost_inferred(invertible(swap_bands(values), _LOADING), self.mean)

    def _powers(self, levels: FloatArray) -> FloatArray:
        return channel_powers(levels).mT

    def _towards(self, level: FloatArray, rate: float) -> FloatArray:
        root = np.linalg.inv(self._whitener)
        return root @ geometry.power(self._whitener @ level @ self._whitener.mT, rate) @ root.mT

    def _moved(self, values: FloatArray, levels: FloatArray) -> FloatArray:
        moved = swap_bands(self._mixing @ levels @ self._mixing.mT)
        return np.where(np.isnan(values), np.nan, moved)


class SharpenedMean(CovarianceMean):
    """Turns covariances into band powers: each electrode's, less what the others share of it."""

    def _shape_of(self, values: FloatArray) -> tuple[int, ...]:
        return values.shape[1:3]

    def _moved(self, values: FloatArray, levels: FloatArray) -> FloatArray:
        relative = self._powers(self._whitener @ levels @ self._whitener.mT)
        return np.where(np.isnan(powers_in(values)), np.nan, relative * self._powers(self._target))


class PowerMean(RunningMean):
    """Levels are band powers, (channels, bands)."""

    def _levels(self, values: FloatArray) -> FloatArray:
        return np.where(np.isnan(values), self.mean, values)

    def _powers(self, levels: FloatArray) -> FloatArray:
        return levels

    def _towards(self, level: FloatArray, rate: float) -> FloatArray:
        return self.mean ** (1 - rate) * level**rate

    def _moved(self, values: FloatArray, levels: FloatArray) -> FloatArray:
        return values * (self._target / self.mean)


class WaveformMean(PowerMean):
    """Levels are each channel's root mean square in µV, (channels, 1)."""

    def _levels(self, values: FloatArray) -> FloatArray:
        return super()._levels(np.sqrt(np.mean(values**2, axis=-1, keepdims=True)))

    def _powers(self, levels: FloatArray) -> FloatArray:
        return levels**2


class NoiseMean(CovarianceMean):
    """Levels are the noise beside each tone, (tones, channels, channels), which no light raises.

    Only their shape is followed, from the calibration's on. The classifier judges loudness window
    by window, and must still see that alpha is strong after a minute with closed eyes.
    """

    def __init__(self, target: FloatArray, step_s: float, memory_s: float) -> None:
        super().__init__(target, step_s, memory_s)
        self.seconds = _HEAD_START_S

    def _levels(self, values: FloatArray) -> FloatArray:
        noise = tones.noise_beside(tones.with_lost_inferred(values, self.mean))
        loudness = channel_powers(noise).sum(axis=-1) / channel_powers(self._target).sum(axis=-1)
        return noise / loudness[..., None, None]

    def _towards(self, level: FloatArray, rate: float) -> FloatArray:
        return (1 - rate) * self.mean + rate * level  # a second's level is too rough for logarithms

    def _moved(self, values: FloatArray, levels: FloatArray) -> FloatArray:
        return tones.mixed_tones(self._mixing, self.mean, values)


# By the names of the reference and of the measure. Model files hold both, so neither changes.
_MEANS: dict[tuple[str, str], type[RunningMean]] = {
    ("running-mean", "covariances"): CovarianceMean,
    ("running-mean", "band-powers"): PowerMean,
    ("running-mean", "waveforms"): WaveformMean,
    ("running-mean", "tones"): NoiseMean,
    ("sharpened-mean", "covariances"): SharpenedMean,
}


def running_mean(reference: Reference, features: FeatureSpec, target: FloatArray) -> RunningMean:
    """A mean of such features that has seen nothing yet. The reference must follow the signal."""
    kind = _MEANS[reference.name, features.measure]
    return kind(target, features.step_s or features.window_s, reference.memory_s)
