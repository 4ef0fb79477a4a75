"""Logistic regression on covariances, flattened into the tangent space at their mean."""

from typing import Self

import numpy as np
from sklearn.linear_model import LogisticRegression

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators import geometry
from classifiers.estimators.plain import LinearEstimator


class TangentClassifier(LinearEstimator):
    """`X` is covariances, (windows, channels, channels).

    `shrinkage` is fixed, not estimated from the sample count, so it is the same at any rate.
    """

    fitted = ("usual_", "whitener_", "coef_", "intercept_")

    def __init__(self, shrinkage: float = 0.003, C: float = 0.01) -> None:
        self.shrinkage = shrinkage
        self.C = C

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        matrices = geometry.shrunk(X, self.shrinkage)
        self.usual_ = geometry.log_euclidean_mean(matrices)
        self.whitener_ = geometry.inverse_root(self.usual_)
        logistic = LogisticRegression(C=self.C, class_weight="balanced", max_iter=1000)
        self._adopt(logistic.fit(geometry.tangent_vectors(matrices, self.whitener_), y))
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        lost = np.isnan(X[:, :, 0])
        matrices = geometry.shrunk(np.nan_to_num(X), self.shrinkage)
        for row in np.flatnonzero(lost.any(axis=1)):
            matrices[row] = geometry.with_channels_inferred(matrices[row], lost[row], self.usual_)
        return self._probabilities(geometry.tangent_vectors(matrices, self.whitener_))
