"""What the host decides before the visitors come."""

from collections.abc import Callable

from PyQt6.QtWidgets import QCheckBox, QDialog, QWidget

from app.flows.visitors.turn import HouseRules
from app.shell.session import Session, Step
from app.shell.widgets.dialogs import confirm_if_busy
from app.shell.widgets.parts import STRETCH, button, column, label, row

_ABOUT = (
    "Put the headset on a visitor, and press Enter. muball checks the fit, learns their signal and "
    "runs one short course, in under three minutes. Turn the sound on, since chimes guide them.\n\n"
    "The booth fills the screen, and nothing in it leads to settings or players. A visitor’s EEG "
    "is kept only if they ask for that. To end the booth, press F11 and close muball."
)


class HostDialog(QDialog):
    def __init__(self, parent: QWidget, open_booth: Callable[[HouseRules], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Host visitors")
        self.may_flash = QCheckBox("Offer flickering lights to visitors who consent to them")
        self.second_screen = QCheckBox("Show the game and the rhythms on a second screen")
        warning = label("Flicker can cause seizures, in onlookers too.", "small")
        self.open_button = button("Open the booth", self.accept, "primary")
        self.open_button.setDefault(True)
        layout = column(
            *(label(_ABOUT), column(self.may_flash, warning, spacing=2), self.second_screen),
            row(STRETCH, button("Cancel", self.reject), self.open_button),
            spacing=14,
        )
        layout.setContentsMargins(20, 18, 20, 18)
        self.setLayout(layout)
        self.setMinimumWidth(540)
        self.accepted.connect(lambda: open_booth(self.rules))
        self.finished.connect(self.deleteLater)

    @property
    def rules(self) -> HouseRules:
        return HouseRules(
            self.may_flash.isChecked(), self.second_screen.isChecked(), fills_screen=True
        )


def ask_the_host(
    parent: QWidget, session: Session, open_booth: Callable[[HouseRules], None]
) -> None:
    """The booth uses the present connection, and ends any game or calibration."""
    if session.connection is None or session.connection.source.brings_cues:
        session.step_requested.emit(Step.CONNECT)
        session.notice.emit("Connect the visitors’ headset first, and then go back to Home.")
        return

    def ask() -> None:
        session.about_to_change.emit()
        HostDialog(parent, open_booth).open()

    confirm_if_busy(parent, session, "Host visitors", ask)
