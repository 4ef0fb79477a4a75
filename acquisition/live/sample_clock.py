"""Which sample was being measured at a given moment."""

from collections import deque

import numpy as np

_SLOPE_HISTORY_S = 60.0
_SHORTEST_SLOPE_FIT_S = 10.0
_OFFSET_HISTORY_S = 3.0
_LARGEST_RATE_ERROR = 0.03


class SampleClock:
    """A line between arrival time and sample count, unmoved by bursty delivery.

    Its slope is fitted over the last minute. Delivery can only be late, so the line is then
    laid through the most punctual recent arrival.
    """

    def __init__(self, nominal_rate: float) -> None:
        self._nominal_rate = nominal_rate
        self._arrivals: deque[tuple[float, int]] = deque()

    def observe(self, time: float, count: int) -> None:
        """`count` samples in all had arrived by `time`."""
        self._arrivals.append((time, count))
        while time - self._arrivals[0][0] > _SLOPE_HISTORY_S:
            self._arrivals.popleft()

    def sample_at(self, time: float) -> int:
        if not self._arrivals:
            return 0
        times, counts = np.array(self._arrivals).T
        rate = self._nominal_rate
        if times[-1] - times[0] >= _SHORTEST_SLOPE_FIT_S:
            fitted = np.polyfit(times - times[0], counts, 1)[0]
            # Further off than any crystal: samples were lost, which is no change of rate.
            if abs(fitted / rate - 1) <= _LARGEST_RATE_ERROR:
                rate = fitted
        recent = times >= times[-1] - _OFFSET_HISTORY_S
        return max(0, round(np.max(counts[recent] + (time - times[recent]) * rate)))
