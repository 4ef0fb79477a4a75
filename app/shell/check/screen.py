"""Live traces, the spectrum and the state of each electrode."""

import numpy as np
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QScrollBar

from acquisition.arrays import FloatArray
from acquisition.sources.brainflow_board import BrainFlowSource
from app.flows.monitor import Monitor
from app.shell.check.impedance_dialog import ImpedanceDialog
from app.shell.check.quality_panel import QualityPanel
from app.shell.check.spectrum import Spectrum
from app.shell.check.traces import Traces
from app.shell.connect.report_link import report_link
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.dialogs import confirm_if_busy
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    elastic,
    form,
    frame,
    label,
    row,
    set_options,
    timer,
)

_FILTERS = {
    "1–45 Hz": (1, 45),
    "8–30 Hz": (8, 30),
    "8–12 Hz": (8, 12),
    "None": None,
}
_MAINS = {"Off": None, "50 Hz": 50, "60 Hz": 60}
_SCALES = {f"{microvolts} µV": microvolts for microvolts in (25, 50, 100, 200, 500, 1000, 5000)}
_ROW_IN_DEVIATIONS = 6
_MOST_ROWS, _LEAST_ROW_PIXELS = 17, 14
_FRAME_MS = 40
_FRAMES_PER_SPECTRUM, _FRAMES_PER_VERDICT = 5, 15


