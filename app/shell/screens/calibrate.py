"""Step 3: record the player following cues."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence, QShortcut
from PyQt6.QtWidgets import QStackedWidget

from acquisition.errors import MuballError
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from app.flows.calibrate import Calibration, fast_forward
from app.shell.screens.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.cue_stage import CueStage
from app.shell.widgets.parts import (
    PROGRESS_STEPS,
    STRETCH,
    button,
    card,
    column,
    frame,
    label,
    minutes,
    progress_bar,
    row,
    scrolling,
    timer,
)
from app.shell.widgets.protocol_form import ProtocolForm, instructions_card
from calibration.runner import Runner

_TICK_MS = 5


def _farewell(runner: Runner) -> str:
    if runner.finished:
        return f"Calibration saved, with {runner.labelled_trials} trials. Next, train a model."
    if runner.labelled_trials:
        return f"Stopped early and saved. Complete trials: {runner.labelled_trials}."
    return "Stopped before the first trial, so there is nothing to learn from yet."


class CalibrateScreen(Screen):
    step, title = Step.CALIBRATE, "Calibrate"

    def __init__(self, session: Session) -> None:
        super().__init__(session, onward="Train")
        self.calibration: Calibration | None = None
        self._timer = timer(self, _TICK_MS, self._tick)

        self.form = ProtocolForm()
        self.start_button = button("Start", self._start, "primary")
        self.fast_button = button("Fast-forward", self._fast_forward)
        actions = row(self.start_button, self.fast_button, STRETCH)
        choices = card(
            column(label("Your calibration", "heading"), self.form, actions, STRETCH, spacing=16)
        )
        choices.setFixedWidth(410)

        self.stage = CueStage()
        self.progress, self.position = progress_bar(), label(role="muted", wrap=False)
        self.pause_button = button("Pause", self._toggle_pause)
        self.stop_button = button("Stop and keep", self.finish)
        footer = row(
            self.position,
            self.progress,
            self.pause_button,
            self.stop_button,
            spacing=14,
            grow=self.progress,
        )
        running = frame(column(self.stage, footer, grow=self.stage))
        escape = QShortcut(QKeySequence(Qt.Key.Key_Escape), running)
        escape.activated.connect(self.leave)

        self._views = QStackedWidget()
        self._views.addWidget(scrolling(row(instructions_card(), choices, spacing=14)))
        self._views.addWidget(running)
        self.set_body(self._views)

    def refresh(self) -> None:
        connection, running = self.session.connection, self.calibration is not None
        self.lead.setText(
            "Follow each cue until it disappears. Space pauses."
            if running
            else "muball learns your patterns from examples. Read the advice, then press Start."
        )
        self.next_button.setEnabled(not running and bool(self.session.player.recordings()))
        self._views.setCurrentIndex(int(running))
        if running:
            self.pause_button.setFocus()
        if connection is None:
            self.lead.setText("A calibration needs a live signal.")
            self.block_for_connection()
        elif isinstance(connection.source, ReplaySource):
            self.lead.setText("A replay cannot follow new cues.")
            reason = "To learn from a file, import it under Train."
            self.block(reason, "Go to Train", Step.TRAIN)
        else:
            self.unblock()
            self.fast_button.setVisible(isinstance(connection.source, SimulatorSource))

    def leave(self) -> None:
        if self.calibration:
            self.calibration.pause()

    def finish(self) -> None:
        calibration, self.calibration = self.calibration, None
        if calibration is None:
            return
        self._timer.stop()
        with self.session.reporting():
            calibration.close()
            self.session.notice.emit(_farewell(calibration.runner))
        with suppress(MuballError):  # on a full disk, the recorder's own message says more
            self.session.library.remember(calibrating="")
        self.session.changed.emit()

    def _start(self) -> None:
        if connection := self.session.connection:
            with self.session.reporting():
                protocol = self.form.protocol(self.session.next_seed())
                # Still set at the next start, this tells that muball ended in mid-calibration.
                self.session.library.remember(calibrating=self.session.player.name)
                self.calibration = Calibration(
                    protocol, connection, self.session.player, self.stage.present
                )
                self.session.step_requested.emit(self.step)  # clears the last message
                self._timer.start()

    def _toggle_pause(self) -> None:
        if calibration := self.calibration:
            calibration.resume() if calibration.runner.paused else calibration.pause()

    def _tick(self) -> None:
        if self.calibration is None:
            return
        self.calibration.tick()
        if self.calibration.over:
            self.finish()
            return
        runner = self.calibration.runner
        protocol, left = runner.protocol, runner.seconds_left
        self.progress.setValue(round(PROGRESS_STEPS * (1 - left / protocol.seconds)))
        practice = sum(trial.practice for trial in protocol.trials)
        number = runner.trial_index + 1 - practice
        place = f"Trial {number} of {len(protocol.trials) - practice}" if number > 0 else "Practice"
        self.position.setText(f"{place} · {minutes(left)} left")
        self.pause_button.setText("Resume" if runner.paused else "Pause")
        self.stage.show_idle(
            "Waiting for the signal. The calibration goes on by itself when it is back."
            if self.calibration.waiting_for_signal
            else "Paused. An unfinished trial is repeated when you resume."
        )

    def _fast_forward(self) -> None:
        connection = self.session.connection
        if connection and isinstance(connection.source, SimulatorSource):
            self.fast_button.setEnabled(False)
            protocol, seed = self.form.protocol(self.session.next_seed()), self.session.next_seed()
            work = partial(
                fast_forward, protocol, self.session.player, connection.source.skill, seed
            )
            self.session.background.run(work, self._fast_forwarded, self._fast_forwarded)

    def _fast_forwarded(self, outcome: Path | Exception) -> None:
        self.fast_button.setEnabled(True)
        if isinstance(outcome, Exception):
            self.session.report(outcome)
        else:
            self.session.notice.emit("Simulated calibration saved. Next, train a model.")
            self.session.changed.emit()
