"""What a column of times says about the sampling rate."""

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.recording import GAP, Event

_USUAL_RATES = np.array(
    [100, 125, 128, 160, 200, 220, 250, 256, 300, 500, 512, 1000, 1024, 2000, 2048]
)
_LONGEST_BURST_S = 0.75
_CRYSTAL_ERROR = 0.01


def gaps_in(times: FloatArray) -> tuple[Event, ...]:
    """Pauses longer than any burst of delivery, given each sample's time in seconds."""
    pauses = np.flatnonzero(np.diff(times) > _LONGEST_BURST_S)
    return tuple(Event(int(before) + 1, 0, GAP) for before in pauses)


def mean_rate(times: FloatArray) -> float | None:
    """Samples a second, pauses aside. The span counts, since bursty stamps mislead step by step."""
    steps = np.diff(times[np.isfinite(times)])
    if not steps.size:
        return None
    steps = steps[np.abs(steps) <= max(_LONGEST_BURST_S, 3 * np.median(steps))]
    return float(len(steps) / steps.sum()) if steps.sum() > 0 else None


def certain_rate(times: FloatArray) -> float | None:
    """The rate, if the times tick evenly or come very near a usual one."""
    rate = mean_rate(times)
    if rate is None:
        return None
    nearest = float(_USUAL_RATES[np.argmin(np.abs(_USUAL_RATES - rate))])
    lateness = times - np.arange(len(times)) / rate
    ticks_evenly = np.ptp(lateness) * rate < 1
    # Even ticks may be off a usual rate only by their own rounding.
    tolerance = 2 * np.ptp(lateness) * rate / len(times) + 1e-6 if ticks_evenly else _CRYSTAL_ERROR
    if abs(rate / nearest - 1) <= tolerance:
        return nearest
    return round(rate, 3) if ticks_evenly else None
