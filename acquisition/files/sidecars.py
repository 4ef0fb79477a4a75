"""The files beside a recording that say more of it: its cues, and BIDS's table of channels."""

import csv
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from acquisition.channels import Layout, named_for_kind, standard_name
from acquisition.cue_columns import noting_columns
from acquisition.errors import MuballError, counted
from acquisition.files import brainvision
from acquisition.files.event_files import read_cues
from acquisition.files.hints import Hints
from acquisition.files.text.lines import numbered_lines
from acquisition.labels import class_of
from acquisition.recording import Event, Recording
from acquisition.schedules import parse_schedule

_EMOTIV_EXTRAS = re.compile(r"(\.(md|mc|pm|fe|bp))+$")  # its names tell what else was exported
_BIDS_SIGNALS = ("EEG", "EMG", "N/A", "")


def with_sidecars(recording: Recording, path: Path, hints: Hints) -> Recording:
    """The recording with the cues that `hints` gives, or those of the file of events beside it.

    The tables beside muball's own recordings only repeat what those hold, and are not read.
    """
    if hints.schedule:
        cues = parse_schedule(hints.schedule).cues(recording.n_samples, recording.layout.rate)
        recording = replace(recording, events=(*recording.events, *cues))
    if hints.events:
        return with_events(recording, hints.events, hints)
    if is_own(recording, path):
        return recording
    if not hints.electrodes and (channels := _beside(path, "channels.tsv")):
        recording = _with_bids_channels(recording, channels)
    events = events_beside(path)
    try:
        return with_events(recording, events, hints) if events else recording
    except MuballError as error:  # nobody asked for that file, so it must not bar the recording
        return replace(recording, warnings=(*recording.warnings, str(error)))


def is_own(recording: Recording, path: Path) -> bool:
    """Whether muball itself wrote the file that a recording was read from."""
    return recording.file_format == "BrainVision" and brainvision.read_stamp(path) is not None


def sidecars_of(path: Path) -> list[Path | None]:
    """The files of events and of channels beside another program's recording, where it has them."""
    return [events_beside(path), _beside(path, "channels.tsv")]


def events_beside(path: Path) -> Path | None:
    """The file of events that belongs to a recording by its name, as in BIDS."""
    neuracle = path.with_name("evt.bdf")
    if path.name == "data.bdf" and neuracle.is_file():
        return neuracle
    endings = ("events.tsv", "events.csv", "intervalMarker.csv")  # the last is EmotivPRO's
    return next(filter(None, (_beside(path, ending) for ending in endings)), None)


def with_events(recording: Recording, path: Path, hints: Hints | None = None) -> Recording:
    """With the events of another file added. They replace any cue that begins with them."""
    cues = read_cues(path, recording, hints or Hints())

    def within(events: Iterable[Event]) -> tuple[Event, ...]:
        return tuple(event for event in events if 0 <= event.sample < recording.n_samples)

    inside = within(cues.events)
    if not inside:
        raise MuballError(
            f"No event of {path.name} falls within the {recording.seconds:.0f} s of "
            f"{recording.name}; check that the two belong together."
        )
    marks = [event for event in inside if not event.is_bad]
    starts = {event.sample + off for event in marks for off in (-1, 0, 1)}
    labels = {event.label for event in marks}
    own = [
        event
        for event in recording.events
        if event.sample not in starts or not (event.label in labels or class_of(event.label, {}))
    ]
    columns = [replace(column, events=within(column.events)) for column in cues.columns]
    if len(columns) > 1 or (columns and not columns[0].name.isdigit()):
        recording = noting_columns(recording, [columns[0].name])
    notes = [f"{recording.name} takes {counted(len(inside), 'event')} from {path.name}."]
    if outside := len(cues.events) - len(inside):
        notes.append(f"{path.name} has {counted(outside, 'event')} outside the recording.")
    return replace(
        recording,
        events=tuple(sorted({*own, *inside})),
        warnings=(*recording.warnings, *cues.notes, *notes),
        cue_columns=(*columns, *recording.cue_columns),
    )


def _beside(path: Path, ending: str) -> Path | None:
    stem = Path(path.name.removesuffix(".gz")).stem
    names = (
        f"{each}_{ending}"
        for each in (stem.removesuffix("_eeg"), stem, _EMOTIV_EXTRAS.sub("", stem))
    )
    return next((each for each in map(path.with_name, names) if each.is_file()), None)


def _with_bids_channels(recording: Recording, path: Path) -> Recording:
    """EDF and BrainVision have no place for a channel's type or health, so BIDS lists them."""
    try:
        lines = [line for _, line in numbered_lines(path)]
        listed = list(csv.DictReader(lines, delimiter="\t", restval=""))
    except (MuballError, OSError, csv.Error):
        return recording
    row_of = {standard_name(row.get("name", "")): row for row in listed}
    names, set_aside, bad = {}, list(recording.set_aside), set(recording.marked_bad)
    eeg = recording.layout.eeg
    for place, name in enumerate(recording.layout.channels):
        row = row_of.get(name, {})
        kind = row.get("type", "").upper()
        if name in eeg and kind not in _BIDS_SIGNALS:
            set_aside.append((name, f"typed as {kind} in {path.name}"))
            continue
        names[place] = named_for_kind(name, kind)
        if row.get("status") == "bad":
            bad.add(name)
    layout = Layout(tuple(names.values()), recording.layout.rate)
    if not layout.eeg:
        return recording
    is_whole = len(names) == len(recording.signal)
    return replace(
        recording,
        layout=layout,
        signal=recording.signal if is_whole else recording.signal[list(names)],
        set_aside=tuple(set_aside),
        marked_bad=tuple(name for name in layout.channels if name in bad),
    )
