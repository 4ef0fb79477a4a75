"""Files to learn from, and whose they are."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.labels import LabelMap
from app.library.recordings import StoredRecording
from calibration.self_paced.movements import labelled_by_emg
from classifiers.tasks import SWITCH
from classifiers.training.trials import Run

_PERSON = re.compile(r"sub-[a-z0-9]+|subject[-_ ]?\d+|s\d+(?=r\d|[-_.])", re.IGNORECASE)


@dataclass(frozen=True)
class Lesson:
    """`labels` maps the file's own to classes. `emg` names a channel to label it by instead."""

    path: Path
    labels: LabelMap = field(default_factory=dict)
    person: str = ""
    hints: Hints = field(default_factory=Hints)
    emg: str = ""


def lessons_from(recordings: Iterable[StoredRecording], person: str = "") -> tuple[Lesson, ...]:
    """Oldest first, as folds follow time."""
    in_order = sorted(recordings, key=lambda stored: (stored.made, stored.path))
    return tuple(Lesson(stored.path, stored.labels, person) for stored in in_order)


def read_lessons(lessons: Sequence[Lesson], task: str | None) -> list[Run]:
    """A file with no cues for a switch is labelled by its EMG, if it has one."""
    runs = []
    for lesson in lessons:
        recording = read_recording(lesson.path, lesson.hints)
        is_unlabelled = task == SWITCH and not Run(recording, lesson.labels).cues(SWITCH)
        if lesson.emg or (is_unlabelled and recording.layout.emg):
            recording = labelled_by_emg(recording, lesson.emg)
        runs.append(Run(recording, lesson.labels, lesson.person))
    return runs


def person_in(path: Path) -> str:
    """The subject that a file or its folder is named for: sub-01, subject2, or S001 in S001R03."""
    match = _PERSON.match(path.name) or _PERSON.match(f"{path.absolute().parent.name}.")
    return match[0] if match else ""
