"""A button that takes the next key that is pressed."""

import sys

from PyQt6.QtCore import QEvent, Qt
from PyQt6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PyQt6.QtWidgets import QPushButton

from app.shell.signals import Signal
from app.shell.widgets.parts import set_role

_Key = Qt.Key
# Qt's own text for any other key is muball's name for it, if muball has one.
_NAMES: dict[int, str] = {
    _Key.Key_Backtab: "tab",
    _Key.Key_PageUp: "page_up",
    _Key.Key_PageDown: "page_down",
}
if sys.platform == "darwin":  # where Qt swaps the two
    _NAMES |= {_Key.Key_Meta: "ctrl", _Key.Key_Control: "command"}


class KeyButton(QPushButton):
    """While it is checked it waits for a key, even one that would work the dialog around it."""

    captured = Signal(str)  # the key's name, which may be one that muball cannot press

    def __init__(self, command_title: str) -> None:
        super().__init__()
        self._command_title, self._key_title = command_title, ""
        self.setCheckable(True)
        self.setMinimumWidth(170)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.toggled.connect(self._show_state)
        self._show_state()

    def show_key(self, title: str) -> None:
        """Empty for none."""
        self._key_title = title
        self._show_state()

    def event(self, event: QEvent | None) -> bool:
        """Sees a key before Qt does, which would take Tab for itself."""
        if not isinstance(event, QKeyEvent):
            return super().event(event)
        # A key that is still down after its capture must not go on to close the dialog.
        if not (self.isChecked() or event.isAutoRepeat()):
            return super().event(event)
        if event.type() is QEvent.Type.KeyPress and not event.isAutoRepeat():
            self.setChecked(False)
            self.captured.emit(_NAMES.get(event.key()) or _text_of(event.key()))
        event.accept()
        return True

    def focusOutEvent(self, event: QFocusEvent | None) -> None:
        self.setChecked(False)
        super().focusOutEvent(event)

    def _show_state(self) -> None:
        if self.isChecked():
            self.setFocus()  # on macOS a click gives a button none
        text = "Press a key…" if self.isChecked() else self._key_title or "Set a key"
        self.setText(text)
        self.setAccessibleName(f"Key for {self._command_title}: {text}")
        set_role(self, "primary" if self.isChecked() else "")


def _text_of(key: int) -> str:
    """A dead key, or one that Qt does not know, has no text that can be shown."""
    text = QKeySequence(key).toString()
    return text if text and text.isprintable() else "That"
