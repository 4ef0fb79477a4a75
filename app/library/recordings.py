"""A player's recordings, with the sidecar files that BIDS asks for."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files import corrections
from acquisition.files.brainvision import brainvision_files
from acquisition.files.corrections import Corrections, corrections_of, corrections_path
from acquisition.files.documents import editing, read_document, typed, update_document
from acquisition.files.mne_formats import Outline, read_outline, read_start
from acquisition.labels import (
    NOT_A_CUE,
    REST,
    LabelMap,
    class_by_name,
    class_cues,
    class_of,
    mapped_class,
)
from acquisition.montage import rewire
from acquisition.quality import JUDGED_S, judge
from acquisition.recording import Recording
from app.library import bids
from classifiers.tasks import STEER, TASKS
from classifiers.training.trials import Run

BIDS_SUFFIX = "_eeg.vhdr"
GAME_TITLE = "Game of "  # and the name of the drill

# Set in the notes of a recording whose labels were mapped with plain words such as "relax" known.
_KNOWS_WORDS = "label_words"
_PERSON = re.compile(r"sub-[a-z0-9]+|subject[-_ ]?\d+|s\d+(?=r\d|[-_.])", re.IGNORECASE)
_EVENT_COLUMNS = ("onset", "duration", "trial_type")
_BIDS_TYPES = {
    ChannelKind.EEG: "EEG",
    ChannelKind.EMG: "EMG",
    ChannelKind.EOG: "EOG",
    ChannelKind.ECG: "ECG",
    ChannelKind.TRIGGER: "TRIG",
}


class Kind(StrEnum):
    """How a recording came to be."""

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
    game: str = ""  # the name of the drill that it is of
    person: str = ""  # whose it is, if the player or its file's name has said so

    @property
    def is_linked(self) -> bool:
        """Whether it is kept outside the library."""
        return self.notes_path.parent != self.path.parent

    def files(self) -> list[Path]:
        """All that makes it up."""
        if self.is_linked:
            return [*brainvision_files(self.path), corrections_path(self.path)]
        return files_of(self.path)


def files_of(path: Path) -> list[Path]:
    """All that makes up a recording in the library."""
    tables = [_table_path(path, kind) for kind in ("channels", "events")]
    return [*brainvision_files(path), path.with_suffix(".json"), *tables]


def first_notes(title: str, source: str, kind: Kind) -> dict[str, Any]:
    """What is noted of a recording as it is made."""
    made = datetime.now().astimezone().isoformat(timespec="microseconds")
    return {"title": title, "source": source, "made": made, "kind": kind.value, _KNOWS_WORDS: True}


def describe_new(path: Path, layout: Layout, task: str, notes: dict[str, Any]) -> None:
    """Write what is known before the first sample, so that a crash cannot lose it."""
    required = {
        "TaskName": task,
        "SamplingFrequency": layout.rate,
        "EEGReference": bids.UNKNOWN,
        "PowerLineFrequency": bids.UNKNOWN,
        "SoftwareFilters": bids.UNKNOWN,
    }
    update_document(path.with_suffix(".json"), required | notes)
    channels = [
        (name, _BIDS_TYPES.get(kind_of_name(name), "MISC"), "µV") for name in layout.channels
    ]
    bids.write_table(_table_path(path, "channels"), ("name", "type", "units"), channels)
    if path.parent.parent.name.startswith("sub-"):
        bids.update_tables(path.parents[2])


def stored_recording(path: Path, notes_path: Path) -> StoredRecording:
    """Brings the summary up to date first if the recording has grown, as one that crashed has."""
    notes = read_document(notes_path)
    with suppress(MuballError, OSError):  # it is listed all the same, with what is known
        size = sum(path.with_suffix(suffix).stat().st_size for suffix in (".eeg", ".vmrk"))
        if notes.get("kind") == Kind.IMPORT and _KNOWS_WORDS not in notes:
            labels = _as_first_mapped(path, typed(notes, "labels", {}))
            notes |= (mapping := {"labels": labels, _KNOWS_WORDS: True})
            with suppress(MuballError):
                update_document(notes_path, mapping)
        if notes.get("bytes") != size:
            notes |= (summary := _summarise(path, notes_path, notes) | {"bytes": size})
            update_document(notes_path, summary)
    trials, task = typed(notes, "trials", dict[str, int]()), typed(notes, "TaskName", "")
    first_title = typed(notes, "first_title", typed(notes, "title", ""))
    is_game = notes.get("kind") == Kind.GAME and first_title.startswith(GAME_TITLE)
    folder = path.parent.name if notes_path.parent != path.parent else ""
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
        task=_task_of(trials, task),
        game=first_title.removeprefix(GAME_TITLE) if is_game else "",
        person=typed(notes, "person", "") or person_named(first_title, folder),
    )


def person_named(file_name: str, folder: str) -> str:
    """The subject that a file or its folder is named for: sub-01, subject2, or S001 in S001R03."""
    match = _PERSON.match(file_name) or _PERSON.match(f"{folder}.")
    return match[0] if match else ""


def assign(recording: StoredRecording, person: str) -> None:
    """Say whose a recording is, for comparisons. With no name, muball guesses again."""
    update_document(recording.notes_path, {"person": person})


def note(path: Path, key: str, value: object) -> None:
    """Add to the notes of the library's recording at `path`."""
    update_document(path.with_suffix(".json"), {key: value})


