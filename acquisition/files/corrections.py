"""What a player has corrected in one of muball's recordings, which is never rewritten itself.

The corrections are a key of the JSON file beside the recording, and apply whenever it is read.
"""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from acquisition.errors import MuballError
from acquisition.montage import rewired
from acquisition.recording import Event, Recording

KEY = "corrections"
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Corrections:
    """`electrodes` is a montage, or empty. `marks` are cues and bad spans that were added."""

    electrodes: tuple[str, ...] = ()
    marks: tuple[Event, ...] = ()

    def applied_to(self, recording: Recording) -> Recording:
        """The recording with its channels renamed, and with the marks among its events."""
        if self.electrodes:
            recording = rewired(recording, self.electrodes)
        return replace(recording, events=tuple(sorted([*recording.events, *self.marks])))

    def as_json(self) -> dict[str, Any]:
        """The value to store under `KEY`."""
        marks = [[mark.sample, mark.length, mark.label] for mark in self.marks]
        return {"version": FORMAT_VERSION, "electrodes": list(self.electrodes), "marks": marks}


def corrections_path(header: Path) -> Path:
    """BIDS's sidecar for a recording in the library. Elsewhere a name that no other file has."""
    return header.with_suffix(".json" if header.name.endswith("_eeg.vhdr") else ".muball.json")


def corrections_of(header: Path) -> Corrections:
    """Empty if there are none, or if their file cannot be read, which must not hide the EEG."""
    try:
        stored = json.loads(corrections_path(header).read_bytes())[KEY]
        if stored["version"] > FORMAT_VERSION:
            raise MuballError(
                f"{header} was corrected by a newer muball; update muball to open it."
            )
        marks = (Event(int(at), int(length), str(label)) for at, length, label in stored["marks"])
        return Corrections(tuple(map(str, stored["electrodes"])), tuple(marks))
    except (OSError, ValueError, KeyError, TypeError, OverflowError):
        return Corrections()
