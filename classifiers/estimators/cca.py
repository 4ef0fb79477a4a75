"""Canonical correlation with each light's waves (Lin et al. 2006), and its filter bank."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from sklearn.linear_model import LogisticRegression

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.lights import lights_among
from classifiers.estimators.plain import LinearEstimator
from classifiers.features import geometry
from classifiers.features.measures import swap_bands

_WAVES_A_LIGHT = 6
_BAR = 2.0


class CanonicalCorrelation(LinearEstimator):
    """`X` is the measure `Projections`.

    The squared correlations of the bands are added with Chen et al.'s (2015) weights. The papers
    then take the light that leads. Logistic regression does so here, since it can also answer rest.
    That takes trials of all the `classes`. Without them, a light must stand `_BAR` standard
    deviations above what it shows while the player looks elsewhere.
    """

    fitted = ("coef_", "intercept_")

    def __init__(self, classes: Sequence[str] = ()) -> None:
        self.classes = classes

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        found = correlations(X)
        if set(self.classes) <= set(y):
            linear = LogisticRegression(C=100, class_weight="balanced", max_iter=1000)
            self._adopt(linear.fit(found, y))
            return self
        self.classes_, lights = np.unique(self.classes), np.array(lights_among(self.classes))
        elsewhere = y[:, None] != lights
        elsewhere[:, ~elsewhere.any(axis=0)] = True  # a fold may hold nothing but one light
        mean, spread = found.mean(axis=0, where=elsewhere), found.std(axis=0, where=elsewhere)
        is_own = self.classes_[:, None] == lights
        self.coef_, self.intercept_ = is_own / spread, is_own @ (-mean / spread - _BAR)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return self._probabilities(correlations(X))


def correlations(X: FloatArray) -> FloatArray:
    """(windows, lights): the weighted sum over the bands of the squared canonical correlation."""
    count, lost = X.shape[1], np.isnan(X[:, :, 0, 0])
    products = swap_bands(np.nan_to_num(X))
    # A failed electrode becomes a channel that is like no other, and like no wave.
    covariances = np.where(lost[:, None, None, :], 0.0, products[..., :count])
    covariances = geometry.shrunk(covariances, 1e-6) + lost[:, None, None, :] * np.eye(count)
    whitened = geometry.power(covariances, -0.5) @ products[..., count:]
    by_light = whitened.reshape(*whitened.shape[:3], -1, _WAVES_A_LIGHT).swapaxes(2, 3)
    squared = np.linalg.eigvalsh(by_light.mT @ by_light)[..., -1]
    weights = np.arange(1, X.shape[2] + 1) ** -1.25 + 0.25
    return np.einsum("wbl,b->wl", squared, weights)