def exported_labels(path: Path) -> dict[str, str]:
    """What its labels stand for, if the recording at `path` came out of a library."""
    labels = typed(read_document(path.with_suffix(".json")), "labels", dict[str, object]())
    return {label: name for label, name in labels.items() if isinstance(name, str)}


def relabel(recording: StoredRecording, labels: LabelMap) -> None:
    """Change what a recording's labels stand for. Its trials are counted anew when next listed."""
    update_document(
        recording.notes_path, {"labels": dict(labels), "bytes": None, _KNOWS_WORDS: True}
    )


def correct(recording: StoredRecording, fixes: Corrections) -> None:
    """Mend a recording's electrodes, rate, unit or marks. Its own files stay as they are."""
    if fixes == corrections_of(recording.path):
        return
    store_corrections(recording.path, fixes)
    changes: dict[str, Any] = {"bytes": None}
    if recording.kind is Kind.IMPORT:  # imports are kept together by their electrodes
        outline = read_outline(recording.path)
        _, layout = rewire(
            Layout(outline.channels, outline.rate), fixes.electrodes, recording.title
        )
        changes["source"] = "Imported " + " ".join(sorted(layout.eeg))
    update_document(recording.notes_path, changes)


def store_corrections(path: Path, fixes: Corrections) -> None:
    """Keep corrections beside the recording at `path`, where every reading of it finds them."""
    update_document(corrections_path(path), {corrections.KEY: fixes.as_json(), "bytes": None})


def rename(recording: StoredRecording, title: str) -> None:
    """Change the title that lists show. Its files keep their names."""
    with editing(recording.notes_path) as notes:
        notes.setdefault("first_title", recording.title)  # it says which drill a game was
        notes["title"] = title


def _as_first_mapped(path: Path, labels: LabelMap) -> dict[str, str]:
    """An older import's labels. One that meant nothing then must not begin to mean a class."""
    own = {event.label for event in read_outline(path).events}
    unmapped = [label for label in own if not (mapped_class(label, labels) or class_by_name(label))]
    known_now = sorted(label for label in unmapped if class_of(label, {}))
    return {**labels, **dict.fromkeys(known_now, NOT_A_CUE)}


def _task_of(trials: dict[str, int], recorded_for: str) -> str:
    """The task that its classes teach: the one that it was recorded for, if several fit."""
    fitting = [
        name
        for name, task in TASKS.items()
        if any(task.class_taught_by(each) not in (None, task.quiet_class) for each in trials)
    ]
    if recorded_for in fitting or (recorded_for in TASKS and not fitting):
        return recorded_for
    return fitting[0] if fitting else STEER


def _summarise(path: Path, notes_path: Path, notes: dict[str, Any]) -> dict[str, Any]:
    outline, labels = read_outline(path), typed(notes, "labels", dict[str, str]())
    fixes = corrections_of(path)
    events_and_marks = tuple(sorted([*outline.events, *fixes.marks]))
    outline = replace(outline, rate=fixes.rate or outline.rate, events=events_and_marks)
    rate, summary = outline.rate, dict[str, Any]()
    if notes_path.parent == path.parent and path.name.endswith(BIDS_SUFFIX):
        events = [(e.sample / rate, e.length / rate, e.label) for e in outline.events]
        with suppress(MuballError):  # on a full disk the summary matters more than this copy
            bids.write_table(_table_path(path, "events"), _EVENT_COLUMNS, events)
            if notes.get("PowerLineFrequency") == bids.UNKNOWN:
                summary["PowerLineFrequency"] = _mains_hz(path, outline) or bids.UNKNOWN
    left_out = {(event.sample, event.length) for event in outline.events if event.is_bad}
    cues = class_cues(outline.events, labels, rate)
    trials = Counter(cue.label for cue in cues if (cue.sample, cue.length) not in left_out)
    if notes.get("kind") == Kind.IMPORT:
        trials = _as_designed(trials, outline, labels)
    return summary | {
        "RecordingDuration": outline.n_samples / rate,
        "trials": dict(trials),
        "simulated": outline.simulated,
    }


def _as_designed(trials: Counter[str], outline: Outline, labels: LabelMap) -> Counter[str]:
    """With the rests that training takes from pauses, less the trials that the file rejects."""
    no_signal = np.empty((0, outline.n_samples))
    recording = Recording("", Layout((), outline.rate), no_signal, outline.events)
    design = Run(recording, labels).design(STEER)
    rejected = Counter(cue.label for cue in design.rejected)
    return trials + Counter({REST: len(design.pauses)}) - rejected


def _mains_hz(path: Path, outline: Outline) -> float | None:
    """By the hum in its first seconds, if any shows."""
    if outline.n_samples < JUDGED_S * outline.rate:
        return None
    return judge(read_start(path, JUDGED_S), outline.rate).mains_hz


def _table_path(recording: Path, kind: str) -> Path:
    return recording.with_name(f"{recording.name.removesuffix(BIDS_SUFFIX)}_{kind}.tsv")
