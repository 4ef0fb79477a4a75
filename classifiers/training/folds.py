"""Splitting trials so that no test signal, or its near copy, is trained on."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import BoolArray, IntArray
from classifiers.training.dataset import NO_TRIAL, Dataset
from classifiers.training.trials import Run, Trial

_FOLDS = 5
_FEWEST_TO_TRAIN = 2  # trials of each class, in every fold
_LEAD_IN_S = 3.0  # of signal before a test, for the decoder to warm up on


@dataclass(frozen=True, eq=False)
class Stretch:
    """The windows of neighbouring trials, and those just before, which warm a decoder up."""

    lead_in: IntArray
    rows: IntArray


def folds_of(trials: Sequence[Trial], runs: Sequence[Run]) -> list[IntArray]:
    """The trials each fold tests: whole people if there are several, or else neighbours in time.

    Where that would starve training of a class, each class is cut into stretches of its own.
    """
    labels = np.array([trial.label for trial in trials])
    counts = Counter(labels.tolist())
    count = min(_FOLDS, *counts.values())
    owners = np.array([runs[trial.run].person for trial in trials])
    folds = np.array_split(np.arange(len(trials)), count)
    if len(people := np.unique(owners)) > 1:
        groups = np.array_split(people, min(_FOLDS, len(people)))
        folds = [np.flatnonzero(np.isin(owners, group)) for group in groups]
    left_to_train = (counts - Counter(labels[fold].tolist()) for fold in folds)
    if all(left[label] >= _FEWEST_TO_TRAIN for left in left_to_train for label in counts):
        return folds
    by_class = [np.array_split(np.flatnonzero(labels == label), count) for label in counts]
    return [np.sort(np.concatenate(parts)) for parts in zip(*by_class, strict=True)]


def neighbours_in(data: Dataset, trials: IntArray) -> list[IntArray]:
    """These trials' numbers, in groups that follow each other within one run."""
    runs = np.array([data.trials[at].run for at in trials], np.intp)
    breaks = np.flatnonzero((np.diff(trials) != 1) | (np.diff(runs) != 0)) + 1
    return [group for group in np.split(trials, breaks) if len(group)]


def stretches_of(data: Dataset, tested: IntArray) -> list[Stretch]:
    """The `tested` trials as unbroken stretches of windows, each within one run."""
    stretches = []
    for group in neighbours_in(data, tested):
        rows, first = np.flatnonzero(np.isin(data.trial, group)), data.trials[group[0]]
        before = (data.run == first.run) & (data.trial != NO_TRIAL) & (data.time < first.start)
        lead_in_s = _LEAD_IN_S if data.spec.step_s else 0  # each picture is decoded by itself
        lead_in = before & (data.time >= first.start - lead_in_s)
        stretches.append(Stretch(np.flatnonzero(lead_in), rows))
    return stretches


def clear_of(data: Dataset, tested: IntArray) -> BoolArray:
    """Which windows lie a whole window away from every one that the test will read."""
    clear, margin = np.ones(len(data.time), bool), 2 * data.spec.window_s
    for stretch in stretches_of(data, tested):
        first, last = min([*stretch.lead_in[:1], stretch.rows[0]]), stretch.rows[-1]
        near = (data.time > data.time[first] - margin) & (data.time < data.time[last] + margin)
        clear &= ~(near & (data.run == data.run[first]))
    return clear
