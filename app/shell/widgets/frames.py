"""Showing a picture that a game's thread has drawn."""

from typing import TYPE_CHECKING, cast

from PyQt6.QtCore import QRectF
from PyQt6.QtGui import QImage
from PyQt6.QtWidgets import QWidget

from app.shell.widgets.painting import Brush

if TYPE_CHECKING:
    from game.drawing.frame import Frame

_MOST_PIXELS = 2560 * 1600  # beyond this, stretching a frame is cheaper than drawing it


def pixel_size(widget: QWidget) -> tuple[int, int]:
    """The size at which frames should be drawn for it."""
    width, height = max(1, widget.width()), max(1, widget.height())
    scale = min(widget.devicePixelRatioF(), (_MOST_PIXELS / (width * height)) ** 0.5)
    return round(width * scale), round(height * scale)


def paint_frame(brush: Brush, area: QRectF, frame: "Frame") -> None:
    """Straight from pygame's own pixels, with no copy in between."""
    pixels = cast(bytes, frame.pixels)  # Qt takes any buffer, whatever its types say
    image = QImage(pixels, frame.width, frame.height, QImage.Format.Format_RGB32)
    brush.setRenderHint(brush.RenderHint.Antialiasing, False)
    brush.drawImage(area.toRect(), image)
