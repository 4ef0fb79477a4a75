"""The goals of a calibration, side by side as cards with pictures."""

from collections.abc import Sequence
from functools import partial

from PyQt6.QtCore import QRectF, QSize, Qt
from PyQt6.QtGui import QColor, QPaintEvent, QPen, QTextOption
from PyQt6.QtWidgets import QComboBox, QPushButton, QSizePolicy, QWidget

from app.shell.calibrate.goals.goal import Goal
from app.shell.widgets.painting import LEFT, Brush
from app.shell.widgets.parts import row
from assets import palette

_HEIGHT, _LEAST_WIDTH = 100, 130
_ROOMY_FROM = 170  # pixels of width
_ROOMY, _TIGHT = (14, 16, 18), (9, 12, 15)  # the margin, the icon's radius and the title's height


class GoalCard(QPushButton):
    """`doubt` replaces the goal's summary when the headset does not suit it."""

    def __init__(self, goal: Goal) -> None:
        super().__init__(goal.title)
        self.goal, self.doubt = goal, ""
        self.setCheckable(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleDescription(goal.summary)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(_LEAST_WIDTH, _HEIGHT)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent | None) -> None:
        brush, area = Brush(self), QRectF(self.rect())
        edge = palette.ACCENT if self.isChecked() else palette.PANEL
        if self.hasFocus() or (self.underMouse() and not self.isChecked()):
            edge = palette.TEXT if self.hasFocus() else palette.LINE
        brush.setPen(QPen(QColor(edge), 2))
        brush.setBrush(QColor(palette.ACCENT_WASH if self.isChecked() else palette.PANEL))
        brush.drawRoundedRect(area.adjusted(1, 1, -1, -1), 10, 10)
        title = f"{self.goal.title}  ✓" if self.isChecked() else self.goal.title
        margin, icon, title_pixels = _ROOMY if area.width() >= _ROOMY_FROM else _TIGHT
        beside_icon = QRectF(2 * (margin + icon) - 2, margin, area.width(), 2 * icon)
        brush.words(beside_icon, title, title_pixels, align=LEFT)
        text = area.adjusted(margin, beside_icon.bottom() + 6, 6 - margin, -2)
        pixels = 13 if area.width() > 200 else 11
        brush.words(text, "", pixels, palette.WARNING if self.doubt else palette.MUTED)
        brush.drawText(text, self.doubt or self.goal.summary, QTextOption())
        brush.translate(margin + icon, margin + icon)
        self.goal.draw_icon(brush, icon)
        brush.end()


class GoalCards(QWidget):
    """Shows and sets which entry of `chosen` is current. It has one for each of `goals`."""

    def __init__(self, goals: Sequence[Goal], chosen: QComboBox) -> None:
        super().__init__()
        self.cards, self._chosen = [GoalCard(goal) for goal in goals], chosen
        self.setLayout(row(*self.cards, spacing=10))
        for at, card in enumerate(self.cards):
            card.clicked.connect(partial(self._choose, at))
        chosen.currentIndexChanged.connect(self._show_choice)
        self._show_choice()

    def _choose(self, at: int) -> None:
        self._chosen.setCurrentIndex(at)
        self._show_choice()  # a second click on the chosen card must not untick it

    def _show_choice(self) -> None:
        for at, card in enumerate(self.cards):
            card.setChecked(at == self._chosen.currentIndex())
