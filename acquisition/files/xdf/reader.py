"""An XDF file as a recording: one stream's signal, with the markers of all on its samples."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import listing
from acquisition.files.contents import Contents, recording_of
from acquisition.files.hints import Hints
from acquisition.files.timing import (
    UNIX_SECONDS_FROM,
    certain_rate,
    gaps_in,
    spans_at,
    stamped_rate,
    without_jitter,
)
from acquisition.files.xdf.markers import holds_markers, markers_of
from acquisition.files.xdf.streams import XdfStream, choose_eeg, load_streams, seems_to_be_eeg
from acquisition.limits import LOWEST_RATE, require_within_limits
from acquisition.recording import Event, Recording


def read_xdf(path: Path, hints: Hints | None = None) -> Recording:
    """The EEG stream of an XDF file, or the one that `hints` names."""
    hints = hints or Hints()
    streams, is_damaged = load_streams(path)
    eeg = choose_eeg(streams, hints.stream, path.name)
    require_within_limits(path.name, len(eeg.channels), LOWEST_RATE)
    others = [stream for stream in streams if stream is not eeg]
    notes = ["is partly damaged or cut short; muball read what it could"] if is_damaged else []
    rivals = [stream.title for stream in others if seems_to_be_eeg(stream)]
    if rivals and not hints.stream:
        notes.append(
            f"holds several EEG streams; muball read {eeg.title}, and --stream NAME chooses "
            f"{listing(rivals)} instead"
        )

    values = np.array(eeg.values.T, np.float64, order="C")
    contents = Contents(path.name, "XDF", values, eeg.channels, eeg.rate or None, usual_unit="uV")
    contents.stamps, contents.gaps = eeg.stamps, gaps_in(eeg.stamps)
    measured = stamped_rate(eeg.stamps)
    if not (eeg.rate or hints.rate) and measured:
        contents.rate = certain_rate(eeg.stamps) or round(measured[0], 1)
        notes.append(f"declares no rate for its EEG; by its time stamps it is {contents.rate:g} Hz")

    times, rate = without_jitter(eeg.stamps), contents.rate or hints.rate or LOWEST_RATE
    if np.any(np.diff(times) < -1):
        notes.append("has a clock that was set back, so markers near that moment may be misplaced")
    for stream in others:
        if not holds_markers(stream):
            contents.set_aside.append((stream.title, "another stream"))
            continue
        shift = 0.0
        if (stream.stamps[0] > UNIX_SECONDS_FROM) != (times[0] > UNIX_SECONDS_FROM):
            shift = times[0] - _recording_began(stream)
            notes.append("mixes Unix and LSL time, so its markers may be seconds off")
        contents.events += _events(stream, times - shift, rate)
    contents.warnings = [f"{path.name} {note}." for note in dict.fromkeys(notes)]
    return recording_of(contents, hints)


def _recording_began(stream: XdfStream) -> float:
    """On a marker stream's own stamps. Nothing else in the file ties Unix time to LSL time."""
    is_unix = stream.stamps[0] > UNIX_SECONDS_FROM
    return stream.stamps[0] if is_unix else stream.recording_began


def _events(stream: XdfStream, times: FloatArray, rate: float) -> Iterator[Event]:
    markers = markers_of(stream)
    starts, stops = spans_at(markers.starts, markers.stops, times, rate)
    for label, start, stop in zip(markers.labels, starts, stops, strict=True):
        yield Event(int(start), int(stop - start), label)
