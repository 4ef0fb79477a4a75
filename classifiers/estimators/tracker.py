"""Following a player's intent through time, and the drift of their signal under it."""

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from classifiers.estimators.plain import softmax

# All of these are for ten steps a second, and logits in units of their spread.
_CHANGE_CHANCE = 0.05  # an intent lasts a few seconds, and any may follow any
_NEWS = 1.4
_REST_ODDS = 1.7
_DRIFT_STEPS = 100
_LEAK = 0.4  # draws the drift back to none, so it can never explain a signal away entirely
_SIDEWAYS = 0.15  # all rhythms wax and wane together far more than one side does alone
_HOLD_STEPS, _HOLD_SHARE = 50, 0.7


class Tracker:
    """A hidden Markov filter over the classes.

    `class_logits`, (classes, classes), are the logits that each class usually gives.
    """

    def __init__(self, class_logits: FloatArray, is_rest: BoolArray) -> None:
        count = len(class_logits)
        self._class_logits = class_logits
        self._in_play = np.where(is_rest, 0.5, 0.5 / (count - 1)) @ class_logits
        axis = is_rest - 1 / count
        towards_rest = np.outer(axis, axis) / (axis @ axis)
        self._drifting = towards_rest + _SIDEWAYS * (np.eye(count) - towards_rest)
        self._odds = np.where(is_rest, _REST_ODDS, 1.0)
        self._belief = self._lately = np.full(count, 1 / count)
        self._drift = np.zeros(count)

    def step(self, logits: FloatArray) -> FloatArray:
        """The probability of each class, given one more window."""
        logits = logits - self._drift
        prior = (1 - _CHANGE_CHANCE) * self._belief + _CHANGE_CHANCE / len(logits)
        self._belief = softmax(np.log(prior) + _NEWS * logits)
        # Drift is measured from the mix of ordinary play, or from a class that is being held.
        self._lately = self._lately + (self._belief - self._lately) / _HOLD_STEPS
        held = self._lately.argmax()
        expected = self._class_logits[held] if self._lately[held] > _HOLD_SHARE else self._in_play
        self._drift += (self._drifting @ (logits - expected) - _LEAK * self._drift) / _DRIFT_STEPS
        weighted = self._odds * self._belief
        return weighted / weighted.sum()
