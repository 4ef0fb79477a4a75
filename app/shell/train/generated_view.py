"""Made-up targets beside real ones."""

import numpy as np
from PyQt6.QtWidgets import QWidget

from app.shell.widgets.parts import column, label, row
from app.shell.widgets.plot import Plot
from assets import palette
from classifiers.features.measures import WAVEFORM_HZ
from classifiers.model import Generated


class GeneratedView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.real, self.made = (
            Plot(name, "seconds", "µV") for name in ("Real targets", "Generated targets")
        )
        self.made.setYLink(self.real)
        self.projection = Plot("Epochs on their first two principal components", legend=True)
        self.projection.hideAxis("left")
        self.projection.hideAxis("bottom")
        self._titles = label(role="small"), label(role="small")
        curves = row(column(self._titles[0], self.real), column(self._titles[1], self.made))
        about = label("Whole epochs, on their first two principal components", "small")
        layout = column(curves, about, self.projection, spacing=4, grow=self.projection)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def show_generated(self, generated: Generated) -> None:
        kinds = (
            ("Real", self.real, generated.real_curves, palette.ORANGE),
            ("Generated", self.made, generated.made_curves, palette.ACCENT),
        )
        for title, (kind, plot, (mean, *examples), colour) in zip(self._titles, kinds, strict=True):
            title.setText(f"{kind} targets at {generated.channel}, and their mean")
            plot.clear()
            for curve in examples:
                plot.add_line(np.arange(len(curve)) / WAVEFORM_HZ, curve, palette.LINE, width=1)
            plot.add_line(np.arange(len(mean)) / WAVEFORM_HZ, mean, colour, width=2.5)
        self.projection.clear()
        looks = ((palette.GREY, "o"), (palette.ORANGE, "t1"), (palette.ACCENT, "+"))
        for (name, points), (colour, symbol) in zip(generated.points.items(), looks, strict=False):
            x, y = np.array(points).reshape(-1, 2).T
            self.projection.add_points(
                x, y, colour, palette.CLASS_TITLES.get(name, "Generated"), symbol
            )
