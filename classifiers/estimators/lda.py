"""Linear discriminant analysis on log band powers, with all of them or a chosen few."""

from collections.abc import Callable
from typing import Self

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.labels import REST
from classifiers.estimators.discriminant import class_moments
from classifiers.estimators.floating import floating_selection
from classifiers.estimators.plain import SYNTHETIC, LinearEstimator, inner_folds
from classifiers.features.geometry import shrunk
from classifiers.features.measures import log_vectors, powers_in


class BandPowerLda(LinearEstimator):
    """`X` is band powers, (windows, channels, bands). Class priors are those of the training data.

    The covariance is shrunk as Ledoit and Wolf advise (Blankertz et al. 2011).
    """

    fitted = ("columns_", "mean_", "covariance_", "coef_", "intercept_")

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        vectors = log_vectors(powers_in(X))
        self.columns_ = self._choose(vectors, y, trials)
        vectors = vectors[:, self.columns_]
        lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto").fit(vectors, y)
        self.mean_, self.covariance_ = vectors.mean(axis=0), lda.covariance_
        self._adopt(lda)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        vectors = log_vectors(powers_in(X))[:, self.columns_]
        for row in np.flatnonzero(np.isnan(vectors).any(axis=1)):
            # Lost powers become what the others predict; the mean would upset their contrasts.
            kept = ~np.isnan(vectors[row])
            deviation = (vectors[row] - self.mean_)[kept]
            weights = np.linalg.solve(self.covariance_[kept][:, kept], deviation)
            vectors[row] = self.mean_ + self.covariance_[:, kept] @ weights
        return self._probabilities(vectors)

    def _choose(self, vectors: FloatArray, y: LabelArray, trials: IntArray | None) -> IntArray:
        return np.arange(vectors.shape[1])


class FloatingLda(BandPowerLda):
    """Al Moubayed et al.'s baseline: up to `most` features, chosen by F1 on held-out trials."""

    def __init__(self, most: int = 10) -> None:
        self.most = most

    def _choose(self, vectors: FloatArray, y: LabelArray, trials: IntArray | None) -> IntArray:
        folds = inner_folds(y, trials)
        real = folds != SYNTHETIC  # made-up windows resemble the held-out ones they came from
        merit = _held_out_f1(vectors[real], y[real], folds[real])
        return np.array(floating_selection(merit, vectors.shape[1], int(self.most)))


def _held_out_f1(
    vectors: FloatArray, y: LabelArray, folds: IntArray
) -> Callable[[list[int]], float]:
    """The movements' mean F1 for some columns. Moments are taken once, so each try is cheap."""
    classes, targets = np.unique(y, return_inverse=True)
    count, parts = len(classes), []
    for fold in np.unique(folds):
        tested = folds == fold
        priors = np.bincount(targets[~tested], minlength=count)
        if priors.all():
            means, covariance = class_moments(vectors[~tested], targets[~tested])
            parts.append((means, shrunk(covariance.astype(float), 1e-3), np.log(priors), tested))
    tests = [(np.asfortranarray(vectors[part[-1]]), count * targets[part[-1]]) for part in parts]

    def f1(columns: list[int]) -> float:
        confusion = np.zeros(count**2)
        for (means, covariance, log_priors, _), (rows, asked) in zip(parts, tests, strict=True):
            weights = np.linalg.solve(covariance[np.ix_(columns, columns)], means[:, columns].T)
            offsets = log_priors - np.einsum("kn,nk->k", means[:, columns], weights) / 2
            guesses = np.argmax(rows[:, columns] @ weights + offsets, axis=1)
            confusion += np.bincount(asked + guesses, minlength=count**2)
        table = confusion.reshape(count, count)
        scores = 2 * np.diag(table) / np.maximum(table.sum(axis=0) + table.sum(axis=1), 1)
        return float(scores[classes != REST].mean())

    return f1
