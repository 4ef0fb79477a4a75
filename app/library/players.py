"""Players. Folders are numbered, so a name is only ever text inside a file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from acquisition.channels import Layout
from acquisition.errors import MuballError, writing_to
from acquisition.files import corrections
from acquisition.files.brainvision import brainvision_files, write_recording
from acquisition.files.corrections import Corrections, corrections_path
from acquisition.files.documents import editing, read_document, typed, update_document
from acquisition.files.in_use import move, remove, scratch_folder
from acquisition.labels import LabelMap
from acquisition.recording import Event, Recording
from app.library import bids, recordings
from app.library.archives import write_archive
from app.library.numbers import last_number, retire_numbers, take_number
from app.library.recordings import Kind, StoredRecording
from classifiers.model import ModelInfo
from classifiers.model_file import SUFFIX, read_model_info
from classifiers.training.trials import Run, likely_task


@dataclass(frozen=True)
class StoredModel:
    """`info` is None when the file cannot be read, and `problem` then says why."""

    path: Path
    title: str
    info: ModelInfo | None
    problem: str = ""


@dataclass(frozen=True)
class Player:
    """One BIDS subject of the dataset at `root`."""

    root: Path
    subject: str

    @property
    def name(self) -> str:
        """What the player is called in the app."""
        return typed(read_document(self.profile_path), "name", self.subject)

    @property
    def recordings_folder(self) -> Path:
        """Where the player's recordings are kept."""
        return self.root / self.subject / "eeg"

    @property
    def models_folder(self) -> Path:
        """Where the player's models, links and notes are kept."""
        return self.root / "derivatives" / "muball" / self.subject

    @property
    def profile_path(self) -> Path:
        """The file with the player's name and the titles of their models."""
        return self.models_folder / "player.json"

    @property
    def history_path(self) -> Path:
        """The file with the results of the player's games."""
        return self.models_folder / "games.json"

    def recordings(self) -> list[StoredRecording]:
        """Newest first: those in the player's folder, and linked ones that still exist."""
        notes = {path: link for link, path in self._links().items() if path.is_file()}
        notes |= {path: path.with_suffix(".json") for path in self.recordings_folder.glob("*.vhdr")}
        stored = (recordings.stored_recording(*pair) for pair in notes.items())
        return sorted(stored, key=lambda recording: (recording.made, recording.path), reverse=True)

    def link_recording(self, path: Path, source: str) -> None:
        """List a recording that is kept elsewhere, as `muball record` makes them."""
        link = self.models_folder / f"link-{self._take('link', self._links()):02}.json"
        notes = recordings.first_notes(path.name, source, Kind.CALIBRATION)
        update_document(link, notes | {"path": str(path.absolute())})

    def forget_links_to(self, path: Path) -> None:
        """Drop the links to `path`, where a new recording is replacing the linked one."""
        if stale := [link for link, to in self._links().items() if to == path.absolute()]:
            self._remove("link", stale)

    def new_recording_path(self, task: str) -> Path:
        """A path for the player's next recording, which nobody else will be given."""
        run = self._take("run", self.recordings_folder.glob("*_run-*"))
        return self.recordings_folder / f"{self.subject}_task-{task}_run-{run:02}_eeg.vhdr"

    @contextmanager
    def adding_recording(self, task: str, layout: Layout, notes: dict[str, Any]) -> Iterator[Path]:
        """Yield a path to write a whole recording to, which then moves to `recordings_folder`.

        Until then no list shows it, since half of one would pass for a short calibration.
        """
        with writing_to(self.recordings_folder):
            self.recordings_folder.mkdir(parents=True, exist_ok=True)
            path = self.new_recording_path(task)
            try:
                with scratch_folder(path.parent) as folder:
                    yield folder / path.name
                    recordings.describe_new(path, layout, task, notes)
                    for part in reversed(brainvision_files(path)):  # lists look for the header
                        move(folder / part.name, part)
            except (MuballError, OSError):
                for part in recordings.files_of(path):
                    with suppress(OSError):
                        remove(part)
                raise
        bids.update_tables(self.root)

    def import_recording(
        self, recording: Recording, labels: LabelMap, marks: Sequence[Event] = ()
    ) -> Path:
        """Copy a recording in. Its events keep their own labels; the mapping is kept beside.

        So are the `marks` that the player has added, which stay open to correction.
        """
        run = Run(recording, labels)  # the labels may choose among columns of cues
        task, recording = likely_task([run]), run.recording
        source = "Imported " + " ".join(sorted(recording.layout.eeg))
        notes = recordings.first_notes(recording.name, source, Kind.IMPORT)
        notes["labels"] = dict(labels)
        if person := recordings.person_named(recording.name, recording.folder):
            notes["person"] = person
        if marks:
            notes[corrections.KEY] = Corrections(marks=tuple(marks)).as_json()
        with self.adding_recording(task, recording.layout, notes) as path:
            write_recording(recording, path)
        return self.recordings_folder / path.name

    def delete_recording(self, recording: StoredRecording) -> None:
        """Delete a recording. Of one that is kept elsewhere, only the link is deleted."""
        if recording.is_linked:
            self._remove("link", [recording.notes_path])
        else:
            self._remove("run", recording.files())
            bids.update_tables(self.root)

    def models(self, most: int | None = None) -> list[StoredModel]:
        """The player's models, newest first, up to `most` of them."""
        paths = sorted(self.models_folder.glob(f"*{SUFFIX}"), key=last_number, reverse=True)
        titles = _titles_in(read_document(self.profile_path))
        return [stored_model(path, typed(titles, path.name, "")) for path in paths[:most]]

    def new_model_path(self) -> Path:
        """A path for the player's next model, which nobody else will be given."""
        number = self._take("model", self.models_folder.glob(f"*{SUFFIX}"))
        return self.models_folder / f"model-{number:02}{SUFFIX}"

    def rename_model(self, model: StoredModel, title: str) -> None:
        """Give a model another title. Its file keeps its name."""
        with editing(self.profile_path) as profile:
            profile["titles"] = _titles_in(profile) | {model.path.name: title}

    def delete_model(self, model: StoredModel) -> None:
        """Delete a model's file."""
        self._remove("model", [model.path])

    def export(self, archive_path: Path) -> None:
        """Write everything of the player's to one zip, laid out as a BIDS dataset."""
        bids.update_tables(self.root)
        own = [path for folder in self._folders() for path in folder.rglob("*")]
        names = {path: path.relative_to(self.root) for path in (*own, *self.root.glob("*.json"))}
        members = {path: name for path, name in names.items() if not _is_unfinished(name)}
        for link, recording in self._links().items():
            members.pop(link, None)  # it holds a path of this computer's
            parts = [*brainvision_files(recording), corrections_path(recording)]
            members = {part: Path("sourcedata", link.stem, part.name) for part in parts} | members
        with bids.tables_for_export(self.root, self.subject) as tables:
            write_archive(archive_path, members | tables)

    def delete(self) -> None:
        """Remove the player's folders. Linked recordings are not ours to remove, and stay."""
        with writing_to(self.root):
            remove(*self._folders())
        bids.update_tables(self.root)

    def _take(self, kind: str, in_use: Iterable[Path]) -> int:
        with editing(self.profile_path) as profile:
            return take_number(profile, kind, in_use)

    def _remove(self, kind: str, paths: list[Path]) -> None:
        with editing(self.profile_path) as profile:
            retire_numbers(profile, kind, paths)
        with writing_to(self.root):
            remove(*paths)

    def _folders(self) -> tuple[Path, Path]:
        return self.recordings_folder.parent, self.models_folder

    def _links(self) -> dict[Path, Path]:
        links = sorted(self.models_folder.glob("link-*.json"), key=last_number)
        return {link: Path(typed(read_document(link), "path", "?")) for link in links}


def stored_model(path: Path, title: str = "") -> StoredModel:
    """What a list shows of the model at `path`, even if the file is damaged."""
    title = title or re.sub(r"^model-0*(?=\d)", "Model ", path.stem)
    try:
        return StoredModel(path, title, read_model_info(path))
    except MuballError as error:
        return StoredModel(path, title, None, str(error))


def _titles_in(profile: dict[str, Any]) -> dict[str, object]:
    return typed(profile, "titles", dict[str, object]())


def _is_unfinished(name: Path) -> bool:
    """Whatever is still being written has a hidden name, or lies in a folder that has."""
    return any(part.startswith(".") for part in name.parts)
