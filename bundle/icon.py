"""muball's icon as a picture, from which PyInstaller makes each system's own format."""

from pathlib import Path

from bundle import ROOT

_PIXELS = 512


def write_icon(folder: Path) -> Path:
    """Draw it into `folder`, and return the file."""
    # Only now: on Windows, PyQt changes the path on which PyInstaller looks for libraries.
    from PyQt6.QtCore import Qt
    from PyQt6.QtGui import QImage, QPainter
    from PyQt6.QtSvg import QSvgRenderer

    picture = QImage(_PIXELS, _PIXELS, QImage.Format.Format_ARGB32)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(str(ROOT / "assets/icon.svg")).render(painter)
    picture.save(str(folder / "icon.png"))
    return folder / "icon.png"
