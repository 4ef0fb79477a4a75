"""Minimum distance to the Riemannian mean."""

from typing import Self

import numpy as np

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.plain import PlainEstimator
from classifiers.evoked.prototypes import prototype_covariances, standardised, xdawn_filters
from classifiers.features import geometry
from classifiers.features.measures import WAVEFORMS
from classifiers.logits import softmax

_MOST_CHANNELS = 8  # beyond them a second of signal cannot fill the covariance


class Mdrm(PlainEstimator):
    """Epochs are stacked under the mean target. Distances know nothing of class sizes."""

    fitted = ("level_", "filters_", "prototypes_", "whiteners_")

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_, self.level_ = np.unique(y), WAVEFORMS.level(X)
        epochs = standardised(X, self.level_)
        response = epochs[y == self.classes_[1]].mean(axis=0)
        self.filters_ = np.eye(X.shape[1])
        if X.shape[1] > _MOST_CHANNELS:
            self.filters_ = xdawn_filters(epochs, response, _MOST_CHANNELS)
        self.prototypes_ = self.filters_ @ response
        matrices = self._matrices(X)
        means = [geometry.riemannian_mean(matrices[y == name]) for name in self.classes_]
        self.whiteners_ = geometry.power(np.array(means), -0.5)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        seen_from_means = self.whiteners_ @ self._matrices(X)[:, None] @ self.whiteners_
        return softmax(-np.sum(np.log(np.linalg.eigvalsh(seen_from_means)) ** 2, axis=-1))

    def _matrices(self, X: FloatArray) -> FloatArray:
        return prototype_covariances(self.filters_ @ standardised(X, self.level_), self.prototypes_)
