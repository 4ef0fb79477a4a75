"""The chain's fourth stage: adding up the classifier's evidence over time.

The model: an intent lasts for seconds, and each window is a noisy look at it. Evidence adds up as
logarithms of probabilities, so those are averaged, as in a leaky accumulator (Usher and McClelland
2001). Nothing is assumed about which intent comes next, or when.
"""

from collections import deque

import numpy as np

from acquisition.arrays import FloatArray
from classifiers.logits import softmax
from classifiers.model import Smoother

_DOUBT = 1e-3  # stands for a probability of 0, which only says that no tree voted for the class


def evidence_in(probabilities: FloatArray) -> FloatArray:
    """(windows, classes): each window's logits."""
    return np.log(np.where(probabilities > 0, probabilities, _DOUBT))


class Smoothing:
    """Runs a `Smoother` on one signal's probabilities, which come every `step_s` seconds."""

    def __init__(self, smoother: Smoother, n_classes: int, step_s: float) -> None:
        self._smoother = smoother
        self._lean = smoother.lean * np.eye(n_classes)[0]
        self._steps = max(1, round(smoother.seconds / step_s))
        self._mean = np.zeros(n_classes)
        self._recent = deque([self._mean] * self._steps, maxlen=self._steps)

    def smoothed(self, probabilities: FloatArray) -> FloatArray:
        """The next windows' probabilities, (windows, classes), each with the past taken in."""
        if self._smoother.name == "none":
            return probabilities
        evidence = evidence_in(probabilities)
        evidence[:, 0] += self._smoother.offset
        means = np.array([self._step(row) for row in evidence])
        return softmax(self._smoother.scale * means + self._lean)

    def _step(self, evidence: FloatArray) -> FloatArray:
        if self._smoother.name == "recent-mean":
            self._recent.append(evidence)
            return np.mean(self._recent, axis=0)
        self._mean = self._mean + (evidence - self._mean) / self._steps
        return self._mean
