"""The menu that lies over a paused game or calibration."""

from collections.abc import Callable

from PyQt6.QtCore import QRectF, Qt
from PyQt6.QtGui import QColor

from app.shell.session import Session
from app.shell.widgets.painting import Brush, Drawing
from app.shell.widgets.parts import STRETCH, button, column, frame, label, row, scrolling
from app.shell.widgets.warnings import WarningList
from assets import palette

_WIDTH, _DIMMED = 560, 0.6


class PauseMenu(Drawing):
    """Its owner adds buttons to `buttons` and `links`, and anything else to `settings`."""

    def __init__(self, session: Session, resume: Callable[[], None]) -> None:
        super().__init__()
        self.setProperty("overlay", True)
        self.setAccessibleName("Pause menu")
        self.reason, self.guide = label(role="warning"), label(role="muted")
        self.warnings = WarningList()
        self.resume_button = button("Resume", resume, "primary")
        self.full_button = button("Full screen", session.full_screen_requested.emit, "link")
        self.full_button.setToolTip("F11")
        session.full_screen_requested.connect(self._name_full_button)  # after the window has acted
        self.buttons, self.links = row(self.resume_button), row(self.full_button, spacing=20)
        self.settings = column()
        parts = column(
            *(label("Paused", "title"), self.reason, self.guide, self.buttons),
            *(self.settings, self.warnings, row(self.links, STRETCH)),
            spacing=12,
        )
        card = frame(parts, "menu", margin=20)
        card.setMaximumWidth(_WIDTH)
        centred = row(STRETCH, card, STRETCH, spacing=0)
        centred.setStretchFactor(card, 100)
        page = scrolling(column(STRETCH, centred, STRETCH, spacing=0), "clear")
        self.setLayout(column(page))
        self.setContentsMargins(12, 8, 12, 8)
        self.hide()

    def open(self, reason: str) -> None:
        """`reason` says why, if the player did not ask for the pause."""
        self.reason.setText(reason)
        self.reason.setVisible(bool(reason))
        self._name_full_button()
        if self.isHidden():
            self.show()
            self.raise_()
            if self.isVisible():
                self.resume_button.setFocus(Qt.FocusReason.OtherFocusReason)

    def _name_full_button(self) -> None:
        is_full = bool((window := self.window()) and window.isFullScreen())
        self.full_button.setText("Leave full screen" if is_full else "Full screen")

    def draw(self, brush: Brush) -> None:
        veil = QColor(palette.BACKGROUND)
        veil.setAlphaF(_DIMMED)
        brush.block(QRectF(self.rect()), veil)
