"""The markers of an XDF stream, be they text or numbers, in one column or several."""

from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.cue_columns import MOST_LABELS
from acquisition.files.xdf.streams import XdfStream
from acquisition.marker_messages import cells_of, is_silence, labels_of, repeats_its_state
from acquisition.markers import label_runs

_DURATION_NAMES = ("duration", "length")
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
    is_few = len(codes) <= (4 * MOST_LABELS if stream.is_called_markers else MOST_LABELS)
    return bool(is_few and (stream.is_called_markers or np.all(codes % 1 == 0)))


def markers_of(stream: XdfStream) -> Markers:
    """A marker for each message, or for each change in a stream that keeps repeating its state."""
    stamps, durations = stream.stamps, np.zeros(len(stream.stamps))
    values, names = stream.values, [channel.name.casefold() for channel in stream.channels]
    timing = [at for at, name in enumerate(names) if at and name in _DURATION_NAMES]
    if timing and not stream.holds_text:
        durations = np.nan_to_num(values[:, timing[0]]).clip(0)
        values = np.delete(values, timing, axis=1)
    labels = labels_of([cells_of(message) for message in values])
    runs = list(label_runs(label or "0" for label in labels))
    if len(stamps) < 2 or not repeats_its_state(runs, float(np.median(np.diff(stamps)))):
        rows = [row for row, label in enumerate(labels) if label]
        return Markers([labels[row] for row in rows], stamps[rows], (stamps + durations)[rows])

    runs = [run for run in runs if not is_silence(run.label)]
    starts = stamps[[run.sample for run in runs]]
    stops = stamps[[min(run.stop, len(stamps) - 1) for run in runs]]
    stops = np.where(stops - starts >= _SHORTEST_HELD_S, stops, starts)
    return Markers([run.label for run in runs], starts, stops)
