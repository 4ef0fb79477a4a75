"""What the time stamps of samples say about the rate, the dropouts and where cues belong."""

from itertools import pairwise

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from acquisition.recording import GAP, Event

UNIX_SECONDS_FROM = 1e9  # LSL time counts from a computer's start, so it never gets this far
UNIX_MILLISECONDS_FROM = 1e11  # in seconds, that is three thousand years from now

_USUAL_RATES = np.array(
    [100, 125, 128, 160, 200, 220, 250, 256, 300, 500, 512, 1000, 1024, 2000, 2048]
)
_LONGEST_BURST_S = 0.75
_CRYSTAL_ERROR = 0.01
_CATCH_UP_S = 5.0  # samples that were only held up have all arrived by then
_SHORTEST_GAP_S = 0.05  # a shorter dropout moves the cues, but does not spoil a trial
_SMOOTHED_OVER_S = 10.0
# The period is measured over stretches that are long against jitter, yet rarely hold a dropout.
_SAMPLES_A_SLOPE, _BURSTS_A_SLOPE = 16, 4


def unix_seconds(times: FloatArray) -> FloatArray:
    """Unix time in seconds, from milliseconds, microseconds or nanoseconds. Other times stay."""
    known = times[np.isfinite(times)]
    middle, per_second = np.median(known) if known.size else 0, 1.0
    while middle / per_second > UNIX_MILLISECONDS_FROM:
        per_second *= 1000
    return times / per_second


def gaps_in(times: FloatArray) -> tuple[Event, ...]:
    """Where samples are missing, given each sample's time in seconds."""
    return tuple(Event(int(at), 0, GAP) for at in _breaks(_filled(times), _SHORTEST_GAP_S))


def without_jitter(times: FloatArray) -> FloatArray:
    """The times at which the samples were taken: smooth between dropouts, and never across one."""
    from scipy.ndimage import uniform_filter1d

    times = _filled(times)
    smooth = times.copy()
    for start, stop in pairwise([0, *_breaks(times, 0), len(times)]):
        stretch, numbers = times[start:stop] - times[start], np.arange(stop - start)
        if len(stretch) > 2 and stretch[-1] > 0:
            line = np.polynomial.Polynomial.fit(numbers, stretch, 1)(numbers)
            width = int(np.clip(_SMOOTHED_OVER_S * len(stretch) / stretch[-1], 1, len(stretch)))
            smooth[start:stop] = times[start] + line + uniform_filter1d(stretch - line, width)
    return smooth


def samples_at(moments: FloatArray, times: FloatArray, rate: float) -> IntArray:
    """The sample that was taken at each moment, given every sample's time.

    A moment within a pause goes to the last sample before it, so that its trial touches the gap.
    One before or after the signal keeps its distance from it.
    """
    times = np.maximum.accumulate(_filled(times))
    after = np.searchsorted(times, moments).clip(max=len(times) - 1)
    before = (after - 1).clip(min=0)
    wait = times[after] - moments
    is_next = (wait <= moments - times[before]) & (wait <= 1 / rate)
    outside = np.round((moments - moments.clip(times[0], times[-1])) * rate)
    nearest = np.where(is_next, after, before)
    return nearest + np.nan_to_num(outside).clip(-(2**40), 2**40).astype(np.intp)


def spans_at(
    starts: FloatArray, ends: FloatArray, times: FloatArray, rate: float
) -> tuple[IntArray, IntArray]:
    """The first sample of each span of time, and the first after it.

    A span that ends within a pause lasts to the end of the signal before that.
    """
    firsts, stops = samples_at(starts, times, rate), samples_at(ends, times, rate)
    is_inside = (stops >= 0) & (stops < len(times))
    overshoot = ends - times[stops.clip(0, len(times) - 1)]
    ends_in_pause = is_inside & (ends > starts) & (overshoot > 0.99 / rate)
    return firsts, np.where(ends_in_pause, stops + 1, stops)


def mean_rate(times: FloatArray) -> float | None:
    """Samples a second, pauses aside. The span counts, since bursty stamps mislead step by step."""
    steps = np.diff(times[np.isfinite(times)])
    if not steps.size:
        return None
    steps = steps[np.abs(steps) <= max(_LONGEST_BURST_S, 3 * np.median(steps))]
    return float(len(steps) / steps.sum()) if steps.sum() > 0 else None


def stamped_rate(times: FloatArray) -> tuple[float, float] | None:
    """The rate between dropouts, and the share by which bursts and crystals may put it off."""
    times = _filled(times)
    steps = np.delete(np.diff(times), _breaks(times, _SHORTEST_GAP_S) - 1)
    if steps.sum() <= 0:
        return None
    stretches = len(times) - len(steps)
    burst_error = 1.5 * stretches * steps.max() / steps.sum()
    # A line through all the stamps, since the first and the last lie at opposite ends of a burst.
    period = np.polyfit(np.arange(len(steps) + 1), np.append(0, np.cumsum(steps)), 1)[0]
    return (float(1 / period), float(2 * _CRYSTAL_ERROR + burst_error)) if period > 0 else None


