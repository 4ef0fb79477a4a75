"""The second screen: the game, the live rhythms, and a sentence on what is being read."""

import numpy as np
from PyQt6.QtCore import QRectF, QSizeF, Qt
from PyQt6.QtGui import QGuiApplication
from PyQt6.QtWidgets import QMainWindow, QWidget

from app.flows.monitor import Monitor, rhythm_powers
from app.shell.play.view import GameView
from app.shell.session import Session
from app.shell.widgets.frames import paint_frame
from app.shell.widgets.painting import Brush, Drawing
from app.shell.widgets.parts import Card, column, frame, label, row, timer
from assets import palette
from classifiers.features.spec import RHYTHMS

_FRAME_MS, _FRAMES_PER_SPECTRUM = 33, 8
_DECIBELS = (-5.0, 30.0)  # of 1 µV², from an empty bar to a full one
_SILENCE = [0.0] * len(RHYTHMS)
_USUAL_SIZE = (1100, 620)


class _Mirror(Drawing):
    """Lights are no part of a frame, so nothing flickers here for those who have not consented."""

    def __init__(self, view: GameView) -> None:
        super().__init__()
        self.headline, self._view = "", view
        self.setAccessibleName("The visitor’s game")

    def draw(self, brush: Brush) -> None:
        whole, frame = QRectF(self.rect()), self._view.frame
        if frame is None or not self._view.isVisible():
            brush.words(whole, self.headline, 40)
            return
        size = QSizeF(frame.width, frame.height)
        area = QRectF(
            whole.topLeft(), size.scaled(whole.size(), Qt.AspectRatioMode.KeepAspectRatio)
        )
        area.moveCenter(whole.center())
        brush.setRenderHint(brush.RenderHint.SmoothPixmapTransform)
        paint_frame(brush, area, frame)


class _Rhythms(Drawing):
    """Painted by hand, since a plot would make the visitor's lights late."""

    def __init__(self) -> None:
        super().__init__()
        self.powers = _SILENCE  # in µV²
        self.setAccessibleName("The strength of each rhythm")

    def draw(self, brush: Brush) -> None:
        height = min(72.0, self.height() / len(RHYTHMS))
        shares = np.interp(10 * np.log10(np.add(self.powers, 1e-9)), _DECIBELS, (0, 1))
        for number, (name, (low, high)) in enumerate(RHYTHMS.items()):
            line = QRectF(0, number * height, self.width(), 0.45 * height)
            brush.line_of_words(
                line, f"{name.capitalize()}, {low:g} to {high:g} Hz", 15, palette.MUTED
            )
            bar = QRectF(0, line.bottom(), self.width(), 0.3 * height)
            brush.block(bar, palette.RAISED, 5)
            bar.setWidth(bar.width() * shares[number])
            brush.block(bar, palette.SERIES[number % len(palette.SERIES)], 5)


class Audience(QMainWindow):
    """A window of its own, which never takes the keys from the booth."""

    def __init__(self, session: Session, view: GameView) -> None:
        super().__init__()
        self.setWindowTitle("muball: for onlookers")
        self.setWindowFlag(Qt.WindowType.WindowDoesNotAcceptFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)
        self._session, self._frames = session, 0
        self._monitor: Monitor | None = None
        self.mirror, self.rhythms, self.sentence = _Mirror(view), _Rhythms(), label(role="title")
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignCenter)
        side = Card(column(label("Live rhythms", "title"), self.rhythms, grow=self.rhythms))
        side.setFixedWidth(270)
        top = row(self.mirror, side, spacing=16, grow=self.mirror)
        self.setCentralWidget(frame(column(top, self.sentence, spacing=16, grow=top), margin=16))
        self.resize(*_USUAL_SIZE)
        timer(self, _FRAME_MS, self._redraw).start()

    def open_beside(self, booth: QWidget) -> None:
        """Fill another display, or with only one, open as a window to be dragged there."""
        others = [screen for screen in QGuiApplication.screens() if screen != booth.screen()]
        if others:
            self.setGeometry(others[0].geometry())
            self.showFullScreen()
        else:
            self.show()

    def say(self, headline: str, sentence: str) -> None:
        """The `headline` stands in for the game while there is none."""
        self.mirror.headline = headline
        self.sentence.setText(sentence)

    def _redraw(self) -> None:
        if not self.isVisible():
            return
        self.mirror.update()
        self._frames += 1
        if self._frames % _FRAMES_PER_SPECTRUM == 0 and (connection := self._session.connection):
            stream = connection.stream
            if self._monitor is None or self._monitor.stream is not stream:
                self._monitor = Monitor(stream)
            self._monitor.update()
            spectrum = self._monitor.spectrum(stream.layout.rows(stream.layout.eeg))
            self.rhythms.powers = (
                rhythm_powers(*spectrum) if spectrum and not stream.silent else _SILENCE
            )
            self.rhythms.update()
