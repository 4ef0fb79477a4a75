"""Common spatial patterns, and Cheng et al.'s baseline built on them.

MNE's CSP takes signals and not covariances; a test holds these filters equal to its own.
"""

from typing import Self

import numpy as np
from scipy import linalg
from sklearn.svm import SVC

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.plain import LinearEstimator
from classifiers.features import geometry
from classifiers.features.measures import COVARIANCES, swap_bands

_SHRINKAGE = 1e-6


def csp_filters(class_means: FloatArray, count: int) -> FloatArray:
    """(channels, filters): for each pair of classes, the `count` that part them best in power."""
    filters = []
    for first, second in zip(*np.triu_indices(len(class_means), 1), strict=True):
        shares, vectors = linalg.eigh(class_means[first], class_means[first] + class_means[second])
        filters.append(vectors[:, np.argsort(-np.abs(shares - 0.5))[:count]])
    return np.hstack(filters)


def log_powers(matrices: FloatArray, filters: FloatArray) -> FloatArray:
    """(..., channels, channels) through (..., channels, filters) -> (..., filters)."""
    return np.log(np.sum((matrices @ filters) * filters, axis=-2))


class CspSvm(LinearEstimator):
    """`X` is covariances of one band. Probabilities are a softmax of margins, not calibrated."""

    fitted = ("usual_", "filters_", "coef_", "intercept_")

    def __init__(self, components: int = 3, C: float = 1.0) -> None:
        self.components = components
        self.C = C

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_, self.usual_ = np.unique(y), COVARIANCES.level(X)
        matrices = self._matrices(X)
        means = np.array([matrices[y == name].mean(axis=0) for name in self.classes_])
        self.filters_ = csp_filters(means, self.components)
        powers, svm = log_powers(matrices, self.filters_), SVC(kernel="linear", C=self.C)
        svm.set_params(class_weight="balanced")
        planes = [
            (svm.fit(powers, y == name).coef_[0], svm.intercept_[0]) for name in self.classes_
        ]
        self.coef_, self.intercept_ = map(np.array, zip(*planes, strict=True))
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return self._probabilities(log_powers(self._matrices(X), self.filters_))

    def _matrices(self, X: FloatArray) -> FloatArray:
        whole = geometry.with_lost_inferred(swap_bands(X), self.usual_)
        return geometry.shrunk(whole[:, 0], _SHRINKAGE)
