"""What a player has corrected in one of muball's recordings, which is never rewritten itself.

The corrections are a key of the JSON file beside the recording, and apply whenever it is read.
"""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from acquisition.errors import MuballError
from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from acquisition.montage import rewired
from acquisition.recording import Event, Recording
from acquisition.unit_choice import in_given_unit
from acquisition.units import named_unit

KEY = "corrections"
FORMAT_VERSION = 2


@dataclass(frozen=True)
class Corrections:
    """`electrodes` is a montage, or empty. `marks` are cues and bad spans that were added.

    `rate` and `unit` are the true ones, of a source that declared others.
    """

    electrodes: tuple[str, ...] = ()
    marks: tuple[Event, ...] = ()
    rate: float | None = None
    unit: str | None = None

    def applied_to(self, recording: Recording) -> Recording:
        """The recording in its true rate and unit, with its channels renamed and its marks."""
        findings = dict(recording.findings)
        if self.rate:
            findings.pop("rate", "")
            recording = replace(recording, layout=replace(recording.layout, rate=self.rate))
        mended = in_given_unit(recording, self.unit)
        if self.unit == "uV" or mended.signal is not recording.signal:
            findings.pop("unit", "")
        recording = replace(mended, findings=findings)
        if self.electrodes:
            recording = rewired(recording, self.electrodes)
        return replace(recording, events=tuple(sorted([*recording.events, *self.marks])))

    def as_json(self) -> dict[str, Any]:
        """The value to store under `KEY`."""
        marks = [[mark.sample, mark.length, mark.label] for mark in self.marks]
        return {
            "version": FORMAT_VERSION,
            "electrodes": list(self.electrodes),
            "marks": marks,
            "rate": self.rate,
            "unit": self.unit,
        }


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
        rate, unit = float(stored.get("rate") or 0), named_unit(str(stored.get("unit")))
        believed_rate = rate if LOWEST_RATE <= rate <= HIGHEST_RATE else None
        return Corrections(tuple(map(str, stored["electrodes"])), tuple(marks), believed_rate, unit)
    except (OSError, ValueError, KeyError, TypeError, OverflowError):
        return Corrections()
