"""Following a player's intent through time, and the drift of their signal under it."""

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from classifiers.logits import softmax

# All of these are for ten steps a second, and logits in units of their spread.
_CHANGE_CHANCE = 0.05  # an intent lasts a few seconds, and any may follow any
_NEWS = 1.4
_REST_ODDS = 1.4
_DRIFT_STEPS = 80  # faster suits cued runs, where rest and movement take turns, but not games
_LEAK = 0.3  # draws the drift back to none, so it can never explain a signal away entirely
_SIDEWAYS = 0.15  # all rhythms wax and wane together far more than one side does alone
_HOLD_STEPS, _HOLD_SHARE = 100, 0.6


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
        self._belief = self._at_face_value = self._lately = np.full(count, 1 / count)
        self._drift = np.zeros(count)

    def step(self, logits: FloatArray) -> FloatArray:
        """The probability of each class, given one more window."""
        corrected = logits - self._drift
        self._belief = _updated(self._belief, corrected)
        expected = self._expected(logits)
        change = self._drifting @ (corrected - expected) - _LEAK * self._drift
        self._drift += change / _DRIFT_STEPS
        weighted = self._odds * self._belief
        return weighted / weighted.sum()

    def _expected(self, logits: FloatArray) -> FloatArray:
        """What drift is measured from: the mix of ordinary play, or a class that is being held.

        A hold is judged without the drift, which would have explained a weak one away by then.
        """
        self._at_face_value = _updated(self._at_face_value, logits)
        self._lately = self._lately + (self._at_face_value - self._lately) / _HOLD_STEPS
        held = self._lately.argmax()
        return self._class_logits[held] if self._lately[held] > _HOLD_SHARE else self._in_play


def _updated(belief: FloatArray, logits: FloatArray) -> FloatArray:
    prior = (1 - _CHANGE_CHANCE) * belief + _CHANGE_CHANCE / len(belief)
    return softmax(np.log(prior) + _NEWS * logits)
