"""A look through recordings, to say what their labels mean and to mend what they get wrong."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from PyQt6.QtWidgets import QComboBox, QDialog, QLineEdit, QPushButton, QWidget

from acquisition.cue_columns import summary_of_column, unused_columns
from acquisition.errors import MuballError, listing
from acquisition.files.corrections import Corrections
from acquisition.labels import LabelMap
from acquisition.montage import EMG, UNUSED
from acquisition.recording import Recording
from app.flows.describe import minutes, not_eeg
from app.flows.inspecting import Inspection
from app.shell.inspector.panels import LabelsPanel, MarkingPanel
from app.shell.inspector.timeline import RecordingTimeline
from app.shell.signals import Signal
from app.shell.widgets.dialogs import question
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    elastic,
    form,
    frame,
    label,
    row,
    scrolling,
    set_role,
)
from app.shell.wording import READ_AS, in_window_words

_MOST_NOTES = 3
_MARGIN = 20
_NOTES_HEIGHT = 52  # three lines: any more scroll, and leave the traces their room
_NAMING = f"a place such as C3, {EMG} for a muscle, or {UNUSED} to leave it out"


class ImportDialog(QDialog):
    """For new files, or with its `corrections` for a recording that is already in the library.

    Once it is accepted, `inspection` holds all that the player said.
    """

    events_wanted = Signal(int)  # a file of cues, for the recording with this number
    reading_wanted = Signal(int)  # another way to read it

    def __init__(
        self,
        parent: QWidget,
        recordings: Sequence[Recording],
        known: LabelMap,
        corrections: Corrections | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Labels and electrodes" if corrections else "Import recordings")
        self.inspection = Inspection(recordings, known, corrections)
        self.files = elastic(choice({}), 16)
        self.files.addItems(recording.name for recording in recordings)
        self.files.setAccessibleName("Recording shown")
        self.files.currentIndexChanged.connect(self._show_recording)
        self.timeline = RecordingTimeline(recordings[0])
        self.timeline.hint.setText(
            "Click a name to change it. Right-click a mark of yours to remove it."
        )
        self.timeline.traces.dragged.connect(self._mark)
        self.timeline.traces.right_clicked.connect(self._unmark)
        self.timeline.traces.name_clicked.connect(self._ask_for_name)
        self.labels_panel = LabelsPanel(self.inspection, self._refresh)
        self.marking = MarkingPanel(
            mark_all=lambda: self._mark(0, self._shown.seconds),
            follow_schedule=self._follow_schedule,
            clear=self._clear_marks,
            from_file=lambda: self.events_wanted.emit(self._which),
        )
        self.electrodes = QLineEdit(", ".join(self.inspection.montage))
        self.electrodes.setCursorPosition(0)
        self.electrodes.setToolTip(f"A name for each channel, in order: {_NAMING}.")
        self.electrodes.textChanged.connect(self._rewire)
        self.facts, self.notes = label(role="muted", wrap=False), label(role="muted")
        self._notes = scrolling(column(self.notes, STRETCH))
        self.read_as_button = button(
            f"{READ_AS}…", lambda: self.reading_wanted.emit(self._which), "link"
        )
        self.outlook, self.problem = label(), label(role="warning")
        self.accept_button = button("Save" if corrections else "Import", self._finish, "primary")
        self._lay_out()
        if corrections:
            self.marking.file_button.hide()
        self._show_recording()

    @property
    def recordings(self) -> list[Recording]:
        """As they were read, before any correction."""
        return self.inspection.recordings

    @property
    def meanings(self) -> dict[str, QComboBox]:
        """The choice of class for each label."""
        return self.labels_panel.boxes

    def take_events(self, which: int, recording: Recording) -> None:
        """Show recording number `which` with the events that were read from another file."""
        self.inspection.take_events(which, recording)
        self.labels_panel.refill()
        self._show_recording()

    def take_reading(self, which: int, recording: Recording) -> None:
        """Show recording number `which` as it has now been read."""
        self.inspection.take_reading(which, recording)
        self.electrodes.setText(", ".join(self.inspection.montage))
        self.labels_panel.refill()
        self._show_recording()

    def complain(self, text: str) -> None:
        """Say what is wrong, until the next change."""
        self.problem.setText(in_window_words(text))
        self.problem.setVisible(bool(text))

    @property
    def _which(self) -> int:
        return self.files.currentIndex()

    @property
    def _shown(self) -> Recording:
        return self.recordings[self._which]

    def _lay_out(self) -> None:
        several = len(self.recordings) > 1
        title = f"{len(self.recordings)} recordings" if several else self.recordings[0].name
        heading = label(title, "heading", wrap=not several)
        names = row(heading, self.files, STRETCH, spacing=14) if several else row(heading)
        top = row(names, self.facts, self.read_as_button, grow=names)
        side = scrolling(column(self.labels_panel, self.marking, STRETCH, spacing=16))
        side.setFixedWidth(340)
        plot = frame(column(self.timeline), "card", margin=12)
        middle = row(plot, side, spacing=16, grow=plot)
        cancel = button("Cancel", self.reject)
        foot = row(self.outlook, cancel, self.accept_button, grow=self.outlook)
        electrodes = form({"Electrodes": self.electrodes})
        body = column(top, middle, electrodes, self._notes, self.problem, foot, grow=middle)
        body.setContentsMargins(_MARGIN, 18, _MARGIN, 18)
        self.setLayout(body)
        for each in self.findChildren(QPushButton):
            each.setAutoDefault(False)
        self.accept_button.setDefault(True)
        self.timeline.setFocus()
        room = screen.availableSize() if (screen := self.screen()) else self.size()
        self.resize(min(1140, room.width()), min(700, room.height() - 40))

    def _show_recording(self) -> None:
        shown = self._shown
        self.timeline.show_recording(shown)
        size = f"{len(shown.layout.eeg)} EEG channels at {shown.layout.rate:g} Hz"
        self.facts.setText(f"{shown.file_format} · {minutes(shown.seconds)} min · {size}")
        notes = list(dict.fromkeys([*shown.findings.values(), *shown.warnings]))[:_MOST_NOTES]
        if columns := listing(map(summary_of_column, unused_columns(shown)), most=4):
            notes.append(f"Other columns look like cues; “{READ_AS}” can choose one: {columns}.")
        if self.inspection.marked_bad:
            notes.append(f"Marked bad, and so left out: {listing(self.inspection.marked_bad)}.")
        if others := not_eeg(shown):
            notes.append(f"These are not EEG, so no model reads them: {listing(others, most=8)}.")
        self.notes.setText("\n".join(map(in_window_words, notes)))
        self.notes.ensurePolished()
        needed = self.notes.heightForWidth(self.width() - 2 * _MARGIN)
        self._notes.setFixedHeight(min(max(needed, 0), _NOTES_HEIGHT))
        self._notes.setVisible(bool(notes))
        self._refresh()

    def _refresh(self) -> None:
        inspection = self.inspection
        fits = self._shown.layout.channels == self.recordings[0].layout.channels
        names = inspection.montage if fits else list(self._shown.layout.channels)
        self.timeline.show_spans(inspection.spans(self._which), names)
        self.marking.clear_button.setVisible(bool(inspection.marks[self._which]))
        text, is_enough = inspection.outlook()
        self.outlook.setText(text)
        set_role(self.outlook, "" if is_enough else "warning")
        self.complain("")

    @contextmanager
    def _changing(self) -> Iterator[None]:
        try:
            yield
        except MuballError as error:
            self.complain(str(error))
        else:
            self._refresh()

    def _mark(self, start_s: float, stop_s: float) -> None:
        with self._changing():
            self.inspection.mark(self._which, start_s, stop_s, self.marking.kind.currentData())

    def _unmark(self, seconds: float) -> None:
        with self._changing():
            self.inspection.unmark(self._which, seconds)

    def _follow_schedule(self) -> None:
        with self._changing():
            self.inspection.follow_schedule(self._which, self.marking.schedule.text())

    def _clear_marks(self) -> None:
        with self._changing():
            self.inspection.marks[self._which].clear()

    def _rewire(self, text: str) -> None:
        # A name that holds a comma must survive a line that was changed and changed back.
        channels = list(self.recordings[0].layout.channels)
        is_unchanged = text == ", ".join(channels)
        with self._changing():
            self.inspection.montage = (
                channels if is_unchanged else [n.strip() for n in text.split(",")]
            )

    def _ask_for_name(self, channel: int) -> None:
        names = list(self.inspection.montage)
        if len(names) != len(self._shown.layout.channels):
            return

        def rename(text: str) -> None:
            names[channel] = text.replace(",", " ").strip() or UNUSED
            self.electrodes.setText(", ".join(names))

        own = self._shown.layout.channels[channel]
        dialog = question(self, "Electrode", f"What was {own} wired to? Write {_NAMING}.")
        dialog.setTextValue(names[channel])
        dialog.textValueSelected.connect(rename)
        dialog.open()

    def _finish(self) -> None:
        try:
            self.inspection.electrodes()
        except MuballError as error:
            self.complain(str(error))
        else:
            self.accept()
