"""EDF, BDF, GDF, FIF, BrainVision and EEGLAB, through MNE."""

import shutil
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.channels import Layout, named_for_kind, standard_names
from acquisition.errors import MuballError
from acquisition.files import brainvision
from acquisition.files.kinds import SUFFIXES, is_gzipped
from acquisition.limits import require_within_limits
from acquisition.markers import code_events
from acquisition.recording import Event, Recording
from acquisition.units import MICROVOLTS_PER, evident_unit

_TRIGGER_BITS = 0xFFFF  # BioSemi keeps its own status in the bits above
_NOTES = {
    "Invalid tag": "seems cut short; muball read the part that is there",
    "Omitted": "has events past its end, so it may be cut short",
    "MarkerFile": "names a .vmrk file that is missing, so cues may be too",
}


def read_with_mne(path: Path, kind: str) -> Recording:
    import mne

    stamp = brainvision.read_stamp(path) if kind == "BrainVision" else None
    if stamp and stamp.version > brainvision.FORMAT_VERSION:
        raise MuballError(f"{path} was recorded by a newer muball; update muball to open it.")
    # MNE repeats its warnings on standard output, which belongs to our own results.
    with (
        warnings.catch_warnings(record=True) as complaints,
        mne.utils.catch_logging("warning"),
        _with_usual_suffix(path, kind) as readable,
    ):
        warnings.simplefilter("always")
        raw = getattr(mne.io, f"read_raw_{kind.casefold()}")(readable)
        layout, signal = _signal(raw, path.name)
        events = [*_annotated_events(raw, kind), *_trigger_events(raw)]

    said = " ".join(str(complaint.message) for complaint in complaints)
    notes = [note for sign, note in _NOTES.items() if sign in said]
    if "does not match the file size" in said and not _counts_no_records(path):
        notes = [_NOTES["Invalid tag"]]
    if (
        kind in ("EDF", "BDF", "GDF")
        and evident_unit(signal / MICROVOLTS_PER["V"]) == "uV"
        and signal.any()
    ):
        # MNE takes a blank or unknown unit for volts, and no head swings by whole volts.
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
    )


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


def _counts_no_records(path: Path) -> bool:
    """A writer that does not know the length yet puts -1 in an EDF or BDF header."""
    with path.open("rb") as file:
        return file.read(244)[236:].strip() == b"-1"


def _signal(raw: Any, name: str) -> tuple[Layout, Any]:
    kinds = raw.get_channel_types()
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
    for row, kind in enumerate(raw.get_channel_types()):
        if kind == "stim" and raw.n_times:
            codes = np.nan_to_num(raw.get_data([row])[0]).astype(np.int64) & _TRIGGER_BITS
            values, counts = np.unique(codes, return_counts=True)
            if values[0] != 0:  # unconnected lines idle high, and triggers flip them
                codes ^= values[counts.argmax()] if counts.max() > len(codes) / 2 else 0
            yield from code_events(codes.astype(float))
