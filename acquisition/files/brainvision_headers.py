"""What other programs' BrainVision headers say, where MNE would stumble."""

import re
from pathlib import Path, PureWindowsPath

from acquisition.errors import MuballError

_SUFFIXES = {"DataFile": (".eeg", ".dat", ".seg"), "MarkerFile": (".vmrk",)}


def companion(header: Path, key: str) -> Path | None:
    """The "DataFile" or "MarkerFile" of a header, if it can be found.

    People rename all three files and leave the old names in the header, so a file with the
    header's own name stands in for one that is missing.
    """
    stated = _stated(header, key)
    named = header.parent / stated
    if stated and "\0" not in stated and named.is_file():
        return named
    names = [PureWindowsPath(stated).name, *(header.stem + each for each in _SUFFIXES[key])]
    beside = {path.name.casefold(): path for path in header.parent.iterdir() if path.is_file()}
    return next((beside[name.casefold()] for name in names if name.casefold() in beside), None)


def data_file(header: Path) -> Path:
    """The file with a header's samples."""
    found = companion(header, "DataFile")
    if found is None:
        missing = _stated(header, "DataFile") or "its data file"
        raise MuballError(f"{header} needs {missing} beside it; copy them together.")
    return found


def lacks_its_markers(header: Path) -> bool:
    """Whether a header names a marker file that is nowhere to be found."""
    return bool(_stated(header, "MarkerFile")) and companion(header, "MarkerFile") is None


def channel_units(header: Path) -> list[str]:
    """Each channel's unit as it is written. MNE knows only one spelling of each."""
    section = _text(header).partition("[Channel Infos]")[2].partition("\n[")[0]
    entries = re.findall(r"^Ch\d+=(.*)$", section, re.MULTILINE | re.IGNORECASE)
    return [[*entry.split(","), "", "", ""][3].strip() for entry in entries]


def _stated(header: Path, key: str) -> str:
    found = re.search(rf"^{key}\s*=(.{{0,200}})$", _text(header), re.MULTILINE | re.IGNORECASE)
    return found[1].strip() if found else ""


def _text(header: Path) -> str:
    content = header.read_bytes()
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")
