"""A player's recordings, with the sidecar files that BIDS asks for."""

import csv
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.files.mne_formats import read_outline
from acquisition.labels import LabelMap, class_cues
from app.library.documents import read_document, typed, update_document

BIDS_SUFFIX = "_eeg.vhdr"


@dataclass(frozen=True)
class StoredRecording:
    """What a list shows of a recording. `source` names the headset, to keep like with like."""

    path: Path
    notes_path: Path
    title: str
    source: str
    made: str
    labels: LabelMap
    seconds: float
    trials: dict[str, int]
    simulated: bool


def first_notes(title: str, source: str, labels: LabelMap) -> dict[str, Any]:
    made = datetime.now().astimezone().isoformat(timespec="microseconds")
    return {"title": title, "source": source, "made": made, "labels": dict(labels)}


def describe_new(path: Path, layout: Layout, notes: dict[str, Any]) -> None:
    """Write what is known before the first sample, so that a crash cannot lose it."""
    bids = {
        "TaskName": "steer",
        "SamplingFrequency": layout.rate,
        "EEGReference": "n/a",
        "PowerLineFrequency": "n/a",
        "SoftwareFilters": "n/a",
    }
    update_document(path.with_suffix(".json"), bids | notes)
    kinds = [(name, "EEG" if name in layout.eeg else _other_kind(name)) for name in layout.channels]
    _write_table(path, "channels", ("name", "type", "units"), [(*kind, "µV") for kind in kinds])


def stored_recording(path: Path, notes_path: Path) -> StoredRecording:
    """Brings the summary up to date first if the recording has grown, as one that crashed has."""
    notes = read_document(notes_path)
    with suppress(MuballError, OSError):  # it is listed all the same, with what is known
        size = sum(path.with_suffix(suffix).stat().st_size for suffix in (".eeg", ".vmrk"))
        if notes.get("bytes") != size:
            notes |= _summarise(path, notes_path, typed(notes, "labels", {})) | {"bytes": size}
            update_document(notes_path, notes)
    return StoredRecording(
        path,
        notes_path,
        title=typed(notes, "title", path.stem),
        source=typed(notes, "source", ""),
        made=typed(notes, "made", ""),
        labels=typed(notes, "labels", {}),
        seconds=typed(notes, "RecordingDuration", 0.0),
        trials=typed(notes, "trials", {}),
        simulated=typed(notes, "simulated", False),
    )


def relabel(recording: StoredRecording, labels: LabelMap) -> None:
    """Change what a recording's labels stand for. Its trials are counted anew when next listed."""
    update_document(recording.notes_path, {"labels": dict(labels), "bytes": None})


def _summarise(path: Path, notes_path: Path, labels: LabelMap) -> dict[str, Any]:
    recording = read_outline(path)
    rate = recording.rate
    if notes_path.parent == path.parent and path.name.endswith(BIDS_SUFFIX):
        events = [(e.sample / rate, e.length / rate, e.label) for e in recording.events]
        with suppress(MuballError):  # on a full disk the summary matters more than this copy
            _write_table(path, "events", ("onset", "duration", "trial_type"), events)
    return {
        "RecordingDuration": recording.n_samples / rate,
        "trials": dict(Counter(cue.label for cue in class_cues(recording.events, labels, rate))),
        "simulated": recording.simulated,
    }


def _other_kind(name: str) -> str:
    return "EMG" if name.upper().startswith("EMG") else "MISC"


def _write_table(
    recording: Path, kind: str, header: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    path = recording.with_name(f"{recording.name.removesuffix(BIDS_SUFFIX)}_{kind}.tsv")
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, delimiter="\t", lineterminator="\n")
        table.writerows([header, *(map(_as_text, row) for row in rows)])


def _as_text(cell: object) -> object:
    """A spreadsheet would run a label that begins like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@")) else cell
