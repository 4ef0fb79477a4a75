"""Following a player's intent through time, and the drift of their logits under it.

Logits are in units of their spread within a class, and come ten times a second.
"""

from dataclasses import dataclass

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from classifiers.logits import softmax

WINDOWS_A_SECOND = 10

_EVIDENCE_WEIGHT = 0.6  # of each window's logits; below 1 because windows overlap
_CHANGE_CHANCE = 0.011  # from one window to the next, of taking up any one other class
_REST_LEANS = (0.09, 0.37)  # added to the logit of rest: in busy play, and when the player is idle
_RESTING_SHARES = (0.47, 0.61)  # of the recent time, which count as busy play and as idle
_RESTING_MEMORY_S = 25.0
_CALIBRATION_WORTH_S = 5.0  # of the calibration's mean logits, against today's
_SHIFT_MEMORY_S = 4.0
_HALF_TRUST_MISMATCH = 0.025
_SURE_SEPARATION = 1.4  # at this, the decoded intents are half believed when measuring drift


@dataclass(frozen=True)
class DriftAssumptions:
    """What `Drift` assumes about how a task is played."""

    rest_share: float  # of the time, usually
    memory_s: float  # over which drift is measured
    calibration_trust: float  # in the calibration's level, on a day that is just like that one


class IntentFilter:
    """A hidden Markov filter: an intent lasts for seconds, and any class may follow any other.

    It leans towards rest, because a stray command is worse than a late one. It leans further when
    the player has mostly been resting, and so has probably stopped playing.
    """

    def __init__(self, is_rest: BoolArray, rest_share: float) -> None:
        self._is_rest, self._resting_share = is_rest, rest_share
        self._belief = np.full(len(is_rest), 1 / len(is_rest))

    def step(self, logits: FloatArray) -> FloatArray:
        """The probability of each class, given one more window."""
        lean = np.where(
            self._is_rest, np.interp(self._resting_share, _RESTING_SHARES, _REST_LEANS), 0
        )
        expected = (1 - _CHANGE_CHANCE * len(logits)) * self._belief + _CHANGE_CHANCE
        self._belief = softmax(np.log(expected) + _EVIDENCE_WEIGHT * (logits + lean))
        change = self._belief[self._is_rest].sum() - self._resting_share
        self._resting_share += change / (_RESTING_MEMORY_S * WINDOWS_A_SECOND)
        return self._belief


class Drift:
    """The `offset` of today's logits that is not the player's doing.

    The mean of the recent logits is the drift plus the mean of what the player intended. Taking
    all of it for drift would fade a long hold into rest, and a long rest into movement. So the
    recent mix of intents is estimated, in three ways, and its part is left in:

    - As the calibration's level of signal would have read it, if today is like that day.
    - As it was decoded, if the player's classes lie far enough apart to be sure.
    - Failing both, as the mix that is usual in play.

    `class_logits`, (classes, classes), are the logits that each class gives, and
    `trained_logits`, (classes,), the mean of those that the model was trained on.
    """

    def __init__(
        self,
        class_logits: FloatArray,
        trained_logits: FloatArray,
        is_rest: BoolArray,
        assumed: DriftAssumptions,
    ) -> None:
        self._class_logits, self._assumed = class_logits, assumed
        movement_share = (1 - assumed.rest_share) / (len(is_rest) - 1)
        self._usual_mix = np.where(is_rest, assumed.rest_share, movement_share)
        self._to_mix = np.linalg.pinv(class_logits - class_logits.mean(axis=0), rcond=1e-6)
        # How far the difference of two logits moves from one of the two classes to the other.
        separation = 2 * np.trace(class_logits - class_logits.mean(axis=0)) / (len(is_rest) - 1)
        self._sureness = separation**4 / (separation**4 + _SURE_SEPARATION**4)
        self._mean = trained_logits
        self._decoded_mix = self._mix_behind(trained_logits)
        self._shift = self.offset = np.zeros(len(class_logits))
        self._seconds = 0

    def add_second(
        self, logits: FloatArray, decoded: FloatArray, shift: FloatArray, mismatch: float
    ) -> None:
        """Take in one second's mean logits and mean probabilities.

        `shift` is how much higher the logits are when whitened by the calibration's level and not
        by today's, and `mismatch` is how far apart those two levels lie.
        """
        self._seconds += 1
        rate = 1 / min(self._seconds + _CALIBRATION_WORTH_S, self._assumed.memory_s)
        self._decoded_mix = self._decoded_mix + rate * (decoded - self._decoded_mix)
        self._shift = self._shift + (shift - self._shift) / _SHIFT_MEMORY_S
        likeness = 1 / (1 + (mismatch / _HALF_TRUST_MISMATCH) ** 2)
        # Today's level soaks a clear hold up sooner than a mean can tell, so put that back at once.
        restored = self._sureness * likeness * self._shift
        self._mean = self._mean + rate * (logits + restored - self._mean)

        trust = self._assumed.calibration_trust * likeness
        as_calibrated = self._mix_behind(self._mean + self._shift - restored)
        mix = trust * as_calibrated + (1 - trust) * self._usual_mix
        mix = self._sureness * self._decoded_mix + (1 - self._sureness) * mix
        self.offset = self._mean - mix @ self._class_logits - restored

    def _mix_behind(self, logits: FloatArray) -> FloatArray:
        """The mix of classes whose mean logits come nearest to these."""
        centre = self._class_logits.mean(axis=0)
        mix = np.maximum(1 / len(centre) + (logits - centre) @ self._to_mix, 0)
        return mix / mix.sum()
