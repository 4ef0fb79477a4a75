"""Linear discriminant analysis on log band powers."""

from typing import Self

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.plain import LinearEstimator


class BandPowerLda(LinearEstimator):
    """`X` is band powers, (windows, channels, bands).

    Class priors are those of the training data, which is what oversampling is there to change.
    """

    fitted = ("mean_", "covariance_", "coef_", "intercept_")

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        vectors = _log_vectors(X)
        lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto").fit(vectors, y)
        self.mean_, self.covariance_ = vectors.mean(axis=0), lda.covariance_
        self._adopt(lda)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        vectors = _log_vectors(X)
        for row in np.flatnonzero(np.isnan(vectors).any(axis=1)):
            # Lost powers become what the others predict; the mean would upset their contrasts.
            kept = ~np.isnan(vectors[row])
            deviation = (vectors[row] - self.mean_)[kept]
            weights = np.linalg.solve(self.covariance_[kept][:, kept], deviation)
            vectors[row] = self.mean_ + self.covariance_[:, kept] @ weights
        return self._probabilities(vectors)


def _log_vectors(powers: FloatArray) -> FloatArray:
    return np.log(np.maximum(powers, np.finfo(float).tiny)).reshape(len(powers), -1)
