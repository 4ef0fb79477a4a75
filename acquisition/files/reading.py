"""Opening a recording of any format."""

import codecs
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.channels import standard_names
from acquisition.cue_columns import with_cues_from
from acquisition.errors import MuballError, counted, listing
from acquisition.files import brainvision
from acquisition.files.bci2000 import bci2000_contents
from acquisition.files.containers.matlab import matlab_variables, require_sound_matlab
from acquisition.files.containers.numpy_files import numpy_variables
from acquisition.files.containers.signals import contents_of
from acquisition.files.contents import Contents, recording_of
from acquisition.files.corrections import Corrections, corrections_of
from acquisition.files.edf import EdfFile
from acquisition.files.emotiv_markers import with_emotiv_markers
from acquisition.files.failures import explaining_failures, not_in_format
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.kinds import ARCHIVE, SUFFIXES, TEXT, kind_of, look_alike
from acquisition.files.mne_formats import read_with_mne
from acquisition.files.openbci_sd import read_sd_card
from acquisition.files.rates import settle_rate
from acquisition.files.sidecars import is_own, with_sidecars
from acquisition.files.text.dialects import read_text
from acquisition.files.unpacking import unpacked
from acquisition.files.workbook import read_workbook
from acquisition.files.xdf import read_xdf
from acquisition.limits import LARGEST_FILE_BYTES, require_within_limits
from acquisition.montage import UNUSED, rewired
from acquisition.recording import Recording

_MAIN_FILE_OF = {".eeg": ".vhdr", ".vmrk": ".vhdr", ".dat": ".vhdr", ".fdt": ".set"}
_WITH_STREAMS = ("XDF", "MATLAB", "NumPy", "Excel")


def read_recording(path: Path | str, hints: Hints | None = None) -> Recording:
    """The EEG and EMG of a file in µV, with 10-20 channel names and all its events."""
    path, hints = Path(path), hints or Hints()
    _require_known_encoding(hints)
    with explaining_failures(path) as attempt:
        path = main_file(path)
        if path.suffix == ".muball":
            raise MuballError(f"{path} is a model, not a recording; give the path of a recording.")
        with unpacked(path) as (readable, is_cut_short):
            attempt.kind = kind_of(readable)
            recording = _read(readable, attempt.kind, hints)
    if is_cut_short:
        note = f"{path.name} seems cut short; muball read the part that is there."
        recording = replace(recording, warnings=tuple(dict.fromkeys([note, *recording.warnings])))
    if was_ours := is_own(recording, path):
        recording = _mended(recording, corrections_of(path), hints)
    wired = standard_names(name for name in hints.electrodes if name != UNUSED)
    if hints.electrodes and recording.layout.channels != wired:  # most readers have done it
        recording = rewired(recording, hints.electrodes)
    _require_eeg(recording)
    recording = with_sidecars(with_emotiv_markers(recording), path, hints)
    if hints.cues and (recording.cue_columns or not (was_ours and hints.spares_own)):
        # The other columns are dropped, so that no label can lead away from the one asked for.
        recording = replace(with_cues_from(recording, hints.cues), cue_columns=())
    return replace(_finished(recording, hints), folder=path.absolute().parent.name)


def recording_in(contents: Contents, hints: Hints) -> Recording:
    """What a script holds in memory, judged as a file of it would be."""
    recording = recording_of(contents, hints)
    _require_eeg(recording)
    return _finished(recording, hints)


def shared_by(paths: Iterable[Path], hints: Hints) -> Hints:
    """Hints that were given once for several files.

    If any file is another program's, the rate and unit are taken to be for such files alone.
    """
    return replace(hints, spares_own=not all(map(_was_recorded_by_muball, paths)))


def main_file(path: Path) -> Path:
    """The one to open, of a recording that is several files."""
    if not path.is_file():
        problem = "is not a file" if path.exists() else "does not exist"
        raise MuballError(f"{path} {problem}; give the path of a recording.")
    main = path.with_suffix(_MAIN_FILE_OF.get(path.suffix, path.suffix))
    if main != path and main.is_file():
        return main
    if path.stat().st_size > LARGEST_FILE_BYTES:
        raise MuballError(
            f"{path} is over the limit of {LARGEST_FILE_BYTES // 10**9} GB; "
            "split it into shorter recordings."
        )
    return path


def _was_recorded_by_muball(path: Path) -> bool:
    try:
        header = main_file(path)
        return header.suffix == ".vhdr" and brainvision.read_stamp(header) is not None
    except (MuballError, OSError):  # reading it will say why
        return False


