"""Choosing a calibration, beside the advice on how to do it."""

from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtWidgets import QCheckBox, QFileDialog, QLineEdit, QWidget

from acquisition.errors import MuballError
from app.flows.describe import minutes
from app.shell.signals import Signal
from app.shell.widgets.parts import (
    STRETCH,
    Card,
    button,
    choice,
    column,
    disclosure,
    elastic,
    form,
    frame,
    label,
    number,
    row,
)
from calibration import instructions
from calibration.cued import DEFAULT_MOVEMENTS, DEFAULT_TRIALS_PER_CLASS, blocks, cued
from calibration.protocols import Protocol
from calibration.rsvp import protocol as rsvp
from calibration.self_paced.protocol import DEFAULT_MINUTES, Marking, SelfPaced
from classifiers.tasks import SPOT, STEER, SWITCH, TASKS

_MOVEMENTS = {
    "Left and right hand": DEFAULT_MOVEMENTS,
    "One movement (easiest)": ("move",),
    "Both hands and feet": ("hands", "feet"),
    "Left, right and feet": ("left", "right", "feet"),
    "Left, right, both and feet": ("left", "right", "hands", "feet"),
}
_MARKINGS = {
    "The muscle’s signal (EMG)": Marking.EMG,
    "Holding M as I move": Marking.HELD_KEY,
    "Tapping M, as I imagine": Marking.TAPS,
}
_ADVICE = {
    STEER: ("How to imagine a movement", instructions.HOW_TO_IMAGINE),
    SWITCH: ("How to move at your own pace", instructions.HOW_TO_PACE),
    SPOT: ("How to spot a picture", instructions.HOW_TO_SPOT),
}


class Advice(Card):
    def __init__(self) -> None:
        super().__init__()
        self._heading = label(role="heading")
        self._tips = [(label(), label(role="muted")) for _ in instructions.HOW_TO_IMAGINE]
        tips = (column(*tip, spacing=2) for tip in self._tips)
        layout = column(self._heading, *tips, STRETCH, spacing=14)
        self.fill(layout)

    def show_for(self, task: str) -> None:
        heading, tips = _ADVICE[task]
        self._heading.setText(heading)
        for (lead, detail), (lead_text, detail_text) in zip(self._tips, tips, strict=True):
            lead.setText(lead_text)
            detail.setText(detail_text)


class FolderField(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.text = QLineEdit()
        self.text.setAccessibleName(f"Folder of {name}")
        self.text.setPlaceholderText("muball’s streets")
        browse = button("Browse…", self._browse, "link")
        browse.setAccessibleName(f"Browse for {name}")
        self.setLayout(row(self.text, browse, grow=self.text))

    def _browse(self) -> None:
        dialog = QFileDialog(self, "Choose a folder of pictures")
        dialog.setFileMode(QFileDialog.FileMode.Directory)
        dialog.fileSelected.connect(self.text.setText)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()


class ProtocolForm(QWidget):
    task_changed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.task = elastic(choice({task.title: name for name, task in TASKS.items()}))
        self.movements, self.marking = elastic(choice(_MOVEMENTS)), elastic(choice(_MARKINGS))
        self.minutes = number(1, 10, DEFAULT_MINUTES, " min")
        self.kind = choice({"Cued trials (best)": cued, "Quick 30 s blocks": blocks})
        self.trials = number(5, 60, DEFAULT_TRIALS_PER_CLASS, " of each")
        self.rate = number(*rsvp.RATES_HZ, rsvp.DEFAULT_RATE_HZ, " a second")
        self.one_in = number(*rsvp.ONE_IN, rsvp.DEFAULT_ONE_IN)
        self.one_in.setPrefix("1 in ")
        self.blocks = number(2, 40, rsvp.DEFAULT_BLOCKS, f" of {rsvp.BLOCK_PICTURES} pictures")
        self.folders = [FolderField("targets"), FolderField("other pictures")]
        self.practice = QCheckBox("Begin with some practice")
        self.practice.setChecked(True)
        self.stop_early = QCheckBox("Stop early once the score is clear")
        self.length = label(role="muted")

        plain = {"Movements": self.movements, "Mark by": self.marking, "Length": self.minutes}
        self._plain = form({"Goal": self.task, **plain})
        self._expert = form(
            {
                "Protocol": self.kind,
                "Trials": self.trials,
                "Pictures": self.rate,
                "Targets": self.one_in,
                "Blocks": self.blocks,
                "Own targets": self.folders[0],
                "Own others": self.folders[1],
            }
        )
        expert = column(self._expert, self.practice, self.stop_early)
        self._more = frame(disclosure("More settings", expert))
        self.setLayout(column(self._plain, self.length, self._more, spacing=12))
        for box in (self.task, self.kind, self.movements):
            box.currentIndexChanged.connect(self._describe)
        for spinner in (self.trials, self.minutes, self.rate, self.blocks):
            spinner.valueChanged.connect(self._describe)
        self.practice.toggled.connect(self._describe)
        self.task.currentIndexChanged.connect(
            lambda: self.task_changed.emit(self.task.currentData())
        )
        self._describe()

    def suit(self, has_emg: bool, has_motor_electrodes: bool) -> None:
        """Offer first what a newly connected headset can do."""
        self.marking.setCurrentIndex(0 if has_emg else 1)
        if not has_motor_electrodes:
            self.task.setCurrentIndex(self.task.findData(SPOT))

    def protocol(self, seed: int | None) -> Protocol:
        task, practice = self.task.currentData(), self.practice.isChecked()
        if task == SWITCH:
            return SelfPaced(60.0 * self.minutes.value(), self.marking.currentData())
        if task == SPOT:
            rate, one_in = self.rate.value(), self.one_in.value()
            return rsvp.rsvp(rate, one_in, self.blocks.value(), practice=practice, seed=seed)
        make = self.kind.currentData()
        rounds = self.trials.value() if make is cued else None
        return make(self.movements.currentData(), rounds=rounds, practice=practice, seed=seed)

    def picture_folders(self) -> Sequence[Path]:
        """Of the targets and of the others, or none for muball's own pictures."""
        texts = [field.text.text().strip() for field in self.folders]
        if any(texts) and not all(texts):
            raise MuballError("Only one folder of pictures is given; give both, or neither.")
        return [Path(text).expanduser() for text in texts if text]

    def _describe(self) -> None:
        task, is_cued = self.task.currentData(), self.kind.currentData() is cued
        self._plain.setRowVisible(self.movements, task == STEER)
        for field in (self.marking, self.minutes):
            self._plain.setRowVisible(field, task == SWITCH)
        self._expert.setRowVisible(self.kind, task == STEER)
        self._expert.setRowVisible(self.trials, task == STEER and is_cued)
        self.stop_early.setVisible(task == STEER and is_cued)
        for setting in (self.rate, self.one_in, self.blocks, *self.folders):
            self._expert.setRowVisible(setting, task == SPOT)
        self._more.setVisible(task != SWITCH)
        length = minutes(round(self.protocol(seed=0).seconds, -1))
        self.length.setText(f"About {length} min. You can pause at any time.")
