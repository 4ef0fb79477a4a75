"""The running score, beside a calibration by playing."""

from collections.abc import Sequence

import numpy as np
from PyQt6.QtCore import QPointF, QRectF
from PyQt6.QtGui import QPolygonF

from app.shell.calibrate.views.symbols import faded, outline
from app.shell.widgets.painting import LEFT, RIGHT, Brush, Drawing
from app.shell.widgets.parts import Card, column, label
from assets import palette
from calibration.coached.score import RunningScore, Standing

_SURE_FROM = 5  # rounds; with fewer, the interval spans nearly everything
_FEWEST_ROUNDS_SHOWN = 8  # across the chart, so that the first points do not fill it


class _ScoreChart(Drawing):
    """The score in large figures, over a line of what it was after each round."""

    def __init__(self) -> None:
        super().__init__()
        self.history: Sequence[float] = ()
        self.chance = 0.5
        self.setFixedHeight(104)

    def draw(self, brush: Brush) -> None:
        figure = f"{self.history[-1]:.0%}" if self.history else "–"
        brush.words(QRectF(0, 0, self.width(), 40), figure, 36, palette.ACCENT, LEFT)
        chart = QRectF(4, 46, self.width() - 8, self.height() - 52)
        brush.block(chart.adjusted(-4, -4, 4, 4), palette.BACKGROUND, 6)
        luck = chart.bottom() - self.chance * chart.height()
        outline(brush, faded(palette.MUTED, 0.6), 1)
        brush.drawLine(QPointF(chart.left(), luck), QPointF(chart.right(), luck))
        caption = QRectF(chart.left(), luck, chart.width(), 15)
        brush.words(caption, f"luck {self.chance:.0%}", 11, palette.MUTED, RIGHT)
        across = np.linspace(
            chart.left(), chart.right(), max(_FEWEST_ROUNDS_SHOWN, len(self.history))
        )
        points = [
            QPointF(x, chart.bottom() - score * chart.height())
            for x, score in zip(across.tolist(), self.history, strict=False)
        ]
        outline(brush, palette.ACCENT, 2)
        brush.drawPolyline(QPolygonF(points))
        for point in points[-1:]:
            brush.block(QRectF(point.x() - 3.5, point.y() - 3.5, 7, 7), palette.ACCENT, 3.5)


class ScorePanel(Card):
    """Call it as often as you like. It changes only when there is news."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: object = None
        self.chart, self.detail = _ScoreChart(), label(role="small")
        self.chart.setAccessibleName("Running score")
        heading = label("Running score", "heading")
        self.fill(column(heading, self.chart, self.detail, spacing=4), margin=12)

    def show_state(self, score: RunningScore, gates: Sequence[bool]) -> None:
        """`gates` says of each whether it was passed."""
        standing = score.standing
        if self._shown != (news := (standing, len(gates))):
            self._shown = news
            self.chart.history, self.chart.chance = standing.history, score.chance
            self.chart.update()
            self.detail.setText(_in_words(standing, gates))
            self.chart.setAccessibleName(f"Running score. {self.detail.text()}")


def _in_words(standing: Standing, gates: Sequence[bool]) -> str:
    if not standing.history:
        return "How much of the time the ball does what you ask. It shows after the first round."
    (low, high), is_early = standing.interval, len(standing.history) < _SURE_FROM
    doubt = "too early to be sure" if is_early else f"likely {low:.0%} to {high:.0%}"
    return (
        f"The ball is right {standing.history[-1]:.0%} of the time ({doubt}). "
        f"You have passed {list(gates).count(True)} of {len(gates)} gates."
    )
