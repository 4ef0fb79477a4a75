"""The movements of a self-paced calibration, where a wrong one can be removed."""

from collections.abc import Sequence

from PyQt6.QtCore import QRectF, QSize, Qt
from PyQt6.QtGui import QMouseEvent
from PyQt6.QtWidgets import QListView, QWidget

from acquisition.files.mne_formats import Outline
from acquisition.recording import Event
from app.flows.describe import minutes
from app.shell.widgets.painting import LEFT, RIGHT, Brush, Drawing
from app.shell.widgets.parts import column, label
from app.shell.widgets.tick_list import TickList
from assets import palette
from calibration.self_paced.movements import feedback, lost_to_taps, movements_in


class _Strip(Drawing):
    def __init__(self, movements: TickList[Event]) -> None:
        super().__init__()
        self.outline = Outline(1.0, 1, (), simulated=False)
        self._movements = movements
        self.setAccessibleName("The movements along the recording")
        self.setFixedHeight(84)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def draw(self, brush: Brush) -> None:
        brush.block(QRectF(0, 36, self.width(), 6), palette.RAISED, 3)
        kept = self._movements.ticked()
        for at, movement in enumerate(self._movements.values):
            area, is_kept = self._area(movement), movement in kept
            brush.block(area, palette.ACCENT if is_kept else palette.LINE, 3)
            brush.words(area.adjusted(-9, 0, 9, 0), "" if is_kept else "✕", 14)
            brush.words(QRectF(area.center().x() - 12, 0, 24, 18), str(at + 1), 12, palette.MUTED)
        foot, length = QRectF(0, 64, self.width(), 18), self.outline.n_samples / self.outline.rate
        brush.words(foot, "0:00", 12, palette.MUTED, LEFT)
        brush.words(foot, f"{minutes(length)} min", 12, palette.MUTED, RIGHT)

    def mousePressEvent(self, event: QMouseEvent | None) -> None:
        for at, movement in enumerate(self._movements.values):
            item, area = self._movements.item(at), self._area(movement).adjusted(-3, -18, 3, 4)
            if event and item and area.contains(event.position()):
                is_kept = item.checkState() == Qt.CheckState.Checked
                item.setCheckState(Qt.CheckState.Unchecked if is_kept else Qt.CheckState.Checked)

    def _area(self, movement: Event) -> QRectF:
        scale = self.width() / self.outline.n_samples
        return QRectF(movement.sample * scale, 20, max(3, movement.length * scale), 38)


class Timeline(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._is_clear = False
        self.movements: TickList[Event] = TickList("Movements to keep")
        self.movements.setFlow(QListView.Flow.LeftToRight)
        self.movements.setWrapping(True)
        self.movements.setWordWrap(False)
        self.movements.setGridSize(QSize(176, 32))
        self.movements.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.movements.setResizeMode(QListView.ResizeMode.Adjust)
        self.movements.itemChanged.connect(self._describe)
        self.strip, self.feedback = _Strip(self.movements), label()
        hint = label("Click or untick one that was not a movement.", "muted")
        self.setLayout(column(self.feedback, self.strip, hint, self.movements, grow=self.movements))

    def show_outline(self, outline: Outline, is_clear: bool = False) -> None:
        """Show the movements of a recording, all ticked. Its score may have been clear early."""
        self._is_clear = is_clear
        self.strip.outline, rate, found = outline, outline.rate, movements_in(outline.events)
        lost = lost_to_taps(outline.events)
        texts = [
            f"{at}: at {minutes(each.sample / rate)}, {(each.length + lost) / rate:.1f} s   "
            for at, each in enumerate(found, start=1)
        ]
        self.movements.fill(texts, found, found)
        self._describe()

    def removed(self) -> Sequence[Event]:
        """The movements that the player has unticked."""
        return sorted(set(self.movements.values) - set(self.movements.ticked()))

    def _describe(self) -> None:
        outline = self.strip.outline
        sentences = feedback(self.movements.ticked(), outline.events, outline.rate, self._is_clear)
        self.feedback.setText(" ".join(sentences))
        self.strip.update()
