"""The electrodes on a head, over a sentence on how they sit."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QWidget

from app.flows.fit import Fit
from app.shell.check.head_map import HeadMap
from app.shell.widgets.parts import column, label, set_role


class ElectrodeState(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.map, self.sentence = HeadMap(), label(role="muted")
        self.map.setMinimumHeight(90)
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setLayout(column(self.map, self.sentence, spacing=6, grow=self.map))

    def show_fit(self, fit: Fit) -> None:
        """It repaints only if there is news."""
        if (fit.contacts, fit.sentence) != (self.map.contacts, self.sentence.text()):
            self.map.show_contacts(fit.contacts)
            self.sentence.setText(fit.sentence)
            set_role(self.sentence, "warning" if fit.poor else "muted")
