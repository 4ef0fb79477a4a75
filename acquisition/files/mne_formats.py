"""GDF, FIF, BrainVision and EEGLAB, through MNE."""

import re
import shutil
import struct
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import Channel, holds_triggers
from acquisition.channels import Layout, standard_names
from acquisition.devices.bookkeeping import holds_markers, is_bookkeeping
from acquisition.errors import MuballError
from acquisition.files import brainvision, brainvision_headers
from acquisition.files.complaints import catching_complaints
from acquisition.files.contents import Contents, recording_of
from acquisition.files.epochs import epoch_events
from acquisition.files.hints import Hints
from acquisition.files.in_use import scratch_folder
from acquisition.files.kinds import SUFFIXES, is_gzipped
from acquisition.files.text.lines import numbered_lines, text_encoding
from acquisition.limits import LOWEST_RATE, require_within_limits
from acquisition.marker_messages import with_telling_labels
from acquisition.markers import trigger_events
from acquisition.recording import GAP, Event, Recording
from acquisition.units import MICROVOLTS_PER, named_unit

IN_MEMORY = "MNE"  # the format of a Raw or an Epochs that a script hands over

_CUT_SHORT = "seems cut short; muball read the part that is there"
_NOTES = {
    "Invalid tag": _CUT_SHORT,
    "does not match the file size": _CUT_SHORT,
    "Omitted": "has events past its end, so it may be cut short",
}
_NOT_CONTINUOUS = ("No raw data in", "It must be 1 for raw files")  # as MNE puts it
_ESCAPED = re.compile(r"&#(\d{3,6});")
_READ_TYPES = ("eeg", "emg", "stim", "misc")
_BRAINVISION_UNITS = ("", "V", "mV", "µV", "uV", "nV")  # those that MNE turns into volts
_GDF_UNIT_CODES = {4256: "V", 4274: "mV", 4275: "uV", 4276: "nV"}


@dataclass(frozen=True)
class Outline:
    """A recording without its samples."""

    rate: float
    n_samples: int
    events: tuple[Event, ...]
    simulated: bool
    channels: tuple[str, ...] = ()


def read_outline(path: Path) -> Outline:
    """The length and the events of a BrainVision recording, at once however long it is."""
    try:
        stamp = brainvision.read_stamp(path)
        with _opened(path, "BrainVision") as (raw, _):
            events = tuple(sorted(_own_events(raw, stamp)))
    except Exception as error:  # MNE fails in any way at all on a damaged file
        raise MuballError(f"{path} is damaged; restore it from a copy.") from error
    simulated = bool(stamp and stamp.simulated)
    return Outline(raw.info["sfreq"], int(raw.n_times), events, simulated, tuple(raw.ch_names))


def read_start(path: Path, seconds: float) -> FloatArray:
    """(channels, samples) in µV from the start of one of muball's own recordings."""
    try:
        with _opened(path, "BrainVision") as (raw, _):
            stop = min(raw.n_times, round(seconds * raw.info["sfreq"]))
            return raw.get_data(stop=stop) * MICROVOLTS_PER["V"]
    except Exception as error:
        raise MuballError(f"{path} is damaged; restore it from a copy.") from error


def read_with_mne(path: Path, kind: str, hints: Hints | None = None) -> Recording:
    """A continuous recording, or a file of epochs laid end to end."""
    stamp = brainvision.read_stamp(path) if kind == "BrainVision" else None
    if stamp and stamp.version > brainvision.FORMAT_VERSION:
        raise MuballError(f"{path} was recorded by a newer muball; update muball to open it.")
    hints = hints or Hints()
    with _opened(path, kind, hints.encoding) as (opened, complaints):
        if stamp:
            return _own_recording(opened, path, stamp, complaints)
        contents = contents_from_mne(opened, path, kind)
    contents.warnings += _notes(path, kind, complaints)
    if kind == "BrainVision":
        pauses = [event for event in contents.events if event.label == "New Segment/"]
        contents.gaps = tuple(Event(pause.sample, 0, GAP) for pause in pauses if pause.sample)
        contents.events += brainvision.opening_segment(path)
        if markers := brainvision_headers.companion(path, "MarkerFile"):
            contents.warnings += text_encoding(markers, hints.encoding)[1]
    return recording_of(contents, hints)


