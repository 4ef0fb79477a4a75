"""Released methods that nothing calls any more. `aliases` puts each back on its class."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.augmenting import Oversampler, has_collapsed
from classifiers.estimators.baselines import Baseline
from classifiers.estimators.discriminant import class_moments
from classifiers.estimators.lda import BandPowerLda
from classifiers.estimators.plain import SYNTHETIC, PlainEstimator, inner_folds
from classifiers.features.measures import log_vectors, powers_in
from classifiers.lab.comparison import Comparison
from classifiers.training.fitting import Examples

_FEWEST_JUDGED = 200
_LEAST_RECURRING = 0.05  # so that the order of windows, and with it the AUC, is never lost


def topped_up(self: Examples, X: FloatArray, y: LabelArray, collapsed: bool) -> Examples:
    """With the made-up windows that follow the real ones in `X` and `y`."""
    trials = np.pad(self.trials, (0, len(y) - len(self.y)), constant_values=SYNTHETIC)
    return Examples(np.concatenate([self.X, X[len(self.X) :]]), y, trials, collapsed)


def fit_resample(self: Oversampler, X: FloatArray, y: LabelArray) -> tuple[FloatArray, LabelArray]:
    """Learn from the rows, and top each class up to `ratio` times the largest."""
    if _shortfalls(y, self.ratio):
        self.fit(X, y)
    return resample(self, X, y)


def resample(self: Oversampler, X: FloatArray, y: LabelArray) -> tuple[FloatArray, LabelArray]:
    """Adds nothing, and sets `collapsed`, if the made-up rows are all much the same."""
    shortfalls = _shortfalls(y, self.ratio)
    made = {
        name: self.invent(X, y, name, max(count, _FEWEST_JUDGED))
        for name, count in shortfalls.items()
    }
    self.collapsed = any(has_collapsed(rows, X[y == name]) for name, rows in made.items())
    if self.collapsed:
        return X, y
    rows = (made[name][:count] for name, count in shortfalls.items())
    labels = np.repeat(np.array(list(shortfalls), y.dtype), list(shortfalls.values()) or 0)
    return np.vstack([X, *rows]), np.concatenate([y, labels])


def _shortfalls(y: LabelArray, ratio: float) -> dict[str, int]:
    counts = Counter(y.tolist())
    wanted = round(ratio * max(counts.values()))
    return {name: wanted - count for name, count in counts.items() if count < wanted}


def keep_odds(self: PlainEstimator, X: FloatArray, y: LabelArray, trials: IntArray) -> None:
    """An estimator that treats all classes as equally common has nothing to correct."""


def restore_baseline_odds(self: Baseline, X: FloatArray, y: LabelArray, trials: IntArray) -> None:
    """After a fit to augmented windows of two classes, take the odds from these real ones."""
    self.odds_ = np.unique(y, return_counts=True)[1] / self._class_sizes


def restore_lda_odds(self: BandPowerLda, X: FloatArray, y: LabelArray, trials: IntArray) -> None:
    """Keep the direction, and set its scale and threshold by where the real classes lie.

    A few movements always seem to lie further from rest than the next one will, so only the
    part of the gap that recurs on held-out trials is believed.
    """
    vectors, targets = (
        log_vectors(powers_in(X))[:, self.columns_],
        np.searchsorted(self.classes_, y),
    )
    means, variance = class_moments(vectors @ self.coef_[1][:, None], targets)
    first, second = means[:, 0]
    recurring = _recurring_share(vectors, targets, inner_folds(y, trials), self.covariance_)
    gap = recurring * max(0.0, second - first)
    scale, sizes = gap / variance[0, 0], np.bincount(targets)
    self.coef_ = scale * self.coef_
    self.intercept_ = np.array([0.0, np.log(sizes[1] / sizes[0]) - scale * (first + gap / 2)])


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


def reworded(self: Comparison, reword: Callable[[str], str]) -> Comparison:
    """With every warning and problem passed through `reword`."""
    outcomes = {
        title: {
            person: replace(
                each, warnings=tuple(map(reword, each.warnings)), problem=reword(each.problem)
            )
            for person, each in by_person.items()
        }
        for title, by_person in self.outcomes.items()
    }
    return replace(self, outcomes=outcomes)
