"""Clocks are passed in, so that protocols, sources and games can outrun real time."""

import time
from collections.abc import Callable

Clock = Callable[[], float]
"""Seconds since any fixed moment."""

real_time: Clock = time.perf_counter


class ManualClock:
    """A clock that moves only when told to."""

    def __init__(self) -> None:
        self.seconds = 0.0

    def __call__(self) -> float:
        return self.seconds

    def advance(self, seconds: float) -> None:
        """Move the clock on."""
        self.seconds += seconds
