"""The markers of an XDF stream, be they text or numbers, in one column or several."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import median

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.files.xdf.streams import XdfStream
from acquisition.label_words import class_by_words
from acquisition.markers import NO_MARKER, code_label, label_runs

_MOST_LABELS = 64
_DURATION_NAMES = ("duration", "length")
_STATE_MESSAGES_A_SECOND = 2  # a state is sent at least this often, where a cue is sent once
_SHORTEST_HELD_S = 1.5


@dataclass(frozen=True)
class Markers:
    """Each marker's label, and the times at which it began and ended on the stream's clock."""

    labels: list[str]
    starts: FloatArray
    stops: FloatArray


def holds_markers(stream: XdfStream) -> bool:
    """Whether it holds text, or a few whole numbers. A mouse or a classifier sends neither."""
    if stream.holds_text:
        return True
    if stream.is_called_markers and not stream.rate:
        return True
    if stream.is_signal and len(stream.channels) > 1:
        return False
    codes = np.unique(stream.values[:, 0])
    is_few = len(codes) <= (4 * _MOST_LABELS if stream.is_called_markers else _MOST_LABELS)
    return bool(is_few and (stream.is_called_markers or np.all(codes % 1 == 0)))


def markers_of(stream: XdfStream) -> Markers:
    """A marker for each message, or for each change in a stream that keeps repeating its state."""
    columns = [
        [cell.strip() if isinstance(cell, str) else code_label(cell) for cell in column]
        for column in zip(*stream.values, strict=True)
    ]
    stamps, durations = stream.stamps, np.zeros(len(stream.stamps))
    names = [channel.name.casefold() for channel in stream.channels]
    for name in set(_DURATION_NAMES).intersection(names[1:]):
        if not stream.holds_text:
            durations = np.nan_to_num(stream.values[:, names.index(name)]).clip(0)
            columns[names.index(name)] = [""] * len(stamps)
    labels = ["/".join(filter(None, cells)) for cells in zip(*_telling(columns), strict=True)]
    if not _repeats_its_state(labels, stream):
        rows = [row for row, label in enumerate(labels) if label]
        return Markers([labels[row] for row in rows], stamps[rows], (stamps + durations)[rows])

    runs = [run for run in label_runs(labels) if not _is_silence(run.label)]
    starts = stamps[[run.sample for run in runs]]
    stops = stamps[[min(run.stop, len(stamps) - 1) for run in runs]]
    stops = np.where(stops - starts >= _SHORTEST_HELD_S, stops, starts)
    return Markers([run.label for run in runs], starts, stops)


def _telling(columns: list[list[str]]) -> list[list[str]]:
    """The columns that tell markers apart. One that never repeats counts trials or tells time."""
    naming = [column for column in columns if any(map(class_by_words, set(column[:1000])))]
    varying = [column for column in columns if len(set(column)) > 1]
    repeating = [c for c in varying if len(set(c)) <= min(_MOST_LABELS, 0.7 * len(c))]
    return naming or repeating or varying[:1] or columns[:1]


def _is_silence(label: str) -> bool:
    return all(cell in NO_MARKER for cell in label.split("/"))


def _repeats_its_state(labels: list[str], stream: XdfStream) -> bool:
    """Flashed pictures come as fast, and non-targets repeat too; but targets come singly."""
    if len(labels) < 3 or np.median(np.diff(stream.stamps)) > 1 / _STATE_MESSAGES_A_SECOND:
        return False
    if stream.samples_a_second >= 20 and np.mean(list(map(_is_silence, labels))) > 0.5:
        return True
    lengths = defaultdict(list)
    for run in label_runs(labels):
        lengths[run.label].append(run.length)
    return len(lengths) > 1 and all(median(each) >= 3 for each in lengths.values())
