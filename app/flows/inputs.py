"""Files to train or test on: how to read each, and whose it is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.labels import LabelMap
from app.flows.describe import title_of
from app.library.recordings import StoredRecording, person_named
from classifiers.tasks import TASKS
from classifiers.training.trials import Run, with_emg_cues
from classifiers.verdict import NOT_THE_BRAIN
from game.catalogue import GAMES

_GAZE = f"This model met a drill in which your eyes went to the side asked for, {NOT_THE_BRAIN}"


@dataclass(frozen=True)
class InputFile:
    """A recording on disk, with what is needed to read it as a `Run`."""

    path: Path
    labels: LabelMap = field(default_factory=dict)  # maps the file's own labels to classes
    person: str = ""
    hints: Hints = field(default_factory=Hints)
    emg: str = ""  # a channel whose muscle activity labels the file instead
    title: str = ""  # what messages call it, if not by its file name
    key: str = ""  # what a model remembers it by, if not by its file name
    warning: str = ""  # for any model that learns from it or is tested on it


def input_files(recordings: Iterable[StoredRecording], person: str = "") -> tuple[InputFile, ...]:
    """The library's recordings as input files. The oldest comes first, since folds follow time."""
    in_order = sorted(recordings, key=lambda stored: (stored.made, stored.path))
    return tuple(
        InputFile(
            stored.path,
            stored.labels,
            person,
            title=title_of(stored),
            key=key_of(stored),
            warning=_GAZE if leads_the_eyes(stored) else "",
        )
        for stored in in_order
    )


def leads_the_eyes(stored: StoredRecording) -> bool:
    """Whether it is of a drill in which the player looks towards the class that is asked for.

    That spoils only a motor model. One of glance is meant to read where the eyes look.
    """
    is_motor = stored.task in TASKS and TASKS[stored.task].is_motor
    return is_motor and stored.game in GAMES and GAMES[stored.game].leads_the_eyes


def key_of(stored: StoredRecording) -> str:
    """What a model remembers a recording by. It is unique to the player, and outlasts renaming."""
    if stored.is_linked:  # files in different folders may share a name
        return f"{stored.notes_path.stem}/{stored.path.name}"
    return stored.path.name


def read_runs(files: Sequence[InputFile], task: str | None) -> list[Run]:
    """Read the files. For a self-paced task, one with no cues is labelled by its EMG."""
    runs = []
    for file in files:
        recording = read_recording(file.path, file.hints)
        key = file.key or recording.name
        warnings = (*recording.warnings, file.warning) if file.warning else recording.warnings
        recording = replace(recording, name=file.title or recording.name, warnings=warnings)
        recording = with_emg_cues(recording, file.labels, task, file.emg)
        runs.append(Run(recording, file.labels, file.person, key))
    return runs


def person_in(path: Path) -> str:
    """The subject that the file or its folder is named for, if any."""
    return person_named(path.name, path.absolute().parent.name)
