"""Shows the game thread's frames, and takes the arrow keys."""

from typing import TYPE_CHECKING

from PyQt6.QtCore import QRectF, Qt
from PyQt6.QtGui import QFocusEvent, QImage, QKeyEvent

from app.shell.signals import Signal
from app.shell.widgets.painting import Brush, Drawing
from assets import palette

if TYPE_CHECKING:
    from game.drawing.scene import Frame

ARROWS = {Qt.Key.Key_Left: "←", Qt.Key.Key_Right: "→", Qt.Key.Key_Up: "↑", Qt.Key.Key_Down: "↓"}

_MOST_PIXELS = 1920 * 1200  # beyond this, stretching a frame is cheaper than drawing it


class GameView(Drawing):
    arrow_held = Signal(str)  # the newest of the arrows still down, or "" for none

    def __init__(self) -> None:
        super().__init__()
        self.frame: Frame | None = None
        self.idle_lines = ("", "")
        self._held: list[str] = []
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Game")
        self.setMinimumSize(480, 288)

    def pixel_size(self) -> tuple[int, int]:
        room = (_MOST_PIXELS / (self.width() * self.height())) ** 0.5
        scale = min(self.devicePixelRatioF(), room)
        return round(self.width() * scale), round(self.height() * scale)

    def show_frame(self, frame: "Frame | None") -> None:
        if frame is not self.frame:
            self.frame = frame
            self.update()

    def show_idle(self, headline: str, detail: str) -> None:
        self.frame, self.idle_lines = None, (headline, detail)
        self.update()

    def draw(self, brush: Brush) -> None:
        if frame := self.frame:
            image = QImage(frame.pixels, frame.width, frame.height, QImage.Format.Format_RGB32)
            brush.drawImage(self.rect(), image)
            return
        brush.block(QRectF(self.rect()), palette.PANEL, 10)
        middle = self.height() / 2
        brush.words(QRectF(0, middle - 50, self.width(), 44), self.idle_lines[0], 28)
        brush.words(QRectF(0, middle, self.width(), 30), self.idle_lines[1], 15, palette.MUTED)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if not self._take_arrow(event, down=True):
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent | None) -> None:
        if not self._take_arrow(event, down=False):
            super().keyReleaseEvent(event)

    def focusOutEvent(self, event: QFocusEvent | None) -> None:
        # The release will go elsewhere, and the key would seem held for good.
        if self._held:
            self._held = []
            self.arrow_held.emit("")

    def _take_arrow(self, event: QKeyEvent | None, down: bool) -> bool:
        if event is None or event.key() not in ARROWS:
            return False
        if not event.isAutoRepeat():
            arrow = ARROWS[Qt.Key(event.key())]
            self._held = [held for held in self._held if held != arrow] + [arrow] * down
            self.arrow_held.emit(self._held[-1] if self._held else "")
        return True
