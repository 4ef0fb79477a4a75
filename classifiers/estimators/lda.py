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
from classifiers.features.measures import log_vectors

_LEAST_RECURRING = 0.05  # so that the order of windows, and with it the AUC, is never lost


class BandPowerLda(LinearEstimator):
    """`X` is band powers, (windows, channels, bands).

    Class priors are those of the training data, unless they are corrected afterwards.
    """

    fitted = ("columns_", "mean_", "covariance_", "coef_", "intercept_")

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        vectors = log_vectors(X)
        self.columns_ = self._choose(vectors, y, trials)
        vectors = vectors[:, self.columns_]
        lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto").fit(vectors, y)
        self.mean_, self.covariance_ = vectors.mean(axis=0), lda.covariance_
        self._adopt(lda)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        vectors = log_vectors(X)[:, self.columns_]
        for row in np.flatnonzero(np.isnan(vectors).any(axis=1)):
            # Lost powers become what the others predict; the mean would upset their contrasts.
            kept = ~np.isnan(vectors[row])
            deviation = (vectors[row] - self.mean_)[kept]
            weights = np.linalg.solve(self.covariance_[kept][:, kept], deviation)
            vectors[row] = self.mean_ + self.covariance_[:, kept] @ weights
        return self._probabilities(vectors)

    def restore_odds(self, X: FloatArray, y: LabelArray, trials: IntArray) -> None:
        """Keep the direction, and set its scale and threshold by where the real classes lie.

        A few movements always seem to lie further from rest than the next one will, so only the
        part of the gap that recurs on held-out trials is believed.
        """
        vectors, targets = log_vectors(X)[:, self.columns_], np.searchsorted(self.classes_, y)
        means, variance = class_moments(vectors @ self.coef_[1][:, None], targets)
        first, second = means[:, 0]
        recurring = _recurring_share(vectors, targets, inner_folds(y, trials), self.covariance_)
        gap = recurring * max(0.0, second - first)
        scale, sizes = gap / variance[0, 0], np.bincount(targets)
        self.coef_ = scale * self.coef_
        self.intercept_ = np.array([0.0, np.log(sizes[1] / sizes[0]) - scale * (first + gap / 2)])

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


def _recurring_share(
    vectors: FloatArray, targets: IntArray, folds: IntArray, covariance: FloatArray
) -> float:
    """How much of the difference between two classes' means is found again in other folds."""
    differences = [
        np.diff(class_moments(vectors[folds == fold], targets[folds == fold])[0], axis=0)[0]
        for fold in np.unique(folds)
        if len(np.unique(targets[folds == fold])) == 2
    ]
    if len(differences) < 2:
        return 1.0  # there is nothing to check it by
    agreement = np.array(differences) @ np.linalg.solve(covariance, np.transpose(differences))
    between_folds = agreement[~np.eye(len(agreement), dtype=bool)].mean()
    return float(np.clip(between_folds / agreement.mean(), _LEAST_RECURRING, 1))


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