def usual_rate_near(rate: float) -> float:
    """The usual rate that a measured one is, give or take a crystal's error, or else it rounded."""
    nearest = _nearest_usual(rate)
    return nearest if abs(rate / nearest - 1) <= _CRYSTAL_ERROR else float(round(rate))


def certain_rate(times: FloatArray) -> float | None:
    """The rate, if the times tick evenly or come very near a usual one."""
    times = _closed_up(_filled(times))
    rate = mean_rate(times)
    if rate is None:
        return None
    nearest = _nearest_usual(rate)
    lateness = times - np.arange(len(times)) / rate
    ticks_evenly = np.ptp(lateness) * rate < 1
    # Even ticks may be off a usual rate only by their own rounding.
    tolerance = 2 * np.ptp(lateness) * rate / len(times) + 1e-6 if ticks_evenly else _CRYSTAL_ERROR
    if abs(rate / nearest - 1) <= tolerance:
        return nearest
    return round(rate, 3) if ticks_evenly else None


def _nearest_usual(rate: float) -> float:
    return float(_USUAL_RATES[np.argmin(np.abs(_USUAL_RATES - rate))])


def _filled(times: FloatArray) -> FloatArray:
    """With each unreadable stamp set between its neighbours."""
    known = np.flatnonzero(np.abs(times) < 1e16)
    if len(known) == len(times):
        return times
    if not len(known):
        return np.zeros(len(times))
    return np.interp(np.arange(len(times)), known, times[known])


def _closed_up(times: FloatArray) -> FloatArray:
    """The times as if there had been no gap."""
    steps, gaps = np.diff(times), _breaks(times, _SHORTEST_GAP_S) - 1
    if not 0 < len(gaps) < len(steps):
        return times
    steps[gaps] = np.delete(steps, gaps).mean()
    return np.append(0, np.cumsum(steps))


def _breaks(times: FloatArray, shortest_s: float) -> IntArray:
    """The first sample after each dropout, and after each time that the clock was set back."""
    set_back = np.flatnonzero(np.diff(times) < -_LONGEST_BURST_S) + 1
    if len(set_back) > len(times) / 10:  # these are no times at all
        return np.empty(0, np.intp)
    found = [set_back]
    for start, stop in pairwise([0, *set_back, len(times)]):
        found.append(start + _dropouts(times[start:stop], shortest_s))
    return np.sort(np.concatenate(found))


def _dropouts(times: FloatArray, shortest_s: float) -> IntArray:
    """Samples that come in bursts or late catch up again. After a dropout they stay late."""
    from scipy.ndimage import minimum_filter1d

    period = _period(times)
    if period is None:
        return np.empty(0, np.intp)
    lateness = times - times[0] - period * np.arange(len(times))
    ahead = int(np.clip(_CATCH_UP_S / period, 2, len(times)))
    least_ahead = minimum_filter1d(lateness, ahead, mode="nearest", origin=-(ahead // 2))
    jitter = np.percentile(lateness - least_ahead, 90)
    lost_s = np.diff(least_ahead)
    return np.flatnonzero(lost_s > max(shortest_s, 0.75 * period, 2 * jitter)) + 1


def _period(times: FloatArray) -> float | None:
    """The seconds from one sample to the next, with dropouts left out as far as they show."""
    steps = np.diff(times)
    ticks = steps[steps > 0]
    if not ticks.size:
        return None
    # In stamps of whole seconds every step is either zero or long, and the long ones are no pause.
    rough = steps[steps <= max(_LONGEST_BURST_S, 3 * np.median(ticks))].mean()
    anchors, lag = np.arange(len(times)), _SAMPLES_A_SLOPE
    if np.median(steps) < rough / 2:  # only the last stamp of a burst is on time
        anchors, lag = np.flatnonzero(steps > 1.5 * rough), _BURSTS_A_SLOPE
    if len(anchors) < 3 * lag:
        period = rough if lag == _BURSTS_A_SLOPE else np.median(steps)
        return float(period) if period > 0 else None
    counts = anchors[lag:] - anchors[:-lag]
    spans = times[anchors[lag:]] - times[anchors[:-lag]]
    usual = np.median(spans / counts)
    errors = np.abs(spans - usual * counts)
    is_unbroken = errors <= max(5 * np.median(errors), usual / 2)
    period = spans[is_unbroken].sum() / counts[is_unbroken].sum()
    return float(period) if period > 0 else None
