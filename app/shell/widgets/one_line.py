"""A line of text that gives way when there is little room."""

import html

from PyQt6.QtCore import QRectF
from PyQt6.QtWidgets import QSizePolicy

from app.shell.widgets.painting import Brush, Drawing
from assets import palette

_PIXELS, _HEIGHT = 13, 20


class OneLine(Drawing):
    """It ends in … if it must, and its tip has all of it. `ink` names a colour of the palette."""

    def __init__(self, ink: str) -> None:
        super().__init__()
        self.text, self._ink = "", ink
        self.setFixedHeight(_HEIGHT)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str) -> None:
        """It repaints only if the text is new."""
        if text != self.text:
            self.text = text
            self.setAccessibleName(text)
            self.setToolTip(f"<p>{html.escape(text)}</p>")
            self.update()

    def draw(self, brush: Brush) -> None:
        brush.line_of_words(QRectF(self.rect()), self.text, _PIXELS, getattr(palette, self._ink))
