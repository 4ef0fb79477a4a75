"""Finding the cues among the variables that stand beside a continuous signal."""

from typing import Any

import numpy as np

from acquisition.files.containers.variables import Variables, as_labels, is_numeric, own_name
from acquisition.markers import label_column_events
from acquisition.recording import REJECTED, Event

LABELS = (
    r"y(train|test|dec)?|truey|(class|event|trial|true)?labels?|class(es)?|targets?|markers?|"
    r"e?types?|e?typ|(event)?codes?|stim(ulus)?(code)?|trig(gers?)?|events?|cues?|conditions?|"
    r"trialinfo"
)

_POSITIONS = r"e?pos(itions?)?|trials?|t|(event|cue)?(onsets?|times?|samples?)|latency|latencies"
_DURATIONS = r"e?dur(ations?)?"
_CLASS_NAMES = r"class(es|names?)|(label|target|event)names?"
_REJECTIONS = r"art[ie]facts?|rejected"


def events_among(
    variables: Variables, n_samples: int, rate: float | None, first_sample: int
) -> tuple[list[Event], list[str]]:
    """The events, and the variables that they came from. MATLAB's `first_sample` is 1."""
    for path, labels in variables.vectors(LABELS, n_samples):
        return label_column_events(class_named(labels, variables)), [path]
    for path, positions in variables.vectors(_POSITIONS):
        if not is_numeric(positions) or len(positions) >= n_samples / 2:
            continue
        for label_path, labels in variables.vectors(LABELS, len(positions)):
            if is_numeric(labels) or len(set(labels)) < len(labels):  # not the classes' names
                per_sample = _samples_per_unit(own_name(path), positions, n_samples, rate)
                starts = positions * per_sample - (first_sample if per_sample == 1 else 0)
                events = _timed(variables, starts, class_named(labels, variables), per_sample)
                return events, [path, label_path]
    for path, table in variables.named(r"events?|markers?|trig(gers?)?"):
        # As MNE's: a row for each event, with its sample first and its code last.
        if table.ndim == 2 and is_numeric(table) and table.shape[1] in (2, 3):
            starts = table[:, 0].astype(float) - first_sample
            return _timed(variables, starts, class_named(table[:, -1], variables), 1), [path]
    return [], []


def class_named(codes: Any, variables: Variables) -> list[str]:
    """Codes as labels: the names of their classes, if the file lists one for each code."""
    labels = as_labels(codes)
    if not is_numeric(codes):
        return labels
    distinct = np.unique(codes[np.isfinite(codes)])
    for names in variables.texts(_CLASS_NAMES):
        for each in (distinct, distinct[distinct != 0]):  # zero may be the time between trials
            if len(each) == len(names):
                name_of = dict(zip(as_labels(each), names, strict=True))
                return [name_of.get(label, "") for label in labels]
    return labels


def rejected_among(variables: Variables, count: int) -> list[bool]:
    """For each of `count` trials, whether the file marks it as spoiled."""
    for _, flags in variables.vectors(_REJECTIONS, count):
        if is_numeric(flags):
            return [bool(flag) for flag in flags]
    return [False] * count


def _samples_per_unit(name: str, positions: Any, n_samples: int, rate: float | None) -> float:
    """Positions are sample numbers, unless they are fractions or far too small to be."""
    if not rate or positions.max() > n_samples / rate:
        return 1.0
    is_timed = any(word in name.casefold() for word in ("onset", "time"))
    return rate if is_timed or np.any(positions % 1) else 1.0


def _timed(variables: Variables, starts: Any, labels: list[str], per_sample: float) -> list[Event]:
    durations = (each for _, each in variables.vectors(_DURATIONS, len(starts)) if is_numeric(each))
    lengths = next(durations, np.zeros(len(starts))) * per_sample
    events = []
    rows = zip(starts, lengths, labels, rejected_among(variables, len(starts)), strict=True)
    for start, length, label, is_rejected in rows:
        if label and abs(start) < 1e12:
            event = Event(
                round(float(start)), round(float(length)) if 0 < length < 1e12 else 0, label
            )
            events.append(event)
            if is_rejected:
                events.append(Event(event.sample, event.length, REJECTED))
    return events
