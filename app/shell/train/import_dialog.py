"""A look at a file, and what its labels mean, before it joins the library."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from PyQt6.QtWidgets import QDialog, QLineEdit, QWidget

from acquisition.errors import MuballError, listing
from acquisition.labels import NOT_A_CUE, LabelMap, class_of
from acquisition.live.stream import Stream
from acquisition.montage import UNUSED, rewired
from acquisition.recording import Recording
from acquisition.sources.source import Chunk
from app.flows.describe import minutes
from app.flows.monitor import SHOWN_S, Monitor
from app.shell.check.traces import Traces
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    form,
    frame,
    label,
    row,
    scrolling,
)
from assets import palette

_MOST_LABELS = 60
_PREVIEW_ROWS = 10


class ImportDialog(QDialog):
    """Once accepted, `recordings` have the electrodes as the user named them."""

    def __init__(self, parent: QWidget, recordings: Sequence[Recording], known: LabelMap) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import recordings")
        self.recordings = list(recordings)
        first, seconds = recordings[0], sum(recording.seconds for recording in recordings)
        counts = Counter(
            e.label for recording in recordings for e in recording.events if not e.is_bad
        )
        meanings = {"Not a cue": NOT_A_CUE} | {
            title: name for name, title in palette.CLASS_TITLES.items()
        }
        self.meanings = {
            text: choice(meanings, class_of(text, known))
            for text in sorted(dict(counts.most_common(_MOST_LABELS)))
        }
        bad = {name for recording in recordings for name in recording.marked_bad}
        montage = [UNUSED if name in bad else name for name in first.layout.channels]
        notes = [text for recording in recordings for text in recording.warnings[:3]]
        notes += [f"Marked bad, and so set to unused: {listing(sorted(bad))}."] * bool(bad)
        self.electrodes = QLineEdit(", ".join(montage))
        self.electrodes.setCursorPosition(0)
        self.electrodes.setToolTip(
            "A name for each channel, in order: a place such as C3, EMG, or - for unused."
        )
        self.problem = label("\n".join(notes), "warning")
        self.accept_button = button("Import", self._finish, "primary")
        self.accept_button.setDefault(True)
        self.preview = _preview(first)

        fields = {f"{text[:24]}  ({counts[text]}×)": box for text, box in self.meanings.items()}
        ask = (
            "What was the player doing at each label?"
            if counts
            else "There are no cues here, so it cannot train a model."
        )
        mapping = frame(column(label(ask), scrolling(form(fields))))
        mapping.setFixedWidth(330)
        plot = frame(column(self.preview.widget), "card", margin=8)
        size = f"{len(first.layout.eeg)} channels at {first.layout.rate:g} Hz"
        facts = f"{first.file_format} · {minutes(seconds)} min · {size}"
        middle = row(plot, mapping, spacing=16, grow=plot)
        body = column(
            label(listing((recording.name for recording in recordings), most=4), "heading"),
            label(facts, "muted"),
            middle,
            form({"Electrodes": self.electrodes}),
            self.problem,
            row(STRETCH, button("Cancel", self.reject), self.accept_button),
            grow=middle,
        )
        body.setContentsMargins(20, 18, 20, 18)
        self.setLayout(body)
        self.resize(900, 540)

    def for_labels_only(self) -> None:
        """For a recording already in the library, whose signal is never rewritten."""
        self.setWindowTitle("Labels")
        self.accept_button.setText("Save")
        self.electrodes.setEnabled(False)

    def labels(self) -> dict[str, str]:
        """The choices that differ from what the labels would mean anyway."""
        chosen = {text: box.currentData() for text, box in self.meanings.items()}
        return {
            text: name for text, name in chosen.items() if name != (class_of(text, {}) or NOT_A_CUE)
        }

    def _finish(self) -> None:
        try:
            if self.electrodes.text() != ", ".join(self.recordings[0].layout.channels):
                montage = [name.strip() for name in self.electrodes.text().split(",")]
                self.recordings = [rewired(recording, montage) for recording in self.recordings]
        except MuballError as error:
            self.problem.setText(str(error))
        else:
            self.accept()


def _preview(recording: Recording) -> Traces:
    """The first seconds, drawn just as the live signal would be."""
    layout = recording.layout
    stop = round(SHOWN_S * layout.rate)
    stream = Stream(layout, seconds=SHOWN_S)
    stream.append(
        Chunk(recording.signal[:, :stop], tuple(e for e in recording.events if e.sample < stop))
    )
    monitor, traces = Monitor(stream), Traces()
    monitor.update()
    seconds, signal = monitor.traces((1, 45), None)
    traces.name_rows(layout.channels[:_PREVIEW_ROWS])
    traces.draw(
        seconds, signal[:_PREVIEW_ROWS], max(20.0, 6 * float(np.median(signal.std(axis=1))))
    )
    traces.draw_marks(monitor.marks())
    traces.widget.hideAxis("bottom")
    return traces
