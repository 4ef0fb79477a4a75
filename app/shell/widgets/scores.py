"""A score against chance, and a confusion matrix."""

from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtCore import QRectF
from PyQt6.QtGui import QColor

from acquisition.classes import facts_of
from acquisition.files.tables import write_rows
from app.shell.widgets.painting import LEFT, RIGHT, Brush, Drawing
from app.shell.widgets.saving import offer_saving, offer_saving_as_picture
from assets import palette

_ROW_HEIGHT, _HEADER_HEIGHT, _TITLE_WIDTH = 30, 40, 104


class ScoreBar(Drawing):
    """0 to 100%, with the score's interval as a band and chance as a post."""

    def __init__(self) -> None:
        super().__init__()
        self._score, self._chance, self._interval, self._is_good = 0.0, 0.0, (0.0, 0.0), False
        self.setFixedHeight(62)
        offer_saving_as_picture(self)

    def show_score(
        self, score: float, chance: float, interval: tuple[float, float], is_good: bool
    ) -> None:
        """Show these shares, green if `is_good` and amber if not."""
        self._score, self._chance, self._interval, self._is_good = score, chance, interval, is_good
        self.setAccessibleName(f"Score {score:.0%}, chance {chance:.0%}")
        self.update()

    def draw(self, brush: Brush) -> None:
        width, colour = self.width() - 4, palette.GOOD if self._is_good else palette.WARNING
        shares = (*self._interval, self._score, self._chance)
        low, high, score, chance = (2 + width * max(0.0, share) for share in shares)
        band = QColor(colour)
        band.setAlpha(110)
        brush.block(QRectF(2, 24, width, 12), palette.RAISED, 6)
        brush.block(QRectF(low, 24, high - low, 12), band, 6)
        brush.block(QRectF(chance - 1, 24, 2, 19), palette.MUTED)
        brush.block(QRectF(score - 2, 19, 4, 21), colour, 2)

        def over(x: float, top: float) -> QRectF:
            return QRectF(min(max(x - 45, 0), width - 86), top, 90, 18)

        brush.words(over(score, 0), f"Score {self._score:.0%}", 14, colour)
        brush.words(over(chance, 44), f"Chance {self._chance:.0%}", 12, palette.MUTED)
        foot = QRectF(0, 44, width, 18)
        # The ends of the scale are named only where the label of chance leaves room.
        if chance > 70:
            brush.words(foot, "0", 12, palette.MUTED, LEFT)
        if chance < width - 90:
            brush.words(foot, "100%", 12, palette.MUTED, RIGHT)


class ConfusionMatrix(Drawing):
    """For each class that was asked for, how often it was read as each class."""

    def __init__(self) -> None:
        super().__init__()
        self._classes: Sequence[str] = ()
        self._confusion: Sequence[Sequence[float]] = ()
        offer_saving_as_picture(self)
        offer_saving(self, "muball-confusion.csv", self._write_csv)

    def show_confusion(self, classes: Sequence[str], confusion: Sequence[Sequence[float]]) -> None:
        """`confusion` is (asked, decided) in shares, in the order of `classes`."""
        self._classes, self._confusion = classes, confusion
        self.setFixedHeight(_HEADER_HEIGHT + len(classes) * _ROW_HEIGHT)
        rights = (f"{name} {confusion[at][at]:.0%}" for at, name in enumerate(classes))
        self.setAccessibleName(f"Read rightly: {', '.join(rights)}")
        self.update()

    def draw(self, brush: Brush) -> None:
        left, top, height = _TITLE_WIDTH, _HEADER_HEIGHT, _ROW_HEIGHT
        width = (self.width() - left) / max(1, len(self._classes))
        brush.words(QRectF(left, 0, self.width() - left, 18), "It was read as", 12, palette.MUTED)
        brush.words(QRectF(0, 18, left, 20), "When it was", 12, palette.MUTED, LEFT)
        for asked, (name, shares) in enumerate(zip(self._classes, self._confusion, strict=True)):
            title, y = facts_of(name).title, top + asked * height
            heading = title if width > 76 else name.capitalize()
            brush.words(QRectF(left + asked * width, 18, width, 20), heading, 12)
            brush.words(QRectF(0, y, left, height), title, 13, align=LEFT)
            for decided, share in enumerate(shares):
                cell = QRectF(left + decided * width, y, width - 3, height - 3)
                tint = QColor(palette.ACCENT if asked == decided else palette.BAD)
                tint.setAlphaF(0.05 + 0.45 * min(1.0, max(0.0, share)))
                brush.block(cell, tint, 5)
                brush.words(cell, f"{share:.0%}")

    def _write_csv(self, path: Path) -> None:
        rows = zip(self._classes, self._confusion, strict=True)
        write_rows(path, [["asked", *self._classes], *([name, *shares] for name, shares in rows)])
