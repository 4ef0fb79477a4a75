"""Events out of a channel or column that holds one value a sample."""

from collections.abc import Iterable, Iterator
from itertools import groupby

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.recording import Event

NO_MARKER = ("", "0")


def code_label(code: float) -> str:
    """769.0 is the label "769"."""
    return f"{code:.15g}" if code and np.isfinite(code) else "0"


def code_events(codes: FloatArray, before: float = 0.0) -> Iterator[Event]:
    """An instant wherever a trigger channel changes to a code other than zero."""
    codes = np.where(np.isfinite(codes), codes, 0)
    changed = codes != np.append(before, codes[:-1])
    for sample in np.flatnonzero(changed & (codes != 0)):
        yield Event(int(sample), 0, code_label(codes[sample]))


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
