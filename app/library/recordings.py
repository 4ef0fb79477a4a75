"""A player's recordings, with the sidecar files that BIDS asks for."""

import csv
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from acquisition.channels import Layout
from acquisition.files.atomic import replacing
from acquisition.files.reading import read_recording
from acquisition.labels import LabelMap, class_cues
from app.library.documents import read_document, update_document

_SUFFIX = "_eeg.vhdr"


@dataclass(frozen=True)
class StoredRecording:
    """What a list shows of a recording. `source` names the headset, to keep like with like."""

    path: Path
    title: str
    source: str
    made: str
    labels: LabelMap
    seconds: float
    trials: dict[str, int]
    simulated: bool


def describe_new(path: Path, layout: Layout, title: str, source: str, labels: LabelMap) -> None:
    """Write what is known before the first sample, so that a crash cannot lose it."""
    update_document(
        path.with_suffix(".json"),
        {
            "TaskName": "steer",
            "SamplingFrequency": layout.rate,
            "EEGReference": "n/a",
            "PowerLineFrequency": "n/a",
            "SoftwareFilters": "n/a",
            "title": title,
            "source": source,
            "made": datetime.now().astimezone().isoformat(timespec="seconds"),
            "labels": dict(labels),
        },
    )
    kinds = [(name, "EEG" if name in layout.eeg else _other_kind(name)) for name in layout.channels]
    _write_table(path, "channels", ("name", "type", "units"), [(*kind, "µV") for kind in kinds])


def describe_finished(path: Path) -> None:
    """Add what only the whole recording can tell."""
    recording = read_recording(path)
    rate, sidecar = recording.layout.rate, path.with_suffix(".json")
    events = [(e.sample / rate, e.length / rate, e.label) for e in recording.events]
    _write_table(path, "events", ("onset", "duration", "trial_type"), events)
    cues = class_cues(recording.events, read_document(sidecar).get("labels", {}), rate)
    update_document(
        sidecar,
        {
            "RecordingDuration": recording.seconds,
            "trials": Counter(cue.label for cue in cues),
            "simulated": recording.simulated,
        },
    )


def is_finished(path: Path) -> bool:
    return "trials" in read_document(path.with_suffix(".json"))


def stored_recording(path: Path) -> StoredRecording:
    notes = read_document(path.with_suffix(".json"))
    return StoredRecording(
        path,
        title=notes.get("title", path.stem),
        source=notes.get("source", ""),
        made=notes.get("made", ""),
        labels=notes.get("labels", {}),
        seconds=notes.get("RecordingDuration", 0.0),
        trials=notes.get("trials", {}),
        simulated=notes.get("simulated", False),
    )


def _other_kind(name: str) -> str:
    return "EMG" if name.upper().startswith("EMG") else "MISC"


def _write_table(
    recording: Path, kind: str, header: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    path = recording.with_name(f"{recording.name.removesuffix(_SUFFIX)}_{kind}.tsv")
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, delimiter="\t", lineterminator="\n")
        table.writerows([header, *(map(_as_text, row) for row in rows)])


def _as_text(cell: object) -> object:
    """A spreadsheet would run a label that begins like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@")) else cell
