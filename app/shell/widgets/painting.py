"""A base for widgets that draw themselves."""

from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QPainter, QPaintEvent
from PyQt6.QtWidgets import QWidget

from assets import palette

CENTRE = Qt.AlignmentFlag.AlignCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def as_point(place: complex) -> QPointF:
    """A place that is written x + yj."""
    return QPointF(place.real, place.imag)


class Brush(QPainter):
    """A smooth painter with the two strokes that most drawings here are made of."""

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)

    def block(self, area: QRectF, colour: str | QColor, radius: float = 0) -> None:
        """Fill a rectangle, with corners rounded by `radius`."""
        self.setPen(Qt.PenStyle.NoPen)
        self.setBrush(QColor(colour))
        self.drawRoundedRect(area, radius, radius)

    def words(
        self,
        area: QRectF,
        text: str,
        pixels: int = 13,
        colour: str = "",
        align: Qt.AlignmentFlag = CENTRE,
    ) -> None:
        """Write text in `area`, in letters `pixels` high."""
        font = self.font()
        font.setPixelSize(pixels)
        self.setFont(font)
        self.setPen(QColor(colour or palette.TEXT))
        self.drawText(area, align, text)

    def line_of_words(
        self, area: QRectF, text: str, pixels: int, colour: str, align: Qt.AlignmentFlag = LEFT
    ) -> None:
        """The same, ending in … if `area` is too narrow."""
        self.words(area, "", pixels)
        fitting = self.fontMetrics().elidedText(
            text, Qt.TextElideMode.ElideRight, int(area.width())
        )
        self.words(area, fitting, pixels, colour, align)


class Drawing(QWidget):
    """A widget that paints itself with a `Brush`."""

    def draw(self, brush: Brush) -> None:
        """Paint the whole widget."""
        raise NotImplementedError

    def paintEvent(self, event: QPaintEvent | None) -> None:
        with Brush(self) as brush:
            self.draw(brush)