class CheckScreen(Screen):
    step = Step.CHECK

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.lead.setText(
            "Refit any electrode without a ✓. Close your eyes, and alpha (α) should grow."
        )
        self._monitor: Monitor | None = None
        self._frames = 0
        self._fitted = 100
        self._timer = timer(self, _FRAME_MS, self._tick)

        self.pause_button = button("Pause", self._toggle_pause)
        self.impedance_button = button("Impedance…", self._ask_for_impedance)
        self.header_buttons.insertWidget(0, self.pause_button)
        self.header_buttons.insertWidget(0, self.impedance_button)
        self.scale, self.band, self.mains = (
            choice({"Auto": None} | _SCALES),
            choice(_FILTERS, (1, 45)),
            choice(_MAINS),
        )
        self.scale.setMinimumContentsLength(11)
        self.scale.setMinimumWidth(90)
        self.channel = elastic(choice({}), characters=5)
        for control in (self.scale, self.band, self.mains, self.channel):
            control.currentIndexChanged.connect(self._draw)
        self.first_row = QScrollBar(Qt.Orientation.Vertical)
        self.first_row.setAccessibleName("Channels shown")
        self.first_row.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.first_row.valueChanged.connect(self._name_rows)
        self.traces, self.spectrum = Traces(), Spectrum()

        controls = row(
            form({"Scale": self.scale}),
            form({"Filter": self.band}),
            form({"Notch": self.mains}),
            form({"Spectrum": self.channel}),
            STRETCH,
        )
        spectrum = column(
            label("Spectrum, unfiltered", "small", wrap=False),
            self.spectrum.density_plot,
            spacing=0,
        )
        powers = column(
            label("Band powers", "small", wrap=False), self.spectrum.power_plot, spacing=0
        )
        rhythms = frame(row(spectrum, powers), "card", margin=10)
        rhythms.setMinimumHeight(110)
        rhythms.setMaximumHeight(150)
        traces = frame(row(self.traces.widget, self.first_row), "card", margin=10)
        plots = column(traces, rhythms)
        plots.setStretch(0, 5)
        plots.setStretch(1, 2)
        self.quality = QualityPanel(report_link(session))
        self.quality.setFixedWidth(310)
        body = row(plots, self.quality, grow=plots)
        self.set_body(frame(column(controls, body, grow=body)))

    def refresh(self) -> None:
        connection = self.session.connection
        self.next_button.setEnabled(connection is not None)
        self.pause_button.setVisible(connection is not None)
        self.impedance_button.setVisible(self._board_with_impedance() is not None)
        if connection is None:
            self.block_for_connection()
            return
        self.unblock()
        layout = connection.stream.layout
        channels = {name: [at] for at, name in enumerate(layout.channels)}
        every = {"All EEG": layout.rows(layout.eeg)}
        set_options(self.channel, every | channels, self.channel.currentData())
        self._run()

    def leave(self) -> None:
        self._timer.stop()
        self._monitor = None

    finish = leave

    def _board_with_impedance(self) -> BrainFlowSource | None:
        source = self.session.connection.source if self.session.connection else None
        if isinstance(source, BrainFlowSource) and source.family.measures_impedance:
            return source
        return None

    def _ask_for_impedance(self) -> None:
        confirm_if_busy(self, self.session, "Measure impedance", self._measure_impedance)

    def _measure_impedance(self) -> None:
        board, connection = self._board_with_impedance(), self.session.connection
        if board and connection:
            ImpedanceDialog(self, self.session, board, connection.stream.layout.eeg).open()

    def _run(self) -> None:
        if self.session.connection:
            self._monitor = Monitor(self.session.connection.stream)
            self.pause_button.setText("Pause")
            self._name_rows()
            self._timer.start()

    def _toggle_pause(self) -> None:
        if self._timer.isActive():
            self._timer.stop()
            self.pause_button.setText("Resume")
        else:
            self._run()

    def _rows_that_fit(self) -> int:
        return max(1, min(_MOST_ROWS, self.traces.widget.height() // _LEAST_ROW_PIXELS - 2))

    def _rows(self) -> slice:
        return slice(self.first_row.value(), self.first_row.value() + self.first_row.pageStep())

    def _name_rows(self) -> None:
        if self._monitor:
            channels, shown = self._monitor.stream.layout.channels, self._rows_that_fit()
            self.first_row.setPageStep(shown)
            self.first_row.setMaximum(max(0, len(channels) - shown))
            self.first_row.setVisible(len(channels) > shown)
            self.traces.name_rows(channels[self._rows()])
            self._draw()

    def _tick(self) -> None:
        if self._monitor and not ((window := self.window()) and window.isMinimized()):
            self._monitor.update()
            if self.first_row.pageStep() != self._rows_that_fit():
                self._name_rows()
            self._frames += 1
            self._draw_traces(self._monitor)
            if self._frames % _FRAMES_PER_SPECTRUM == 0:
                self._draw_spectrum(self._monitor)
            if self._frames % _FRAMES_PER_VERDICT == 1:
                self._judge(self._monitor)

    def _judge(self, monitor: Monitor) -> None:
        if connection := self.session.connection:
            stale = connection.stream.silent
            self.quality.show_quality(
                connection, None if stale else monitor.quality(connection.source.rail_uv)
            )

    def _draw(self) -> None:
        if self._monitor:
            self._draw_traces(self._monitor)
            self._draw_spectrum(self._monitor)

    def _draw_traces(self, monitor: Monitor) -> None:
        seconds, signal = monitor.traces(self.band.currentData(), self.mains.currentData())
        self.traces.draw(
            seconds, signal[self._rows()], self.scale.currentData() or self._fit(signal)
        )
        self.traces.draw_marks(monitor.marks())

    def _fit(self, signal: FloatArray) -> float:
        """A scale that suits the typical channel, changed only when the last one is well off."""
        needed = _ROW_IN_DEVIATIONS * np.median(signal.std(axis=1)) if signal.size else self._fitted
        if not 0.35 * self._fitted < needed < 1.2 * self._fitted:
            self._fitted = min(
                _SCALES.values(), key=lambda scale: (scale < needed, abs(scale - needed))
            )
        self.scale.setItemText(0, f"Auto ({self._fitted} µV)")
        return self._fitted

    def _draw_spectrum(self, monitor: Monitor) -> None:
        if spectrum := monitor.spectrum(self.channel.currentData()):
            self.spectrum.draw(*spectrum)
