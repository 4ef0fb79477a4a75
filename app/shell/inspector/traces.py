"""A stretch of a recording, with its cues behind the traces. Dragging across it marks a span."""

import numpy as np
import pyqtgraph as pg
from PyQt6.QtCore import QLineF, QRectF, Qt
from PyQt6.QtGui import QColor, QMouseEvent, QPen, QResizeEvent

from acquisition.arrays import FloatArray
from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.classes import facts_of
from acquisition.montage import UNUSED
from acquisition.recording import BAD_PREFIX, Event, Recording
from app.flows.describe import minutes
from app.flows.inspecting import Spans, shown_signal
from app.shell.signals import Signal
from app.shell.widgets.painting import CENTRE, LEFT, RIGHT, Brush, Drawing
from assets import palette

NAMES_WIDTH = 104

_MOST_ROWS, _LEAST_ROW_HEIGHT = 16, 13
_CUES_HEIGHT, _AXIS_HEIGHT = 24, 20
_ROW_HEIGHTS_UV = (20, 50, 100, 200, 500, 1000, 5000, 50_000)
_TICKS_S = (1, 2, 5, 10, 20, 30)
_SHORTEST_DRAG = 4  # pixels; less is a click


def tinted(colour: str, alpha: int) -> QColor:
    """A colour that lets what is behind it show through. An `alpha` of 255 hides that."""
    result = QColor(colour)
    result.setAlpha(alpha)
    return result


