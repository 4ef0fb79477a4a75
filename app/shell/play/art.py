"""The stars and pictures that the gallery and the results share."""

import cmath
import math
from functools import lru_cache
from pathlib import Path

from PyQt6.QtCore import QPoint, QPointF, QRect, QRectF, QSize, Qt
from PyQt6.QtGui import QColor, QPainterPath, QPen, QPixmap, QPolygonF

import assets
from app.shell.widgets.painting import Brush, as_point
from assets import palette

PICTURES = Path(assets.__file__).with_name("gallery")

_GOLD, _GOLD_EDGE = "#ffc933", "#c98a00"
_STAR = [cmath.rect(0.48 if k % 2 else 1, math.tau * (k / 10 - 0.25)) for k in range(10)]


def draw_star(brush: Brush, centre: QPointF, radius: float, is_earned: bool) -> None:
    """Solid once it is earned, and an outline until then."""
    edge = QPen(QColor(_GOLD_EDGE if is_earned else palette.DISABLED), max(1.0, radius / 12))
    edge.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    brush.setPen(edge)
    brush.setBrush(QColor(_GOLD) if is_earned else Qt.BrushStyle.NoBrush)
    brush.drawPolygon(QPolygonF([centre + radius * as_point(at) for at in _STAR]))


def draw_picture(brush: Brush, area: QRectF, name: str, radius: float) -> None:
    """The picture of that name, cropped to fill `area`, with round corners."""
    pixels = (area.size() * brush.device().devicePixelRatioF()).toSize()  # type: ignore[union-attr]
    if pixels.isEmpty():
        return
    fitted = _fitted(name, pixels.width(), pixels.height())
    outline = QPainterPath()
    outline.addRoundedRect(area, radius, radius)
    brush.save()
    brush.setClipPath(outline)
    brush.drawPixmap(area, fitted, QRectF(fitted.rect()))
    brush.restore()


@lru_cache(maxsize=64)  # a gallery's worth
def _fitted(name: str, width: int, height: int) -> QPixmap:
    picture = QPixmap(str(PICTURES / f"{name}.jpg"))
    if picture.isNull():
        return picture
    shape = QSize(width, height).scaled(picture.size(), Qt.AspectRatioMode.KeepAspectRatio)
    crop = QRect(QPoint(), shape)
    crop.moveCenter(picture.rect().center())
    return picture.copy(crop).scaled(
        width, height, transformMode=Qt.TransformationMode.SmoothTransformation
    )
