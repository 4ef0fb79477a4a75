"""Miah et al.'s classifiers on the UCI eye-state recording: shuffled as published, and in order.

As in the paper a row is one raw sample, so each electrode has a single feature.
"""

from functools import partial

import numpy as np
from real_eeg import DATA, header, kept, line
from sklearn.model_selection import KFold
from threadpoolctl import threadpool_limits

from acquisition.arrays import FloatArray, LabelArray
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from classifiers.methods import make_estimator

ESTIMATORS = {
    "clustering-ensemble": {"clusters": 1, "smallest_leaf": 1},
    **{name: {} for name in ("ann", "svm", "naive-bayes", "tree", "random-forest")},
    **{name: {} for name in ("bagging", "adaboost")},
}
TITLES = {"clustering-ensemble": "published-ensemble"}  # the method that uses this estimator


def accuracy(name: str, X: FloatArray, y: LabelArray, shuffle: bool) -> float:
    """In percent, over three folds."""
    folds = KFold(3, shuffle=shuffle, random_state=0 if shuffle else None)
    right = 0
    for learnt, tested in folds.split(X):
        estimator = make_estimator(name, ESTIMATORS[name]).fit(X[learnt], y[learnt])
        right += np.sum(estimator.predict(X[tested]) == y[tested])
    return float(100 * right / len(y))


def main() -> None:
    recording = read_recording(next(DATA.glob("eye-state/*")), Hints(rate=128))
    y = np.full(recording.n_samples, "0")
    for event in recording.events:
        y[event.sample : event.stop] = event.label
    X = recording.signal.T[:, :, None]
    header("accuracy", "three shuffled folds", "three contiguous folds")
    for name in ESTIMATORS:
        both = (kept(f"eyes {name} {s}", partial(accuracy, name, X, y, s)) for s in (True, False))
        line(f"`{TITLES.get(name, name)}`", *both)
    line("always “open”", *[100 * np.mean(y == "0")] * 2)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
