"""The signs of the classes, and a few strokes that several drawings share."""

import numpy as np
from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QPainter, QPainterPath, QPen, QRadialGradient, QTextOption

from acquisition.classes import facts_of
from acquisition.labels import MOVE
from app.shell.widgets.painting import Brush
from assets import palette


def mixed(one: str | QColor, other: str | QColor, share: float) -> QColor:
    """The colour `share` of the way from `one` to `other`."""
    start, end = QColor(one), QColor(other)
    parts = ((start.red(), end.red()), (start.green(), end.green()), (start.blue(), end.blue()))
    return QColor(*(round(first + share * (last - first)) for first, last in parts))


def faded(colour: str | QColor, opacity: float) -> QColor:
    """The colour, with an opacity from 0 to 1."""
    result = QColor(colour)
    result.setAlphaF(min(1.0, max(0.0, opacity)))
    return result


def outline(brush: Brush, colour: str | QColor, width: float) -> None:
    """Draw round-ended lines from now on, and fill nothing."""
    pen = QPen(QColor(colour), width)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    brush.setPen(pen)
    brush.setBrush(Qt.BrushStyle.NoBrush)


def draw_glow(brush: QPainter, centre: QPointF, radius: float, colour: QColor) -> None:
    """A disc that fades from `colour` in the middle to nothing at its edge."""
    glow = QRadialGradient(centre, radius)
    glow.setColorAt(0, colour)
    glow.setColorAt(1, faded(colour, 0))
    brush.setPen(Qt.PenStyle.NoPen)
    brush.setBrush(glow)
    brush.drawEllipse(centre, radius, radius)


def draw_ring(brush: Brush, centre: QPointF, radius: float, share: float, colour: str) -> None:
    """A clock face, filled clockwise from the top to `share` of the way round."""
    outline(brush, faded(colour, 0.2), 4)
    brush.drawEllipse(centre, radius, radius)
    outline(brush, colour, 4)
    area = QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)
    brush.drawArc(area, 90 * 16, -round(360 * 16 * min(1.0, max(0.0, share))))  # in 16ths


def draw_symbol(
    brush: Brush, name: str, colour: str | QColor, size: float, centre: QPointF | None = None
) -> None:
    """The sign of a class, about `size` pixels from its centre to its edge."""
    brush.save()
    brush.translate(centre or QPointF())
    outline(brush, colour, size / 5)
    if direction := facts_of(name).direction:
        brush.rotate(np.angle(direction, deg=True))
        for x, y in ((-1, 0), (0.3, -0.7), (0.3, 0.7)):
            brush.drawLine(QPointF(x * size, y * size), QPointF(size, 0))
    elif facts_of(name).closes_eyes:
        draw_eye(brush, colour, size, is_open=False)
    else:
        if name == MOVE:
            brush.setBrush(QColor(colour))
        brush.drawEllipse(QPointF(0, 0), 0.7 * size, 0.7 * size)
    brush.restore()


def draw_eye(brush: Brush, colour: str | QColor, size: float, is_open: bool) -> None:
    """An eye around the origin, `size` pixels from there to each corner."""
    outline(brush, colour, max(2.0, size / 9))
    lids = QPainterPath(QPointF(-size, 0 if is_open else -0.25 * size))
    if is_open:
        lids.quadTo(0, size, size, 0)
        lids.quadTo(0, -size, -size, 0)
        brush.drawPath(lids)
        brush.setBrush(QColor(colour))
        brush.drawEllipse(QPointF(0, 0), 0.2 * size, 0.2 * size)
        return
    lids.quadTo(0, 0.7 * size, size, -0.25 * size)
    brush.drawPath(lids)
    for along in (0.17, 0.38, 0.62, 0.83):
        root = lids.pointAtPercent(along)
        brush.drawLine(root, root + QPointF(0.2 * root.x(), 0.28 * size))


def draw_hint(brush: Brush, area: QRectF, text: str) -> None:
    """A sentence in small quiet letters, centred and wrapped at the top of `area`."""
    brush.words(area, "", 15, palette.MUTED)  # sets the font and the pen
    option = QTextOption(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
    brush.drawText(area, text, option)
