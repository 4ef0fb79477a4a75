"""Recognising a recording's format by its first bytes, whatever the file is called."""

import gzip
import re
from pathlib import Path

TEXT = "text"
SUFFIXES = {
    "EDF": ".edf",
    "BDF": ".bdf",
    "GDF": ".gdf",
    "FIF": ".fif",
    "BrainVision": ".vhdr",
    "EEGLAB": ".set",
    "XDF": ".xdf",
}
USUAL_SUFFIXES = (*SUFFIXES.values(), ".fif.gz", ".xdfz", ".csv", ".tsv", ".txt")

_SIGNATURES = {
    "EDF": rb"0 {7}[^\n\r]{160}[ -~]{16}[ \d]{8}",
    "BDF": rb"\xffBIOSEMI",
    "GDF": rb"GDF \d",
    "FIF": rb"\x00\x00\x00\x64\x00\x00\x00\x1f",
    "BrainVision": rb"(\xef\xbb\xbf)?\s*Brain ?Vision [^\n]*Header File",
    "EEGLAB": rb"MATLAB \d",
    "XDF": rb"XDF:",
}
_GZIP = b"\x1f\x8b"
_LOOKED_AT_BYTES = 256


def is_gzipped(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(len(_GZIP)) == _GZIP


def kind_of(path: Path) -> str:
    """A key of the binary formats, or `TEXT` for anything else."""
    with gzip.open(path) if is_gzipped(path) else path.open("rb") as file:
        start = file.read(_LOOKED_AT_BYTES)
    return next((kind for kind, sign in _SIGNATURES.items() if re.match(sign, start)), TEXT)
