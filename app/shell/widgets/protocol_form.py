"""Choosing a calibration, beside the advice on how to do it."""

from PyQt6.QtWidgets import QCheckBox, QFrame, QWidget

from app.shell.widgets.parts import STRETCH, card, choice, column, form, label, minutes, number
from calibration.instructions import HOW_TO_IMAGINE
from calibration.protocols import DEFAULT_MOVEMENTS, DEFAULT_TRIALS_PER_CLASS, PROTOCOLS, Protocol

_PROTOCOLS = {"Cued trials (best)": "cued", "Quick 30 s blocks": "blocks"}
_MOVEMENTS = {
    "Left and right hand": DEFAULT_MOVEMENTS,
    "One movement (easiest)": ("move",),
    "Both hands and feet": ("hands", "feet"),
    "Left, right and feet": ("left", "right", "feet"),
    "Left, right, both and feet": ("left", "right", "hands", "feet"),
}


def instructions_card() -> QFrame:
    tips = (column(label(lead), label(text, "muted"), spacing=2) for lead, text in HOW_TO_IMAGINE)
    return card(column(label("How to imagine a movement", "heading"), *tips, STRETCH, spacing=16))


class ProtocolForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.kind, self.movements = choice(_PROTOCOLS), choice(_MOVEMENTS)
        self.trials = number(5, 60, DEFAULT_TRIALS_PER_CLASS, " of each")
        self.practice = QCheckBox("Begin with a practice trial of each")
        self.practice.setChecked(True)
        self.length = label(role="muted")
        self._fields = form(
            {"Protocol": self.kind, "Movements": self.movements, "Trials": self.trials}
        )
        self.setLayout(column(self._fields, self.practice, self.length, spacing=14))
        for changed in (
            self.kind.currentIndexChanged,
            self.movements.currentIndexChanged,
            self.trials.valueChanged,
            self.practice.toggled,
        ):
            changed.connect(self._describe)
        self._describe()

    def protocol(self, seed: int | None) -> Protocol:
        return PROTOCOLS[self.kind.currentData()](
            self.movements.currentData(),
            rounds=self.trials.value() if self.kind.currentData() == "cued" else None,
            practice=self.practice.isChecked(),
            seed=seed,
        )

    def _describe(self) -> None:
        self._fields.setRowVisible(self.trials, self.kind.currentData() == "cued")
        length = minutes(round(self.protocol(seed=0).seconds, -1))
        self.length.setText(f"About {length} min, rest trials included. You can pause at any time.")
