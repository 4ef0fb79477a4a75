"""The strip that tells of a problem, or of something done."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QFrame

from app.shell.widgets.parts import button, label, row, set_role
from app.shell.wording import in_window_words


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.message = label()
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        layout = row(self.message, button("Dismiss", self.hide, "link"), grow=self.message)
        layout.setContentsMargins(14, 8, 14, 8)
        self.setLayout(layout)
        self.hide()

    def show_problem(self, text: str) -> None:
        """Tell of something that went wrong."""
        self._show(text, "problem")

    def show_notice(self, text: str) -> None:
        """Tell of something that was done."""
        self._show(text, "notice")

    def _show(self, text: str, role: str) -> None:
        self.message.setText(in_window_words(text))
        set_role(self, role)
        self.show()
