"""A recording's traces, above a strip that shows all of it with its cues and gaps."""

from collections.abc import Callable

from PyQt6.QtCore import QRectF, Qt
from PyQt6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent
from PyQt6.QtWidgets import QScrollBar, QWidget

from acquisition.recording import Event, Recording
from app.flows.describe import minutes
from app.flows.inspecting import Spans
from app.shell.inspector.traces import NAMES_WIDTH, Traces, tinted
from app.shell.signals import Signal
from app.shell.widgets.painting import LEFT, RIGHT, Brush, Drawing
from app.shell.widgets.parts import button, column, label, row
from assets import palette

_USUAL_S, _SHORTEST_S, _LONGEST_S = 30.0, 2.0, 120.0  # shown at once
_STRIP_HEIGHT = 26


class Overview(Drawing):
    """The whole recording. A frame shows which part the traces are of, and a click moves it."""

    chosen = Signal(float)  # seconds

    def __init__(self, traces: Traces) -> None:
        super().__init__()
        self._traces = traces
        self.setAccessibleName("The whole recording")
        self.setFixedHeight(_STRIP_HEIGHT + 24)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def draw(self, brush: Brush) -> None:
        traces, spans, strip = self._traces, self._traces.spans, self._strip()
        brush.block(strip, palette.RAISED, 4)
        for event in spans.others:
            brush.block(self._area(event, 1).adjusted(0, 18, 0, 0), tinted(palette.DISABLED, 150))
        for cue in spans.pauses:
            brush.block(self._area(cue, 1).adjusted(0, 9, 0, -9), palette.class_colour(cue.label))
        for cue in spans.cues:
            brush.block(self._area(cue, 1).adjusted(0, 4, 0, -4), palette.class_colour(cue.label))
        for span in spans.spoiled:
            brush.block(self._area(span, 2), tinted(palette.BAD, 190))
        rate = traces.recording.layout.rate
        shown = Event(round(traces.start_s * rate), round(traces.shown_s * rate), "")
        brush.setBrush(tinted(palette.TEXT, 30))
        brush.setPen(tinted(palette.TEXT, 255))
        brush.drawRoundedRect(self._area(shown, 6).adjusted(0.5, -1.5, -0.5, 1.5), 3, 3)
        foot = QRectF(strip.left(), strip.bottom() + 4, strip.width(), 16)
        brush.words(foot, "0:00", 12, palette.MUTED, LEFT)
        brush.words(foot, f"{minutes(traces.recording.seconds)} min", 12, palette.MUTED, RIGHT)
        caption = QRectF(0, strip.top(), NAMES_WIDTH - 10, strip.height())
        brush.words(caption, "All of it", 12, palette.MUTED, RIGHT)

    def mousePressEvent(self, event: QMouseEvent | None) -> None:
        if event:
            share = (event.position().x() - self._strip().left()) / self._strip().width()
            self.chosen.emit(share * self._traces.recording.seconds)

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:
        self.mousePressEvent(event)

    def _strip(self) -> QRectF:
        return QRectF(NAMES_WIDTH, 3, max(1, self._traces.width() - NAMES_WIDTH), _STRIP_HEIGHT)

    def _area(self, event: Event, least_width: float) -> QRectF:
        strip = self._strip()
        scale = strip.width() / self._traces.recording.n_samples
        left, width = strip.left() + event.sample * scale, max(least_width, event.length * scale)
        return QRectF(left, strip.top(), width, strip.height()).intersected(strip)


class RecordingTimeline(QWidget):
    """The wheel and the arrow keys move through time. With Ctrl, or + and -, they zoom."""

    def __init__(self, recording: Recording) -> None:
        super().__init__()
        self.setAccessibleName("Traces and cues")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.traces = Traces(recording)
        self.overview = Overview(self.traces)
        self.overview.chosen.connect(self._centre_on)
        self.channels = QScrollBar(Qt.Orientation.Vertical)
        self.channels.setAccessibleName("Channels shown")
        self.traces.resized.connect(self._offer_rows)
        self.channels.valueChanged.connect(self.traces.show_from_row)
        self.zoom_in = button("Zoom in", lambda: self._zoom(0.5), "link")
        self.zoom_out = button("Zoom out", lambda: self._zoom(2), "link")
        self.hint = label("", "small")
        plot = row(self.traces, self.channels, spacing=4, grow=self.traces)
        foot = row(self.hint, self.zoom_out, self.zoom_in, spacing=14, grow=self.hint)
        self.setLayout(column(plot, self.overview, foot, spacing=4, grow=plot))
        self.show_recording(recording)

    def show_recording(self, recording: Recording) -> None:
        """Show another recording, from its start."""
        self.traces.recording = recording
        self._offer_rows()
        self._look_at(0, _USUAL_S)

    def show_spans(self, spans: Spans, names: list[str]) -> None:
        """Draw these cues and gaps, and call the channels by these names."""
        self.traces.spans, self.traces.names = spans, names
        self.traces.update()
        self.overview.update()

    def wheelEvent(self, event: QWheelEvent | None) -> None:
        if not event:
            return
        notches = (event.angleDelta().y() or event.angleDelta().x()) / 120
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._zoom(0.8**notches)
        else:
            self._move(-notches / 8)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        actions: dict[int, Callable[[], None]] = {
            Qt.Key.Key_Left: lambda: self._move(-0.25),
            Qt.Key.Key_Right: lambda: self._move(0.25),
            Qt.Key.Key_PageUp: lambda: self._move(-1),
            Qt.Key.Key_PageDown: lambda: self._move(1),
            Qt.Key.Key_Home: lambda: self._centre_on(0),
            Qt.Key.Key_End: lambda: self._centre_on(self.traces.recording.seconds),
            Qt.Key.Key_Plus: lambda: self._zoom(0.5),
            Qt.Key.Key_Minus: lambda: self._zoom(2),
        }
        if event and event.key() in actions:
            actions[event.key()]()
        else:
            super().keyPressEvent(event)

    def _move(self, views: float) -> None:
        self._look_at(self.traces.start_s + views * self.traces.shown_s, self.traces.shown_s)

    def _centre_on(self, seconds: float) -> None:
        self._look_at(seconds - self.traces.shown_s / 2, self.traces.shown_s)

    def _offer_rows(self) -> None:
        count, shown = len(self.traces.recording.layout.channels), self.traces.rows_that_fit
        self.channels.setPageStep(shown)
        self.channels.setMaximum(max(0, count - shown))
        self.channels.setVisible(count > shown)

    def _zoom(self, factor: float) -> None:
        start_s, shown_s = self.traces.start_s, self.traces.shown_s
        wanted_s = min(max(shown_s * factor, _SHORTEST_S), _LONGEST_S)
        self._look_at(start_s + (shown_s - wanted_s) / 2, wanted_s)

    def _look_at(self, start_s: float, shown_s: float) -> None:
        length_s = self.traces.recording.seconds
        shown_s = min(shown_s, length_s)
        self.traces.look_at(min(max(0, start_s), length_s - shown_s), shown_s)
        self.overview.update()
