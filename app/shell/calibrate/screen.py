"""Choosing, running and reviewing a calibration."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import QStackedWidget

from acquisition.channels import has_known_place, is_motor_headset
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from app.flows.calibrate import Calibration, fast_forward
from app.shell.background import Result
from app.shell.calibrate.form import Advice, ProtocolForm
from app.shell.calibrate.pictures import Pictures, load_pictures
from app.shell.calibrate.review import Review
from app.shell.calibrate.running_view import RunningView
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.dialogs import confirm
from app.shell.widgets.parts import STRETCH, Card, button, column, label, row, scrolling
from assets.cautions import FLASHING
from calibration.cued import resting
from calibration.protocols import Protocol
from calibration.rsvp.protocol import Rsvp
from calibration.running import Runner
from calibration.self_paced.protocol import Marking, SelfPaced
from classifiers.tasks import STEER

_WHILE_FREE = {
    Marking.EMG: "Move for 5 to 10 s whenever you like, and rest 10 s or more between.",
    Marking.HELD_KEY: "Hold M while you move, for 5 to 10 s. Rest 10 s or more between.",
    Marking.TAPS: "Tap M, imagine for 5 to 10 s, and tap M again. Rest 10 s or more between.",
}


def _what_to_do(protocol: Protocol, has_own_pictures: bool) -> str:
    if isinstance(protocol, Rsvp):
        targets = "your target pictures" if has_own_pictures else "the streets with a person"
        return f"Count {targets} in each block. Esc stops the pictures at once."
    if isinstance(protocol, SelfPaced):
        return f"{_WHILE_FREE[protocol.marking]} Space pauses."
    return "Follow each cue until it disappears. Space pauses."


def _farewell(calibration: Calibration) -> str:
    runner = calibration.runner
    things = calibration.protocol.counts
    count = f"{runner.labelled_trials} {things[:-1] if runner.labelled_trials == 1 else things}"
    if calibration.is_clear_already:
        return f"Your score is clear after {count}, so that is all. Next, train a model."
    if not runner.labelled_trials:
        return f"It ended with no {things} to learn from. Its signal is in the Library."
    if runner.finished:
        return f"Calibration saved, with {count}. Next, train a model."
    return f"Stopped early and saved, with {count}."


class CalibrateScreen(Screen):
    step = Step.CALIBRATE

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._suited: Connection | None = None
        self._after_rest: Callable[[Path], None] | None = None
        self.form, advice = ProtocolForm(), Advice()
        self.form.task_changed.connect(advice.show_for)
        advice.show_for(STEER)
        self.start_button = button("Start", self._start, "primary")
        self.fast_button = button("Fast-forward", self._fast_forward)
        actions = row(self.start_button, self.fast_button, STRETCH)
        heading = label("Your calibration", "heading")
        choices = Card(column(heading, self.form, actions, STRETCH, spacing=16))
        choices.setFixedWidth(390)

        self.running, self.review = RunningView(self._ended), Review(session, self.refresh)
        self._views = QStackedWidget()
        for view in (scrolling(row(advice, choices, spacing=14)), self.running, self.review):
            self._views.addWidget(view)
        self.set_body(self._views)

    @property
    def calibration(self) -> Calibration | None:
        return self.running.calibration

    def refresh(self) -> None:
        connection, calibration = self.session.connection, self.calibration
        self._views.setCurrentIndex(1 if calibration else 2 if self.review.path else 0)
        self.review.responses.redraw()
        self.next_button.setEnabled(not calibration and bool(self.session.player.recordings()))
        if calibration:
            self.lead.setText(
                "Sit still with your eyes open, and do nothing."
                if self._after_rest
                else _what_to_do(calibration.protocol, bool(self.form.folders[0].text.text()))
            )
            self.running.stage.setFocus()
        elif self.review.path:
            self.lead.setText("This is what was recorded.")
        else:
            self.lead.setText("muball learns from examples. Read the advice, then press Start.")
        if connection is None:
            self.lead.setText("A calibration needs a live signal.")
            self.block_for_connection()
        elif isinstance(connection.source, ReplaySource):
            self.lead.setText("A replay cannot follow new cues.")
            self.block("To learn from a file, import it under Train.", "Go to Train", Step.TRAIN)
        else:
            self.unblock()
            self._suit(connection)

    def leave(self) -> None:
        self.running.pause()
        self.review.put_away()

    def escape(self) -> bool:
        self.running.pause()
        return self.calibration is not None

    def finish(self) -> None:
        self.review.put_away()
        self._after_rest = None
        self._close()

    def record_rest(self, then: Callable[[Path], None]) -> None:
        """Record half a minute of rest, and hand it on if it was completed."""
        connection = self.session.connection
        if self.calibration:
            self.session.problem.emit("A calibration is under way; finish or stop it first.")
        elif connection is None or isinstance(connection.source, ReplaySource):
            self.session.problem.emit("This needs 30 s of your live signal; connect a headset.")
        else:
            self.go_to(self.step)
            self._after_rest = then
            self._begin(resting(), {})

    def _suit(self, connection: Connection) -> None:
        self.fast_button.setVisible(isinstance(connection.source, SimulatorSource))
        if connection is not self._suited:
            self._suited, layout = connection, connection.stream.layout
            is_unknown = not any(map(has_known_place, layout.eeg))
            self.form.suit(bool(layout.emg), is_unknown or is_motor_headset(layout.eeg))

    def _start(self) -> None:
        protocol, self._after_rest = self.form.protocol(self.session.next_seed()), None
        if not isinstance(protocol, Rsvp):
            self._begin(protocol, {})
            return
        with self.session.reporting():
            load = partial(load_pictures, self.form.picture_folders())
            run = partial(self._in_background, load, partial(self._begin, protocol))
            confirm(self, FLASHING, "Show the pictures", run)

    def _begin(self, protocol: Protocol, pictures: Pictures) -> None:
        session = self.session
        if self.calibration or session.connection is None or not self.isVisible():
            return
        with session.reporting():
            # Still set at the next start, this tells that muball ended in mid-calibration.
            session.library.remember(calibrating=session.player.name)
            self.running.stage.pictures = pictures
            try:
                calibration = Calibration(
                    protocol,
                    session.connection,
                    session.player,
                    self.running.stage.present,
                    seed=session.next_seed(),
                    may_stop_early=self.form.stop_early.isChecked(),
                )
            except MuballError:
                self._forget_calibrating()
                raise
            self.running.begin(calibration)
            session.recording_now = calibration.path
            self.go_to(self.step)  # clears the last message

    def _ended(self) -> None:
        then, self._after_rest = self._after_rest, None
        if calibration := self._close():
            with self.session.reporting():
                if then and calibration.runner.finished:
                    then(calibration.path)
                elif calibration.runner.labelled_trials:
                    self.review.open(calibration.path, calibration.runner)

    def _close(self) -> Calibration | None:
        """The calibration that was under way, if it was saved."""
        if (calibration := self.running.end()) is None:
            return None
        saved = self.session.recording_now = None
        with self.session.reporting():
            farewell = _farewell(calibration)
            calibration.close()
            self.session.notice.emit(farewell)
            saved = calibration
        self._forget_calibrating()
        self.session.changed.emit()
        return saved

    def _forget_calibrating(self) -> None:
        with suppress(MuballError):  # on a full disk, the recorder's own message says more
            self.session.library.remember(calibrating="")

    def _fast_forward(self) -> None:
        session, connection = self.session, self.session.connection
        if not (connection and isinstance(connection.source, SimulatorSource)):
            return
        protocol, player = self.form.protocol(session.next_seed()), session.player
        if isinstance(protocol, SelfPaced):
            protocol = replace(protocol, marking=Marking.EMG)  # nobody is there to press a key

        def saved(made: tuple[Path, Runner]) -> None:
            session.notice.emit("Simulated calibration saved. Next, train a model.")
            session.changed.emit()
            if self.isVisible() and player == session.player:
                self.review.open(*made)

        skill = connection.source.skill
        self._in_background(
            partial(fast_forward, protocol, player, skill, session.next_seed()), saved
        )

    def _in_background(self, work: Callable[[], Result], done: Callable[[Result], None]) -> None:
        self.session.run_while_disabled([self.start_button, self.fast_button], work, done)
