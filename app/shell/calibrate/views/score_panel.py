"""The running score and the state of the electrodes, beside a calibration by playing."""

from collections.abc import Sequence

import numpy as np
from PyQt6.QtCore import QPointF, QRectF, QSize
from PyQt6.QtGui import QPolygonF

from acquisition.errors import listing
from acquisition.quality import Contact, Quality
from app.shell.calibrate.views.symbols import faded, outline
from app.shell.check.head_map import HeadMap
from app.shell.widgets.painting import LEFT, RIGHT, Brush, Drawing
from app.shell.widgets.parts import Card, column, label, set_role
from assets import palette
from calibration.coached.score import RunningScore, Standing

_WIDTH = 224
_SURE_FROM = 5  # rounds; with fewer, the interval spans nearly everything
_FEWEST_ROUNDS_SHOWN = 8  # across the chart, so that the first points do not fill it


class _ScoreChart(Drawing):
    """The score in large figures, over a line of what it was after each round."""

    def __init__(self) -> None:
        super().__init__()
        self.history: Sequence[float] = ()
        self.chance = 0.5
        self.setMinimumHeight(84)
        self.setMaximumHeight(150)

    def sizeHint(self) -> QSize:
        return QSize(_WIDTH, self.maximumHeight())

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
    """Call its methods as often as you like. It changes only when there is news."""

    def __init__(self, electrodes: Sequence[str]) -> None:
        super().__init__()
        self._electrodes = electrodes
        self._shown: object = None
        self.chart, self.map = _ScoreChart(), HeadMap()
        self.map.setMinimumHeight(60)
        self.detail, self.electrodes = label(role="small"), label(role="small")
        heading = label("Running score", "heading")
        parts = (heading, self.chart, self.detail, self.map, self.electrodes)
        self.fill(column(*parts, spacing=6, grow=self.map), margin=14)
        self.setFixedWidth(_WIDTH)

    def show_state(self, score: RunningScore, gates: Sequence[bool], problem: str) -> None:
        """`problem` is the learner's, if its last try gave no model."""
        standing = score.standing
        if self._shown != (news := (standing, len(gates), problem)):
            self._shown = news
            self.chart.history, self.chart.chance = standing.history, score.chance
            self.chart.update()
            self.detail.setText(f"{_in_words(standing, gates)} {problem}".strip())
            self.chart.setAccessibleName(f"Running score. {self.detail.text()}")

    def show_quality(self, quality: Quality | None) -> None:
        """The verdict on the electrodes, or None while there is none yet."""
        names = self._electrodes
        contacts = dict(zip(names, quality.contacts, strict=True)) if quality else {}
        shown = {name: contacts.get(name) for name in names}
        if shown != self.map.contacts:
            self.map.show_contacts(shown)
            poor = [name for name, contact in contacts.items() if contact is not Contact.GOOD]
            fine = "Every electrode is good." if contacts else "Listening to the electrodes…"
            advice = f"Check the contact of {listing(poor, most=4)}."
            self.electrodes.setText(advice if poor else fine)
            set_role(self.electrodes, "warning" if poor else "small")


def _in_words(standing: Standing, gates: Sequence[bool]) -> str:
    if not standing.history:
        return "How much of the time the ball does what you ask. It shows after the first round."
    (low, high), is_early = standing.interval, len(standing.history) < _SURE_FROM
    doubt = "too early to be sure" if is_early else f"likely {low:.0%} to {high:.0%}"
    return (
        f"The ball is right {standing.history[-1]:.0%} of the time ({doubt}). "
        f"You have passed {list(gates).count(True)} of {len(gates)} gates."
    )
