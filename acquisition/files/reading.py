"""Opening a recording of any format."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

from acquisition.errors import MuballError, counted, listing
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.kinds import SUFFIXES, TEXT, kind_of
from acquisition.files.mne_formats import read_with_mne
from acquisition.files.text.dialects import UNITLESS_DIALECTS, read_text
from acquisition.files.xdf import read_xdf
from acquisition.limits import LARGEST_FILE_BYTES, require_within_limits
from acquisition.montage import rewired
from acquisition.recording import Recording

_MAIN_FILE_OF = {".eeg": ".vhdr", ".vmrk": ".vhdr", ".fdt": ".set"}
_NOT_CONTINUOUS = ("No raw data in", "It must be 1 for raw files")  # as MNE puts it


def read_recording(path: Path | str, hints: Hints | None = None) -> Recording:
    """The EEG and EMG of a file in µV, with 10-20 channel names and all its events."""
    path, hints, kind = Path(path), hints or Hints(), "a known"
    try:
        path = main_file(path)
        kind = kind_of(path)
        if path.suffix == ".muball":
            raise MuballError(f"{path} is a model, not a recording; give the path of a recording.")
        if kind == TEXT and path.suffix.casefold() == ".zip":
            raise MuballError(f"{path} is an archive; unpack it, and give a recording from it.")
        if kind == TEXT:
            recording = _read_as_text(path, hints)
        else:
            recording = read_xdf(path) if kind == "XDF" else read_with_mne(path, kind)
    except (MuballError, MemoryError):
        raise
    except FileNotFoundError as error:
        missing = Path(error.filename).name if error.filename else "its data file"
        raise MuballError(f"{path} needs {missing} beside it; copy them together.") from error
    except PermissionError as error:
        raise MuballError(f"{path} may not be read by you; change its permissions.") from error
    except Exception as error:
        if kind == TEXT and not isinstance(error, OSError):
            raise  # our own parsers explain themselves, so this is a fault to report
        if any(sign in str(error) for sign in _NOT_CONTINUOUS):
            raise MuballError(
                f"{path} holds epochs or averages; give the continuous recording behind them."
            ) from error
        # Other people's parsers fail in any way at all on a damaged file.
        raise _damaged(path, kind) from error
    return _checked(rewired(recording, hints.electrodes) if hints.electrodes else recording, hints)


def _read_as_text(path: Path, hints: Hints) -> Recording:
    try:
        return read_text(path, hints)
    except MuballError as error:
        # Named for another format and no table either: talk of rows and columns would mislead.
        claimed = [kind for kind, suffix in SUFFIXES.items() if path.suffix.casefold() == suffix]
        if claimed and not isinstance(error, HintNeeded):
            raise _damaged(path, claimed[0]) from error
        raise


def _damaged(path: Path, kind: str) -> MuballError:
    return MuballError(f"{path} is damaged or is not in {kind} format; export or copy it again.")


def main_file(path: Path) -> Path:
    """The one to open, of a recording that is several files."""
    if not path.is_file():
        problem = "is not a file" if path.exists() else "does not exist"
        raise MuballError(f"{path} {problem}; give the path of a recording.")
    if (suffix := _MAIN_FILE_OF.get(path.suffix)) and path.with_suffix(suffix).is_file():
        return path.with_suffix(suffix)
    if path.stat().st_size > LARGEST_FILE_BYTES:
        raise MuballError(
            f"{path} is over the limit of {LARGEST_FILE_BYTES // 10**9} GB; "
            "split it into shorter recordings."
        )
    return path


def _checked(recording: Recording, hints: Hints) -> Recording:
    name, layout, signal = recording.name, recording.layout, recording.signal
    if not layout.eeg or not recording.n_samples:
        raise MuballError(f"{name} holds no EEG; choose a recording that does.")
    require_within_limits(name, len(layout.channels), layout.rate, recording.n_samples)

    notes = list(recording.warnings)
    if hints.rate and hints.rate != layout.rate:
        notes.append(
            f"{name} states its own rate, so {layout.rate:g} Hz is used, not {hints.rate:g}."
        )
    if hints.unit not in (None, "uV") and recording.file_format not in UNITLESS_DIALECTS:
        notes.append(f"The format of {name} settles its unit, so {hints.unit} is not used.")
    invalid = Counter(
        {c: np.sum(~np.isfinite(row)) for c, row in zip(layout.channels, signal, strict=True)}
    )
    if invalid.total():
        notes.append(
            f"{name} has {counted(invalid.total(), 'missing or infinite value')}, in "
            f"{listing(+invalid, most=4)}; decoding bridges them with the value before."
        )
    if recording.gaps:
        notes.append(f"{name} has gaps ({len(recording.gaps)}); trials they touch are left out.")
    events = tuple(sorted(recording.events))
    return replace(recording, events=events, warnings=tuple(notes))
