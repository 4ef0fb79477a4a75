"""Telling a source that keeps another rate than it declares from one that loses samples."""

from collections import deque

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.files.timing import usual_rate_near

_JUDGED_S = 30.0
_JUDGED_EVERY_S = (0.25, 4.0)  # at first, and once there is much to go through
_SHORTEST_FAST_S = 3.0  # a source may begin with what it has kept
_NAMED_AFTER_S = 3.0  # the first measurements are a few percent off
_KNOWN_AFTER_S = 10.0  # a rate that is not surely wrong by then is near enough
_NOTICEABLE_ERROR = 0.02
_USUAL_JITTER_S = 0.03  # less than one Bluetooth packet of a Muse, whose loss must show
_SPAN_S = 0.25  # long against jitter, yet it rarely holds a dropout
_FEWEST_STEPS = 3  # one late delivery upsets the step before it and the step after


class TrueRate:
    """Measures the rate at which samples come between dropouts, however late some of them are.

    `found` is that rate, once it is surely not the declared one. Until `is_known`, samples that
    seem to be missing may only be slow. `named` is `found`, once that is exact enough to tell the
    user, who may type it in.
    """

    def __init__(self, declared: float) -> None:
        self.found: float | None = None
        self.named: float | None = None
        self.is_known = False
        self._declared = declared
        self._arrivals: deque[tuple[float, int]] = deque()  # each one's time, and the count by then
        self._began = self._judged_at = -np.inf

    def observe(self, time: float, n_samples: int) -> None:
        """Take note that so many samples arrived at `time`."""
        if self._arrivals:
            self._arrivals.append((time, self._arrivals[-1][1] + n_samples))
        else:  # the first delivery was measured before its time, so it is not counted
            self._arrivals.append((time, 0))
            self._began = self._judged_at = time
        while time - self._arrivals[0][0] > _JUDGED_S:
            self._arrivals.popleft()
        pause_s = np.clip((time - self._began) / 8, *_JUDGED_EVERY_S)
        if time - self._judged_at >= pause_s and len(self._arrivals) > 1:
            self._judged_at = time
            self._judge(time - self._began)
            if time - self._began >= _NAMED_AFTER_S:
                self.named = self.found

    def begin_anew(self) -> None:
        """Forget the arrivals before an outage, and keep what they showed."""
        self._arrivals.clear()

    def _judge(self, elapsed_s: float) -> None:
        self.is_known |= elapsed_s > _KNOWN_AFTER_S
        times, counts = np.transpose(self._arrivals)
        if not (measured := _rate_between_dropouts(*_ends_of_bursts(times, counts))):
            return
        rate, margin = measured
        if rate > self._declared:  # a backlog comes fast too, but never gets ahead of the clock
            self.is_known = True  # nothing can seem to be missing
            if elapsed_s < _SHORTEST_FAST_S:
                return
            rate = min(rate, max(self._declared, counts[-1] / elapsed_s))
        error = abs(rate / self._declared - 1)
        if error <= _NOTICEABLE_ERROR:
            self.found, self.is_known = None, True
        elif error > _NOTICEABLE_ERROR + margin:
            self.found, self.is_known = usual_rate_near(rate), True


def _ends_of_bursts(times: FloatArray, counts: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Keep the deliveries that a pause followed, since only a burst's last one is on time."""
    mean_period = np.ptp(times) / np.ptp(counts)
    is_last = np.diff(times) > np.diff(counts) * mean_period / 2
    return times[:-1][is_last], counts[:-1][is_last]


def _rate_between_dropouts(times: FloatArray, counts: FloatArray) -> tuple[float, float] | None:
    """Return the rate and the share by which it may be off, from the count at each time.

    Steps from one delivery to the next that keep the median pace are joined, and a line is fitted
    through them. The others hold a dropout, or a stall, or the catching up after one.
    """
    ends = np.searchsorted(times, times + _SPAN_S)
    starts = np.flatnonzero(ends < len(times))
    if not starts.size:
        return None
    ends = ends[starts]
    period = np.median((times[ends] - times[starts]) / (counts[ends] - counts[starts]))
    seconds, sizes = np.diff(times), np.diff(counts)
    off_pace_s = np.abs(seconds - period * sizes)
    # A link that sends lumps loses them whole, so half of one is only lateness.
    jitter_s = max(_USUAL_JITTER_S, 3 * np.median(off_pace_s), np.median(seconds) / 2)
    keeps_pace = off_pace_s <= jitter_s
    joined_times = np.append(0, np.cumsum(seconds[keeps_pace]))
    joined_counts = np.append(0, np.cumsum(sizes[keeps_pace]))
    rate = float(1 / np.polyfit(joined_counts, joined_times, 1)[0])
    if keeps_pace.sum() < _FEWEST_STEPS:
        return rate, np.inf
    n_stretches = 1 + np.count_nonzero(~keeps_pace)
    return rate, float(jitter_s * np.sqrt(n_stretches) / joined_times[-1])
