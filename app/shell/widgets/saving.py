"""Saving any plot or table of the window, from its context menu."""

import re
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from PyQt6.QtCore import QBuffer, QRect, QRectF, Qt
from PyQt6.QtGui import QAction, QColor, QImage, QPaintDevice, QPainter
from PyQt6.QtSvg import QSvgGenerator
from PyQt6.QtWidgets import QGraphicsView, QWidget

from acquisition.files.atomic import replacing
from app.shell.widgets.file_choice import ask_where_to_save
from assets import palette

_PNG_SCALE = 3  # pixels for each one on the screen, which is enough to print
_MARGIN = 12

Enlarging = Callable[[int], AbstractContextManager[object]]


def offer_saving(widget: QWidget, name: str, write: Callable[[Path], None]) -> None:
    """Put saving in the widget's context menu. The suffix of the file's `name` is its format."""
    title = f"Save as {Path(name).suffix[1:].upper()}"
    action = QAction(f"{title}…", widget)
    action.triggered.connect(
        lambda: ask_where_to_save(widget.window() or widget, title, name, write)
    )
    widget.addAction(action)
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)


def offer_saving_as_picture(widget: QWidget, enlarging: Enlarging = nullcontext) -> None:
    """As SVG or as PNG. `enlarging(times)` is entered while the PNG is painted."""

    def write_png(path: Path) -> None:
        with enlarging(_PNG_SCALE):
            content = _as_png(widget)
        _store(content, path)

    offer_saving(widget, "muball-plot.svg", lambda path: _store(_as_svg(widget), path))
    offer_saving(widget, "muball-plot.png", write_png)


def _as_svg(widget: QWidget) -> bytes:
    picture, content = QSvgGenerator(), QBuffer()
    picture.setOutputDevice(content)
    picture.setSize(_page(widget).size())
    picture.setViewBox(_page(widget))
    picture.setResolution(widget.logicalDpiX())
    picture.setTitle(widget.accessibleName())
    _paint(widget, picture)
    # A reader that lacks the window's font would otherwise choose one with serifs.
    return re.sub(rb'(font-family="[^"]*)"', rb'\1, sans-serif"', content.data().data())


def _as_png(widget: QWidget) -> bytes:
    picture = QImage(_page(widget).size() * _PNG_SCALE, QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(_PNG_SCALE)
    _paint(widget, picture)
    picture.save(content := QBuffer(), "PNG")
    return content.data().data()


def _page(widget: QWidget) -> QRect:
    return widget.rect().adjusted(0, 0, 2 * _MARGIN, 2 * _MARGIN)


def _paint(widget: QWidget, picture: QPaintDevice) -> None:
    with QPainter(picture) as painter:
        painter.fillRect(_page(widget), QColor(palette.PANEL))
        painter.translate(_MARGIN, _MARGIN)
        if isinstance(widget, QGraphicsView):
            widget.render(painter, QRectF(widget.rect()), widget.rect())
        else:
            widget.render(painter, flags=QWidget.RenderFlag.DrawChildren)


def _store(content: bytes, path: Path) -> None:
    """Qt would only return False if it could not write, and say nothing of why."""
    with replacing(path) as temporary:
        temporary.write_bytes(content)
