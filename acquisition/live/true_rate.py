"""Telling a source that keeps another rate than it declares from one that loses samples."""

from collections import deque

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.files.timing import stamped_rate, usual_rate_near

_JUDGED_S = 30.0
_JUDGED_EVERY_S = (0.25, 4.0)  # at first, and once there is much to go through
_SHORTEST_FAST_S = 3.0  # a source may begin with what it has kept
_NOTICEABLE_ERROR = 0.02
_FEW_LUMPS_MARGIN = 0.15


class TrueRate:
    """Judges arrival times as a file's time stamps are judged: by the rate between dropouts.

    `found` is that rate, once it is surely not the declared one. `expected` is the best guess so
    far, by which to tell whether samples are missing.
    """

    def __init__(self, declared: float) -> None:
        self.found: float | None = None
        self.expected = self._declared = declared
        self._arrivals: deque[tuple[float, int]] = deque()  # each one's time and size
        self._began = self._judged_at = -np.inf
        self._n_since_began = 0
        self._has_kept_its_word = False

    @property
    def has_begun(self) -> bool:
        """Whether enough has come for a first guess."""
        return self._n_since_began > 0

    def observe(self, time: float, n_samples: int) -> None:
        """Take note that so many samples arrived at `time`."""
        if self._arrivals:
            self._n_since_began += n_samples
        else:
            self._began = self._judged_at = time
        self._arrivals.append((time, n_samples))
        while time - self._arrivals[0][0] > _JUDGED_S:
            self._arrivals.popleft()
        pause_s = np.clip((time - self._began) / 8, *_JUDGED_EVERY_S)
        if time - self._judged_at >= pause_s and len(self._arrivals) > 1:
            self._judged_at = time
            self._judge(time - self._began)

    def begin_anew(self) -> None:
        """Forget the arrivals before an outage, and keep what they showed."""
        self._arrivals.clear()
        self._n_since_began = 0

    def _judge(self, elapsed_s: float) -> None:
        times, sizes = np.transpose(self._arrivals)
        sizes[0] = 1  # the rest of the first delivery was measured before its time
        if not (measured := _between_dropouts(times, sizes)):
            return
        rate, margin = measured
        if rate > self._declared:  # a backlog comes fast too, but never gets ahead of the clock
            if elapsed_s < _SHORTEST_FAST_S:
                return
            rate = min(rate, max(self._declared, self._n_since_began / elapsed_s))
        error = abs(rate / self._declared - 1)
        if error <= _NOTICEABLE_ERROR:
            self.found, self.expected, self._has_kept_its_word = None, self._declared, True
        elif error > margin:
            self.expected = rate
            if not self.found or abs(rate / self.found - 1) > _NOTICEABLE_ERROR / 2:
                self.found = usual_rate_near(rate)
        elif rate < self._declared and not (self.found or self._has_kept_its_word):
            self.expected = rate  # until it is known, no loss is claimed


def _between_dropouts(times: FloatArray, sizes: FloatArray) -> tuple[float, float] | None:
    """Return the rate and its margin of error, from the time and size of each delivery."""
    measured = stamped_rate(np.repeat(times, sizes.astype(int)))
    if measured and measured[1] > _FEW_LUMPS_MARGIN:
        # A line through two or three steps misjudges their slope, which their corners give.
        return float(sizes[1:].sum() / np.ptp(times)), measured[1]
    return measured
