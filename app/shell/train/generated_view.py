"""Made-up signal beside real signal, and how well it passes for real."""

import numpy as np
from PyQt6.QtCore import QSize
from PyQt6.QtWidgets import QWidget

from acquisition.classes import facts_of
from acquisition.labels import CLASSES
from app.shell.widgets.parts import column, frame, label, row
from app.shell.widgets.plot import Plot
from assets import palette
from classifiers.features.measures import WAVEFORM_HZ
from classifiers.model import Generated

_PASSES_FOR_REAL, _EASILY_TOLD = 0.65, 0.85  # AUCs
_SYMBOLS = ("o", "t1", "s", "d", "t")
_LEAST_READABLE = QSize(140, 130)


class _SmallPlot(Plot):
    """Asks only for the room that it needs, or the page would scroll however large it is."""

    def sizeHint(self) -> QSize:
        return _LEAST_READABLE

    def minimumSizeHint(self) -> QSize:
        return _LEAST_READABLE


class GeneratedView(QWidget):
    """The curves are shown only for responses to pictures, since rhythms average to nothing."""

    def __init__(self) -> None:
        super().__init__()
        self.checks = label()
        self.real, self.made = (
            _SmallPlot(name, "seconds", "µV") for name in ("Real targets", "Made-up targets")
        )
        self.made.setYLink(self.real)
        self.projection = _SmallPlot("Windows on their first two principal components", legend=True)
        self.projection.hideAxis("left")
        self.projection.hideAxis("bottom")
        self._titles = label(role="small"), label(role="small")
        self._curves = frame(
            row(column(self._titles[0], self.real), column(self._titles[1], self.made))
        )
        about = label(
            "Each mark is one window of signal. The made-up ones should mingle with the real ones.",
            "small",
        )
        parts = self.checks, self._curves, about, self.projection
        layout = column(*parts, spacing=4, grow=self.projection)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_generated(self, generated: Generated) -> None:
        """Show what one model's augmenter made up."""
        self.checks.setText(_checks_in_words(generated))
        self.checks.setVisible(bool(self.checks.text()))
        self._curves.setVisible(bool(generated.real_curves))
        if generated.real_curves:
            self._show_curves(generated)
        self.projection.clear()
        for at, (name, points) in enumerate(generated.points.items()):
            x, y = np.array(points).reshape(-1, 2).T
            if name in CLASSES:
                colour, symbol = palette.class_colour(name), _SYMBOLS[at % len(_SYMBOLS)]
                self.projection.add_points(x, y, colour, facts_of(name).title, symbol)
            else:
                colour = palette.WARNING if "move" in generated.points else palette.ACCENT
                self.projection.add_points(x, y, colour, "Made up", "+")

    def _show_curves(self, generated: Generated) -> None:
        kinds = (
            ("Real", self.real, generated.real_curves, palette.ORANGE),
            ("Made-up", self.made, generated.made_curves, palette.ACCENT),
        )
        for title, (kind, plot, (mean, *examples), colour) in zip(self._titles, kinds, strict=True):
            title.setText(f"{kind} targets at {generated.channel}, and their mean")
            plot.clear()
            for curve in examples:
                plot.add_line(np.arange(len(curve)) / WAVEFORM_HZ, curve, palette.LINE, width=1)
            plot.add_line(np.arange(len(mean)) / WAVEFORM_HZ, mean, colour, width=2.5)


def _checks_in_words(generated: Generated) -> str:
    """Empty for a model that was trained before these checks existed."""
    sentences = []
    if generated.told_apart is not None:
        if generated.told_apart < _PASSES_FOR_REAL:
            finding = "The made-up signal passes for real"
        elif generated.told_apart < _EASILY_TOLD:
            finding = "The made-up signal is somewhat unlike the real one"
        else:
            finding = "The made-up signal is easy to tell from the real one"
        how_well = f"{generated.told_apart:.0%} of the time, where guessing gets 50%"
        if generated.told_apart <= 0.5:
            how_well = "no better than by guessing"
        sentences.append(f"{finding}: a classifier tells them apart {how_well}.")
    if generated.made_up_score is not None and generated.real_score is not None:
        sentences.append(
            f"Trained on made-up signal alone, a simple classifier scores "
            f"{generated.made_up_score:.0%} (AUC) on unseen real trials. Trained on real signal, "
            f"it scores {generated.real_score:.0%}."
        )
    return " ".join(sentences)
