"""A player's recordings, ticked for training."""

from collections.abc import Sequence

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QListWidget, QListWidgetItem

from acquisition.labels import REST, in_class_order
from app.library.recordings import StoredRecording
from app.shell.widgets.parts import minutes
from classifiers.training.trials import FEWEST_TRIALS


class RecordingList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Recordings")
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._rows: list[tuple[StoredRecording, QListWidgetItem]] = []

    def offer(self, recordings: Sequence[StoredRecording]) -> None:
        """When the list changes, tick the newest usable recording and its likes of that day."""
        if recordings == [recording for recording, _ in self._rows]:
            return
        self.clear()
        self._rows = [(recording, QListWidgetItem(_text(recording))) for recording in recordings]
        newest = next(filter(_could_train, recordings), None)
        for recording, item in self._rows:
            ticked = newest is not None and _belong_together(recording, newest)
            item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
            self.addItem(item)

    def highlighted(self) -> StoredRecording:
        """The row last clicked, or the newest. The list must not be empty."""
        return self._rows[max(0, self.currentRow())][0]

    def ticked(self) -> list[StoredRecording]:
        """Oldest first, as folds follow time."""
        rows = reversed(self._rows)
        return [recording for recording, item in rows if item.checkState() == Qt.CheckState.Checked]


def _could_train(recording: StoredRecording) -> bool:
    counts = recording.trials
    return REST in counts and len(counts) > 1 and min(counts.values()) >= FEWEST_TRIALS


def _belong_together(first: StoredRecording, second: StoredRecording) -> bool:
    return (
        first.source == second.source
        and first.made[:10] == second.made[:10]
        and set(first.trials) == set(second.trials)
    )


def _text(recording: StoredRecording) -> str:
    trials = ", ".join(
        f"{recording.trials[name]} {name}" for name in in_class_order(recording.trials)
    )
    title = recording.title + (" (simulated)" if recording.simulated else "")
    made = recording.made[:16].replace("T", " ")
    return f"{title}\n{made} · {minutes(recording.seconds)} min\n{trials or 'No trials'}"
