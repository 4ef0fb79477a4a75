"""Bringing files into the player's library: choose, read, map the labels, copy."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import QWidget

from acquisition.errors import listing
from acquisition.labels import LabelMap, class_cues
from acquisition.recording import Recording
from app.library.recordings import StoredRecording, exported_labels, relabel
from app.shell.file_reader import FileReader
from app.shell.session import Session
from app.shell.train.import_dialog import ImportDialog
from app.shell.widgets.file_choice import ask_for_recordings


class Importer:
    def __init__(self, session: Session, parent: QWidget) -> None:
        self._session = session
        self._parent = parent
        self._reader = FileReader(session, parent)

    def ask(self) -> None:
        ask_for_recordings(self._parent, self.open, many=True)

    def open(self, paths: Sequence[Path]) -> None:
        self._reader.read(paths, partial(self._preview, paths))

    def relabel(self, stored: StoredRecording) -> None:
        def ask(recordings: list[Recording]) -> None:
            dialog = self._dialog([replace(recordings[0], name=stored.title)], stored.labels)
            dialog.for_labels_only()
            dialog.accepted.connect(lambda: save(dialog.labels()))

        def save(labels: LabelMap) -> None:
            with self._session.reporting():
                relabel(stored, labels)
            self._session.changed.emit()

        self._reader.read([stored.path], ask)

    def _dialog(self, recordings: list[Recording], known: LabelMap) -> ImportDialog:
        dialog = ImportDialog(self._parent, recordings, known)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
        return dialog

    def _preview(self, paths: Sequence[Path], recordings: list[Recording]) -> None:
        earlier = reversed(self._session.player.recordings())
        known = {label: name for stored in earlier for label, name in stored.labels.items()}
        for path in paths:  # an export of muball's brings its own
            known |= exported_labels(path)
        dialog = self._dialog(recordings, known)
        dialog.accepted.connect(lambda: self._store(dialog.recordings, dialog.labels()))

    def _store(self, recordings: list[Recording], labels: LabelMap) -> None:
        session, is_real = self._session, not all(each.simulated for each in recordings)
        whose = session.leave_simulated_player() if is_real else ""
        player = session.player

        def stored(paths: list[Path]) -> None:
            done = f"Imported {listing(recording.name for recording in recordings)}"
            if any(class_cues(r.events, labels, r.layout.rate) for r in recordings):
                session.notice.emit(f"{done}. {whose}".strip())
            else:
                session.problem.emit(
                    f"{done}, but with no trials; map its cues under Labels. {whose}".strip()
                )
            session.changed.emit()

        session.background.run(
            lambda: [player.import_recording(recording, labels) for recording in recordings],
            stored,
            session.report,
        )
