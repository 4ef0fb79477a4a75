"""Stacked, scrolling traces with cue marks."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PyQt6.QtGui import QColor

from acquisition.arrays import FloatArray
from acquisition.labels import is_class
from app.flows.monitor import SHOWN_S, Mark
from app.shell.widgets.plot import Plot
from assets import palette

_MOST_MARKS = 40
_LABEL_ROOM_S = 0.8
_REACH = 1.5  # a wild channel may cover its neighbours, but not the whole plot


class Traces:
    """Curves and marks are made once and reused, with 1 px pens: anything else is slow."""

    def __init__(self) -> None:
        self.widget = Plot("Live signal")
        self.widget.setXRange(-SHOWN_S, 0, padding=0.005)
        ticks = [(-ago, f"−{ago} s") for ago in range(1, round(SHOWN_S))]
        self.widget.getAxis("bottom").setTicks([ticks])
        self.widget.getAxis("left").setStyle(tickLength=0, hideOverlappingLabels=False)
        self.curves: list[pg.PlotCurveItem] = []
        self.marks: list[tuple[pg.LinearRegionItem, pg.TextItem]] = []
        self._top = 1.0

    def name_rows(self, names: Sequence[str]) -> None:
        """Make one trace for each of these channels."""
        for curve in self.curves:
            self.widget.removeItem(curve)
        self.curves = [
            pg.PlotCurveItem(pen=(palette.ACCENT, palette.BLUE)[at % 2], skipFiniteCheck=True)
            for at in range(len(names))
        ]
        for curve in self.curves:
            self.widget.addItem(curve)
        self.widget.getAxis("left").setTicks([[(-at, name[:14]) for at, name in enumerate(names)]])
        self._top = 0.6 + 0.045 * len(names)
        self.widget.setYRange(0.3 - len(names), self._top, padding=0)

    def draw(self, seconds: FloatArray, signal: FloatArray, microvolts_per_row: float) -> None:
        """Show (channels, samples) in µV, one row for each named channel."""
        for at, (curve, values) in enumerate(zip(self.curves, signal, strict=True)):
            curve.setData(seconds, np.clip(values / microvolts_per_row, -_REACH, _REACH) - at)

    def draw_marks(self, marks: Sequence[Mark]) -> None:
        """Shade each event, and name those that have room for it."""
        marks = marks[-_MOST_MARKS:]
        while len(self.marks) < len(marks):
            self.marks.append((pg.LinearRegionItem(movable=False), pg.TextItem(anchor=(0, 0))))
            for item in self.marks[-1]:
                self.widget.addItem(item, ignoreBounds=True)
        for at, (span, text) in enumerate(self.marks):
            span.setVisible(at < len(marks))
            text.setVisible(at < len(marks))
        named_at: list[float] = []
        for mark, (span, text) in zip(marks, self.marks, strict=False):
            is_cue = is_class(mark.label)
            colour = QColor(palette.class_colour(mark.label) if is_cue else palette.WARNING)
            span.setRegion((mark.start, mark.stop))
            span.lines[0].setPen(colour)
            span.lines[1].setPen(None)
            leaving = mark.start < -SHOWN_S and mark.stop < _LABEL_ROOM_S - SHOWN_S
            crowded = any(abs(mark.start - at) < _LABEL_ROOM_S for at in named_at)
            named_at += [] if leaving or crowded else [mark.start]
            text.setText("" if leaving or crowded else mark.label[:24], colour)
            text.setPos(max(mark.start, -SHOWN_S), self._top)
            colour.setAlpha(18)
            span.setBrush(colour)
