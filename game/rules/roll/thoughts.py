"""From a decoder's probabilities to evidence. Nothing here remembers or follows the signal.

Each decision's log-odds pass through tanh, so that a bold decoder counts little more than a timid
one, and no single decision can settle anything.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.labels import REST
from game.rules.roll.steering import Steering

_STRONGEST = 1.2  # it sets the pace, and was chosen on the lenders of benchmarks/rolling.py
_LEAST_PROBABILITY = 1e-3


class Thought(NamedTuple):
    """`lean` is below 0 for the left branch, and `activity` is below 0 at rest.

    `ahead` speaks for the middle one of three ways. A clear one has a size of about 1, and 0 says
    nothing. `lane` is where `Lanes` has the marble, in case there is a call.
    """

    lean: float = 0.0
    activity: float = 0.0
    ahead: float = 0.0
    lane: float = 0.0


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

    def evened(self, probabilities: Mapping[str, float], classes: Sequence[str]) -> FloatArray:
        """(classes,). Of two, neither keeps the head start that makes a switch quiet."""
        shares = np.array([probabilities.get(name, 0.0) + _LEAST_PROBABILITY for name in classes])
        if len(classes) == 2:
            shares[classes.index(self._steering.left)] *= math.exp(self._steering.lean_bias)
        return shares / shares.sum()

    def _glance(self, probabilities: Mapping[str, float]) -> Thought:
        """Only the class that leads counts, by its lead. So rest leans neither way."""
        *_, second, leader = sorted(probabilities, key=probabilities.__getitem__)
        p_leader, p_second = (probabilities[n] + _LEAST_PROBABILITY for n in (leader, second))
        lead, steering = _STRONGEST * math.tanh(math.log(p_leader / p_second)), self._steering
        lean = {steering.left: -lead, steering.right: lead}.get(leader, 0.0)
        ahead = lead if leader == steering.middle else 0.0
        return Thought(lean, lead if leader == steering.active else -lead, ahead)
