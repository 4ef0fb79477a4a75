"""Which sample was being measured at a given moment, and how well samples are arriving."""

from collections import deque

import numpy as np

from acquisition.arrays import FloatArray

_HISTORY_S = 60.0
_SHORTEST_FIT_S = 6.0
_TRUSTED_FIT_S = 30.0
_RECENT_S = 3.0
_LARGEST_RATE_ERROR = 0.03
_LOSS_WINDOW_S = 2.0
_SMALLEST_SEEN_LOSS_S = 0.15


class SampleClock:
    """A line between arrival time and sample count, unmoved by bursty delivery.

    Delivery can only be late, so the line runs through the most punctual arrivals.
    """

    def __init__(self, nominal_rate: float) -> None:
        self._nominal_rate = nominal_rate
        self._arrivals: deque[tuple[float, int]] = deque()
        self._unbroken_since = -np.inf

    def observe(self, time: float, count: int) -> None:
        """`count` samples in all had arrived by `time`."""
        self._arrivals.append((time, count))
        while time - self._arrivals[0][0] > _HISTORY_S:
            self._arrivals.popleft()

    def sample_at(self, time: float) -> int:
        if not self._arrivals:
            return 0
        times, counts = self._unbroken(_HISTORY_S)
        error = (self._fitted_rate(times, counts) or self._nominal_rate) / self._nominal_rate - 1
        # A short fit is noisier than a crystal, and one far off shows lost samples, not a rate.
        trust = min(1.0, np.ptp(times) / _TRUSTED_FIT_S) * (abs(error) <= _LARGEST_RATE_ERROR)
        rate = self._nominal_rate * (1 + trust * error)
        times, counts = self._unbroken(_RECENT_S)
        return max(0, round(np.max(counts + (time - times) * rate)))

    def measured_rate(self) -> float | None:
        """Samples a second that do arrive. None until there are some seconds to judge by."""
        return self._fitted_rate(*self._last(_HISTORY_S))

    def burst_seconds(self) -> float:
        """How much signal comes in one piece, for the typical sample."""
        sizes = np.diff(self._last(_RECENT_S)[1])
        typical = np.median(np.repeat(sizes, sizes.astype(int))) if sizes.any() else 0
        return float(typical / self._nominal_rate)

    def take_loss(self) -> tuple[int, int, int] | None:
        """The first and last sample between which some went missing, and how many did.

        Each loss is told once. A late burst catches up; after a loss, even the most punctual
        arrival stays late.
        """
        times, counts = self._unbroken(2 * _LOSS_WINDOW_S)
        if not times.size or (recent := times > times[-1] - _LOSS_WINDOW_S).all():
            return None
        lateness = times - counts / self._nominal_rate
        before, since = lateness[~recent].min(), lateness[recent].min()
        if since - before < _SMALLEST_SEEN_LOSS_S:
            return None
        last_punctual = np.flatnonzero(lateness < (before + since) / 2)[-1]
        self._unbroken_since = times[last_punctual + 1]
        start, stop = counts[last_punctual : last_punctual + 2]
        return int(start), int(stop), round((since - before) * self._nominal_rate)

    def _fitted_rate(self, times: FloatArray, counts: FloatArray) -> float | None:
        if len(times) < 3 or times[-1] - times[0] < _SHORTEST_FIT_S:
            return None
        lateness = times - counts / self._nominal_rate
        early, _, late = np.array_split(np.arange(len(times)), 3)
        first, last = (third[lateness[third].argmin()] for third in (early, late))
        span = times[last] - times[first]
        return float((counts[last] - counts[first]) / span) if span > 0 else None

    def _unbroken(self, seconds: float) -> tuple[FloatArray, FloatArray]:
        """Arrivals since the last loss, which moved the line."""
        times, counts = self._last(seconds)
        return times[times >= self._unbroken_since], counts[times >= self._unbroken_since]

    def _last(self, seconds: float) -> tuple[FloatArray, FloatArray]:
        times, counts = np.array(self._arrivals, float).reshape(-1, 2).T
        kept = times >= times[-1:] - seconds
        return times[kept], counts[kept]
