"""Columns that look like cues: finding them, choosing among them, and telling the user of them."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.devices.bookkeeping import reports_status
from acquisition.errors import MuballError, listing
from acquisition.label_words import marks_an_end, marks_rejection
from acquisition.labels import NOT_A_CUE, LabelMap, class_of, unmatched
from acquisition.markers import label_column_events, trigger_events
from acquisition.recording import CueColumn, Event, Recording

MOST_LABELS = 64

_FEWEST_SAMPLES_A_CUE = 8
_FEWEST_COUNTED = 5  # fewer different codes in a row may be chance
_FRACTION = re.compile(r"-?\d+\.\d+(e.*)?")
_TAKEN_FROM = " takes its cues from "


def column_of_codes(name: str, values: FloatArray, rate: float) -> list[CueColumn]:
    """(samples,) as an unused column, or none if it does not look like cues."""
    codes = np.nan_to_num(values)
    changes = np.count_nonzero(np.diff(codes))
    if reports_status(name) or not 0 < changes <= 2 * len(codes) / _FEWEST_SAMPLES_A_CUE:
        return []
    return _if_like_cues(name, trigger_events(codes, rate), len(codes))


def column_of_labels(name: str, labels: list[str]) -> list[CueColumn]:
    """A label for each sample as an unused column, or none if they do not look like cues."""
    if reports_status(name) or len(set(labels)) < 2:
        return []
    return _if_like_cues(name, label_column_events(labels), len(labels))


def holds_fractions(labels: set[str]) -> bool:
    """Whether any label is a measurement, such as "0.42", and so no code."""
    return any(map(_FRACTION.fullmatch, labels))


def only_counts(labels: Sequence[str]) -> bool:
    """Whether the labels of successive events are numbers that never repeat, as a trial's is."""
    are_numbers = all(label.lstrip("-").isdigit() for label in labels)
    return are_numbers and len(set(labels)) == len(labels) >= _FEWEST_COUNTED


def unused_columns(recording: Recording) -> list[CueColumn]:
    """Those that may hold the cues instead, the likeliest first."""
    unused = (column for column in recording.cue_columns if not column.is_used)
    return [each for each in unused if not only_counts([event.label for event in each.events])]


def with_cues_from(recording: Recording, name: str) -> Recording:
    """The recording with the cues of this column, in place of those of any other."""
    columns = recording.cue_columns
    chosen = next((each for each in columns if each.name.casefold() == name.casefold()), None)
    if chosen is None:
        names = listing(each.name for each in columns if each.events)
        remedy = f"give --cues one of {names}" if names else "omit --cues, as it has none at all"
        raise MuballError(f"{recording.name} has no column of cues called {name}; {remedy}.")
    starts = {event.sample for event in chosen.events}
    replaced = {
        event
        for column in columns
        for event in column.events
        if column.is_used and not _outlasts_its_column(event, starts)
    }
    events = {*recording.events} - replaced | {*chosen.events}
    marked = tuple(replace(column, is_used=column is chosen) for column in columns)
    changed = replace(recording, events=tuple(sorted(events)), cue_columns=marked)
    return noting_columns(changed, [chosen.name])


def with_cues_named_in(recording: Recording, labels: LabelMap) -> Recording:
    """With the cues of the column that holds the labels which the user has given classes."""
    wanted = {label: name for label, name in labels.items() if name != NOT_A_CUE}
    if not wanted or not (columns := unused_columns(recording)):
        return recording
    present = {event.label for event in recording.events}
    lacking = {label: wanted[label] for label in unmatched(wanted, present)}

    def count_found(column: CueColumn) -> int:
        return len(lacking) - len(unmatched(lacking, {event.label for event in column.events}))

    best = max(columns, key=count_found)
    # Cues that name their classes give way only to all the labels: some may be for other files.
    speak_for_themselves = len({class_of(label, {}) for label in present} - {None}) > 1
    needed = len(wanted) if speak_for_themselves else len(wanted) - len(lacking) + 1
    return with_cues_from(recording, best.name) if count_found(best) >= needed else recording


def noting_columns(recording: Recording, names: Sequence[str]) -> Recording:
    """With a warning that says which columns the cues are from, in place of any earlier one."""
    others = (warning for warning in recording.warnings if _TAKEN_FROM not in warning)
    columns = f"column{'s' if len(names) > 1 else ''} {listing(names)}"
    return replace(recording, warnings=(*others, f"{recording.name}{_TAKEN_FROM}{columns}."))


def summary_of_column(column: CueColumn) -> str:
    """Its name and its first labels: "value (11, 12 and 13)"."""
    return f"{column.name} ({listing(sorted({event.label for event in column.events}), most=4)})"


def advice_on_columns(recording: Recording) -> str:
    """A clause to end a remedy with, which lists the columns that look like cues, if any do."""
    columns = listing(map(summary_of_column, unused_columns(recording)), most=6)
    return f", or take the cues from {columns} with --cues COLUMN" if columns else ""


def _if_like_cues(name: str, events: list[Event], n_samples: int) -> list[CueColumn]:
    labels = {event.label for event in events}
    are_few = len(labels) <= MOST_LABELS or all(event.length <= 1 for event in events)
    are_rare = 0 < len(events) <= n_samples / _FEWEST_SAMPLES_A_CUE
    is_like_cues = are_few and are_rare and not holds_fractions(labels)
    return [CueColumn(name, tuple(events))] if is_like_cues else []


def _outlasts_its_column(event: Event, new_starts: set[int]) -> bool:
    """A trial's rejection holds whichever column names its class, and so does a bare end."""
    is_bare_end = marks_an_end(event.label) and event.sample not in new_starts
    return event.is_bad or marks_rejection(event.label) or is_bare_end
