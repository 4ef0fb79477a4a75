"""Finding the EEG among a file's variables, with its rate, its channels' names and its cues.

No standard says what these are called, so the usual names and the arrays' shapes must tell.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import Channel
from acquisition.channels import is_site
from acquisition.errors import MuballError, listing
from acquisition.files.containers.cues import (
    LABELS,
    TIMES,
    class_named,
    columns_among,
    events_among,
    rejected_among,
)
from acquisition.files.containers.variables import Variables, as_floats, is_numeric, own_name
from acquisition.files.contents import Contents
from acquisition.files.epochs import UNLABELLED_EPOCH, epoch_events
from acquisition.files.hints import Hints
from acquisition.files.timing import gaps_in
from acquisition.label_words import class_by_words
from acquisition.limits import LOWEST_RATE, MOST_CHANNELS, require_within_limits
from acquisition.recording import JOIN, CueColumn, Event

_RATE = r"(eeg)?(fs|sr|s?rate|s?freq|fsample|sampl?(e|ing)?(rate|freq(uency)?))((in)?hz|eeg)?|hz"
_CHANNEL_NAMES = r"(ch|chan|channel|electrode)s?(names?|labels?)?|clab|labels?|names"
_NUMBERED = re.compile(r"(ch|chan|channel|eeg)_?\d+", re.IGNORECASE)
_FEWEST_SAMPLES = 16
_BERLIN_COUNT_UV = 0.1  # the BCI competitions' `cnt` holds tenths of a µV


@dataclass
class _Piece:
    """`values` is (channels, samples): a run, or the trials of one array end to end."""

    values: FloatArray
    events: list[Event]
    used: list[str]
    names: list[str]
    stamps: FloatArray | None = None
    notes: list[str] = field(default_factory=list)
    columns: list[CueColumn] = field(default_factory=list)


def contents_of(name: str, file_format: str, nested: dict[str, Any], hints: Hints) -> Contents:
    """The largest array, or the one that `hints.stream` names. Its fellow runs are joined on."""
    variables = Variables(nested)
    rate = variables.number(_RATE)
    reader = _Reader(name, variables, rate or hints.rate, is_matlab=file_format == "MATLAB")
    pieces = reader.channel_by_channel() if not hints.stream else []
    pieces = pieces or [reader.piece(path) for path in _signal_paths(name, variables, hints.stream)]
    first = pieces[0]
    pieces = [piece for piece in pieces if len(piece.values) == len(first.values)]

    events, spare, start = [], defaultdict[str, list[Event]](list), 0
    for piece in pieces:
        events += [replace(event, sample=start + event.sample) for event in piece.events]
        for column in piece.columns:
            moved = (replace(event, sample=start + event.sample) for event in column.events)
            spare[own_name(column.name)] += moved
        events += [Event(start, 0, JOIN)] if start else []
        start += piece.values.shape[1]
    unit = next((texts[0] for texts in variables.texts(r"units?")), "")
    channels = [Channel(each, unit=unit) for each in first.names or [""] * len(first.values)]
    values = first.values if len(pieces) == 1 else np.hstack([piece.values for piece in pieces])
    contents = Contents(name, file_format, values, channels, rate, list(dict.fromkeys(events)))
    if len(pieces) == 1 and first.stamps is not None:
        contents.stamps, contents.gaps = first.stamps, gaps_in(first.stamps)
    contents.warnings = list(dict.fromkeys(note for piece in pieces for note in piece.notes))
    contents.cue_columns = [CueColumn(title, tuple(each)) for title, each in spare.items()]
    used = {path for piece in pieces for path in piece.used}
    unused = [path for path in _arrays(variables) if path not in used]
    contents.set_aside = [(path, "another variable") for path in unused[:MOST_CHANNELS]]
    return contents


def _arrays(variables: Variables) -> dict[str, Any]:
    """The variables that are large enough to be a signal."""
    return {
        path: value
        for path, value in variables.by_path.items()
        if is_numeric(value) and 1 <= value.ndim <= 3 and max(value.shape) >= _FEWEST_SAMPLES
    }


def _signal_paths(name: str, variables: Variables, wanted: str | None) -> list[str]:
    arrays = _arrays(variables)
    if wanted:
        named = [path for path in arrays if wanted in (path, own_name(path))]
        if not named:
            raise MuballError(
                f"{name} has no array called {wanted}; give --stream the name of one that it has: "
                f"{listing(arrays) or 'it has none'}."
            )
        return named
    labels_and_times = {path for path, _ in variables.vectors(f"{LABELS}|{TIMES}")}
    signals = [path for path in arrays if path not in labels_and_times] or list(arrays)
    if not signals:
        raise MuballError(f"{name} holds no array of samples; choose a file that does.")
    largest = max(signals, key=lambda path: arrays[path].size)
    if class_by_words(own_name(largest)):  # an array for each class
        return [path for path in signals if class_by_words(own_name(path))]
    return [path for path in signals if _without_numbers(path) == _without_numbers(largest)]


def _without_numbers(path: str) -> list[str]:
    """The same for "data.1.X" and "data.2.X", which are two runs."""
    return [part for part in path.split(".") if not part.isdigit()]


class _Reader:
    def __init__(
        self, name: str, variables: Variables, rate: float | None, is_matlab: bool
    ) -> None:
        self._name, self._variables, self._rate, self._is_matlab = name, variables, rate, is_matlab

    def channel_by_channel(self) -> list[_Piece]:
        """The signal of a file that has a variable for each electrode, if it is one."""
        rows = {
            path: value
            for path, value in _arrays(self._variables).items()
            if value.ndim == 1 and (is_site(own_name(path)) or _NUMBERED.fullmatch(own_name(path)))
        }
        if len({len(row) for row in rows.values()}) != 1 or len(rows) < 2:
            return []
        piece = self._continuous(as_floats(list(rows.values())), self._variables)
        return [replace(piece, names=list(map(own_name, rows)), used=[*rows, *piece.used])]

    def piece(self, path: str) -> _Piece:
        """The array at `path`, with what its neighbours say of it."""
        array, beside = self._variables.by_path[path], self._beside(path)
        if array.ndim == 3:
            piece = self._epochs(array, beside)
        else:
            array = np.atleast_2d(array)
            # There are more samples than channels, unless the list of names says otherwise.
            is_named = [bool(self._channel_names(count)) for count in array.shape]
            is_by_row = is_named[0] if any(is_named) else array.shape[0] <= array.shape[1]
            array = array if is_by_row else array.T
            require_within_limits(self._name, len(array), LOWEST_RATE)
            piece = self._continuous(as_floats(array), beside)
        if own_name(path) == "cnt" and array.dtype == np.int16:
            piece.values *= _BERLIN_COUNT_UV
        if class_by_words(own_name(path)):
            piece.events = self._as_one_class(piece, own_name(path))
        elif not piece.events:
            piece.events = self._as_one_trial(path, piece)
        piece.used.append(path)
        piece.names = self._channel_names(len(piece.values))
        return piece

    def _beside(self, path: str) -> Variables:
        """The variables of the same run, and those that belong to no run."""
        run = re.findall(r"\b\d+\b", path)
        paths = self._variables.by_path
        own = {p: v for p, v in paths.items() if re.findall(r"\b\d+\b", p) == run and p != path}
        shared = {p: v for p, v in paths.items() if not re.search(r"\b\d+\b", p) and p != path}
        return Variables(own | shared)

    def _channel_names(self, count: int) -> list[str]:
        lists = self._variables.texts(_CHANNEL_NAMES)
        return next((names for names in lists if len(names) == len(set(names)) == count), [])

    def _continuous(self, values: FloatArray, beside: Variables) -> _Piece:
        n_samples = values.shape[1]
        first_sample = 1 if self._is_matlab else 0
        events, used = events_among(beside, n_samples, self._rate, first_sample)
        piece = _Piece(values, events, used, [])
        piece.columns = columns_among(beside, used, n_samples, self._rate, first_sample)
        if used and own_name(used[0]).startswith("trial"):
            piece.notes.append(
                f"{self._name} marks where its trials start, and these are taken for the cues; "
                "if the cues came later, give their times with --events."
            )
        for path, times in beside.vectors(TIMES, n_samples):
            if is_numeric(times):
                piece.stamps, piece.used = as_floats(times), [*used, path]
        return piece

    def _epochs(self, array: Any, beside: Variables) -> _Piece:
        """Which axis is which shows in the number of names and of labels, or else by custom."""
        labelled = {len(labels): (path, labels) for path, labels in beside.vectors(LABELS)}
        axes = [2, 0, 1] if self._is_matlab else [0, 1, 2]  # likeliest to count the trials first
        named = [axis for axis in axes[::-1] if self._channel_names(array.shape[axis])][:1]
        counted = [a for a in axes if array.shape[a] in labelled and a not in named][:1]
        rest = [axis for axis in axes if axis not in named + counted]
        time = max(rest[::-1], key=lambda axis: array.shape[axis])
        rest.remove(time)
        trial = counted[0] if counted else rest.pop(0)
        channel = named[0] if named else rest[0]
        count, length = array.shape[trial], array.shape[time]
        require_within_limits(self._name, array.shape[channel], LOWEST_RATE)

        used, labels = [], [UNLABELLED_EPOCH] * count
        if counted:
            used, labels = [labelled[count][0]], class_named(labelled[count][1], beside)
        times = (t for _, t in beside.vectors(TIMES, length) if is_numeric(t) and t[0] < 0 < t[-1])
        cue_at = next((int(np.abs(each).argmin()) for each in times), 0)
        events = epoch_events(labels, length, cue_at, rejected_among(beside, count))
        values = as_floats(array.transpose(channel, trial, time)).reshape(-1, count * length)
        shape = f"{count} trials of {length} samples on {len(values)} channels"
        note = f"{self._name} was read as {shape}."
        return _Piece(values, events, used, [], notes=[note])

    def _as_one_class(self, piece: _Piece, label: str) -> list[Event]:
        if not piece.events:
            return [Event(0, piece.values.shape[1], label)]
        return [replace(e, label=label) if e.label == UNLABELLED_EPOCH else e for e in piece.events]

    def _as_one_trial(self, path: str, piece: _Piece) -> list[Event]:
        """FieldTrip keeps a list of trials, and one label for each."""
        number = re.search(r"\b\d+\b", path)
        fellows = [
            p for p in self._variables.by_path if _without_numbers(p) == _without_numbers(path)
        ]
        for _, labels in self._variables.vectors(LABELS, len(fellows)):
            if number and len(set(labels)) < len(labels) >= int(number[0]):
                cue_at = 0 if piece.stamps is None else int(np.abs(piece.stamps).argmin())
                label = class_named(labels, self._variables)[int(number[0]) - 1]
                return [Event(cue_at, piece.values.shape[1] - cue_at, label)]
        return []
