"""xDAWN covariances in their tangent space, alone and as half of muball's own decoder."""

from typing import ClassVar, Self

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.damping import damped
from classifiers.estimators.discriminant import class_moments
from classifiers.estimators.plain import LinearEstimator
from classifiers.evoked.prototypes import prototype_covariances, standardised, xdawn_filters
from classifiers.features import geometry
from classifiers.features.measures import WAVEFORMS

_FILTERS_A_CLASS = 2
_MOST_LDA_CHANNELS = 8


class XdawnTangent(LinearEstimator):
    fitted: ClassVar[tuple[str, ...]] = (
        *("level_", "filters_", "prototypes_"),
        *("whitener_", "coef_", "intercept_"),
    )

    def __init__(self, C: float = 0.1) -> None:
        self.C = C

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.level_ = WAVEFORMS.level(X)
        epochs = self._epochs(X)
        responses = [epochs[y == name].mean(axis=0) for name in np.unique(y)]
        filters = [xdawn_filters(epochs, response, _FILTERS_A_CLASS) for response in responses]
        self.prototypes_ = np.vstack([f @ r for f, r in zip(filters, responses, strict=True)])
        self.filters_ = np.vstack(filters)
        if len(self.filters_) >= X.shape[1]:
            self.filters_ = np.eye(X.shape[1])
        self.whitener_ = geometry.power(geometry.log_euclidean_mean(self._matrices(epochs)), -0.5)
        logistic = LogisticRegression(C=self.C, class_weight="balanced", max_iter=1000)
        self._adopt(logistic.fit(self._tangent(epochs), y))
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return self._probabilities(self._tangent(self._epochs(X)))

    def _epochs(self, X: FloatArray) -> FloatArray:
        return standardised(X, self.level_)

    def _matrices(self, epochs: FloatArray) -> FloatArray:
        return prototype_covariances(self.filters_ @ epochs, self.prototypes_)

    def _tangent(self, epochs: FloatArray) -> FloatArray:
        return geometry.tangent_vectors(self._matrices(epochs), self.whitener_)


class EvokedBlend(XdawnTangent):
    """The tangent-space reading and a shrinkage LDA of the waveform, with an equal say."""

    fitted = (*XdawnTangent.fitted, "lda_filters_")

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        super().fit(X, y)
        epochs, targets = self._epochs(X), (y == self.classes_[1]).astype(np.intp)
        self.lda_filters_ = np.eye(X.shape[1])
        if X.shape[1] > _MOST_LDA_CHANNELS:
            response = epochs[targets == 1].mean(axis=0) - epochs[targets == 0].mean(axis=0)
            self.lda_filters_ = xdawn_filters(epochs, response, _MOST_LDA_CHANNELS)
        parts = self._parts(epochs)
        lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto").fit(parts[1], y)
        members = zip(parts, (self.coef_[1], lda.coef_[0]), strict=True)
        weights = np.concatenate([weight / np.std(part @ weight) for part, weight in members]) / 2
        middle = class_moments(np.hstack(parts) @ weights[:, None], targets)[0].mean()
        self.coef_, self.intercept_ = np.stack([0 * weights, weights]), np.array([0, -middle])
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return self._probabilities(np.hstack(self._parts(self._epochs(X))))

    def _epochs(self, X: FloatArray) -> FloatArray:
        return damped(standardised(X, self.level_))

    def _parts(self, epochs: FloatArray) -> list[FloatArray]:
        return [self._tangent(epochs), (self.lda_filters_ @ epochs).reshape(len(epochs), -1)]
