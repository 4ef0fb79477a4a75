"""Today's level of the signal, followed as it arrives and with no recording of rest.

Covariances are (..., bands, channels, channels), in µV².
"""

from collections import deque

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from classifiers.features import geometry
from classifiers.features.whitening import channel_powers, invertible, scaled, whitener_of

_MEMORY_S = 90

_CALIBRATION_WORTH_S = 4.0  # against today's signal; it steadies only the first few seconds
_NOISY_RATIO = 4.0  # an electrode's own noise, against the calibration's
_SECONDS_TO_FIND_NOISE = 2
_CLENCH_RATIO = 8.0  # power in the fastest band, against the reference's


class DayReference:
    """A robust mean of the last 90 s of covariances, by which each new window is whitened.

    `calibration` is the mean covariance that the model was trained on. `power_variance` says how
    much the log of a channel's power varied from second to second at that time.
    """

    def __init__(self, calibration: FloatArray, power_variance: float, first: FloatArray) -> None:
        self._calibration, self._power_variance = invertible(calibration), power_variance
        self._calibration_whitener = whitener_of(calibration)
        self._seconds: deque[FloatArray] = deque(maxlen=_MEMORY_S)
        self._noisy = np.zeros(calibration.shape[-1], bool)
        self._update(geometry.with_lost_inferred(first[None], self._calibration)[0])

    def add_second(self, covariance: FloatArray) -> None:
        """Take in the mean of one more second's windows."""
        self._seconds.append(covariance)
        self._update(geometry.robust_mean(np.array(self._seconds)))

    def completed(self, covariances: FloatArray) -> FloatArray:
        """The windows with each electrode that failed, and so is NaN, inferred from the others."""
        return geometry.with_lost_inferred(covariances, self._recent)

    def denoised(self, covariances: FloatArray) -> FloatArray:
        """The windows with each electrode that is noisy today inferred from the others."""
        if not self._noisy.any():
            return covariances
        lost = np.where(self._noisy[:, None], np.nan, covariances)
        return geometry.with_lost_inferred(lost, self._expected)

    def clenched(self, covariances: FloatArray) -> BoolArray:
        """(windows,): a clenched jaw is loud in the fastest band at most electrodes at once."""
        ratios = channel_powers(covariances)[:, -1] / channel_powers(self._recent)[-1]
        return np.mean(ratios > _CLENCH_RATIO, axis=1) > 0.5

    def _update(self, today: FloatArray) -> None:
        """Set `whitener`, `calibrated_whitener` and `mismatch` from today's mean covariance."""
        change = np.log(channel_powers(today) / channel_powers(self._calibration)).mean(axis=0)
        if len(self._seconds) >= _SECONDS_TO_FIND_NOISE:
            self._noisy = _noisy_electrodes(today, self._calibration)
            change[self._noisy] = np.median(change)
        # A change of power that the player's intent could explain is no change of gain.
        surprise = np.mean(change**2) / self._power_variance
        gains = np.exp(change * surprise / (1 + surprise) / 2)
        self._expected = scaled(self._calibration, gains)

        share = len(self._seconds) / (len(self._seconds) + _CALIBRATION_WORTH_S)
        self._recent = share * invertible(today) + (1 - share) * self._expected
        reference = self.denoised(self._recent[None])[0]
        self.whitener = whitener_of(reference)
        self.calibrated_whitener = self._calibration_whitener / gains
        seen = self.calibrated_whitener @ reference @ self.calibrated_whitener.swapaxes(-1, -2)
        self.mismatch = float(np.mean(geometry.logarithm(seen) ** 2))


def _noisy_electrodes(today: FloatArray, calibration: FloatArray) -> BoolArray:
    """(channels,): those with far more signal that no other electrode shares than they had."""

    def unshared_share(covariance: FloatArray) -> FloatArray:
        precisions = np.diagonal(np.linalg.inv(invertible(covariance)), axis1=1, axis2=2)
        return -np.log(precisions * channel_powers(covariance)).mean(axis=0)

    rise = unshared_share(today) - unshared_share(calibration)
    return np.greater(rise - np.median(rise), np.log(_NOISY_RATIO))
