"""The spectrum, and the power of each rhythm."""

import numpy as np
import pyqtgraph as pg

from acquisition.arrays import FloatArray
from app.flows.monitor import rhythm_powers
from app.shell.widgets.plot import Plot
from assets import palette
from classifiers.features.spec import RHYTHMS

_HIGHEST_HZ = 70
_LETTERS = {"theta": "θ", "alpha": "α", "low beta": "β₁", "high beta": "β₂", "gamma": "γ"}
_FLOOR = 1e-3  # µV²/Hz: a flat channel has no logarithm


class Spectrum:
    def __init__(self) -> None:
        self.density_plot = Plot("Spectrum", up="dB")
        self.density_plot.setXRange(0, _HIGHEST_HZ, padding=0.01)
        ticks = [(10, "10 Hz"), *((hertz, str(hertz)) for hertz in range(30, _HIGHEST_HZ, 20))]
        self.density_plot.getAxis("bottom").setTicks([ticks])
        self.density_plot.showGrid(x=True, y=True, alpha=0.12)
        self.curve = pg.PlotCurveItem(antialias=True)
        self.density_plot.addItem(self.curve)

        self.power_plot = Plot("Band powers", up="µV²")
        names = [_LETTERS[name] for name in RHYTHMS]
        self.power_plot.getAxis("bottom").setTicks([list(enumerate(names))])
        self.bars = pg.BarGraphItem(x=range(len(RHYTHMS)), height=0, width=0.7, pen=pg.mkPen(None))
        self.power_plot.addItem(self.bars)

    def draw(self, hertz: FloatArray, density: FloatArray) -> None:
        """Show a spectral density in µV²/Hz, and the power that it gives each rhythm."""
        shown = (hertz >= 1) & (hertz <= _HIGHEST_HZ)
        decibels = 10 * np.log10(np.maximum(density[shown], _FLOOR))
        self.curve.setData(hertz[shown], decibels, pen=palette.ACCENT)
        powers = rhythm_powers(hertz, density)
        self.bars.setOpts(height=powers, brush=palette.ACCENT)
        # Axes move in whole steps: ones that follow the data hide the changes being looked for.
        low, high = 10 * np.floor(decibels.min() / 10), 10 * np.ceil(decibels.max() / 10)
        self.density_plot.setYRange(min(low, -10), max(high, 20))
        self.power_plot.setYRange(0, 1.1 * 4 ** np.ceil(np.log2(max(*powers, 1)) / 2), padding=0)
