"""Bringing files into the player's library: choose, read, map the labels, copy."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6 import sip
from PyQt6.QtWidgets import QWidget

from acquisition.errors import MuballError, listing
from acquisition.files.corrections import Corrections, corrections_of
from acquisition.files.failures import explaining_failures
from acquisition.files.hints import Hints
from acquisition.files.mne_formats import read_with_mne
from acquisition.files.reading import main_file
from acquisition.files.sidecars import with_events
from acquisition.labels import LabelMap, class_cues
from acquisition.recording import Recording
from app.flows.inspecting import Inspection
from app.library.players import Player
from app.library.recordings import (
    StoredRecording,
    correct,
    exported_labels,
    relabel,
)
from app.shell.file_reader import FileReader, recording_files
from app.shell.session import Session
from app.shell.train.import_dialog import ImportDialog
from app.shell.widgets.file_choice import ask_for_recordings
from app.shell.widgets.read_as import ReadAsDialog


class Importer:
    """Opens the dialog on new files, or on a recording that is already in the library."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        self._session = session
        self._parent = parent
        self._reader = FileReader(session, parent)

    def ask(self) -> None:
        """Ask which files to import."""
        ask_for_recordings(self._parent, self.open, many=True)

    def open(self, paths: Sequence[Path]) -> None:
        """Read these files, show them, and import them if the player agrees."""
        self._reader.read(paths, partial(self._preview, paths))

    def relabel(self, stored: StoredRecording) -> None:
        """Show a recording of the library, so that its labels and electrodes can be corrected."""
        session = self._session

        def ask(read: tuple[Recording, Corrections]) -> None:
            recorded, fixes = replace(read[0], name=stored.title), read[1]
            mending = Corrections(rate=fixes.rate, unit=fixes.unit)
            dialog = self._dialog([mending.applied_to(recorded)], stored.labels, fixes)

            def mend(hints: Hints) -> None:
                nonlocal mending
                mending = Corrections(rate=hints.rate, unit=hints.unit)
                dialog.take_reading(0, mending.applied_to(recorded))

            dialog.reading_wanted.connect(
                lambda: _ask_how_to_read(
                    dialog, Hints(rate=mending.rate, unit=mending.unit), None, mend
                )
            )
            dialog.accepted.connect(lambda: save(dialog.inspection, mending))

        def save(inspection: Inspection, mending: Corrections) -> None:
            with session.reporting():
                if not stored.path.is_file():
                    raise MuballError(f"{stored.title} has been deleted; choose another recording.")
                electrodes, marks = inspection.electrodes(), tuple(inspection.marks[0])
                correct(stored, replace(mending, electrodes=electrodes, marks=marks))
                relabel(stored, inspection.labels())
            session.changed.emit()

        session.background.run(partial(_as_recorded, stored.path), ask, session.report)

    def _dialog(
        self, recordings: list[Recording], known: LabelMap, corrections: Corrections | None = None
    ) -> ImportDialog:
        dialog = ImportDialog(self._parent, recordings, known, corrections)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
        return dialog

    def _preview(self, paths: Sequence[Path], recordings: list[Recording]) -> None:
        earlier = reversed(self._session.player.recordings())
        known = {label: name for stored in earlier for label, name in stored.labels.items()}
        for path in paths:  # an export of muball's brings its own
            known |= exported_labels(path)
        dialog = self._dialog(recordings, known)
        hints = [Hints() for _ in recordings]  # what the player has said of each
        dialog.events_wanted.connect(partial(self._ask_for_events, dialog, hints))
        dialog.reading_wanted.connect(
            lambda which: self._read_again(dialog, hints, which, paths, recordings[which])
        )
        dialog.accepted.connect(lambda: self._store(dialog.inspection))

    def _ask_for_events(self, dialog: ImportDialog, hints: list[Hints], which: int) -> None:
        def read(paths: list[Path]) -> None:
            add = partial(with_events, dialog.recordings[which], paths[0], hints[which])
            self._session.background.run(
                add, partial(show, paths[0]), partial(self._failed, dialog)
            )

        def show(path: Path, recording: Recording) -> None:
            if not sip.isdeleted(dialog):
                hints[which] = replace(hints[which], events=path)
                dialog.take_events(which, recording)

        ask_for_recordings(dialog, read, many=False)

    def _read_again(
        self,
        dialog: ImportDialog,
        hints: list[Hints],
        which: int,
        paths: Sequence[Path],
        as_first_read: Recording,
    ) -> None:
        def read(wanted: Hints) -> None:
            with self._session.reporting():
                file, failed = recording_files(paths)[which], partial(self._failed, dialog)
                self._reader.read([file], partial(show, wanted), wanted, failed)

        def show(wanted: Hints, recordings: list[Recording]) -> None:
            if not sip.isdeleted(dialog):
                hints[which] = wanted
                dialog.take_reading(which, recordings[0])

        columns = (*as_first_read.cue_columns, *dialog.recordings[which].cue_columns)
        names = list(dict.fromkeys(column.name for column in columns if column.events))
        _ask_how_to_read(dialog, hints[which], names, read)

    def _failed(self, dialog: ImportDialog, error: Exception) -> None:
        if isinstance(error, MuballError) and not sip.isdeleted(dialog):
            dialog.complain(str(error))
        else:
            self._session.report(error)

    def _store(self, inspection: Inspection) -> None:
        session, recordings = self._session, inspection.recordings
        is_real = not all(each.simulated for each in recordings)
        whose = session.leave_simulated_player() if is_real else ""

        def stored(has_trials: bool) -> None:
            done = f"Imported {listing(recording.name for recording in recordings)}"
            if has_trials:
                session.notice.emit(f"{done}. {whose}".strip())
            else:
                session.problem.emit(
                    f"{done}, but with no trials; give it some under Labels. {whose}".strip()
                )
            session.changed.emit()

        session.background.run(partial(_import, session.player, inspection), stored, session.report)


def _ask_how_to_read(
    parent: QWidget, hints: Hints, columns: list[str] | None, then: Callable[[Hints], None]
) -> None:
    dialog = ReadAsDialog(parent, hints, columns)
    dialog.accepted.connect(lambda: then(dialog.hints()))
    dialog.open()


def _as_recorded(path: Path) -> tuple[Recording, Corrections]:
    """A recording of the library without its corrections, and those."""
    with explaining_failures(path):
        recording = read_with_mne(main_file(path), "BrainVision")
    if not recording.n_samples:
        raise MuballError("That recording ended before its first sample; choose another.")
    return recording, corrections_of(path)


def _import(player: Player, inspection: Inspection) -> bool:
    """Copy the recordings in, and say whether any has a trial. Marks stay open to correction."""
    labels, wiring, has_trials = inspection.labels(), Corrections(inspection.electrodes()), False
    for recording, marks in zip(inspection.recordings, inspection.marks, strict=True):
        player.import_recording(wiring.applied_to(recording), labels, marks)
        if class_cues([*recording.events, *marks], labels, recording.layout.rate):
            has_trials = True
    return has_trials
