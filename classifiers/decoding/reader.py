"""From a signal's features to probabilities, as training's tests and the game both get them."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from acquisition.arrays import FloatArray
from classifiers.decoding.rules import Probabilities
from classifiers.features.extractor import failed_in

if TYPE_CHECKING:
    from classifiers.estimators.plain import PlainEstimator


class Reader:
    """Turns features into class probabilities, doing without electrodes that have failed.

    A window cannot be read if over half its electrodes have failed, or the jaw is clenched.
    """

    def __init__(self, estimator: "PlainEstimator", classes: Sequence[str]) -> None:
        self._estimator = estimator
        self._follow = estimator.follower()
        self._columns = [estimator.classes_.tolist().index(name) for name in classes]

    def read(self, values: FloatArray) -> list[Probabilities]:
        """The probabilities of each of the next windows, in the order of `classes`."""
        readable = (failed_in(values).mean(axis=1) <= 0.5) & ~self._estimator.disturbed(values)
        probabilities = np.full((len(values), len(self._columns)), np.nan)
        if readable.any():
            probabilities[readable] = self._follow(values[readable])[:, self._columns]
        # An estimator that follows the signal may itself find a window unreadable.
        return [None if math.isnan(row[0]) else row for row in probabilities.tolist()]


def as_array(readings: Sequence[Probabilities], n_classes: int) -> FloatArray:
    """(windows, classes), with a window that could not be read certain of the quiet class."""
    quiet = np.eye(n_classes)[0]
    return np.array([quiet if row is None else row for row in readings]).reshape(-1, n_classes)
