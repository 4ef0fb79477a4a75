"""The papers' figures, with intervals from drawing whole trials anew."""

from collections.abc import Callable, Mapping

import numpy as np
from sklearn.metrics import roc_curve

from acquisition.arrays import BoolArray, FloatArray, IntArray
from classifiers.scores import Figure

_DRAWS = 300
_ROC_POINTS = 41

Figures = Callable[[FloatArray], Mapping[str, float]]
"""Figures, given how many times each trial counts."""


def with_intervals(figures: Figures, targets: IntArray) -> dict[str, Figure]:
    """Each figure with its 95% bootstrap interval.

    `targets` is each trial's class. Every draw keeps the number of trials of each class.
    """
    random, weights = np.random.default_rng(0), np.zeros((_DRAWS, len(targets)))
    for target in np.unique(targets):
        count = int(np.sum(targets == target))
        weights[:, targets == target] = random.multinomial(count, [1 / count] * count, _DRAWS)
    drawn = [figures(row) for row in weights]
    return {
        name: Figure(float(value), *np.quantile([d[name] for d in drawn], [0.025, 0.975]).tolist())
        for name, value in figures(np.ones(len(targets))).items()
    }


class Windows:
    """Judged windows: each one's trial (numbered from 0), class, answer and probabilities."""

    def __init__(
        self, trial: IntArray, target: IntArray, answer: IntArray, probabilities: FloatArray
    ) -> None:
        self._trial, self._target, self._probabilities = trial, target, probabilities
        count = probabilities.shape[1]
        self.counts = np.zeros((trial.max() + 1, count))  # (trials, answers)
        np.add.at(self.counts, (trial, answer), 1)
        self.targets = np.zeros(len(self.counts), np.intp)  # of the trials
        self.targets[trial] = target
        # Two classes have one curve. More have one each, against the others.
        self._curves = [1] if count == 2 else list(range(count))
        self._ranks = [np.unique(column, return_inverse=True)[1] for column in probabilities.T]

    def table(self, weights: FloatArray) -> FloatArray:
        """(asked, answered): the count of windows, with each trial counted `weights` times."""
        return np.eye(self.counts.shape[1])[self.targets].T @ (weights[:, None] * self.counts)

    def confusion(self) -> tuple[tuple[float, ...], ...]:
        """(asked, answered) in shares, with every trial counting once however long it is."""
        table = self.table(1 / np.maximum(self.counts.sum(axis=1), 1))
        return tuple(map(tuple, (table / table.sum(axis=1, keepdims=True)).tolist()))

    def sizes(self) -> tuple[int, ...]:
        """The number of trials of each class."""
        return tuple(np.bincount(self.targets).tolist())

    def auc(self, weights: FloatArray) -> float:
        """The area under the ROC curve, with each trial counted `weights` times."""
        each = weights[self._trial]
        return float(np.mean([_auc(self._ranks[k], self._target == k, each) for k in self._curves]))

    def roc(self) -> tuple[float, ...]:
        """The true-positive rates at evenly spaced false-positive rates."""
        grid = np.linspace(0, 1, _ROC_POINTS)
        curves = (roc_curve(self._target == k, self._probabilities[:, k]) for k in self._curves)
        mean = np.mean([np.interp(grid, false, true) for false, true, _ in curves], axis=0)
        return tuple(mean.round(4).tolist())


def precision_recall_f(table: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Each class's precision, recall and F-score, from a table of (asked, answered)."""
    right, asked, answered = np.diag(table), table.sum(axis=1), table.sum(axis=0)
    precision, recall, half_f = (
        right / np.maximum(total, 1e-12) for total in (answered, asked, asked + answered)
    )
    return precision, recall, 2 * half_f


def _auc(ranks: IntArray, positive: BoolArray, weights: FloatArray) -> float:
    """scikit-learn's gives the same, but sorts anew for every draw."""
    positives, negatives = (np.bincount(ranks, weights * side) for side in (positive, ~positive))
    beaten = np.cumsum(negatives) - negatives / 2
    return float(positives @ beaten / max(positives.sum() * negatives.sum(), 1e-12))
