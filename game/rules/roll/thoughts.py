"""From a decoder's probabilities to evidence. Nothing here remembers or follows the signal.

Each decision's log-odds pass through tanh, so that a bold decoder counts little more than a timid
one, and no single decision can settle anything.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from acquisition.labels import REST
from game.rules.roll.steering import Steering

_STRONGEST = 1.2  # it sets the pace, and was chosen on the lenders of benchmarks/rolling.py
_LEAST_PROBABILITY = 1e-3


class Thought(NamedTuple):
    """`lean` is below 0 for the left branch, and `activity` is below 0 at rest.

    A clear one has a size of about 1, and 0 says nothing.
    """

    lean: float = 0.0
    activity: float = 0.0


class ThoughtReader:
    """Reads decisions as one player's `steering` says."""

    def __init__(self, steering: Steering) -> None:
        self._steering = steering

    def read(self, probabilities: Mapping[str, float]) -> Thought:
        """What the newest decision says. With no probabilities it says nothing."""
        if not probabilities:
            return Thought()
        if self._steering.by_lights:
            return self._glance(probabilities)

        def contrast(low: str, high: str, bias: float) -> float:
            p_low, p_high = (probabilities.get(n, 0.0) + _LEAST_PROBABILITY for n in (low, high))
            return _STRONGEST * math.tanh(math.log(p_high / p_low) - bias)

        steering = self._steering
        return Thought(
            lean=contrast(steering.left, steering.right, steering.lean_bias),
            activity=contrast(REST, steering.active, steering.activity_bias),
        )

    def _glance(self, probabilities: Mapping[str, float]) -> Thought:
        """Only the class that leads counts, by its lead. So rest leans neither way."""
        *_, second, leader = sorted(probabilities, key=probabilities.__getitem__)
        p_leader, p_second = (probabilities[n] + _LEAST_PROBABILITY for n in (leader, second))
        lead, steering = _STRONGEST * math.tanh(math.log(p_leader / p_second)), self._steering
        lean = {steering.left: -lead, steering.right: lead}.get(leader, 0.0)
        return Thought(lean, lead if leader == steering.active else -lead)
