"""Recognising a recording's format by its first bytes, whatever the file is called."""

import gzip
import re
import zipfile
from pathlib import Path

from acquisition.files.openbci_sd import SAMPLE_LINE

TEXT, ARCHIVE = "text", "zip"
SUFFIXES = {
    "EDF": ".edf",
    "BDF": ".bdf",
    "GDF": ".gdf",
    "FIF": ".fif",
    "BrainVision": ".vhdr",
    "EEGLAB": ".set",
    "XDF": ".xdf",
    "MATLAB": ".mat",
    "NumPy": ".npy",
    "Excel": ".xlsx",
}
USUAL_SUFFIXES = (*SUFFIXES.values(), ".npz", ".dat", ".gz", ".xdfz", ".csv", ".tsv", ".txt")

_SIGNATURES = {
    # Whatever the patient and the date, the header's length and the count of signals are numbers.
    "EDF": rb"0[ \0]{7}.{176}[ \d\0]{8}.{60}[ \0]{0,3}\d",
    "BDF": rb"\xffBIOSEMI",
    "GDF": rb"GDF \d",
    "FIF": rb"\x00\x00\x00\x64\x00\x00\x00\x1f",
    "BrainVision": rb"(\xef\xbb\xbf)?\s*Brain ?Vision [^\n]*Header File",
    "MATLAB": rb"MATLAB \d",
    "XDF": rb"XDF:",
    "BCI2000": rb"(BCI2000V|HeaderLen)=",
    "NumPy": rb"\x93NUMPY",
    ARCHIVE: rb"PK\x03\x04",
    # Three samples near the start, and a letter in some value, or it may be a table of decimals.
    "OpenBCI SD card": rb"(?=.*,(?!\d{6})[\dA-F]{6}\b)(?:[^\n]*\n){0,8}?(?:%s){3}" % SAMPLE_LINE,
}
# What people take for a recording and is none, or is one that muball cannot read, with the remedy.
_LOOK_ALIKES = {
    rb"version https://git-lfs": "is only a pointer to a file; fetch that with git lfs pull",
    rb"\s*<(!doctype html|!DOCTYPE html|html)": "is a web page; download the file itself",
    rb"\xd0\xcf\x11\xe0": "is an old Office file; save it as .xlsx or CSV",
    rb"\x80[\x02-\x05]": "is a Python pickle, which can run code; save the samples with numpy.save",
    rb"\x89HDF": "is an HDF5 file, which muball reads only as MATLAB writes it; export it as EDF",
    rb"SR_RESEARCH": "is from an EyeLink eye tracker, and holds no EEG; choose the EEG's file",
    rb"(\xef\xbb\xbf)?\s*Brain ?Vision [^\n]*Marker File": "holds only markers; give its .vhdr",
    rb"latency,duration,type,": "holds only EmotivPRO's markers; give the recording beside it",
}
_GZIP = b"\x1f\x8b"
_LOOKED_AT_BYTES = 2048


def is_gzipped(path: Path) -> bool:
    """Whether a file is compressed with gzip, whatever it is called."""
    with path.open("rb") as file:
        return file.read(len(_GZIP)) == _GZIP


def kind_of(path: Path) -> str:
    """The name of a binary format, `ARCHIVE` for a zip of other files, or else `TEXT`."""
    start = _start_of(path)
    matching = (kind for kind, sign in _SIGNATURES.items() if re.match(sign, start, re.DOTALL))
    kind = next(matching, "EDF" if _has_edf_sizes(start) else TEXT)
    if kind == "MATLAB" and path.suffix.casefold() == SUFFIXES["EEGLAB"]:
        return "EEGLAB"
    if kind == "EDF" and re.match(rb"([ \d.,eE+-]+\r?\n){3}", start):  # a table, padded with spaces
        return TEXT
    return _kind_of_zip(path) if kind == ARCHIVE else kind


def look_alike(path: Path) -> str | None:
    """What the file is instead of a recording, and what to do, if that is plain."""
    start = _start_of(path)
    return next((what for sign, what in _LOOK_ALIKES.items() if re.match(sign, start)), None)


def _has_edf_sizes(start: bytes) -> bool:
    """Some writers put a date or a name for the version. The header's length still fits."""
    length, n_signals = (field.strip(b" \0") for field in (start[184:192], start[252:256]))
    return length.isdigit() and n_signals.isdigit() and int(length) == 256 * (int(n_signals) + 1)


def _start_of(path: Path) -> bytes:
    with gzip.open(path) if is_gzipped(path) else path.open("rb") as file:
        return file.read(_LOOKED_AT_BYTES)


def _kind_of_zip(path: Path) -> str:
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
    if "xl/workbook.xml" in names:
        return "Excel"
    is_npz = all(name.endswith(".npy") for name in names) and path.suffix != ".muball"
    return "NumPy" if is_npz else ARCHIVE
