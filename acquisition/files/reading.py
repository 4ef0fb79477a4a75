"""Opening EDF, BDF, FIF and BrainVision recordings through MNE."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.channels import Layout, standard_names
from acquisition.errors import MuballError, listing
from acquisition.files import brainvision
from acquisition.recording import Event, Recording

FORMATS = {
    ".edf": "EDF",
    ".bdf": "BDF",
    ".fif": "FIF",
    ".fif.gz": "FIF",
    ".vhdr": "BrainVision",
}

_MICROVOLTS_PER_VOLT = 1e6
_TRIGGER_BITS = 0xFFFF  # BioSemi keeps its own status in the bits above
_CUT_SHORT = "does not match the file size", "Invalid tag", "Omitted"


def read_recording(path: Path) -> Recording:
    """The EEG and EMG of a file in µV, with 10-20 channel names and all its events."""
    if path.suffix in (".eeg", ".vmrk") and path.with_suffix(".vhdr").is_file():
        path = path.with_suffix(".vhdr")
    kind = _format_of(path)
    try:
        stamp = brainvision.read_stamp(path) if kind == "BrainVision" else None
        if stamp and stamp.version > brainvision.FORMAT_VERSION:
            raise MuballError(f"{path} was recorded by a newer muball; update muball to open it.")
        with warnings.catch_warnings(record=True) as complaints:
            warnings.simplefilter("always")
            raw = _open_with_mne(path, kind)
            layout, signal = _signal(raw, path)
            events = sorted([*_annotated_events(raw, kind), *_trigger_events(raw)])
    except MuballError:
        raise
    except FileNotFoundError as error:
        missing = Path(error.filename).name if error.filename else "a companion file"
        raise MuballError(f"{path} needs {missing} beside it; copy them together.") from error
    except PermissionError as error:
        raise MuballError(f"{path} may not be read by you; change its permissions.") from error
    except Exception as error:  # MNE's parsers fail in any way at all on a damaged file
        raise MuballError(
            f"{path} is damaged or is not in {kind} format; export or copy it again."
        ) from error

    notes = []
    if any(sign in str(complaint.message) for complaint in complaints for sign in _CUT_SHORT):
        notes.append(f"{path.name} seems cut short; muball read the part that is there.")
    if kind == "BrainVision" and any("MarkerFile" in str(c.message) for c in complaints):
        notes.append(f"{path.name} names a .vmrk file that is missing, so cues may be too.")
    if count := int(np.count_nonzero(~np.isfinite(signal))):
        notes.append(f"{path.name} has {count} values that are not numbers.")
    simulated = bool(stamp and stamp.simulated)
    return Recording(path.name, layout, signal, tuple(events), simulated, tuple(notes))


def _format_of(path: Path) -> str:
    if not path.is_file():
        problem = "is a folder" if path.is_dir() else "does not exist"
        raise MuballError(f"{path} {problem}; give the path of a recording.")
    for suffix, kind in FORMATS.items():
        if path.name.casefold().endswith(suffix):
            return kind
    raise MuballError(
        f"{path} is not a kind of file that muball reads; it reads {listing(FORMATS)} files."
    )


def _open_with_mne(path: Path, kind: str) -> Any:
    import mne

    # MNE repeats its warnings on standard output, which belongs to our own results.
    with mne.utils.catch_logging():
        reader = getattr(mne.io, f"read_raw_{kind.casefold()}")
        return reader(path, preload=True, verbose="warning")


def _signal(raw: Any, path: Path) -> tuple[Layout, Any]:
    kinds = raw.get_channel_types()
    rows = [row for row, kind in enumerate(kinds) if kind in ("eeg", "emg")]
    names = [
        f"EMG {name}" if kind == "emg" and not name.upper().startswith("EMG") else name
        for name, kind in ((raw.ch_names[row], kinds[row]) for row in rows)
    ]
    # BrainVision stores the interval, and 1e6 / (1e6 / rate) can be off in the last digit.
    layout = Layout(standard_names(names), round(float(raw.info["sfreq"]), 9))
    if not layout.eeg or not raw.n_times:
        raise MuballError(f"{path} holds no EEG; choose a recording that does.")
    return layout, raw.get_data(rows) * _MICROVOLTS_PER_VOLT


def _annotated_events(raw: Any, kind: str) -> Iterator[Event]:
    rate = raw.info["sfreq"]
    for note in raw.annotations:
        label = str(note["description"])
        if kind == "BrainVision":
            label = brainvision.label_of_marker(label)
        onset = note["onset"] - raw.first_time
        yield Event(round(onset * rate), round(note["duration"] * rate), label)


def _trigger_events(raw: Any) -> Iterator[Event]:
    """An instant wherever a trigger channel leaves its idle level or changes code."""
    for row, kind in enumerate(raw.get_channel_types()):
        if kind == "stim":
            codes = np.nan_to_num(raw.get_data([row])[0]).astype(np.int64) & _TRIGGER_BITS
            codes &= ~np.bitwise_and.reduce(codes)  # lines that idle high
            for sample in np.flatnonzero((np.diff(codes, prepend=0) != 0) & (codes != 0)):
                yield Event(int(sample), 0, str(codes[sample]))
