"""Hierarchical discriminant component analysis."""

from typing import Self

import numpy as np
from sklearn.linear_model import LogisticRegression

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.discriminant import class_moments, discriminant
from classifiers.estimators.plain import LinearEstimator
from classifiers.evoked.prototypes import standardised
from classifiers.features.measures import WAVEFORMS

_SHRINKAGE = 0.01


class Hdca(LinearEstimator):
    """Fisher's discriminant weighs the channels in each of `windows` parts of an epoch, and
    logistic regression weighs the parts."""

    fitted = ("level_", "spatial_", "coef_", "intercept_")

    def __init__(self, windows: int = 4, balanced: bool = False) -> None:
        self.windows = windows
        self.balanced = balanced

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.level_, targets = WAVEFORMS.level(X), np.unique(y, return_inverse=True)[1]
        parts = self._part_means(X)
        moments = (class_moments(part, targets) for part in parts)
        self.spatial_ = np.array([discriminant(*each, _SHRINKAGE)[0][:, 1] for each in moments])
        logistic = LogisticRegression(class_weight="balanced" if self.balanced else None)
        self._adopt(logistic.fit(self._components(X), y))
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return self._probabilities(self._components(X))

    def _part_means(self, X: FloatArray) -> FloatArray:
        """(parts, epochs, channels)."""
        parts = np.array_split(standardised(X, self.level_), int(self.windows), axis=-1)
        return np.array([part.mean(axis=-1) for part in parts])

    def _components(self, X: FloatArray) -> FloatArray:
        return np.einsum("pec,pc->ep", self._part_means(X), self.spatial_)
