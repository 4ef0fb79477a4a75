"""Two tests of made-up windows: can they be told from real ones, and do they teach the classes?"""

import numpy as np
from sklearn.linear_model import RidgeClassifier
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import KFold

from acquisition.arrays import BoolArray, FloatArray, IntArray, LabelArray
from classifiers.estimators.damping import damped
from classifiers.estimators.plain import SYNTHETIC
from classifiers.features.measures import WAVEFORMS, Measure
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import Examples

_MOST_OF_A_CLASS = 300


def told_apart(examples: Examples, kind: Measure) -> float:
    """The AUC with which a classifier tells unseen made-up windows from real ones. 0.5 is best.

    It sees how loud and how rough each electrode's part of a window is, which is where generators
    go wrong. Both sides hold the classes in the same numbers.
    """
    real, is_made = examples.real, examples.trials == SYNTHETIC
    sides: tuple[list[FloatArray], list[FloatArray]] = ([], [])
    for name in np.unique(real.y):
        pair = real.X[real.y == name], examples.X[is_made & (examples.y == name)]
        count = min(_MOST_OF_A_CLASS, *map(len, pair))
        for side, windows in zip(sides, pair, strict=True):
            side.append(windows[np.linspace(0, len(windows) - 1, count).astype(int)])
    windows = np.concatenate([*sides[0], *sides[1]])
    rows = comparable_rows(windows, real.X, kind)
    parts = (rows - rows.mean(axis=0)).reshape(len(rows), windows.shape[1], -1)
    sizes = [
        np.mean(np.diff(parts, order) ** 2, axis=-1) for order in range(min(3, parts.shape[2]))
    ]
    logs = _standardised(np.log(np.hstack(sizes) + 1e-12))
    signs = np.hstack([logs, _standardised(logs**2)])
    made = np.arange(len(rows)) >= len(rows) / 2
    scores = np.zeros(len(rows))
    for learnt, tested in KFold(5, shuffle=True, random_state=0).split(signs):
        judge = RidgeClassifier(class_weight="balanced").fit(signs[learnt], made[learnt])
        scores[tested] = judge.decision_function(signs[tested])
    return float(roc_auc_score(made, scores))


def teaching_scores(
    examples: Examples, data: Dataset, tested: IntArray
) -> tuple[float, float] | None:
    """The AUC on the `tested` trials of a linear classifier that learnt from made-up windows
    alone, and of one that learnt from the real ones. None if either cannot be had."""
    is_made, real = examples.trials == SYNTHETIC, examples.real
    unseen = np.isin(data.trial, tested) & data.settled & data.whole
    if not is_made.any() or len(np.unique(data.label[unseen])) < len(data.classes):
        return None
    kind, centring = examples.kind(data), examples.centring
    windows = centring(np.flatnonzero(unseen)) if centring else data.values[unseen]
    rows = comparable_rows(windows, real.X, kind)

    def score(X: FloatArray, y: LabelArray) -> float:
        chosen = _some_of_each(y)
        learnt = comparable_rows(X[chosen], real.X, kind)
        # A penalty of the size of a feature's whole spread keeps it from learning noise.
        judge = RidgeClassifier(len(learnt) * learnt.var(axis=0).mean(), class_weight="balanced")
        scores = judge.fit(learnt, y[chosen]).decision_function(rows).reshape(len(rows), -1)
        names = judge.classes_[-scores.shape[1] :]  # of two classes, only the second has a score
        is_named: BoolArray = data.label[unseen][:, None] == names
        return float(roc_auc_score(is_named, scores))

    return score(examples.X[is_made], examples.y[is_made]), score(real.X, real.y)


def comparable_rows(windows: FloatArray, real: FloatArray, kind: Measure) -> FloatArray:
    """(windows, numbers), on a scale where a blink does not outweigh everything else."""
    if kind is WAVEFORMS:
        windows = damped(windows / WAVEFORMS.level(real))
    return kind.to_rows(windows)


def _standardised(columns: FloatArray) -> FloatArray:
    return (columns - columns.mean(axis=0)) / columns.std(axis=0).clip(min=1e-12)


def _some_of_each(y: LabelArray) -> IntArray:
    members = [np.flatnonzero(y == name) for name in np.unique(y)]
    return np.concatenate([each[:: 1 + len(each) // (2 * _MOST_OF_A_CLASS)] for each in members])
