"""One game in the gallery, or one thing in the shop."""

from collections.abc import Sequence

from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QPaintEvent, QPen, QPolygonF
from PyQt6.QtWidgets import QGridLayout, QPushButton, QSizePolicy

from app.library.progress import GOALS
from app.shell.play.art import draw_picture, draw_star
from app.shell.widgets.painting import RIGHT, Brush
from assets import palette

_CAPTION_HEIGHT = 42
_RADIUS = 9


class Tile(QPushButton):
    """Its picture, its title, and under that the stars and a `note`, or what locks it.

    One that `plays` shows a badge while it is chosen.
    """

    def __init__(self, title: str, summary: str, picture: str, *, plays: bool = False) -> None:
        super().__init__()
        self._title, self._summary, self._picture, self._plays = title, summary, picture, plays
        self.stars: int | None = None
        self.note = self.lock = ""
        self.setCheckable(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(64, 48)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setAccessibleName(title)

    def show_state(self, stars: int | None, note: str, lock: str, more: str = "") -> None:
        """`stars` is None for a game that awards none. `more` shows only in its tip."""
        self.stars, self.note, self.lock = stars, note, lock
        self.setEnabled(not lock)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        earned = "" if stars is None else f"{stars} of {len(GOALS)} stars."
        state = f"Locked. {lock}." if lock else f"{earned} {note} {more}"
        self.setToolTip(f"{self._summary}\n{state}".strip())
        self.setAccessibleDescription(self.toolTip())
        self.update()

    def paintEvent(self, event: QPaintEvent | None) -> None:
        brush = Brush(self)
        try:
            self._draw(brush)
        finally:
            brush.end()

    def _draw(self, brush: Brush) -> None:
        whole = QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5)
        is_lit = self.isChecked() or (self.underMouse() and self.isEnabled())
        brush.block(whole, palette.RAISED if is_lit else palette.PANEL, _RADIUS)
        picture = whole.adjusted(4, 4, -4, -_CAPTION_HEIGHT)
        brush.setOpacity(0.38 if self.lock else 1)
        draw_picture(brush, picture, self._picture, _RADIUS - 3)
        brush.setOpacity(1)
        if self.lock:
            _draw_padlock(brush, picture.center())
        elif self.isChecked() and self._plays:
            _draw_play_badge(brush, picture.bottomRight() - QPointF(19, 19))
        self._draw_caption(
            brush, QRectF(whole.left() + 9, picture.bottom() + 3, whole.width() - 16, 19)
        )
        if self.isChecked() or self.hasFocus():
            brush.setPen(QPen(QColor(palette.TEXT if self.hasFocus() else palette.ACCENT), 2.5))
            brush.setBrush(Qt.BrushStyle.NoBrush)
            brush.drawRoundedRect(whole, _RADIUS, _RADIUS)

    def _draw_caption(self, brush: Brush, line: QRectF) -> None:
        brush.line_of_words(line, self._title, 13, palette.MUTED if self.lock else palette.TEXT)
        line.translate(0, 17)
        if self.lock or self.stars is None:
            brush.line_of_words(line, self.lock or self.note, 11, palette.MUTED)
            return
        for number in range(len(GOALS)):
            centre = QPointF(line.left() + 6 + 15 * number, line.center().y())
            draw_star(brush, centre, 6.5, number < self.stars)
        brush.line_of_words(line.adjusted(46, 0, 0, 0), self.note, 11, palette.MUTED, RIGHT)


def grid_of(tiles: Sequence[Tile], columns: int) -> QGridLayout:
    """Row by row, and all of one size."""
    grid = QGridLayout()
    grid.setSpacing(6)
    for number, tile in enumerate(tiles):
        place = divmod(number, columns)
        grid.addWidget(tile, *place)
        grid.setRowStretch(place[0], 1)
        grid.setColumnStretch(place[1], 1)
    return grid


def _draw_padlock(brush: Brush, centre: QPointF) -> None:
    brush.setPen(QPen(QColor(palette.TEXT), 2.2))
    brush.setBrush(Qt.BrushStyle.NoBrush)
    brush.drawRoundedRect(QRectF(centre.x() - 5, centre.y() - 11, 10, 16), 5, 5)
    brush.block(QRectF(centre.x() - 8.5, centre.y() - 3, 17, 13), palette.TEXT, 2.5)


def _draw_play_badge(brush: Brush, centre: QPointF) -> None:
    brush.block(QRectF(centre.x() - 14, centre.y() - 14, 28, 28), palette.ACCENT, 14)
    brush.setBrush(QColor(palette.BACKGROUND))
    brush.drawPolygon(QPolygonF([centre + QPointF(x, y) for x, y in ((-4, -7), (8, 0), (-4, 7))]))
