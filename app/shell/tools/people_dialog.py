"""Saying whose each recording is."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QDialog, QWidget

from app.flows.describe import summary_of
from app.library.library import LONGEST_NAME
from app.library.recordings import StoredRecording
from app.shell.widgets.parts import STRETCH, button, choice, column, elastic, label, row, scrolling


class PeopleDialog(QDialog):
    """A name beside each recording. `guesses` pairs each with whose it is taken to be so far."""

    def __init__(self, parent: QWidget, guesses: Sequence[tuple[StoredRecording, str]]) -> None:
        super().__init__(parent)
        self.setWindowTitle("People")
        known, lines = {person: person for _, person in guesses}, []
        self._recordings = [stored for stored, _ in guesses]
        self.names = [elastic(choice(known, person), 18) for _, person in guesses]
        for stored, name in zip(self._recordings, self.names, strict=True):
            title, made, _ = summary_of(stored)
            name.setEditable(True)
            name.setAccessibleName(f"Person of {title}, {made}")
            if field := name.lineEdit():
                field.setMaxLength(LONGEST_NAME)
            caption = column(label(title), label(made, "small"), spacing=0)
            lines.append(row(caption, name, grow=caption))
        self.keep_button = button("Keep", self.accept, "primary")
        self.keep_button.setDefault(True)
        lead = "Each person is trained and scored on their own recordings."
        listed = scrolling(column(*lines, STRETCH))
        buttons = row(STRETCH, button("Cancel", self.reject), self.keep_button)
        layout = column(label(lead, "muted"), listed, buttons, spacing=14, grow=listed)
        layout.setContentsMargins(18, 18, 18, 18)
        self.setLayout(layout)
        self.resize(560, min(480, 120 + 44 * len(lines)))
        self.finished.connect(self.deleteLater)

    def people(self) -> list[tuple[StoredRecording, str]]:
        """Each recording with the name beside it, which may be empty."""
        names = (name.currentText().strip() for name in self.names)
        return list(zip(self._recordings, names, strict=True))
