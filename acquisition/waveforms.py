"""Telling from a channel's values that it is no electrode."""

from collections.abc import Sequence
from enum import StrEnum

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.files.timing import UNIX_SECONDS_FROM
from acquisition.markers import whole_codes
from acquisition.units import JUDGED_SAMPLES

_FEWEST_JUDGED = 64
_MOST_JUDGED = 200_000
_MOST_CODES = 64
_LARGEST_CODE = 2**24
_MOST_GRADES = 16
_LARGEST_READING = 10_000  # an electrode at its rail lies far beyond
_BLOCK = 64  # samples: short enough that an electrode's offset does not drift within it


class Waveform(StrEnum):
    """Each value completes the sentence "This channel is ..."."""

    CLOCK = "a clock"
    COUNTER = "a counter"
    CODES = "a trigger"
    STEPS = "updated more slowly than the EEG"
    POWER = "a spectrum or band power"


def waveform_of(values: FloatArray) -> Waveform | None:
    """What (samples,) plainly is, or None if it may be EEG. A flat line may be a dead electrode."""
    judged = values[:_MOST_JUDGED]
    judged = judged[np.abs(judged) < 1e100]  # NaN fails the comparison too
    if len(judged) < _FEWEST_JUDGED:
        return None
    steps = np.diff(judged)
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    changes_rarely = rises + falls < len(steps) / 4
    if not falls and judged[0] > UNIX_SECONDS_FROM:  # in 32 bits it ticks once in two minutes
        return Waveform.CLOCK
    if rises > 5 * falls and rises > _MOST_CODES / 2:
        return Waveform.COUNTER if falls or np.mean(steps == 1) > 0.9 else Waveform.CLOCK
    if changes_rarely and _holds_codes(values):
        return Waveform.CODES
    if changes_rarely and _is_staircase(steps) and len(np.unique(judged)) > 2:
        return Waveform.STEPS
    return Waveform.POWER if _is_power(judged) else None


def is_noisy(levels: FloatArray) -> bool:
    """Whether a channel that is named as a trigger changes too often to hold codes."""
    changes = int(np.count_nonzero(levels[1:] != levels[:-1]))
    return changes > max(_FEWEST_JUDGED, len(levels) / 2) and len(np.unique(levels)) > _MOST_CODES


def readings_among(channels: Sequence[FloatArray]) -> list[int]:
    """Which of these (samples,) are flags, grades or sensors, as shows beside the electrodes.

    Those are whole numbers. Alone, any of them might be a dead or a coarse electrode.
    """
    starts = [values[:JUDGED_SAMPLES] for values in channels]
    judged = {at: start[np.abs(start) < 1e100] for at, start in enumerate(starts)}
    judged = {at: values for at, values in judged.items() if len(values) >= _FEWEST_JUDGED}
    whole = {at for at, values in judged.items() if not np.any(values % 1)}
    graded = {at for at in whole if len(np.unique(judged[at])) <= _MOST_GRADES}
    fine = [values for at, values in judged.items() if at not in whole]
    offset = _shared_offset(fine or [values for at, values in judged.items() if at not in graded])

    def is_reading(at: int) -> bool:
        values = judged[at]
        if (values.min() < 0 and at in graded) or np.abs(values).max() > _LARGEST_READING:
            return False
        if offset and abs(np.median(values) / offset - 1) > 0.5:
            return bool(fine) or at in graded
        return bool(fine) and at in graded and bool(values.any())

    return list(filter(is_reading, sorted(whole)))


def _shared_offset(electrodes: Sequence[FloatArray]) -> float | None:
    """The level that all swing closely around, as an Emotiv's do around 4200 µV."""
    if len(electrodes) < 3:
        return None
    low, middle, high = np.transpose([np.percentile(each, [16, 50, 84]) for each in electrodes])
    offset = float(np.median(middle))
    is_shared = np.mean(np.abs(middle - offset) < abs(offset) / 5) > 2 / 3
    return offset if is_shared and abs(offset) > 5 * np.median(high - low) else None


def _holds_codes(values: FloatArray) -> bool:
    """An electrode that swings from rail to rail has few levels too, but a large negative one."""
    levels = whole_codes(np.unique(values[np.isfinite(values)]))
    are_codes = np.all((levels % 1 == 0) & (levels > -_MOST_CODES) & (levels < _LARGEST_CODE))
    return bool(are_codes and 1 < len(levels) <= _MOST_CODES)


def _is_staircase(steps: FloatArray) -> bool:
    """Whether nearly every value is held. An electrode that rails at times moves in between."""
    holds = np.diff(np.flatnonzero(steps))
    return len(holds) >= 8 and bool(np.mean(holds >= 3) > 0.9)


def _is_power(values: FloatArray) -> bool:
    """Power is never negative, often comes near zero, and has a long upper tail."""
    if values.min() < 0:
        return False
    low, middle, high = np.percentile(values, [1, 50, 99])
    blocks = np.array_split(values, max(1, len(values) // _BLOCK))
    dips = np.mean([block.min() < np.median(block) / 2 for block in blocks])
    return bool(dips > 0.5 and high - middle > 1.5 * (middle - low))
