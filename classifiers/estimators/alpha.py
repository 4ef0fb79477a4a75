"""Detecting the alpha rhythm that grows when someone relaxes with closed eyes."""

from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import eigh

from acquisition.arrays import BoolArray, FloatArray, IntArray, LabelArray
from acquisition.labels import REST
from classifiers.estimators.plain import PlainEstimator
from classifiers.features import geometry
from classifiers.features.measures import COVARIANCES, swap_bands
from classifiers.logits import softmax

# Set by benchmarks/calm.py. Levels are natural logarithms of power.
_FILTERS_A_BAND = 2
_SHRINKAGE = 0.03  # of the resting covariance towards its diagonal; a calibration is short
_ARTEFACT_MARGIN = 0.5  # how far a guard band may rise above its usual level unpunished
_ARTEFACT_PENALTY = 2.0  # taken off the alpha level for each unit beyond that
_SPILL_SHARE = 0.5  # real alpha lifts the guard bands too, but by less than this share of its rise
_THRESHOLD = 0.4  # of the way from rest's level to calm's; alpha waxes and wanes more when calm
_MOST_EVIDENCE = 2.0  # from one window, where 1 is about the usual level of either class
_LOGITS_PER_EVIDENCE = 3.0
_CLENCH_RISE = 3.0  # of the muscle band, twenty times its usual power

_TINY = 1e-12


class AlphaRise(PlainEstimator):
    """Reads calm from a rise of alpha power, and from nothing else.

    `X` is covariances, (windows, channels, bands, channels). The first band is below alpha, where
    blinks are strong, and the last is above it, where muscle is. Those are the guard bands, and
    the ones between are alpha. Each alpha band gets the spatial filters whose power rises most
    with calm (common spatial patterns). A blink or a clenched jaw raises alpha power too, but it
    raises a guard band more, and any such rise counts against calm.
    """

    fitted = ("usual_", "filters_", "bands_", "ceilings_", "weights_", "threshold_")

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_ = np.unique(y)
        is_closed = y != REST
        self.usual_ = COVARIANCES.level(X[~is_closed])
        self.filters_, self.bands_ = _alpha_filters(swap_bands(X), is_closed)

        alpha, guards = self._levels(X)
        resting_guards = np.median(guards[~is_closed], axis=0)
        spill = np.minimum(
            _rise(guards, is_closed), _SPILL_SHARE * _rise(alpha, is_closed)[:, None]
        )
        self.ceilings_ = resting_guards + np.maximum(spill, 0) + _ARTEFACT_MARGIN

        # Each filter counts by how clearly it rises. None counts for falling.
        clean = self._clean_alpha(X)
        spread = np.sqrt(clean[is_closed].var(axis=0) + clean[~is_closed].var(axis=0)) + _TINY
        weights = np.maximum(_rise(clean, is_closed) / spread, 1e-3) ** 2 / spread
        level = clean @ weights / weights.sum()
        gap = max(float(_rise(level, is_closed)), 0.1)
        self.weights_ = 2 / gap * weights / weights.sum()
        self.threshold_ = np.array(2 / gap * (np.median(level[~is_closed]) + _THRESHOLD * gap))
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return self._probabilities(self._evidence(X))

    def disturbed(self, X: FloatArray) -> NDArray[np.bool_]:
        _, guards = self._levels(X)
        muscle_rise = guards[..., -1] - self.ceilings_[:, -1]
        return np.median(muscle_rise, axis=1) > _CLENCH_RISE

    def _levels(self, X: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Through each filter: its alpha band, (windows, filters), and the two guard bands."""
        matrices = geometry.with_lost_inferred(swap_bands(X), self.usual_)
        powers = np.einsum("cf,wbcf->wfb", self.filters_, matrices @ self.filters_)
        levels = np.log(np.maximum(powers, _TINY))
        return levels[:, np.arange(len(self.bands_)), self.bands_], levels[..., [0, -1]]

    def _clean_alpha(self, X: FloatArray) -> FloatArray:
        alpha, guards = self._levels(X)
        excess = np.maximum(guards - self.ceilings_, 0).max(axis=-1)
        return alpha - _ARTEFACT_PENALTY * excess

    def _evidence(self, X: FloatArray) -> FloatArray:
        """(windows,): above 0 for calm, and below for rest."""
        evidence = self._clean_alpha(X) @ self.weights_ - self.threshold_
        return np.clip(evidence, -_MOST_EVIDENCE, _MOST_EVIDENCE)

    def _probabilities(self, evidence: FloatArray) -> FloatArray:
        logits = np.where(self.classes_ == REST, 0.0, _LOGITS_PER_EVIDENCE * evidence[:, None])
        return softmax(logits)


def _alpha_filters(matrices: FloatArray, is_closed: BoolArray) -> tuple[FloatArray, IntArray]:
    """Spatial filters, (channels, filters), and the number of the band that each is for."""
    filters, bands = [], []
    for band in range(1, matrices.shape[1] - 1):
        calm, rest = (
            _mean_without_spikes(matrices[rows, band]) for rows in (is_closed, ~is_closed)
        )
        rest = (1 - _SHRINKAGE) * rest + _SHRINKAGE * np.diag(np.diag(rest) + _TINY)
        rising_most = eigh(calm, rest)[1][:, -_FILTERS_A_BAND:]
        filters.append(rising_most)
        bands += [band] * rising_most.shape[1]
    return np.hstack(filters), np.array(bands, np.intp)


def _mean_without_spikes(matrices: FloatArray) -> FloatArray:
    """A window louder than the median counts only as much as one at the median."""
    sizes = np.einsum("wcc->w", matrices) + _TINY
    return np.average(matrices, axis=0, weights=np.minimum(1, np.median(sizes) / sizes))


def _rise(levels: FloatArray, is_closed: BoolArray) -> FloatArray:
    return np.median(levels[is_closed], axis=0) - np.median(levels[~is_closed], axis=0)