def _own_recording(
    raw: Any, path: Path, stamp: brainvision.Stamp, complaints: list[warnings.WarningMessage]
) -> Recording:
    """muball's own channels are not judged again, so that a recording always opens alike."""
    names, types = raw.ch_names, raw.get_channel_types()
    triggers = [row for row, name in enumerate(names) if holds_markers(name)]
    rows = [
        row
        for row, name in enumerate(names)
        if types[row] == "eeg" and row not in triggers and not is_bookkeeping(name)
    ]
    layout = Layout(standard_names(names[row] for row in rows), _rate(raw))
    require_within_limits(path.name, len(rows), layout.rate, int(raw.n_times))
    signal = raw.get_data(rows) if rows and raw.n_times else np.empty((len(rows), 0))
    signal *= MICROVOLTS_PER["V"]
    events = _own_events(raw, stamp)
    for row in triggers if raw.n_times else ():
        events += trigger_events(_codes(raw.get_data([row])[0]), layout.rate)
    return Recording(
        path.name,
        layout,
        signal,
        tuple(events),
        simulated=stamp.simulated,
        warnings=tuple(_notes(path, "BrainVision", complaints)),
        file_format="BrainVision",
        task=stamp.task,
        started=_started(raw),
        findings=stamp.findings,
    )


def contents_from_mne(opened: Any, path: Path, kind: str) -> Contents:
    """Of a Raw or an Epochs. MEG and its like are never loaded, as there may be hundreds."""
    names, types, rate = opened.ch_names, opened.get_channel_types(), _rate(opened)
    units = _units(path, kind, len(names))
    if kind in ("FIF", IN_MEMORY) and "eeg" not in types:
        # A script that names no types gets "misc" for all.
        types = ["eeg" if each == "misc" else each for each in types]
    rows = [row for row in range(len(names)) if types[row] in _READ_TYPES]
    is_epoched = hasattr(opened, "event_id")
    n_samples = len(opened.times) * len(opened.events) if is_epoched else int(opened.n_times)
    require_within_limits(path.name, len(rows), max(rate, LOWEST_RATE), n_samples)
    if not rows or not n_samples:
        values, events = np.empty((len(rows), 0)), []
    elif is_epoched:
        values, events = np.hstack(list(opened.get_data(rows))), _epoch_events(opened)
    else:
        values, events = opened.get_data(rows), list(_annotated_events(opened, kind))

    channels = []
    for place, row in enumerate(rows):
        # MNE types a BrainVision channel as "misc" only for having a unit that it does not know.
        is_voltage = kind == "BrainVision" and named_unit(units[row])
        channel = Channel(names[row], "" if is_voltage else types[row], units[row])
        if holds_triggers(channel):
            values[place] = _codes(values[place])
        channels.append(channel)
    contents = Contents(path.name, kind, values, channels, rate, events)
    contents.marked_bad = opened.info["bads"]
    contents.started = None if is_epoched else _started(opened)
    unread = [row for row in range(len(names)) if row not in rows]
    contents.set_aside = [(names[row], f"typed as {types[row]}") for row in unread]
    return contents


def _units(path: Path, kind: str, count: int) -> list[str]:
    """The unit of each channel as MNE gives it: volts, unless it did not know the file's own."""
    units = ["V"] * count
    if kind == "BrainVision":
        written = brainvision_headers.channel_units(path)
        units = ["V" if unit in _BRAINVISION_UNITS else unit for unit in written]
    elif kind == "GDF":
        units = _gdf_units(path)
    return units if len(units) == count else ["V"] * count


def _gdf_units(path: Path) -> list[str]:
    """Version 1 writes each unit in 8 letters. Version 2 writes 6, and then a code for each."""
    with path.open("rb") as file:
        header = file.read(256)
        (count,) = struct.unpack_from("<H", header, 252)
        file.seek(256 + 96 * count)
        fields = file.read(8 * count)
    size = 8 if float(header[4:8]) < 1.9 else 6
    texts = [
        fields[size * at : size * (at + 1)].decode("latin-1").strip(" \0") for at in range(count)
    ]
    if size == 8:
        return ["V" if text.startswith("uV") else text for text in texts]
    units = [
        _GDF_UNIT_CODES.get(code) for code in struct.unpack_from(f"<{count}H", fields, 6 * count)
    ]
    pairs = zip(units, texts, strict=True)
    return ["V" if unit in ("uV", "mV") else unit or text for unit, text in pairs]


def _codes(levels: FloatArray) -> FloatArray:
    """A trigger channel's values as whole numbers."""
    levels = np.nan_to_num(levels)
    are_called_microvolts = np.abs(levels).max(initial=0) < 1
    return np.round(levels * MICROVOLTS_PER["V"] if are_called_microvolts else levels)


def _rate(opened: Any) -> float:
    # BrainVision stores the interval, and 1e6 / (1e6 / rate) can be off in the last digit.
    return round(float(opened.info["sfreq"]), 9)


