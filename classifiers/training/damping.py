"""How much each movement weakens the rhythms at each electrode.

This asks the cues and not the model. A model's answers go with every electrode that it listens to,
even one that holds only noise, so `reliance` cannot tell which electrode works.
"""

import numpy as np
from scipy import stats

from acquisition.arrays import FloatArray
from acquisition.labels import REST
from classifiers.model import Damping
from classifiers.scores import Figure
from classifiers.training.dataset import Dataset
from classifiers.training.reliance import KINDS, log_powers

_DECIBELS = 10 / np.log(10)  # in one natural logarithm of power


def measure_damping(data: Dataset) -> Damping:
    """The fall from rest to each movement, with Welch's interval over trials."""
    levels = _trial_levels(data)
    resting = levels.pop(REST, [])
    return {
        name: dict(zip(data.channels, _falls(np.array(resting), np.array(moving)), strict=True))
        for name, moving in levels.items()
        if min(len(resting), len(moving)) > 1
    }


def _trial_levels(data: Dataset) -> dict[str, list[FloatArray]]:
    """By class, each trial's power at every electrode, in dB above its own recording's rest."""
    levels: dict[str, list[FloatArray]] = {}
    for number, run in enumerate(data.runs):
        rows = np.flatnonzero((data.run == number) & data.settled)
        trials = np.unique(data.trial[rows])
        labels = [data.trials[at].label for at in trials]
        if REST not in labels:
            continue
        powers = log_powers(run.recording, list(data.channels), KINDS["rhythms"], data.time[rows])
        means = _DECIBELS * np.array([powers[data.trial[rows] == at].mean(axis=0) for at in trials])
        means -= means[np.array(labels) == REST].mean(axis=0)
        for label, level in zip(labels, means, strict=True):
            levels.setdefault(label, []).append(level)
    return levels


def _falls(resting: FloatArray, moving: FloatArray) -> list[Figure]:
    """Both are (trials, electrodes)."""
    test = stats.ttest_ind(resting, moving, equal_var=False)
    falls = resting.mean(axis=0) - moving.mean(axis=0)
    figures = np.nan_to_num(np.column_stack([falls, *test.confidence_interval()])).round(2)
    return [Figure(*each) for each in figures.tolist()]