def _mended(own: Recording, stored: Corrections, hints: Hints) -> Recording:
    """One of muball's recordings, of a source that may have declared a wrong rate or unit."""
    rate = stored.rate or own.layout.rate
    is_changed = hints.rate not in (None, rate) or hints.unit not in (None, stored.unit or "uV")
    if is_changed and hints.spares_own:
        notes = [
            f"muball recorded {own.name} itself, so it stays at {rate:g} Hz and in µV; "
            "--rate and --unit mend it only where no other program's file is given beside it."
        ]
    else:
        notes = settle_rate(own.name, hints, stated=rate)[1]
        stored = replace(stored, rate=hints.rate or stored.rate, unit=hints.unit or stored.unit)
    return stored.applied_to(replace(own, warnings=(*own.warnings, *notes)))


def _read(path: Path, kind: str, hints: Hints) -> Recording:
    match kind:
        case "EDF" | "BDF":
            return recording_of(EdfFile(path, hints).contents(), hints)
        case "XDF":
            return read_xdf(path, hints)
        case "BCI2000":
            return recording_of(bci2000_contents(path), hints)
        case "OpenBCI SD card":
            return read_sd_card(path, hints)
        case "Excel":
            return read_workbook(path, hints)
        case "NumPy":
            return recording_of(contents_of(path.name, kind, numpy_variables(path), hints), hints)
        case "MATLAB":
            variables = matlab_variables(path)
            if _is_eeglab(variables):
                return read_with_mne(path, "EEGLAB", hints)
            return recording_of(contents_of(path.name, kind, variables, hints), hints)
        case "EEGLAB":
            require_sound_matlab(path)
        case _ if kind == ARCHIVE:
            raise MuballError(f"{path} is an archive; unpack it, and give a recording from it.")
        case _ if kind == TEXT:
            return _read_as_text(path, hints)
    return read_with_mne(path, kind, hints)


def _is_eeglab(variables: dict[str, Any]) -> bool:
    fields = variables.get("EEG", variables)
    return isinstance(fields, dict) and {"nbchan", "pnts", "srate", "chanlocs"} <= fields.keys()


def _read_as_text(path: Path, hints: Hints) -> Recording:
    if what := look_alike(path):
        raise MuballError(f"{path.name} {what}.")
    try:
        return read_text(path, hints)
    except MuballError as error:
        # Named for another format and no table either: talk of rows and columns would mislead.
        claimed = [kind for kind, suffix in SUFFIXES.items() if path.suffix.casefold() == suffix]
        if claimed and not isinstance(error, HintNeeded):
            raise not_in_format(path, claimed[0]) from error
        raise


def _require_known_encoding(hints: Hints) -> None:
    try:
        b"a".decode(codecs.lookup(hints.encoding or "utf-8").name, "replace")
    except (LookupError, ValueError):
        raise MuballError(
            f"There is no text encoding called {hints.encoding}; name one such as utf-8, gbk or "
            "cp1251."
        ) from None


def _require_eeg(recording: Recording) -> None:
    name, layout = recording.name, recording.layout
    others = [*layout.channels, *(f"{each} ({why})" for each, why in recording.set_aside)]
    if recording.n_samples and others and not layout.eeg:
        raise MuballError(
            f"{name} holds no EEG, only {listing(others, most=6)}; choose another recording, or "
            "say what each channel is with --electrodes."
        )
    if not layout.eeg or not recording.n_samples:
        raise MuballError(f"{name} holds no EEG; choose a recording that does.")
    require_within_limits(name, len(layout.channels), layout.rate, recording.n_samples)


def _finished(recording: Recording, hints: Hints) -> Recording:
    warnings = (*recording.findings.values(), *recording.warnings, *_cautions(recording, hints))
    return replace(recording, events=tuple(sorted(recording.events)), warnings=warnings)


def _cautions(recording: Recording, hints: Hints) -> list[str]:
    """A sentence for a hint that was not used, and for missing values and gaps."""
    name, layout, notes = recording.name, recording.layout, []
    if hints.stream and recording.file_format not in _WITH_STREAMS:
        notes.append(f"{name} holds only one signal, so --stream is not used.")
    rows = zip(layout.channels, recording.signal, strict=True)
    invalid = Counter({channel: np.count_nonzero(~np.isfinite(row)) for channel, row in rows})
    if invalid.total():
        notes.append(
            f"{name} has {counted(invalid.total(), 'missing or infinite value')}, in "
            f"{listing(+invalid, most=4)}; decoding bridges them with the value before."
        )
    if recording.gaps:
        notes.append(
            f"{name} has {counted(len(recording.gaps), 'gap')} in its signal; trials that touch a "
            "gap are left out."
        )
    return notes
