"""From a signal's features to probabilities, as training's tests and the game both get them."""

import math
from collections.abc import Sequence

import numpy as np

from acquisition.arrays import FloatArray
from classifiers.decoding.reference import RunningMean, is_readable, running_mean
from classifiers.decoding.rules import Probabilities
from classifiers.decoding.smoother import Smoothing
from classifiers.model import Model


class Chain:
    """A model's middle stages, for one signal: its reference, its classifier and its smoother.

    `mean` is that of a chain which has read the same signal so far, if this one takes its place.
    """

    def __init__(self, model: Model, mean: RunningMean | None = None) -> None:
        info, self._model = model.info, model
        self.mean = None
        if info.reference.follows:
            self.mean = mean or running_mean(info.reference, info.features, model.rest)
            self.mean.aim_at(model.rest)
        self._classify = model.estimator.follower()
        self._columns = [model.estimator.classes_.tolist().index(name) for name in info.classes]
        self._smoothing = Smoothing(info.smoother, len(info.classes), info.features.step_s or 1)

    def referenced(self, values: FloatArray) -> FloatArray:
        """The next windows, (windows, channels, ...), at the level that the classifier knows."""
        return self.mean.follow(values) if self.mean else self._model.as_trained(values)

    def read(self, referenced: FloatArray) -> list[Probabilities]:
        """Each window's probabilities, in the model's order of classes.

        A window cannot be read if over half its electrodes have failed, or the jaw is clenched.
        """
        readable = is_readable(referenced) & ~self._model.estimator.disturbed(referenced)
        probabilities = np.full((len(referenced), len(self._columns)), np.nan)
        if readable.any():
            classified = self._classify(referenced[readable])[:, self._columns]
            probabilities[readable] = self._smoothing.smoothed(classified)
        return [None if math.isnan(row[0]) else row for row in probabilities.tolist()]


def as_array(readings: Sequence[Probabilities], n_classes: int, quiet: bool = True) -> FloatArray:
    """(windows, classes). An unread window is of the first class if that is `quiet`, else even."""
    unread = np.eye(n_classes)[0] if quiet else np.full(n_classes, 1 / n_classes)
    return np.array([unread if row is None else row for row in readings]).reshape(-1, n_classes)
