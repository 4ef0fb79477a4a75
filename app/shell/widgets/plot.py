"""pyqtgraph, as muball uses it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

import pyqtgraph as pg
from PyQt6.QtCore import QEvent, Qt

from acquisition.arrays import FloatArray
from app.shell.widgets.saving import offer_saving_as_picture
from assets import palette

Numbers = Sequence[float] | FloatArray

# Lines differ in their dashes too, for those who cannot tell the colours apart.
DASHES = (
    *(Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine),
    *(Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine),
)


class Plot(pg.PlotWidget):
    """Follows the theme, and the mouse cannot pan it out of sight. `name` says what it shows."""

    def __init__(self, name: str, across: str = "", up: str = "", legend: bool = False) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        offer_saving_as_picture(self, self._wider_lines)
        for side, text in (("bottom", across), ("left", up)):
            self.getAxis(side).enableAutoSIPrefix(False)
            self.setLabel(side, text or None)
            self.getAxis(side).showLabel(bool(text))
        self.key = self.addLegend(offset=(-4, 4), verSpacing=-6) if legend else None
        self._recolour()

    def show_lines(self, lines: Mapping[str, tuple[Numbers, Numbers]]) -> None:
        """Replace what is shown by these lines: name → (x, y)."""
        self.clear()
        for at, (name, (x, y)) in enumerate(lines.items()):
            self.add_line(x, y, palette.SERIES[at % len(palette.SERIES)], name, dashes=at)

    def add_line(
        self, x: Numbers, y: Numbers, colour: str, name: str = "", dashes: int = 0, width: float = 2
    ) -> None:
        """Add one line. It is in the legend if it has a name."""
        pen = pg.mkPen(colour, width=width, style=DASHES[dashes % len(DASHES)])
        self.plot(x, y, pen=pen, name=name or None, antialias=True)

    def add_points(self, x: Numbers, y: Numbers, colour: str, name: str, symbol: str) -> None:
        """Add points that no line joins."""
        look = {"symbol": symbol, "symbolSize": 8, "symbolPen": None, "symbolBrush": colour}
        self.plot(x, y, pen=None, name=name or None, **look)

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        if event and event.type() is QEvent.Type.StyleChange and "key" in vars(self):
            self._recolour()

    @contextmanager
    def _wider_lines(self, times: int) -> Iterator[None]:
        """A line's width is in pixels, so it would not grow with the picture."""
        lines = [item for item in self.listDataItems() if hasattr(item, "setPen")]
        pens = {line: line.opts["pen"] for line in lines if line.opts["pen"]}
        for line, pen in pens.items():
            wider = pg.mkPen(pen)
            wider.setWidthF(wider.widthF() * times)
            line.setPen(wider)
        try:
            yield
        finally:
            for line, pen in pens.items():
                line.setPen(pen)

    def _recolour(self) -> None:
        self.setBackground(palette.PANEL)
        for side in ("bottom", "left"):
            self.getAxis(side).setPen(palette.MUTED)
            self.getAxis(side).setTextPen(palette.MUTED)
        if self.key:
            self.key.setLabelTextColor(palette.TEXT)
