"""What the player looks at during a calibration."""

from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QPen

from app.shell.widgets.painting import Brush, Drawing
from assets import palette
from calibration.instructions import CUE_HINTS
from calibration.protocols import Show
from calibration.runner import Moment

_ARROW_DEGREES = {"right": 0, "feet": 90, "left": 180, "hands": 270}
# Small and centred: a cue that pulls the eyes aside would be decoded instead of the thought.
_SIZE = 34


class CueStage(Drawing):
    def __init__(self) -> None:
        super().__init__()
        self.moment: Moment | None = None
        self.idle_text = ""

    def present(self, moment: Moment | None) -> None:
        """Paints before returning, since the cue is stamped straight after."""
        self.moment = moment
        self.repaint()

    def show_idle(self, text: str) -> None:
        """What to say whenever there is no moment to present."""
        if text != self.idle_text:
            self.idle_text = text
            self.update()

    def draw(self, brush: Brush) -> None:
        brush.block(QRectF(self.rect()), palette.PANEL, 10)
        brush.translate(self.width() / 2, self.height() / 2 - 20)

        def line_at(y: float) -> QRectF:
            return QRectF(-self.width() / 2, y - 20, self.width(), 40)

        if self.moment is None:
            brush.words(line_at(10), self.idle_text, 18, palette.MUTED)
            return
        trial, show = self.moment.trial, self.moment.phase.show
        if trial.practice:
            brush.words(line_at(-120), "Practice: this one does not count", 16, palette.WARNING)
        if self.moment.phase.is_labelled:
            colour = palette.CLASS_COLOURS[trial.label]
            _draw_symbol(brush, trial.label, colour, _SIZE if show is Show.CUE else 0.6 * _SIZE)
            brush.words(line_at(66), palette.CLASS_TITLES[trial.label], 24, colour)
            hint = CUE_HINTS[trial.label]
        elif show is Show.CROSS:
            brush.block(QRectF(-18, -1.5, 36, 3), palette.TEXT)
            brush.block(QRectF(-1.5, -18, 3, 36), palette.TEXT)
            hint = "Look at the cross and get ready"
        else:
            hint = "Relax, and blink if you need to"
        if trial.practice:
            brush.words(line_at(110), hint, 16, palette.MUTED)


def _draw_symbol(brush: Brush, name: str, colour: str, size: float) -> None:
    brush.save()
    pen = QPen(QColor(colour), size / 5)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    brush.setPen(pen)
    if name in _ARROW_DEGREES:
        brush.rotate(_ARROW_DEGREES[name])
        for x, y in ((-1, 0), (0.3, -0.7), (0.3, 0.7)):
            brush.drawLine(QPointF(x * size, y * size), QPointF(size, 0))
    else:
        brush.setBrush(QColor(colour if name == "move" else palette.PANEL))
        brush.drawEllipse(QPointF(0, 0), 0.7 * size, 0.7 * size)
    brush.restore()
