"""Shows the game thread's frames, and takes the keys."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PyQt6.QtCore import QRectF, Qt
from PyQt6.QtGui import QFocusEvent, QImage, QKeyEvent

from app.shell.signals import Signal
from app.shell.widgets.painting import Brush, Drawing
from assets import palette

if TYPE_CHECKING:
    from game.drawing.scene import Frame

_Key = Qt.Key
_KEYS = {_Key.Key_Left: "←", _Key.Key_Right: "→", _Key.Key_Up: "↑", _Key.Key_Down: "↓"}
_KEYS |= {_Key(ord(character)): character for character in "1234L"}

_MOST_PIXELS = 2560 * 1600  # beyond this, stretching a frame is cheaper than drawing it


class GameView(Drawing):
    keys_held = Signal(list)  # oldest first
    pause_key = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.frame: Frame | None = None
        self.idle_lines = ("", "", "")
        self.painted: Callable[[Frame], None] = lambda frame: None
        self._held: list[str] = []
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Game")
        self.setMinimumSize(400, 240)

    def pixel_size(self) -> tuple[int, int]:
        room = (_MOST_PIXELS / (self.width() * self.height())) ** 0.5
        scale = min(self.devicePixelRatioF(), room)
        return round(self.width() * scale), round(self.height() * scale)

    def show_frame(self, frame: "Frame") -> None:
        """Paints before returning, since a flash is stamped straight after."""
        self.frame = frame
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.repaint()
        self.painted(frame)

    def show_idle(self, headline: str, detail: str, footnote: str) -> None:
        self.frame, self.idle_lines = None, (headline, detail, footnote)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, False)
        self.update()

    def draw(self, brush: Brush) -> None:
        if frame := self.frame:
            image = QImage(frame.pixels, frame.width, frame.height, QImage.Format.Format_RGB32)
            brush.setRenderHint(brush.RenderHint.Antialiasing, False)
            brush.drawImage(self.rect(), image)
            return
        brush.block(QRectF(self.rect()), palette.PANEL, 10)
        middle = self.height() / 2
        brush.words(QRectF(0, middle - 50, self.width(), 44), self.idle_lines[0], 28)
        brush.words(QRectF(0, middle, self.width(), 30), self.idle_lines[1], 15, palette.MUTED)
        foot = QRectF(0, self.height() - 44, self.width(), 30)
        brush.words(foot, self.idle_lines[2], 13, palette.MUTED)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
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

    def _take(self, event: QKeyEvent | None, down: bool) -> bool:
        if event is None or event.key() not in _KEYS:
            return False
        if not event.isAutoRepeat():
            key = _KEYS[_Key(event.key())]
            self._held = [held for held in self._held if held != key] + [key] * down
            self.keys_held.emit(self._held)
        return True
