"""The live signal and the electrodes' state, beside a game or a calibration."""

import math

import numpy as np
from PyQt6.QtCore import QPointF, QRectF
from PyQt6.QtGui import QColor, QPen, QPolygonF

from acquisition.arrays import FloatArray
from app.flows.monitor import Monitor
from app.shell.check.electrode_state import ElectrodeState
from app.shell.session import Session
from app.shell.widgets.painting import LEFT, Brush, Drawing
from app.shell.widgets.parts import Card, column, label, timer
from assets import palette

_REDRAW_MS = 100
_MOST_ROWS, _SHOWN_S, _NAME_PIXELS = 8, 2.0, 34
_BAND, _ROW_IN_DEVIATIONS = (1.0, 45.0), 7


class _Traces(Drawing):
    """Painted by hand, since a plot would cost the game several frames each time."""

    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []
        self.signal: FloatArray = np.empty((0, 0))  # (names, samples) in µV
        self.setAccessibleName("Live signal")
        self.setMinimumHeight(90)

    def draw(self, brush: Brush) -> None:
        if not self.signal.size:
            return
        brush.setRenderHint(brush.RenderHint.Antialiasing, False)
        height = self.height() / len(self.names)
        row_uv = _ROW_IN_DEVIATIONS * max(1.0, float(np.median(self.signal.std(axis=1))))
        signal = self.signal[:, :: max(1, self.signal.shape[1] // self.width())]
        across = np.linspace(_NAME_PIXELS, self.width(), signal.shape[1]).tolist()
        for number, (name, trace) in enumerate(zip(self.names, signal, strict=True)):
            caption = QRectF(0, number * height, _NAME_PIXELS, height)
            brush.words(caption, name[:4], 11, palette.MUTED, LEFT)
            down = height * (number + 0.5 - np.clip(trace / row_uv, -1, 1))
            brush.setPen(QPen(QColor((palette.ACCENT, palette.BLUE)[number % 2]), 1))
            brush.drawPolyline(QPolygonF(map(QPointF, across, down.tolist())))


class SignalPane(Card):
    """It shows EEG alone: a muscle's trace would show each movement, which a model could learn."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._monitor: Monitor | None = None
        self.traces, self.electrodes = _Traces(), ElectrodeState()
        layout = column(label("Live signal", "heading"), self.traces, self.electrodes, spacing=6)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.fill(layout, margin=12)
        timer(self, _REDRAW_MS, self._redraw).start()

    def _redraw(self) -> None:
        connection = self._session.connection
        if not (connection and self.isVisible()):
            self._monitor = None
            return
        if self._monitor is None or self._monitor.stream is not connection.stream:
            self._monitor = Monitor(connection.stream)
        layout, monitor = connection.stream.layout, self._monitor
        monitor.update()
        names = list(layout.eeg[:: math.ceil(len(layout.eeg) / _MOST_ROWS)])  # spread over the head
        signal = monitor.traces(_BAND, None)[1]
        self.traces.names = names
        self.traces.signal = signal[layout.rows(names), -round(_SHOWN_S * monitor.rate) :]
        self.traces.update()
