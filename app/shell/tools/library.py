"""A player's recordings and models, to rename, replay, export and delete."""

import shutil
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.files.reading import read_recording
from acquisition.sources.replay import ReplaySource
from app.flows.describe import notes_of, summary_of
from app.library import recordings
from app.library.archives import write_archive
from app.library.library import fitting_name
from app.library.players import StoredModel
from app.library.recordings import StoredRecording
from app.shell.screen import Screen
from app.shell.session import TITLES, Session, Step
from app.shell.train.importer import Importer
from app.shell.widgets.dialogs import confirm, confirm_if_busy, confirm_if_playing, question
from app.shell.widgets.file_choice import ask_where_to_save
from app.shell.widgets.parts import STRETCH, Card, button, column, frame, label, row
from app.shell.widgets.table import Table
from classifiers.model_file import SUFFIX

Stored = StoredRecording | StoredModel


class Shelf:
    """One table, with a button for each thing that can be done to its chosen row."""

    def __init__(
        self, title: str, empty: str, actions: dict[str, Callable[[Stored], None]]
    ) -> None:
        self._items: Sequence[Stored] = []
        self.table, self._empty = Table(title), label(empty, "muted")
        self.buttons = {
            text: button(text, partial(self._act, act), "link") for text, act in actions.items()
        }
        for text, each in self.buttons.items():
            each.setAccessibleName(f"{title}: {text}")
        heading = row(label(title, "heading"), STRETCH, *self.buttons.values(), spacing=18)
        first_action = next(iter(actions.values()))
        self.table.itemDoubleClicked.connect(lambda: self._act(first_action))
        layout = column(heading, self._empty, self.table, spacing=6, grow=self.table)
        layout.addStretch(0)  # for when the table is hidden
        self.card = Card(layout)

    def fill(self, header: list[str], rows: list[list[str]], items: Sequence[Stored]) -> None:
        """Show a row for each of `items`."""
        self._items = items
        self.table.fill(header, rows)
        self._empty.setVisible(not items)
        for widget in (self.table, *self.buttons.values()):
            widget.setVisible(bool(items))

    def _act(self, act: Callable[[Stored], None]) -> None:
        if self.table.chosen_row >= 0:
            act(self._items[self.table.chosen_row])


class LibraryScreen(Screen):
    """Two shelves: the player's recordings, and their models."""

    step = Step.LIBRARY

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._importer = Importer(session, self)
        common = {"Rename…": self._rename, "Export…": self._export, "Delete…": self._delete}
        self.recordings = Shelf(
            "Recordings",
            "None yet. Calibrate, or drop a file here.",
            {"View and fix…": self._inspect, "Replay": self._use, **common},
        )
        self.models = Shelf("Models", "None yet. Train one.", {"Play": self._use, **common})
        self.set_body(frame(column(self.recordings.card, self.models.card, spacing=14)))

    def refresh(self) -> None:
        player = self.session.player
        self.lead.setText(f"All that is kept for {player.name}. It stays on this computer.")
        kept, models = player.recordings(), player.models()
        self.recordings.fill(["name", "made", "holds"], [summary_of(each) for each in kept], kept)
        self.models.fill(["name", "is"], [[m.title, notes_of(m)] for m in models], models)

    def _inspect(self, stored: Stored) -> None:
        if isinstance(stored, StoredRecording):
            self._importer.relabel(stored)

    def _use(self, stored: Stored) -> None:
        session = self.session

        def play() -> None:
            session.model_path = stored.path
            self.go_to(Step.PLAY)

        if isinstance(stored, StoredModel):
            confirm_if_playing(self, session, "Play", play)
            return

        def replay() -> ReplaySource:
            recording = replace(read_recording(stored.path), name=stored.title)
            return ReplaySource(recording, session.clock, stored.labels)

        connect = partial(session.connect_to, replay, lambda: self.go_to(Step.CHECK))
        confirm_if_busy(self, session, "Replay", connect)

    def _rename(self, stored: Stored) -> None:
        def rename(text: str) -> None:
            with self.session.reporting():
                if isinstance(stored, StoredModel):
                    self.session.player.rename_model(stored, fitting_name(text))
                else:
                    recordings.rename(stored, fitting_name(text))
            self.session.changed.emit()

        dialog = question(self, "Rename", "New name:")
        dialog.setTextValue(stored.title)
        dialog.textValueSelected.connect(rename)
        dialog.open()

    def _export(self, stored: Stored) -> None:
        def write(path: Path) -> None:
            if isinstance(stored, StoredRecording):
                write_archive(path, {part: Path(part.name) for part in stored.files()})
                return
            with replacing(path) as temporary:
                shutil.copyfile(stored.path, temporary)

        def export(path: Path) -> None:
            session, done = self.session, f"Exported {stored.title} to {path}."
            session.background.run(
                partial(write, path), lambda _: session.notice.emit(done), session.report
            )

        suffix = SUFFIX if isinstance(stored, StoredModel) else ".zip"
        ask_where_to_save(self, "Export", stored.path.stem + suffix, export)

    def _delete(self, stored: Stored) -> None:
        def delete() -> None:
            self.session.background.wait()  # it may be on its way into an export
            if isinstance(stored, StoredModel):
                self.session.player.delete_model(stored)
            elif self.session.is_recording_to(stored.path):
                step = TITLES[Step.CALIBRATE if self.session.recording_now else Step.PLAY]
                raise MuballError(f"That is still being recorded; stop it under {step} first.")
            else:
                self.session.player.delete_recording(stored)
            self.session.notice.emit(f"Deleted {stored.title}.")
            self.session.changed.emit()

        is_linked = isinstance(stored, StoredRecording) and stored.is_linked
        fate = "Its files stay where they are." if is_linked else "This cannot be undone."
        which = notes_of(stored) if isinstance(stored, StoredModel) else summary_of(stored)[1]
        text = f"Delete {stored.title} ({which})? {fate}"
        confirm(self, text, "Delete", partial(self.session.attempt, delete))
