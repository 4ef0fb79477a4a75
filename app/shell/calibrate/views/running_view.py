"""A calibration under way."""

from collections.abc import Callable

import numpy as np
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence, QShortcut

from acquisition.clocks import real_time
from acquisition.emg import STEP_S, BurstFinder
from app.flows.calibrate import Calibration
from app.flows.describe import minutes
from app.shell.arena.arena import Arena
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.stage import Stage
from app.shell.screen_guard import ScreenGuard, refresh_rate
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.parts import (
    PROGRESS_STEPS,
    STRETCH,
    button,
    column,
    form,
    frame,
    label,
    number,
    progress_bar,
    row,
    timer,
)
from app.shell.widgets.plot import Plot
from assets import palette
from calibration.rsvp.protocol import BLOCK_PICTURES
from calibration.rsvp.runner import RsvpRunner
from calibration.running import Show
from calibration.self_paced.markers import EmgMarker
from calibration.self_paced.runner import SelfPacedRunner

_TICK_MS = 2  # a picture is at most this late
_REDRAW_S = 0.15
_WAITING = "Waiting for the signal. The calibration goes on by itself when it is back."


class RunningView(Arena):
    """`finish` is called when the calibration is over, or the player stops it."""

    pause_changed = Signal()

    def __init__(self, session: Session, finish: Callable[[], None]) -> None:
        stage = Stage()
        super().__init__(session, stage, lambda: self._toggle_pause())
        self.stage = stage
        self.calibration: Calibration | None = None
        self._finish, self._drawn_at = finish, 0.0
        self._frame_at = 0.0
        self._instruction = ""
        self._timer = timer(self, _TICK_MS, self._tick)

        self.stage.pause_key.connect(self._toggle_pause)
        self.stage.marker_key.connect(self._mark)
        self.emg = Plot("Muscle signal and its threshold", up="EMG, µV")
        self.emg.hideAxis("bottom")
        self._emg_card = frame(column(self.emg), "card", margin=8)
        self._emg_card.setFixedHeight(110)
        self.count = number(0, BLOCK_PICTURES, 0)
        self.answer_button = button("Answer", self._answer, "primary")
        answer = row(STRETCH, form({"Your count": self.count}), self.answer_button, STRETCH)
        self._question = frame(answer, margin=10)
        self.progress, self.position = progress_bar("Progress"), label(role="small", wrap=False)
        self.progress.setFixedWidth(120)
        self.stop_button = button("Stop and keep", finish)
        self.menu.buttons.addWidget(self.stop_button)
        for part in (self._emg_card, self._question):
            self.below.addWidget(part)
        self.status.addWidget(self.position)
        self.status.addWidget(self.progress)
        for key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            QShortcut(QKeySequence(key), self._question).activated.connect(self._answer)
        ScreenGuard(self, lambda: self.calibration is not None, self.pause)

    def begin(self, calibration: Calibration, feedback: Feedback | None, instruction: str) -> None:
        """Tick and show `calibration` from now on."""
        self.calibration, self.stage.feedback = calibration, feedback
        self._instruction = instruction
        if feedback:
            feedback.attach(self.stage, self.pause)
        if feedback and feedback.panel:
            self.beside.insertWidget(0, feedback.panel)
        self.stage.setFocus()
        self._timer.start()
        self._draw(calibration)

    def end(self) -> Calibration | None:
        """Stop ticking. Returns the calibration that was under way, for the caller to close."""
        if self.calibration:
            self.calibration.pause()  # its feedback hears that it is over
        calibration, self.calibration = self.calibration, None
        feedback, self.stage.feedback = self.stage.feedback, None
        self._timer.stop()
        if feedback:
            feedback.close()
        if feedback and feedback.panel:
            self.beside.removeWidget(feedback.panel)
            feedback.panel.hide()
            feedback.panel.deleteLater()
        return calibration

    def pause(self) -> None:
        """Pause until the player resumes."""
        if self.calibration:
            self.calibration.pause()
            self._draw(self.calibration)

    def _toggle_pause(self) -> None:
        if calibration := self.calibration:
            if calibration.runner.paused:
                calibration.resume()
            else:
                calibration.pause()
            self._draw(calibration)

    def _mark(self, down: bool) -> None:
        if self.calibration and isinstance(self.calibration.runner, SelfPacedRunner):
            self.calibration.runner.key(down)

    def _answer(self) -> None:
        if self.calibration and isinstance(self.calibration.runner, RsvpRunner):
            self.count.interpretText()
            self.calibration.runner.answer(self.count.value())

    def _tick(self) -> None:
        if (calibration := self.calibration) is None:
            return
        before = self.stage.moment
        calibration.tick()
        if calibration.over:
            self._finish()
            return
        feedback = self.stage.feedback
        if feedback and calibration.clock() - self._frame_at >= feedback.frame_s:
            self._frame_at = calibration.clock()
            feedback.advance()
            if self.stage.moment:
                self.stage.update()
        if self.stage.moment != before or real_time() - self._drawn_at > _REDRAW_S:
            self._draw(calibration)

    def _draw(self, calibration: Calibration) -> None:
        runner, self._drawn_at = calibration.runner, real_time()
        if isinstance(runner, RsvpRunner):
            runner.refresh_hz = refresh_rate(self) or runner.refresh_hz
        left = runner.seconds_left
        self.progress.setValue(round(PROGRESS_STEPS * (1 - left / calibration.protocol.seconds)))
        feedback = self.stage.feedback
        facts = (
            feedback.standing if feedback else "",
            runner.place,
            f"{runner.hedge}{minutes(left)} left",
        )
        self.position.setText(" · ".join(filter(None, facts)))
        self.tell(self._instruction, feedback.warnings if feedback else ())
        if runner.paused == self.menu.isHidden():
            why = feedback.stopped_for if feedback else ""
            self.show_pause(runner.paused, _WAITING if calibration.waiting_for_signal else why)
            self.pause_changed.emit()
        show = self.stage.moment.show if self.stage.moment else None
        # Beside the cross, the trace would show each movement, and a model could learn the sight.
        is_safe = show is not Show.FREE
        marker = runner.marker if isinstance(runner, SelfPacedRunner) and is_safe else None
        self._emg_card.setVisible(isinstance(marker, EmgMarker))
        if isinstance(marker, EmgMarker) and self.isVisible():
            self._draw_emg(marker.finder)
        is_asking = show is Show.QUESTION
        if is_asking == self._question.isHidden():
            self._question.setVisible(is_asking)
            self.count.setValue(0)
            self.count.selectAll()
            if not runner.paused:
                (self.count if is_asking else self.stage).setFocus()

    def _draw_emg(self, finder: BurstFinder) -> None:
        envelope, threshold = np.array(finder.trace).reshape(-1, 2).T
        seconds = [STEP_S * step for step in range(-len(envelope), 0)]
        self.emg.clear()
        self.emg.setXRange(-STEP_S * (finder.trace.maxlen or 0), 0, padding=0)
        self.emg.add_line(seconds, threshold, palette.WARNING, dashes=1, width=1)
        self.emg.add_line(seconds, envelope, palette.ACCENT, width=1)
