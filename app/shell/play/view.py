"""Shows the game thread's frames, and takes the keys."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from PyQt6.QtCore import QRectF, Qt
from PyQt6.QtGui import QFocusEvent, QKeyEvent, QKeySequence

from app.shell.signals import Signal
from app.shell.widgets.frames import paint_frame
from app.shell.widgets.painting import Brush, Drawing
from assets import palette

if TYPE_CHECKING:
    from game.drawing.frame import Frame

_Key = Qt.Key
_KEYS = {_Key.Key_Left: "←", _Key.Key_Right: "→", _Key.Key_Up: "↑", _Key.Key_Down: "↓"}
_KEYS |= {_Key(ord(character)): character for character in "12345LAD"}


class GameView(Drawing):
    keys_held = Signal(list)  # oldest first
    pause_key = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.frame: Frame | None = None
        self.idle_lines = ("", "")
        self.painted: Callable[[Frame], None] = lambda frame: None
        self._held: list[str] = []
        self._ignored: set[str] = set()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Game")
        self.setMinimumSize(400, 240)

    def ignore_keys(self, names: Iterable[str]) -> None:
        """Such as "space": muball itself presses these, and must not obey them."""
        self._ignored = set(names)

    def show_frame(self, frame: "Frame") -> None:
        """Paints before returning, since a flash is stamped straight after."""
        self.frame = frame
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.repaint()
        self.painted(frame)

    def show_idle(self, headline: str, detail: str) -> None:
        """Show two lines of text in place of a game."""
        self.frame, self.idle_lines = None, (headline, detail)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, False)
        self.update()

    def draw(self, brush: Brush) -> None:
        if frame := self.frame:
            paint_frame(brush, QRectF(self.rect()), frame)
            return
        brush.block(QRectF(self.rect()), palette.PANEL)
        middle = self.height() / 2
        brush.words(QRectF(0, middle - 50, self.width(), 44), self.idle_lines[0], 28)
        brush.words(QRectF(0, middle, self.width(), 30), self.idle_lines[1], 15, palette.MUTED)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if self._is_ignored(event):
            return
        if event and event.key() == _Key.Key_Space and not event.isAutoRepeat():
            self.pause_key.emit()
        elif not self._take(event, down=True):
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent | None) -> None:
        if not self._take(event, down=False):
            super().keyReleaseEvent(event)

    def focusOutEvent(self, event: QFocusEvent | None) -> None:
        # The release will go elsewhere, and the key would seem held for good.
        if self._held:
            self._held = []
            self.keys_held.emit([])

    def _is_ignored(self, event: QKeyEvent | None) -> bool:
        name = QKeySequence(event.key()).toString().lower() if event else ""
        return name.replace("return", "enter") in self._ignored

    def focusNextPrevChild(self, next: bool) -> bool:
        return "tab" not in self._ignored and super().focusNextPrevChild(next)

    def _take(self, event: QKeyEvent | None, down: bool) -> bool:
        if event is None or event.key() not in _KEYS:
            return False
        if not event.isAutoRepeat():
            key = _KEYS[_Key(event.key())]
            self._held = [held for held in self._held if held != key]
            if down:
                self._held.append(key)
            self.keys_held.emit(self._held)
        return True
