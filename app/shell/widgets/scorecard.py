"""A model's verdict, its score against chance, and its confusion matrix."""

from PyQt6.QtCore import QRectF
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QWidget

from app.shell.widgets.painting import LEFT, RIGHT, Brush, Drawing
from app.shell.widgets.parts import STRETCH, column, label, set_role
from assets import palette
from classifiers.model import ModelInfo
from classifiers.verdict import verdict_on


class _ScoreDrawing(Drawing):
    info: ModelInfo | None = None


class ScoreBar(_ScoreDrawing):
    """0 to 100%, with the score's interval as a band and chance as a post."""

    def draw(self, brush: Brush) -> None:
        if self.info is None:
            return
        scores, width = self.info.scores, self.width() - 4
        colour = palette.GOOD if scores.usable else palette.WARNING
        low, high, score, chance = (
            2 + width * share for share in (*scores.interval, scores.score, scores.chance)
        )
        band = QColor(colour)
        band.setAlpha(110)
        brush.block(QRectF(2, 24, width, 12), palette.RAISED, 6)
        brush.block(QRectF(low, 24, high - low, 12), band, 6)
        brush.block(QRectF(chance - 1, 24, 2, 19), palette.MUTED)
        brush.block(QRectF(score - 2, 19, 4, 21), colour, 2)
        title = QRectF(min(max(score - 45, 0), width - 86), 0, 90, 18)
        brush.words(title, f"Score {scores.score:.0%}", 14, colour)
        brush.words(
            QRectF(chance - 60, 44, 120, 16), f"Chance {scores.chance:.0%}", 12, palette.MUTED
        )
        brush.words(QRectF(0, 44, width, 16), "0", 12, palette.MUTED, LEFT)
        brush.words(QRectF(0, 44, width, 16), "100%", 12, palette.MUTED, RIGHT)


class ConfusionMatrix(_ScoreDrawing):
    ROW_HEIGHT, HEADER_HEIGHT = 32, 40

    def draw(self, brush: Brush) -> None:
        if self.info is None:
            return
        titles = [palette.CLASS_TITLES[name] for name in self.info.classes]
        left, top, height = 100, self.HEADER_HEIGHT, self.ROW_HEIGHT
        width = (self.width() - left) / len(titles)
        brush.words(QRectF(left, 0, self.width() - left, 18), "The ball got", 12, palette.MUTED)
        brush.words(QRectF(0, 18, left, 20), "You were asked", 12, palette.MUTED, LEFT)
        for asked, (title, shares) in enumerate(
            zip(titles, self.info.scores.confusion, strict=True)
        ):
            brush.words(
                QRectF(left + asked * width, 18, width, 20),
                title if width > 76 else self.info.classes[asked].capitalize(),
                12,
            )
            brush.words(QRectF(0, top + asked * height, left, height), title, 13, align=LEFT)
            for decided, share in enumerate(shares):
                cell = QRectF(left + decided * width, top + asked * height, width - 3, height - 3)
                tint = QColor(palette.ACCENT if asked == decided else palette.BAD)
                tint.setAlphaF(0.05 + 0.55 * min(1.0, max(0.0, share)))
                brush.block(cell, tint, 5)
                brush.words(cell, f"{share:.0%}")


class Scorecard(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline, self.evidence, self.advice = label(), label(), label()
        self.warnings, self.details = label(role="warning"), label(role="small")
        self.bar, self.matrix = ScoreBar(), ConfusionMatrix()
        self.bar.setFixedHeight(62)
        parts = (self.headline, self.advice, self.bar, self.evidence, self.matrix, self.warnings)
        self.setLayout(column(*parts, self.details, STRETCH))

    def show_model(self, info: ModelInfo) -> None:
        verdict = verdict_on(info)
        self.headline.setText(verdict.headline + (" (simulated)" if info.simulated else ""))
        set_role(self.headline, "good" if info.scores.usable else "poor")
        self.evidence.setText(verdict.evidence)
        self.advice.setText(verdict.advice)
        self.warnings.setText("\n".join(info.warnings))
        self.warnings.setVisible(bool(info.warnings))
        augmented = "" if info.augment == "none" else f" with {info.augment}"
        self.details.setText(f"{info.method}{augmented} on {' '.join(info.channels)}")
        self.bar.info = self.matrix.info = info
        rows = len(info.classes) * ConfusionMatrix.ROW_HEIGHT
        self.matrix.setFixedHeight(ConfusionMatrix.HEADER_HEIGHT + rows)
        self.update()
