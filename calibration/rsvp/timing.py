"""How punctually pictures reached the display."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

USUAL_REFRESH_HZ = 60.0


@dataclass(frozen=True)
class Timing:
    """`jitter_ms` is how the intervals spread. A picture over a frame late has `dropped` one."""

    pictures: int
    jitter_ms: float
    dropped: int
    refresh_hz: float = USUAL_REFRESH_HZ

    @property
    def frame_ms(self) -> float:
        """The longest that a picture waits for the display after it is painted and stamped."""
        return 1000 / self.refresh_hz


def judge_timing(
    lateness_s: Sequence[float], intervals_s: Sequence[tuple[float, float]], refresh_hz: float
) -> Timing:
    """Judge pictures by how late each was painted, and by each (actual, planned) interval.

    A display shows a picture only at its next refresh. An interval of 7.3 frames therefore lasts
    7 frames on 70% of occasions and 8 on the rest, and that spread is added to the measured one.
    """
    frame_s = 1 / refresh_hz
    actual, planned = np.array(intervals_s or [(0.0, 0.0)]).T
    part_frame = (actual / frame_s) % 1
    variance = np.var(actual - planned) + np.mean(part_frame * (1 - part_frame)) * frame_s**2
    dropped = [late for late in lateness_s if late > frame_s]
    return Timing(len(lateness_s), 1000 * float(np.sqrt(variance)), len(dropped), refresh_hz)
