"""Saying what a file's labels mean, before it joins the library."""

from collections import Counter
from collections.abc import Sequence

from PyQt6.QtWidgets import QDialog, QWidget

from acquisition.errors import listing
from acquisition.labels import LabelMap, class_of
from acquisition.recording import Recording
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    form,
    label,
    minutes,
    row,
    scrolling,
)
from assets import palette

_MOST_LABELS = 60


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, recordings: Sequence[Recording], known: LabelMap) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import recordings")
        counts = Counter(
            e.label for recording in recordings for e in recording.events if not e.is_bad
        )
        meanings = {"Not a cue": None} | {
            title: name for name, title in palette.CLASS_TITLES.items()
        }
        self.meanings = {
            text: choice(meanings, class_of(text, known))
            for text in sorted(dict(counts.most_common(_MOST_LABELS)))
        }
        seconds = sum(recording.seconds for recording in recordings)
        layout = recordings[0].layout
        self.accept_button = button("Import", self.accept, "primary")
        self.accept_button.setDefault(True)
        fields = {f"{text[:40]}  ({counts[text]}×)": box for text, box in self.meanings.items()}
        question = (
            "What was the player doing at each label?" if counts else "There are no cues here."
        )
        body = column(
            label(listing((recording.name for recording in recordings), most=4), "heading"),
            label(
                f"{minutes(seconds)} min, {len(layout.eeg)} channels at {layout.rate:g} Hz", "muted"
            ),
            *(label(text, "warning") for recording in recordings for text in recording.warnings),
            label(question),
            scrolling(form(fields)),
            row(STRETCH, button("Cancel", self.reject), self.accept_button),
        )
        body.setContentsMargins(20, 18, 20, 18)
        self.setLayout(body)
        self.resize(480, 380)

    def labels(self) -> dict[str, str]:
        chosen = {text: box.currentData() for text, box in self.meanings.items()}
        return {text: name for text, name in chosen.items() if name and name != text}