class Traces(Drawing):
    """`signal` is what is on show, (rows, samples) in µV, from `start_s` on for `shown_s`."""

    dragged = Signal(float, float)  # from and to, in seconds
    right_clicked = Signal(float)
    name_clicked = Signal(int)  # the channel's row
    resized = Signal()

    def __init__(self, recording: Recording) -> None:
        super().__init__()
        self.recording, self.names = recording, list(recording.layout.channels)
        self.spans = Spans([], [], [], [])
        self.signal: FloatArray = np.empty((0, 0))
        self.start_s, self.shown_s, self._first_row = 0.0, 1.0, 0
        self._drag: tuple[float, float] | None = None  # pixels
        self.setAccessibleName("The signal, with its cues")
        self.setMinimumSize(360, 100)
        self.setMouseTracking(True)

    @property
    def rows_that_fit(self) -> int:
        """How many channels can be shown without their names running into each other."""
        return max(1, min(_MOST_ROWS, int(self._rows_area().height() // _LEAST_ROW_HEIGHT)))

    def look_at(self, start_s: float, shown_s: float) -> None:
        """Show this stretch of the recording."""
        self.start_s, self.shown_s, rate = start_s, shown_s, self.recording.layout.rate
        start = round(start_s * rate)
        self.signal = shown_signal(
            self.recording, self._rows(), start, start + round(shown_s * rate)
        )
        self.update()

    def show_from_row(self, first_row: int) -> None:
        """Scroll through the channels of a recording that has too many to show at once."""
        self._first_row = first_row
        self.look_at(self.start_s, self.shown_s)

    def x_of(self, seconds: float) -> float:
        """Where a moment is drawn."""
        plot = self._plot()
        return plot.left() + (seconds - self.start_s) / self.shown_s * plot.width()

    def draw(self, brush: Brush) -> None:
        self._draw_axis(brush)
        brush.setClipRect(QRectF(NAMES_WIDTH, 0, self.width(), self.height()))
        self._draw_spans(brush)
        brush.setClipping(False)
        self._draw_rows(brush)
        if self._drag:
            left, right = sorted(self._drag)
            area = QRectF(left, 0, right - left, self._plot().bottom())
            brush.block(area, tinted(palette.ACCENT, 70))
            seconds = f"{self._seconds_at(right) - self._seconds_at(left):.1f} s"
            brush.words(area.adjusted(-40, 0, 40, 0), seconds, 14)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        if len(self.signal) != len(self._rows()):
            self.look_at(self.start_s, self.shown_s)
        self.resized.emit()

    def mousePressEvent(self, event: QMouseEvent | None) -> None:
        if not event:
            return
        x, plot = event.position().x(), self._rows_area()
        if x < plot.left():
            place = (event.position().y() - plot.top()) / plot.height()
            if 0 <= place < 1:
                self.name_clicked.emit(self._rows()[int(place * len(self._rows()))])
        elif event.button() == Qt.MouseButton.RightButton:
            self.right_clicked.emit(self._seconds_at(x))
        else:
            self._drag = (x, x)

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:
        x = event.position().x() if event else 0
        shapes = Qt.CursorShape
        self.setCursor(shapes.PointingHandCursor if x < NAMES_WIDTH else shapes.IBeamCursor)
        if self._drag:
            self._drag = (self._drag[0], min(max(x, NAMES_WIDTH), self.width()))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent | None) -> None:
        self.mouseMoveEvent(event)
        (left, right), self._drag = sorted(self._drag or (0, 0)), None
        if right - left >= _SHORTEST_DRAG:
            self.dragged.emit(self._seconds_at(left), self._seconds_at(right))
        self.update()

    def _rows(self) -> range:
        count = len(self.recording.layout.channels)
        first = min(self._first_row, max(0, count - self.rows_that_fit))
        return range(first, min(count, first + self.rows_that_fit))

    def _plot(self) -> QRectF:
        return QRectF(self.rect()).adjusted(NAMES_WIDTH, _CUES_HEIGHT, 0, -_AXIS_HEIGHT)

    def _rows_area(self) -> QRectF:
        return self._plot().adjusted(0, 0, 0, -14)  # labels of no class stand beneath

    def _seconds_at(self, x: float) -> float:
        return self.start_s + (x - NAMES_WIDTH) / self._plot().width() * self.shown_s

    def _in_view(self, events: list[Event]) -> list[tuple[Event, QRectF]]:
        """Each event that can be seen, with its area from the top to the axis."""
        rate, plot, seen = self.recording.layout.rate, self._plot(), []
        for event in events:
            left, right = self.x_of(event.sample / rate), self.x_of(event.stop / rate)
            if right >= plot.left() and left <= plot.right():
                left, right = max(left, plot.left()), min(right, plot.right())
                seen.append((event, QRectF(left, 0, max(2, right - left), plot.bottom())))
        return seen

    def _draw_axis(self, brush: Brush) -> None:
        plot = self._plot()
        roomy = (step for step in _TICKS_S if step / self.shown_s * plot.width() >= 64)
        step = next(roomy, 60)
        for seconds in range(
            int(self.start_s / step) * step, int(self.start_s + self.shown_s) + 1, step
        ):
            x = self.x_of(seconds)
            if plot.left() <= x <= plot.right() - 16:
                brush.block(QRectF(x, plot.bottom(), 1, 4), palette.MUTED)
                brush.words(
                    QRectF(x - 30, plot.bottom() + 4, 60, 16), minutes(seconds), 12, palette.MUTED
                )

    def _draw_spans(self, brush: Brush) -> None:
        def caption(area: QRectF, text: str, colour: str, top: float = 2) -> None:
            if 7 * len(text) < area.width():
                brush.words(QRectF(area.left(), top, area.width(), 18), text, 12, colour, CENTRE)

        for cue, area in self._in_view(self.spans.pauses):
            brush.block(area.adjusted(1, 0, -1, 0), tinted(palette.class_colour(cue.label), 18), 4)
            caption(area, "Pause: rest", palette.MUTED)
        for cue, area in self._in_view(self.spans.cues):
            colour = palette.class_colour(cue.label)
            if cue.length:
                brush.block(area.adjusted(1, 0, -1, 0), tinted(colour, 46), 4)
                caption(area, facts_of(cue.label).title, colour)
            else:  # a picture
                brush.block(area, tinted(colour, 60))
                brush.block(QRectF(area.left() - 1, 6, 4, 12), colour, 2)
        for span, area in self._in_view(self.spans.spoiled):
            area.setTop(_CUES_HEIGHT)
            brush.block(area, tinted(palette.BAD, 50 if area.width() > 4 else 230))
            why = span.label.removeprefix(BAD_PREFIX) if span.is_bad else "rejected"
            place = QRectF(area.left() + 5, area.bottom() - 18, 200, 18)
            brush.words(place, why, 12, palette.BAD, LEFT)
        free_from = 0.0  # a label that would cover the one before is left out
        for event, area in self._in_view(self.spans.others):
            brush.block(QRectF(area.left(), area.bottom() - 18, 1, 18), palette.MUTED)
            if area.left() >= free_from:
                text = event.label[:24]
                place = QRectF(area.left() + 4, area.bottom() - 18, 200, 18)
                brush.words(place, text, 11, palette.MUTED, LEFT)
                free_from = area.left() + 10 + brush.fontMetrics().horizontalAdvance(text)

    def _draw_rows(self, brush: Brush) -> None:
        plot, rows = self._rows_area(), self._rows()
        if not self.signal.size:
            return
        height = plot.height() / len(rows)
        usual_uv = 7 * np.median(np.percentile(np.abs(self.signal), 68, axis=1))
        row_uv = next((size for size in _ROW_HEIGHTS_UV if size >= usual_uv), round(usual_uv))
        brush.words(QRectF(0, 2, NAMES_WIDTH - 10, 18), f"↕ {row_uv} µV", 11, palette.MUTED, RIGHT)
        for place, (row, values) in enumerate(zip(rows, self.signal, strict=True)):
            own = self.recording.layout.channels[row]
            name = self.names[row] if len(self.names) == len(self.recording.signal) else own
            is_eeg = name != UNUSED and kind_of_name(name) is ChannelKind.EEG
            colour = palette.TEXT if is_eeg else palette.DISABLED
            top = plot.top() + place * height
            text = own if name == UNUSED else name
            text = brush.fontMetrics().elidedText(
                text, Qt.TextElideMode.ElideMiddle, NAMES_WIDTH - 12
            )
            area = QRectF(0, top, NAMES_WIDTH - 10, height)
            brush.words(area, text, 12, colour, RIGHT)
            brush.setPen(QPen(tinted(colour, 200), 0))
            if name == UNUSED:
                middle, width = area.center().y(), brush.fontMetrics().horizontalAdvance(text)
                brush.drawLine(QLineF(area.right() - width, middle, area.right(), middle))
            shares, levels = _thinned(values, int(plot.width()))
            y = top + height * (0.5 - np.clip(levels / row_uv, -1, 1))
            brush.setBrush(Qt.BrushStyle.NoBrush)
            brush.drawPath(pg.arrayToQPath(plot.left() + shares * plot.width(), y))


def _thinned(values: FloatArray, pixels: int) -> tuple[FloatArray, FloatArray]:
    """Points to draw, as shares of the width and values: a low and a high for each pixel."""
    if len(values) <= 2 * pixels:
        return np.arange(len(values)) / len(values), values
    starts = np.arange(pixels) * len(values) // pixels
    extremes = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
    return np.repeat(starts / len(values), 2), np.column_stack(extremes).ravel()
