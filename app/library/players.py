"""Players. Folders are numbered, so a name is only ever text inside a file."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.labels import LabelMap
from acquisition.recording import Recording
from app.library import recordings
from app.library.documents import read_document
from app.library.recordings import StoredRecording
from classifiers.model import ModelInfo
from classifiers.model_file import SUFFIX, read_model_info


@dataclass(frozen=True)
class StoredModel:
    """`info` is None when the file cannot be read, and `problem` then says why."""

    path: Path
    number: int
    info: ModelInfo | None
    problem: str = ""


@dataclass(frozen=True)
class Player:
    """One BIDS subject of the dataset at `root`."""

    root: Path
    subject: str

    @property
    def name(self) -> str:
        return str(read_document(self.profile_path).get("name", self.subject))

    @property
    def recordings_folder(self) -> Path:
        return self.root / self.subject / "eeg"

    @property
    def models_folder(self) -> Path:
        return self.root / "derivatives" / "muball" / self.subject

    @property
    def profile_path(self) -> Path:
        return self.models_folder / "player.json"

    def recordings(self) -> list[StoredRecording]:
        """Newest first. One that a crash left unfinished gets its summary now."""
        paths = sorted(self.recordings_folder.glob("*_eeg.vhdr"), key=last_number, reverse=True)
        for path in paths:
            if not recordings.is_finished(path):
                with suppress(MuballError):  # it is listed all the same, without trials
                    recordings.describe_finished(path)
        return [recordings.stored_recording(path) for path in paths]

    def new_recording_path(self) -> Path:
        run = next_number(self.recordings_folder.glob("*_run-*"))
        return self.recordings_folder / f"{self.subject}_task-steer_run-{run:02}_eeg.vhdr"

    def import_recording(self, recording: Recording, labels: LabelMap) -> Path:
        """Copy a recording in. Its events keep their own labels; the mapping is kept beside."""
        path = self.new_recording_path()
        write_recording(recording, path)
        source = "Imported " + " ".join(sorted(recording.layout.eeg))
        recordings.describe_new(path, recording.layout, recording.name, source, labels)
        recordings.describe_finished(path)
        return path

    def models(self) -> list[StoredModel]:
        """Newest first."""
        paths = sorted(self.models_folder.glob(f"*{SUFFIX}"), key=last_number, reverse=True)
        return [stored_model(path) for path in paths]

    def new_model_path(self) -> Path:
        number = next_number(self.models_folder.glob(f"*{SUFFIX}"))
        return self.models_folder / f"model-{number:02}{SUFFIX}"


def stored_model(path: Path) -> StoredModel:
    try:
        return StoredModel(path, last_number(path), read_model_info(path))
    except MuballError as error:
        return StoredModel(path, last_number(path), None, str(error))


def last_number(path: Path) -> int:
    return int(["0", *re.findall(r"\d+", path.name)][-1])


def next_number(paths: Iterable[Path]) -> int:
    return 1 + max(map(last_number, paths), default=0)