def _started(raw: Any) -> datetime | None:
    measured = raw.info["meas_date"]
    return measured.replace(tzinfo=None) + timedelta(0, raw.first_time) if measured else None


def _notes(path: Path, kind: str, complaints: list[warnings.WarningMessage]) -> list[str]:
    said = " ".join(str(complaint.message) for complaint in complaints)
    notes = [note for sign, note in _NOTES.items() if sign in said]
    if kind == "BrainVision" and brainvision_headers.lacks_its_markers(path):
        notes.append("names a .vmrk file that is missing, so cues may be too")
    return [f"{path.name} {note}." for note in dict.fromkeys(notes)]


@contextmanager
def _opened(
    path: Path, kind: str, encoding: str | None = None
) -> Iterator[tuple[Any, list[warnings.WarningMessage]]]:
    """MNE's view of a file, and its warnings, which it would repeat on standard output."""
    import mne

    with ExitStack() as stack:
        complaints = stack.enter_context(catching_complaints())
        stack.enter_context(mne.utils.catch_logging("warning"))
        readable, options = stack.enter_context(_with_suffix(path, SUFFIXES[kind])), {}
        if kind == "BrainVision":
            data = brainvision_headers.data_file(path).absolute()
            found = brainvision_headers.companion(path, "MarkerFile")
            markers = stack.enter_context(_in_ascii(found, encoding)) if found else False
            options["overrides"] = {"data_fname": data, "marker_fname": markers}
        try:
            opened = getattr(mne.io, f"read_raw_{kind.casefold()}")(readable, **options)
        except (ValueError, TypeError) as error:
            if not any(sign in str(error) for sign in _NOT_CONTINUOUS):
                raise
            opened = _opened_epochs(readable, kind, path)
        yield opened, complaints


def _opened_epochs(readable: Path, kind: str, path: Path) -> Any:
    import mne

    if kind == "EEGLAB":
        return mne.read_epochs_eeglab(readable)
    if mne.what(readable) != "epochs":
        raise MuballError(
            f"{path} holds an average or another result, and no recording; give the continuous "
            "recording or the epochs behind it."
        )
    return mne.read_epochs(readable, proj=False)


@contextmanager
def _with_suffix(path: Path, suffix: str) -> Iterator[Path]:
    """MNE goes by the name, so a misnamed file is read from a well-named copy."""
    suffix = f"{suffix}.gz" if is_gzipped(path) else suffix
    if path.name.endswith(suffix):
        yield path
        return
    with scratch_folder() as folder:
        yield shutil.copyfile(path, folder / f"copy_raw{suffix}")


@contextmanager
def _in_ascii(markers: Path, encoding: str | None) -> Iterator[Path]:
    """A marker file for MNE, which reads it in the system's encoding, whichever it is in.

    Other letters are written as in XML, and `_annotated_events` brings them back.
    """
    content = markers.read_bytes()
    is_plain = content.isascii() and b"\0" not in content and b"&#" not in content
    if is_plain and markers.suffix == ".vmrk":
        yield markers.absolute()
        return
    lines = numbered_lines(markers, text_encoding(markers, encoding)[0])
    text = "".join(f"{line}\n" for _, line in lines if not line.casefold().startswith("codepage"))
    with scratch_folder() as folder:
        copy = folder / "copy.vmrk"
        # A label may itself look like such an escape.
        copy.write_bytes(text.replace("&#", "&#038;#").encode("ascii", "xmlcharrefreplace"))
        yield copy


def _own_events(raw: Any, stamp: brainvision.Stamp | None) -> list[Event]:
    """Since format 2, a marker of several channels is stored whole."""
    events = list(_annotated_events(raw, "BrainVision"))
    return with_telling_labels(events) if stamp and stamp.version >= 2 else events


def _annotated_events(raw: Any, kind: str) -> Iterator[Event]:
    rate = raw.info["sfreq"]
    for note in raw.annotations:
        label = str(note["description"])
        if kind == "BrainVision":
            label = brainvision.label_of_marker(_ESCAPED.sub(lambda code: chr(int(code[1])), label))
        onset = note["onset"] - raw.first_time
        yield Event(round(onset * rate), round(note["duration"] * rate), label)


def _epoch_events(epochs: Any) -> list[Event]:
    label_of = {code: label for label, code in epochs.event_id.items()}
    labels = [str(label_of[code]) for code in epochs.events[:, 2]]
    cue_at = int(np.abs(epochs.times).argmin()) if epochs.times[-1] > 0 else 0
    return epoch_events(labels, len(epochs.times), cue_at)
