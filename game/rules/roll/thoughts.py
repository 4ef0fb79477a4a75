"""From a decoder's probabilities to evidence, on the same scale whichever decoder it is."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from acquisition.labels import REST
from game.rules.roll.steering import Steering

# Tuned on the lenders of benchmarks/rolling.py. Log-odds did a point better than probabilities.
_SUREST = 4.5  # no one decision counts for more log-odds than this
_USUAL_SIZE, _SMALLEST_SIZE = 3.0, 0.5
_USUAL_SIZE_COUNTS, _MEMORY = 30, 600  # in decisions, of which ten are read a second
_LEAST_PROBABILITY = 1e-3


class Thought(NamedTuple):
    """`lean` is below 0 for the left branch, and `activity` is below 0 at rest.

    The usual size of each is 1, and 0 says nothing.
    """

    lean: float = 0.0
    activity: float = 0.0


class ThoughtReader:
    """Call `read` once a tick."""

    def __init__(self, steering: Steering) -> None:
        self._lean = _Contrast(steering.left, steering.right, steering.lean_bias)
        self._activity = _Contrast(REST, steering.active, steering.activity_bias)

    def read(self, probabilities: Mapping[str, float]) -> Thought:
        """What the newest decision says. With no probabilities it says nothing."""
        if not probabilities:
            return Thought()
        return Thought(self._lean.read(probabilities), self._activity.read(probabilities))


class _Contrast:
    """The log-odds of one class over another, less a bias, over their recent root mean square."""

    def __init__(self, low: str, high: str, bias: float) -> None:
        self._low, self._high, self._bias = low, high, bias
        self._mean_square, self._count = _USUAL_SIZE**2, _USUAL_SIZE_COUNTS

    def read(self, probabilities: Mapping[str, float]) -> float:
        low, high = (
            probabilities.get(name, 0.0) + _LEAST_PROBABILITY for name in (self._low, self._high)
        )
        log_odds = min(_SUREST, max(-_SUREST, math.log(high / low))) - self._bias
        self._count = min(_MEMORY, self._count + 1)
        self._mean_square += (log_odds**2 - self._mean_square) / self._count
        return log_odds / max(_SMALLEST_SIZE, math.sqrt(self._mean_square))
