"""Splitting trials so that no test signal, or its near copy, is trained on."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from classifiers.training.trials import Trial

_FOLDS = 5
_FEWEST_TO_TRAIN = 2


def contiguous_folds(trials: Sequence[Trial]) -> list[list[Trial]]:
    """The trials each fold tests: stretches of neighbours in time.

    Where that would starve training of a class, each class is cut into stretches of its own.
    """
    counts = Counter(trial.label for trial in trials)
    count = min(_FOLDS, *counts.values())
    folds = _stretches(trials, count)
    left_to_train = (counts - Counter(trial.label for trial in fold) for fold in folds)
    if all(left[label] >= _FEWEST_TO_TRAIN for left in left_to_train for label in counts):
        return folds
    by_class = [_stretches([t for t in trials if t.label == label], count) for label in counts]
    return [[trial for part in parts for trial in part] for parts in zip(*by_class, strict=True)]


def clear_of(tested: Sequence[Trial], run: int, times: FloatArray, window_s: float) -> BoolArray:
    """Which windows of `run`, ending at `times`, lie a whole window away from every tested one."""
    clear = np.ones(len(times), bool)
    for trial in tested:
        if trial.run == run:
            clear &= (times <= trial.start - 2 * window_s) | (times >= trial.stop + 2 * window_s)
    return clear


def _stretches(trials: Sequence[Trial], count: int) -> list[list[Trial]]:
    return [[trials[at] for at in part] for part in np.array_split(range(len(trials)), count)]
