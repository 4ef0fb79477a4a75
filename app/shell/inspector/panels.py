"""The two panels beside the traces: what the labels mean, and adding cues of one's own."""

from collections.abc import Callable
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QColor, QIcon, QKeyEvent, QPixmap
from PyQt6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from acquisition.classes import facts_of
from acquisition.labels import CLASSES, HELD_CLASSES, NOT_A_CUE
from acquisition.lights import HIGHEST_HZ, LOWEST_HZ, USUAL_HZ, hertz_in, light_at, lights_among
from app.flows.inspecting import MARKED_BAD, Inspection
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
)
from assets import palette

_MOST_LABELS = 60
_LONGEST_CAPTION = 20
_NEW_LIGHT = "a light"  # whose frequency is still to be asked for


class LabelsPanel(QWidget):
    """A choice of class for each of the recordings' labels. `boxes` has them by label."""

    def __init__(self, inspection: Inspection, changed: Callable[[], None]) -> None:
        super().__init__()
        self._inspection, self._changed = inspection, changed
        self.boxes: dict[str, QComboBox] = {}
        self._fields = frame(column())
        heading = label("The file’s labels", "heading")
        ask = label("What was the player doing at each?", "muted")
        self._column = column(heading, ask, self._fields, spacing=6)
        self.setLayout(self._column)
        self.refill()

    def refill(self) -> None:
        """List the labels anew, the commonest if there are very many."""
        counts, meanings = self._inspection.label_counts(), self._inspection.meanings
        classes = (*CLASSES, *lights_among(meanings.values()))
        options = {"Not a cue": NOT_A_CUE} | _class_options(classes) | {"A light…": _NEW_LIGHT}
        self.boxes, fields = {}, {}
        for text in sorted(dict(counts.most_common(_MOST_LABELS))):
            box = self.boxes[text] = _with_swatches(elastic(choice(options, meanings[text]), 10))
            box.currentIndexChanged.connect(partial(self._choose, text))
            caption = f"{_shortened(text)}  ({counts[text]}×)"
            while caption in fields:  # long labels may differ only in their middles
                caption += " "
            fields[caption] = box
        rows = form(fields)
        rows.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        old, self._fields = self._fields, frame(rows)
        self._column.replaceWidget(old, self._fields)
        old.hide()
        old.deleteLater()
        self.setVisible(bool(fields))

    def _choose(self, text: str) -> None:
        if self.boxes[text].currentData() == _NEW_LIGHT:
            self._ask_frequency(text)
        else:
            self._inspection.meanings[text] = self.boxes[text].currentData()
            self._changed()

    def _ask_frequency(self, text: str) -> None:
        def answered(is_accepted: int) -> None:
            if is_accepted:
                self._inspection.meanings[text] = light_at(dialog.doubleValue())
            self.refill()
            self._changed()

        dialog = question(self, "A light", f"How fast did the light of {text} flicker, in Hz?")
        dialog.setDoubleDecimals(3)
        dialog.setDoubleRange(LOWEST_HZ, HIGHEST_HZ)
        dialog.setDoubleValue(hertz_in(f"{text}Hz") or USUAL_HZ[0])
        dialog.finished.connect(answered)
        dialog.open()


class MarkingPanel(QWidget):
    """The controls for adding cues. The dialog acts on them, since it knows which file is shown."""

    def __init__(
        self,
        mark_all: Callable[[], None],
        follow_schedule: Callable[[], None],
        clear: Callable[[], None],
        from_file: Callable[[], None],
    ) -> None:
        super().__init__()
        options = _class_options(HELD_CLASSES) | {"Bad signal": MARKED_BAD}
        self.kind = _with_swatches(elastic(choice(options)))
        self.schedule = EnterStaysLine()
        self.schedule.setPlaceholderText("start 10, rest 4, left 4, pause 2")
        self.schedule.setAccessibleName("Schedule")
        self.schedule.setToolTip(
            "Each class and its seconds, in the order in which they repeat. “start 10” skips the "
            "first 10 s, and “pause 2” leaves 2 s unused."
        )
        self.schedule.returnPressed.connect(follow_schedule)
        self.all_button = button("Mark all of it", mark_all, "link")
        self.schedule_button = button("Repeat", follow_schedule)
        self.file_button = button("Take cues from another file…", from_file, "link")
        self.clear_button = button("Remove my marks", clear, "link")
        self.setLayout(
            column(
                label("Add your own cues", "heading"),
                form({"Drag to mark": self.kind}),
                row(self.all_button, STRETCH, self.clear_button),
                label("Or give the schedule, in seconds:", "muted"),
                row(self.schedule, self.schedule_button, spacing=6, grow=self.schedule),
                row(self.file_button, STRETCH),
                spacing=6,
            )
        )


class EnterStaysLine(QLineEdit):
    """A line of text in which Enter does not also press the dialog's main button."""

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        super().keyPressEvent(event)
        if event and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.accept()


def _class_options(names: tuple[str, ...]) -> dict[str, str]:
    return {facts_of(name).title: name for name in names}


def _with_swatches(box: QComboBox) -> QComboBox:
    """Each class gets the colour that it has on the timeline, which makes the list its legend."""
    special = {NOT_A_CUE: palette.LINE, MARKED_BAD: palette.BAD}
    for at in range(box.count()):
        swatch = QPixmap(10, 10)
        swatch.fill(QColor(special.get(box.itemData(at)) or palette.class_colour(box.itemData(at))))
        box.setItemIcon(at, QIcon(swatch))
    return box


def _shortened(text: str) -> str:
    half = _LONGEST_CAPTION // 2
    return text if len(text) <= _LONGEST_CAPTION else f"{text[:half]}…{text[-half:]}"
