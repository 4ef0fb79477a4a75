"""Dressing Qt in muball's colours."""

from pathlib import Path
from string import Template

from PyQt6.QtGui import QColor, QIcon, QPalette
from PyQt6.QtWidgets import QApplication

from assets import palette

_ASSETS = Path(palette.__file__).parent


def app_icon() -> QIcon:
    """The ball that stands for muball."""
    return QIcon(str(_ASSETS / "icon.svg"))


def apply_theme(theme: str) -> None:
    """Switch the whole application to one of the palette's themes."""
    application: object = QApplication.instance()
    assert isinstance(application, QApplication)
    if application.property("theme") == theme:
        return
    palette.use(theme)
    application.setProperty("theme", theme)
    application.setStyle("Fusion")
    colours = QPalette(QColor(palette.RAISED), QColor(palette.BACKGROUND))
    colours.setColor(QPalette.ColorRole.Base, QColor(palette.PANEL))
    colours.setColor(QPalette.ColorRole.PlaceholderText, QColor(palette.MUTED))
    colours.setColor(QPalette.ColorRole.Highlight, QColor(palette.LINE))
    colours.setColor(QPalette.ColorRole.HighlightedText, QColor(palette.TEXT))
    application.setPalette(colours)
    sheet = Template((_ASSETS / "theme.qss").read_text(encoding="utf-8"))
    names = palette.THEMES[theme] | {"FOLDER": _ASSETS.as_posix(), "THEME": theme}
    application.setStyleSheet(sheet.safe_substitute(names))
    application.setWindowIcon(app_icon())
