"""Saving any plot or table of the window, from its context menu."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QBuffer, QRectF, Qt
from PyQt6.QtGui import QAction, QColor, QImage, QPaintDevice, QPainter
from PyQt6.QtSvg import QSvgGenerator
from PyQt6.QtWidgets import QGraphicsView, QWidget

from acquisition.files.atomic import replacing
from app.shell.widgets.file_choice import ask_where_to_save
from assets import palette

_PNG_SCALE = 3  # pixels for each one on the screen, which is enough to print


def offer_saving(widget: QWidget, name: str, write: Callable[[Path], None]) -> None:
    """Put saving in the widget's context menu. The suffix of the file's `name` is its format."""
    title = f"Save as {Path(name).suffix[1:].upper()}"
    action = QAction(f"{title}…", widget)
    action.triggered.connect(
        lambda: ask_where_to_save(widget.window() or widget, title, name, write)
    )
    widget.addAction(action)
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)


def offer_saving_as_picture(widget: QWidget) -> None:
    """As SVG or as PNG."""
    offer_saving(widget, "muball-plot.svg", partial(_write_svg, widget))
    offer_saving(widget, "muball-plot.png", partial(_write_png, widget))


def _write_svg(widget: QWidget, path: Path) -> None:
    picture, content = QSvgGenerator(), QBuffer()
    picture.setOutputDevice(content)
    picture.setSize(widget.size())
    picture.setViewBox(widget.rect())
    picture.setResolution(widget.logicalDpiX())
    picture.setTitle(widget.accessibleName())
    _paint(widget, picture)
    _store(content, path)


def _write_png(widget: QWidget, path: Path) -> None:
    picture, content = QImage(widget.size() * _PNG_SCALE, QImage.Format.Format_RGB32), QBuffer()
    picture.setDevicePixelRatio(_PNG_SCALE)
    _paint(widget, picture)
    picture.save(content, "PNG")
    _store(content, path)


def _paint(widget: QWidget, picture: QPaintDevice) -> None:
    with QPainter(picture) as painter:
        painter.fillRect(widget.rect(), QColor(palette.PANEL))
        if isinstance(widget, QGraphicsView):
            widget.render(painter, QRectF(widget.rect()), widget.rect())
        else:
            widget.render(painter, flags=QWidget.RenderFlag.DrawChildren)


def _store(content: QBuffer, path: Path) -> None:
    """Qt would only return False if it could not write, and say nothing of why."""
    with replacing(path) as temporary:
        temporary.write_bytes(content.data().data())
