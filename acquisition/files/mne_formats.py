"""EDF, BDF, GDF, FIF, BrainVision and EEGLAB, through MNE."""

import shutil
import tempfile
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout, named_for_kind, standard_names
from acquisition.devices.bookkeeping import holds_markers, is_bookkeeping
from acquisition.errors import MuballError
from acquisition.files import brainvision
from acquisition.files.kinds import SUFFIXES, is_gzipped
from acquisition.limits import require_within_limits
from acquisition.markers import code_events
from acquisition.recording import Event, Recording
from acquisition.units import JUDGED_SAMPLES, MICROVOLTS_PER, evident_unit

_ONE_AT_A_TIME = threading.Lock()
_TRIGGER_BITS = 0xFFFF  # BioSemi keeps its own status in the bits above
_NOTES = {
    "Invalid tag": "seems cut short; muball read the part that is there",
    "Omitted": "has events past its end, so it may be cut short",
    "MarkerFile": "names a .vmrk file that is missing, so cues may be too",
}


@dataclass(frozen=True)
class Outline:
    """A recording without its samples."""

    rate: float
    n_samples: int
    events: tuple[Event, ...]
    simulated: bool


def read_outline(path: Path) -> Outline:
    """Of a BrainVision recording, at once however long it is."""
    try:
        stamp = brainvision.read_stamp(path)
        with _opened(path, "BrainVision") as (raw, _):
            events = tuple(sorted(_annotated_events(raw, "BrainVision")))
    except Exception as error:  # MNE fails in any way at all on a damaged file
        raise MuballError(f"{path} is damaged; restore it from a copy.") from error
    return Outline(raw.info["sfreq"], int(raw.n_times), events, bool(stamp and stamp.simulated))


def read_with_mne(path: Path, kind: str) -> Recording:
    stamp = brainvision.read_stamp(path) if kind == "BrainVision" else None
    if stamp and stamp.version > brainvision.FORMAT_VERSION:
        raise MuballError(f"{path} was recorded by a newer muball; update muball to open it.")
    with _opened(path, kind) as (raw, complaints):
        layout, signal = _signal(raw, path.name)
        events = [*_annotated_events(raw, kind), *_trigger_events(raw)]
        marked_bad = standard_names(raw.info["bads"])

    said = " ".join(str(complaint.message) for complaint in complaints)
    notes = [note for sign, note in _NOTES.items() if sign in said]
    if "does not match the file size" in said and not _counts_no_records(path):
        notes = [_NOTES["Invalid tag"]]
    if not stamp and _swings_by_volts(signal):
        signal /= MICROVOLTS_PER["V"]
        notes.append("names no unit that fits EEG; its values were read as µV")
    if kind == "BrainVision" and not stamp:
        events += brainvision.opening_segment(path)
    return Recording(
        path.name,
        layout,
        signal,
        tuple(events),
        simulated=bool(stamp and stamp.simulated),
        warnings=tuple(f"{path.name} {note}." for note in notes),
        file_format=kind,
        task=stamp.task if stamp else "",
        marked_bad=marked_bad,
    )


@contextmanager
def _opened(path: Path, kind: str) -> Iterator[tuple[Any, list[warnings.WarningMessage]]]:
    """MNE's view of a file, and its warnings, which it would repeat on standard output."""
    import mne

    # Catching warnings swaps global state, which two threads would restore in the wrong order.
    with (
        _ONE_AT_A_TIME,
        warnings.catch_warnings(record=True) as complaints,
        mne.utils.catch_logging("warning"),
        _with_usual_suffix(path, kind) as readable,
    ):
        warnings.simplefilter("always")
        yield getattr(mne.io, f"read_raw_{kind.casefold()}")(readable), complaints


@contextmanager
def _with_usual_suffix(path: Path, kind: str) -> Iterator[Path]:
    """MNE goes by the name, so a misnamed file is read from a well-named copy."""
    suffix = SUFFIXES[kind] + ".gz" * is_gzipped(path)
    if path.name.endswith(suffix):
        yield path
    elif kind == "BrainVision":  # a copy would leave its companions behind
        raise MuballError(f"{path} is a BrainVision header; rename it to end in {suffix}.")
    else:
        with tempfile.TemporaryDirectory() as folder:
            yield Path(shutil.copyfile(path, Path(folder, f"copy_raw{suffix}")))


def _swings_by_volts(signal: FloatArray) -> bool:
    """No head does, but MNE takes a blank unit for volts, and scripts hand it µV as volts."""
    start = signal[:, :JUDGED_SAMPLES]
    return bool(start.any()) and evident_unit(start / MICROVOLTS_PER["V"]) == "uV"


def _counts_no_records(path: Path) -> bool:
    """A writer that does not know the length yet puts -1 in an EDF or BDF header."""
    with path.open("rb") as file:
        return file.read(244)[236:].strip() == b"-1"


def _kinds(raw: Any) -> list[str]:
    return [
        "stim" if holds_markers(name) else "misc" if is_bookkeeping(name) else kind
        for name, kind in zip(raw.ch_names, raw.get_channel_types(), strict=True)
    ]


def _signal(raw: Any, name: str) -> tuple[Layout, FloatArray]:
    kinds = _kinds(raw)
    rows = [row for row, kind in enumerate(kinds) if kind in ("eeg", "emg")]
    names = standard_names(named_for_kind(raw.ch_names[row], kinds[row]) for row in rows)
    # BrainVision stores the interval, and 1e6 / (1e6 / rate) can be off in the last digit.
    layout = Layout(names, round(float(raw.info["sfreq"]), 9))
    require_within_limits(name, len(rows), layout.rate, int(raw.n_times))
    signal = raw.get_data(rows) if rows and raw.n_times else np.empty((len(rows), 0))
    signal *= MICROVOLTS_PER["V"]
    return layout, signal


def _annotated_events(raw: Any, kind: str) -> Iterator[Event]:
    rate = raw.info["sfreq"]
    for note in raw.annotations:
        label = str(note["description"])
        if kind == "BrainVision":
            label = brainvision.label_of_marker(label)
        onset = note["onset"] - raw.first_time
        yield Event(round(onset * rate), round(note["duration"] * rate), label)


def _trigger_events(raw: Any) -> Iterator[Event]:
    for row, kind in enumerate(_kinds(raw)):
        if kind == "stim" and raw.n_times:
            levels = np.nan_to_num(raw.get_data([row])[0])
            if np.abs(levels).max() < 1:  # the file called its codes microvolts
                levels *= MICROVOLTS_PER["V"]
            codes = np.round(levels).astype(np.int64) & _TRIGGER_BITS
            values, counts = np.unique(codes, return_counts=True)
            if values[0] != 0:  # unconnected lines idle high, and triggers flip them
                codes ^= values[counts.argmax()] if counts.max() > len(codes) / 2 else 0
            yield from code_events(codes.astype(float))
