"""Which sample was being measured at a given moment, and how well samples are arriving."""

from array import array
from bisect import bisect_left

import numpy as np

from acquisition.arrays import FloatArray

_HISTORY_S = 60.0
_SHORTEST_FIT_S = 6.0
_TRUSTED_FIT_S = 30.0
_RECENT_S = 3.0
_LARGEST_RATE_ERROR = 0.03
_LOSS_WINDOW_S = 2.0
_LOSS_WINDOW_IN_PAUSES = 3
_SMALLEST_SEEN_LOSS_S = 0.15
_PAUSES_JUDGED_S = 12.0
_LONGEST_USUAL_PAUSE_S = 4.0


class SampleClock:
    """A line between arrival time and sample count, unmoved by bursty delivery.

    Delivery can only be late, so the line runs through the most punctual arrivals. Whoever finds
    that the source keeps another rate than `nominal_rate` may change it.
    """

    def __init__(self, nominal_rate: float) -> None:
        self.nominal_rate = nominal_rate
        # Plain arrays, since a game asks about thousands of arrivals between two frames.
        self._times, self._counts = array("d"), array("d")
        self._unbroken_since = -np.inf

    def observe(self, time: float, count: int) -> None:
        """`count` samples in all had arrived by `time`."""
        self._times.append(time)
        self._counts.append(count)
        forgotten = bisect_left(self._times, time - _HISTORY_S)
        del self._times[:forgotten], self._counts[:forgotten]

    def sample_at(self, time: float) -> int:
        """Return the number of the sample that is being measured at `time`."""
        if not self._times:
            return 0
        times, counts = self._unbroken(_HISTORY_S)
        error = (self._fitted_rate(times, counts) or self.nominal_rate) / self.nominal_rate - 1
        # A short fit is noisier than a crystal, and one far off shows lost samples, not a rate.
        is_plausible = abs(error) <= _LARGEST_RATE_ERROR
        trust = min(1.0, np.ptp(times) / _TRUSTED_FIT_S) if is_plausible else 0.0
        rate = self.nominal_rate * (1 + trust * error)
        times, counts = self._unbroken(max(_RECENT_S, self._loss_window()))
        return max(0, round(np.max(counts + (time - times) * rate)))

    def measured_rate(self) -> float | None:
        """Return how many samples a second do arrive, or None during the first seconds."""
        return self._fitted_rate(*self._last(_HISTORY_S))

    def burst_seconds(self) -> float:
        """Return how much signal comes in one piece, for the typical sample."""
        return _size_weighted_median(np.diff(self._last(_PAUSES_JUDGED_S)[1])) / self.nominal_rate

    def usual_pause(self) -> float:
        """Return the seconds between deliveries at a typical moment, which one stall leaves be."""
        pauses = np.diff(self._last(_PAUSES_JUDGED_S)[0])
        usual = _size_weighted_median(pauses)
        is_one_stall = len(pauses) > 10 and np.count_nonzero(pauses > usual / 2) == 1
        if is_one_stall:
            usual = _size_weighted_median(pauses[pauses < usual])
        return min(usual, _LONGEST_USUAL_PAUSE_S)

    def take_loss(self) -> tuple[int, int, int] | None:
        """Return the first and last sample between which some went missing, and how many did.

        Each loss is told once. A late burst catches up; after a loss, even the most punctual
        arrival stays late.
        """
        window = self._loss_window()
        times, counts = self._unbroken(2 * window)
        recent = times > times[-1:] - window
        if recent.all():
            return None
        lateness = times - counts / self.nominal_rate
        before, since = lateness[~recent].min(), lateness[recent].min()
        if since - before < _SMALLEST_SEEN_LOSS_S:
            return None
        last_punctual = np.flatnonzero(lateness < (before + since) / 2)[-1]
        self._unbroken_since = times[last_punctual + 1]
        start, stop = counts[last_punctual : last_punctual + 2]
        lost_s = lateness[last_punctual + 1 :].min() - before  # any later loss is told later
        return int(start), int(stop), round(lost_s * self.nominal_rate)

    def _loss_window(self) -> float:
        return max(_LOSS_WINDOW_S, _LOSS_WINDOW_IN_PAUSES * self.usual_pause())

    def _fitted_rate(self, times: FloatArray, counts: FloatArray) -> float | None:
        if len(times) < 3 or times[-1] - times[0] < _SHORTEST_FIT_S:
            return None
        lateness = times - counts / self.nominal_rate
        early, _, late = np.array_split(np.arange(len(times)), 3)
        first, last = (third[lateness[third].argmin()] for third in (early, late))
        span = times[last] - times[first]
        return float((counts[last] - counts[first]) / span) if span > 0 else None

    def _unbroken(self, seconds: float) -> tuple[FloatArray, FloatArray]:
        """Arrivals since the last loss, which moved the line."""
        times, counts = self._last(seconds)
        return times[times >= self._unbroken_since], counts[times >= self._unbroken_since]

    def _last(self, seconds: float) -> tuple[FloatArray, FloatArray]:
        first = bisect_left(self._times, self._times[-1] - seconds) if self._times else 0
        return np.array(self._times[first:]), np.array(self._counts[first:])


def _size_weighted_median(sizes: FloatArray) -> float:
    """Return the size of the piece in which the middle of the total lies, smallest first."""
    if not sizes.any():
        return 0.0
    ordered = np.sort(sizes)
    totals = np.cumsum(ordered)
    return float(ordered[np.searchsorted(totals, totals[-1] / 2)])
