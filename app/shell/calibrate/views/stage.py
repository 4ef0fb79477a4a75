"""What the player looks at during a calibration."""

from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QFocusEvent, QImage, QKeyEvent

from acquisition.classes import facts_of
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.pictures import Pictures
from app.shell.calibrate.views.symbols import draw_symbol
from app.shell.signals import Signal
from app.shell.widgets.painting import Brush, Drawing
from assets import palette
from calibration.running import Moment, Show

QUESTION = "How many targets did you count?"

# Small and centred: a cue that pulls the eyes aside would be decoded instead of the thought.
_SIZE = 34
_CAPTION_ROOM = 44
_PRACTICE_HINTS = {
    Show.CROSS: "Look at the cross and get ready",
    Show.PAUSE: "Relax, and blink if you need to",
}


def draw_cross(brush: Brush) -> None:
    """The cross that holds the eyes, at the origin."""
    brush.block(QRectF(-18, -1.5, 36, 3), palette.TEXT)
    brush.block(QRectF(-1.5, -18, 3, 36), palette.TEXT)


class Stage(Drawing):
    """Takes the keys too: M marks a movement, and Space pauses."""

    marker_key = Signal(bool)  # whether it went down
    pause_key = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.moment: Moment | None = None
        self.feedback: Feedback | None = None  # draws in place of the plain cues
        self.pictures: Pictures = {}
        self.picture: QImage | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Cue")

    def present(self, moment: Moment | None) -> None:
        """Paints before returning, since the cue is stamped straight after."""
        self.moment, last, self.picture = moment, self.picture, None
        if moment and moment.show is Show.PICTURE:
            others = [each for each in self.pictures[moment.label] if each is not last]
            self.picture = others[moment.picture % len(others)]
        if self.feedback:
            self.feedback.present(moment)
        self.repaint()

    def draw(self, brush: Brush) -> None:
        if self.feedback and self.feedback.draws(self.moment):
            self.feedback.draw(brush, QRectF(self.rect()))
        else:
            self._draw_cue(brush)

    def _draw_cue(self, brush: Brush) -> None:
        brush.block(QRectF(self.rect()), palette.PANEL)
        brush.translate(self.width() // 2, self.height() // 2)
        moment = self.moment

        def say(y: float, text: str, pixels: int, colour: str) -> None:
            brush.words(QRectF(-self.width() / 2, y - 20, self.width(), 40), text, pixels, colour)

        if moment is None:
            return
        if moment.practice:
            top = (_CAPTION_ROOM - self.height()) / 2
            say(top, "Practice: this does not count", 16, palette.WARNING)
        hint = _PRACTICE_HINTS.get(moment.show, "")
        if self.picture:
            size = self.picture.size()
            size = size * min(1.0, (self.height() - 2 * _CAPTION_ROOM) / size.height())
            corner = QPointF(-size.width() // 2, -size.height() // 2)
            brush.drawImage(QRectF(corner, size.toSizeF()), self.picture)
        elif moment.is_cue:
            colour = palette.class_colour(moment.label)
            draw_symbol(
                brush, moment.label, colour, _SIZE * (1 if moment.show is Show.CUE else 0.6)
            )
            say(66, facts_of(moment.label).title, 24, colour)
            hint = facts_of(moment.label).instruction
        elif moment.show in (Show.CROSS, Show.FREE):
            draw_cross(brush)
        elif moment.show is Show.QUESTION:
            say(0, QUESTION, 22, palette.TEXT)
        if moment.text:
            say(0 if moment.show is Show.PAUSE else 66, moment.text, 20, palette.TEXT)
        elif moment.practice and not self.pictures:
            say(110, hint, 16, palette.MUTED)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if event and event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self.pause_key.emit()
        elif not self._take_marker(event, down=True):
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent | None) -> None:
        if not self._take_marker(event, down=False):
            super().keyReleaseEvent(event)

    def focusOutEvent(self, event: QFocusEvent | None) -> None:
        self.marker_key.emit(False)  # the key's release would go elsewhere
        super().focusOutEvent(event)

    def _take_marker(self, event: QKeyEvent | None, down: bool) -> bool:
        if event is None or event.key() != Qt.Key.Key_M:
            return False
        if not event.isAutoRepeat():
            self.marker_key.emit(down)
        return True
