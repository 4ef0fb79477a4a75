"""A player's recordings, with the sidecar files that BIDS asks for."""

import csv
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Any

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.files.brainvision import brainvision_files
from acquisition.files.mne_formats import read_outline
from acquisition.labels import TARGET, LabelMap, class_cues
from app.library.documents import read_document, typed, update_document
from classifiers.tasks import SPOT, STEER, SWITCH

BIDS_SUFFIX = "_eeg.vhdr"


class Kind(StrEnum):
    CALIBRATION = "calibration"
    GAME = "game"
    IMPORT = "import"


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
    kind: Kind
    task: str

    @property
    def is_linked(self) -> bool:
        """Whether it is kept outside the library."""
        return self.notes_path.parent != self.path.parent

    def files(self) -> list[Path]:
        return brainvision_files(self.path) if self.is_linked else files_of(self.path)


def files_of(path: Path) -> list[Path]:
    """All that makes up a recording in the library."""
    tables = [_table_path(path, kind) for kind in ("channels", "events")]
    return [*brainvision_files(path), path.with_suffix(".json"), *tables]


def first_notes(title: str, source: str, kind: Kind) -> dict[str, Any]:
    made = datetime.now().astimezone().isoformat(timespec="microseconds")
    return {"title": title, "source": source, "made": made, "kind": kind.value}


def describe_new(path: Path, layout: Layout, task: str, notes: dict[str, Any]) -> None:
    """Write what is known before the first sample, so that a crash cannot lose it."""
    bids = {
        "TaskName": task,
        "SamplingFrequency": layout.rate,
        "EEGReference": "n/a",
        "PowerLineFrequency": "n/a",
        "SoftwareFilters": "n/a",
    }
    update_document(path.with_suffix(".json"), bids | notes)
    kinds = dict.fromkeys(layout.eeg, "EEG") | dict.fromkeys(layout.emg, "EMG")
    channels = [(name, kinds.get(name, "MISC"), "µV") for name in layout.channels]
    _write_table(path, "channels", ("name", "type", "units"), channels)


def stored_recording(path: Path, notes_path: Path) -> StoredRecording:
    """Brings the summary up to date first if the recording has grown, as one that crashed has."""
    notes = read_document(notes_path)
    with suppress(MuballError, OSError):  # it is listed all the same, with what is known
        size = sum(path.with_suffix(suffix).stat().st_size for suffix in (".eeg", ".vmrk"))
        if notes.get("bytes") != size:
            notes |= _summarise(path, notes_path, typed(notes, "labels", {})) | {"bytes": size}
            update_document(notes_path, notes)
    trials, task = typed(notes, "trials", dict[str, int]()), typed(notes, "TaskName", "")
    return StoredRecording(
        path,
        notes_path,
        title=typed(notes, "title", path.stem),
        source=typed(notes, "source", ""),
        made=typed(notes, "made", ""),
        labels=typed(notes, "labels", {}),
        seconds=typed(notes, "RecordingDuration", 0.0),
        trials=trials,
        simulated=typed(notes, "simulated", False),
        kind=next((kind for kind in Kind if kind == notes.get("kind")), Kind.CALIBRATION),
        task=SPOT if TARGET in trials else SWITCH if task == SWITCH else STEER,
    )


def exported_labels(path: Path) -> dict[str, str]:
    """What its labels stand for, if the recording at `path` came out of a library."""
    labels = typed(read_document(path.with_suffix(".json")), "labels", dict[str, object]())
    return {label: name for label, name in labels.items() if isinstance(name, str)}


def relabel(recording: StoredRecording, labels: LabelMap) -> None:
    """Change what a recording's labels stand for. Its trials are counted anew when next listed."""
    update_document(recording.notes_path, {"labels": dict(labels), "bytes": None})


def rename(recording: StoredRecording, title: str) -> None:
    update_document(recording.notes_path, {"title": title})


def _summarise(path: Path, notes_path: Path, labels: LabelMap) -> dict[str, Any]:
    recording = read_outline(path)
    rate = recording.rate
    if notes_path.parent == path.parent and path.name.endswith(BIDS_SUFFIX):
        events = [(e.sample / rate, e.length / rate, e.label) for e in recording.events]
        with suppress(MuballError):  # on a full disk the summary matters more than this copy
            _write_table(path, "events", ("onset", "duration", "trial_type"), events)
    left_out = {(event.sample, event.length) for event in recording.events if event.is_bad}
    cues = class_cues(recording.events, labels, rate)
    return {
        "RecordingDuration": recording.n_samples / rate,
        "trials": dict(Counter(c.label for c in cues if (c.sample, c.length) not in left_out)),
        "simulated": recording.simulated,
    }


def _table_path(recording: Path, kind: str) -> Path:
    return recording.with_name(f"{recording.name.removesuffix(BIDS_SUFFIX)}_{kind}.tsv")


def _write_table(
    recording: Path, kind: str, header: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    path = _table_path(recording, kind)
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, delimiter="\t", lineterminator="\n")
        table.writerows([header, *(map(_as_text, row) for row in rows)])


def _as_text(cell: object) -> object:
    """A spreadsheet would run a label that begins like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@")) else cell
