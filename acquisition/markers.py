"""Events out of a channel or column that holds one value a sample."""

from collections.abc import Iterable, Iterator
from itertools import groupby

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from acquisition.recording import Event

NO_MARKER = ("", "0")

_TRIGGER_BITS = 0xFFFF  # BioSemi keeps its own status in the bits above
_LOW_BYTE, _HIGH_BYTE = 0x00FF, 0xFF00
_LOWEST_IDLE_LEVEL = 128  # unconnected lines are a port's highest ones
_GDF_TRIAL_START = 768  # 769 and 770 only add a bit to it, yet it is a code like them
_SHORTEST_HELD_S = 1.5  # a code that is held for less is a pulse, whose length means nothing
_SCALING_ERRORS = (0.05, 0.3)  # the larger the codes, the coarser the steps of 16 bits


def code_label(code: float) -> str:
    """769.0 is the label "769"."""
    return f"{code:.15g}" if code and np.isfinite(code) else "0"


def whole_codes(values: FloatArray) -> FloatArray:
    """Codes as they were before a format scaled them, when 769 became 769.006. Others stay."""
    levels = np.unique(values[np.isfinite(values)])
    whole, largest = np.round(levels), np.abs(levels).max(initial=0)
    are_near = np.all(np.abs(levels - whole) <= np.clip(largest / 2**15, *_SCALING_ERRORS))
    were_whole = are_near and largest <= _TRIGGER_BITS and np.all(np.diff(whole) > 0)
    return np.round(values) if were_whole else values


def code_events(codes: FloatArray, before: float = 0.0) -> Iterator[Event]:
    """An instant wherever a trigger channel changes to a code other than zero."""
    codes = np.where(np.isfinite(codes), codes, 0)
    changed = codes != np.append(before, codes[:-1])
    for sample in np.flatnonzero(changed & (codes != 0)):
        yield Event(int(sample), 0, code_label(codes[sample]))


def trigger_codes(levels: FloatArray) -> FloatArray:
    """The code at each of a trigger channel's levels, with 0 for none."""
    codes = whole_codes(np.where(np.abs(levels) < 2**53, levels, 0))  # NaN fails the comparison
    if np.any(codes % 1):
        return codes
    return _without_idle_lines(codes.astype(np.intp)).astype(float)


def trigger_events(levels: FloatArray, rate: float) -> list[Event]:
    """The codes of a whole trigger channel. One that is held lasts for as long as it is held."""
    codes = trigger_codes(levels)
    starts = np.flatnonzero(np.diff(codes, prepend=np.nan) != 0)
    lengths = np.diff(starts, append=len(codes))
    lengths[lengths < _SHORTEST_HELD_S * rate] = 0
    return [
        Event(int(start), int(length), code_label(codes[start]))
        for start, length in zip(starts, lengths, strict=True)
        if codes[start]
    ]


def _without_idle_lines(codes: IntArray) -> IntArray:
    """Unconnected lines of a trigger port idle high, and are no part of any code.

    A channel that merely never holds 0, as one of the states 1, 2 and 3, is left as it is.
    """
    if np.abs(codes).max(initial=0) > _TRIGGER_BITS:
        codes = codes & _TRIGGER_BITS
    values, counts = np.unique(codes, return_counts=True)
    if not len(values) or values[0] <= 0:
        return codes
    idle = values[counts.argmax()]
    mostly_idles = counts.max() > len(codes) / 2 and idle >= _LOWEST_IDLE_LEVEL
    codes_add_lines = np.all(values & idle == idle) and idle != _GDF_TRIAL_START
    codes_pull_lines_low = idle & _LOW_BYTE == _LOW_BYTE
    if mostly_idles and (codes_add_lines or codes_pull_lines_low):
        return codes ^ idle
    return codes & _LOW_BYTE if np.all(values & _HIGH_BYTE == _HIGH_BYTE) else codes


def label_runs(labels: Iterable[str]) -> Iterator[Event]:
    """An event for each unbroken run of one label."""
    sample = 0
    for label, run in groupby(labels):
        length = sum(1 for _ in run)
        if label:
            yield Event(sample, length, label)
        sample += length


def marker_events(labels: Iterable[str]) -> list[Event]:
    """The runs of a column in which zero, like an empty cell, means that nothing happened."""
    return [event for event in label_runs(labels) if event.label not in NO_MARKER]


def label_column_events(labels: list[str]) -> list[Event]:
    """The runs of a column of labels. Zero is a class, unless it only separates single pulses."""
    runs = list(label_runs(labels))
    only_pulses = all(run.length == 1 for run in runs if run.label not in NO_MARKER)
    return marker_events(labels) if only_pulses else runs
