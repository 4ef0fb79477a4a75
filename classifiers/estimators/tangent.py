"""Logistic regression on covariances, flattened into the tangent space at their mean."""

from typing import Self

from sklearn.linear_model import LogisticRegression

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.plain import LinearEstimator
from classifiers.features import geometry
from classifiers.features.measures import swap_bands


class TangentClassifier(LinearEstimator):
    """`X` is covariances.

    `shrinkage` is fixed, not estimated from the sample count, so it is the same at any rate.
    """

    fitted = ("usual_", "whitener_", "coef_", "intercept_")

    def __init__(self, shrinkage: float = 0.003, C: float = 0.01) -> None:
        self.shrinkage = shrinkage
        self.C = C

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.usual_ = geometry.log_euclidean_mean(geometry.shrunk(swap_bands(X), self.shrinkage))
        self.whitener_ = geometry.power(self.usual_, -0.5)
        logistic = LogisticRegression(C=self.C, class_weight="balanced", max_iter=1000)
        self._adopt(logistic.fit(self._vectors(X), y))
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return self._probabilities(self._vectors(X))

    def _vectors(self, X: FloatArray) -> FloatArray:
        matrices = geometry.with_lost_inferred(swap_bands(X), self.usual_)
        vectors = geometry.tangent_vectors(
            geometry.shrunk(matrices, self.shrinkage), self.whitener_
        )
        return vectors.reshape(len(X), -1)
