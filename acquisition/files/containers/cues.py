"""Finding the cues among the variables that stand beside a continuous signal."""

import re
from typing import Any

import numpy as np

from acquisition.cue_columns import MOST_LABELS, column_of_labels
from acquisition.files.containers.variables import (
    Variables,
    as_floats,
    as_labels,
    is_numeric,
    own_name,
)
from acquisition.markers import label_column_events, whole_codes
from acquisition.recording import REJECTED, CueColumn, Event

LABELS = (
    r"y(train|test|dec)?|truey|(class|event|trial|true)?labels?|class(es)?|targets?|markers?|"
    r"e?types?|e?typ|(event)?codes?|stim(ulus)?(code)?|trig(gers?)?|events?|cues?|conditions?|"
    r"trialinfo"
)

TIMES = r"t|(sample)?times?|timestamps?"

_OPENVIBE_TABLE = r"stims|stimulations?"
_TABLES = rf"events?|markers?|trig(gers?)?|stim|cues?|{_OPENVIBE_TABLE}"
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
    for path, table in variables.named(_TABLES):
        if events := _table_events(variables, path, table, n_samples, rate, first_sample):
            return events, [path]
    return [], []


def columns_among(
    variables: Variables, used: list[str], n_samples: int, rate: float | None, first_sample: int
) -> list[CueColumn]:
    """The variables that look like cues whatever they are called, except those already `used`."""
    columns = []
    for path, value in variables.by_path.items():
        if path in used:
            continue
        if value.shape == (n_samples,) and len(np.unique(value)) <= MOST_LABELS:
            columns += column_of_labels(path, class_named(value, variables))
        elif value.size < n_samples:
            events = _table_events(variables, path, value, n_samples, rate, first_sample)
            if events and all(0 <= event.sample < n_samples for event in events):
                columns.append(CueColumn(path, tuple(events)))
    return columns


def _table_events(
    variables: Variables,
    path: str,
    table: Any,
    n_samples: int,
    rate: float | None,
    first_sample: int,
) -> list[Event]:
    """An event for each row. MNE's has a sample, a zero and a code, OpenViBE's a time in seconds, a
    code and a duration.
    """
    is_openvibe = bool(re.fullmatch(_OPENVIBE_TABLE, own_name(path), re.IGNORECASE))
    table = np.atleast_2d(table) if is_openvibe else table
    if table.ndim != 2 or not is_numeric(table):
        return []
    columns = as_floats(table.T if table.shape[1] in (2, 3) else table)
    if len(columns) not in (2, 3):
        return []
    positions, second, last = columns[0], columns[1], whole_codes(columns[-1])
    is_code_second = is_openvibe or not last.any() or np.any(last % 1)
    codes = whole_codes(second) if is_code_second else last
    if np.any(codes % 1 > 0):
        return []
    name = "time" if is_openvibe else own_name(path)
    per_sample = _samples_per_unit(name, positions, n_samples, rate)
    if is_openvibe and rate:  # its clock need not start with the signal
        clocks = (times for _, times in variables.vectors(TIMES, n_samples) if is_numeric(times))
        positions, per_sample = positions - next(clocks, [0])[0], rate
    starts = positions * per_sample - (first_sample if per_sample == 1 else 0)
    durations = columns[2] if is_code_second and len(columns) == 3 else None
    return _timed(variables, starts, class_named(codes, variables), per_sample, durations)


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


def _timed(
    variables: Variables, starts: Any, labels: list[str], per_sample: float, durations: Any = None
) -> list[Event]:
    if durations is None:
        beside = (each for _, each in variables.vectors(_DURATIONS, len(starts)))
        durations = next(filter(is_numeric, beside), np.zeros(len(starts)))
    lengths = durations * per_sample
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
