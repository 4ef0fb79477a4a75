"""Where the marble runs during a call, and on the first road. Each class has a lane."""

import math
from collections.abc import Sequence

import numpy as np

from acquisition.arrays import FloatArray

_FROM_LEFT_TO_RIGHT = ("left", "hands", "rest", "feet", "right", "move")
_MEMORY_S = 1.2
_SHARPNESS = 3  # the likeliest class pulls hardest, so the marble does not hover between lanes


def lanes_for(classes: Sequence[str]) -> tuple[str, ...]:
    """From left to right. A class with no side of its own comes last."""
    sided = [name for name in _FROM_LEFT_TO_RIGHT if name in classes]
    return (*sided, *(name for name in classes if name not in sided))


class Lanes:
    """The marble leans to the class that the decoder has lately found likeliest.

    It knows nothing of the cue, so it gives no help.
    """

    def __init__(self, classes: Sequence[str]) -> None:
        self.order = lanes_for(classes)
        self._places = np.array([self.order.index(name) for name in classes])
        self._lean = np.eye(len(classes))[0]

    @property
    def position(self) -> float:
        """From 0 in the middle of the leftmost lane, in lanes."""
        pull = self._lean**_SHARPNESS
        return float(pull @ self._places / pull.sum())

    @property
    def lane(self) -> str:
        """The class in whose lane the marble is."""
        return self.order[round(self.position)]

    def follow(self, probabilities: FloatArray, seconds: float) -> None:
        """Take in one decision, (classes,), which stands for so many seconds."""
        share = 1 - math.exp(-seconds / _MEMORY_S)
        self._lean = self._lean + share * (probabilities - self._lean)  # whole, for other threads
