"""Choosing, running and reviewing a calibration."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import QStackedWidget, QWidget

from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.sources.simulator import SimulatorSource
from app.flows.calibrate import Calibration, fast_forward
from app.flows.ways import stimulus_of, ways_to_try
from app.library.wallet import Wallet
from app.shell.background import Result
from app.shell.calibrate.form import Advice, ProtocolForm
from app.shell.calibrate.goals.goal import Goal
from app.shell.calibrate.views.outcome import Outcome
from app.shell.calibrate.views.pictures import Pictures, load_pictures
from app.shell.calibrate.views.review import Review
from app.shell.calibrate.views.running_view import RunningView
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.consent import with_consent
from app.shell.widgets.dialogs import confirm_if_playing
from app.shell.widgets.parts import (
    STRETCH,
    Card,
    button,
    column,
    frame,
    label,
    row,
    scrolling,
    set_role,
)
from calibration.cued import resting
from calibration.protocols import Protocol
from calibration.running import Runner

_REST = "Sit still with your eyes open, and do nothing."


def _farewell(calibration: Calibration) -> str:
    runner = calibration.runner
    things = calibration.protocol.counts
    count = f"{runner.labelled_trials} {things[:-1] if runner.labelled_trials == 1 else things}"
    if calibration.is_clear_already:
        return (
            f"Your score is clear after {count}, so the calibration ends here. Next, train a model."
        )
    if not runner.labelled_trials:
        return (
            f"The calibration stopped before any {things} were recorded, so it cannot train a "
            "model. Its signal is kept in the Library."
        )
    if runner.finished:
        saved = f"The calibration is saved, with {count}. Next, train a model."
        return f"{runner.why_finished} {saved}".lstrip()
    return f"The calibration stopped early, and is saved with {count}."


class CalibrateScreen(Screen):
    """All that differs from task to task is in its `Goal`, to which this is the `Host`."""

    step = Step.CALIBRATE

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._suited: Connection | None = None
        self._after_rest: Callable[[Path], None] | None = None
        self.form, advice = ProtocolForm(self), Advice()
        self._goal: Goal | None = None  # of the calibration under way; a plain rest has none
        self.form.goal_changed.connect(advice.show_for)
        advice.show_for(self.form.goal)
        self.start_button = button("Start", self._start, "primary")
        self.start_button.setMinimumWidth(140)
        self.fast_button = button("Fast-forward", self._fast_forward)
        self.fast_button.setToolTip("Let the simulated player do all of it at once.")
        actions = row(STRETCH, self.fast_button, self.start_button)
        heading = label("Your calibration", "heading")
        choices = Card(column(heading, self.form, STRETCH, spacing=16))
        choices.setFixedWidth(390)

        self.running, self.review = RunningView(session, self._ended), Review(session, self.refresh)
        self.outcome = Outcome(session, self.refresh)
        below = row(advice, choices, spacing=14)
        page = scrolling(column(self.form.cards, below, spacing=14, grow=below))
        self._choosing = frame(column(page, actions, grow=page))
        self._views = QStackedWidget()
        for view in (self._choosing, self.running, self.review, self.outcome):
            self._views.addWidget(view)
        self.set_body(self._views)
        set_role(self.next_button, "")  # each page here has a better way on
        self.running.pause_changed.connect(self._frame)
        session.consent_withdrawn.connect(self._end_if_flashing)

    @property
    def calibration(self) -> Calibration | None:
        """The one under way."""
        return self.running.calibration

    def refresh(self) -> None:
        connection, calibration = self.session.connection, self.calibration
        view, lead = self._present_view()
        self._views.setCurrentWidget(view)
        self.lead.setText(lead)
        self.review.responses.redraw()
        self.next_button.setVisible(view not in (self.running, self.outcome))
        self.next_button.setEnabled(bool(self.session.player.recordings()))
        if calibration and self.isVisible():
            is_paused = calibration.runner.paused
            (self.running.menu.resume_button if is_paused else self.running.stage).setFocus()
        if connection is None:
            self.lead.setText("A calibration needs a live signal.")
            self.block_for_connection()
        elif connection.source.brings_cues:
            self.lead.setText("A replay is a fixed recording, so it cannot follow new cues.")
            self.block("To learn from a file, import it under Train.", "Go to Train", Step.TRAIN)
        elif self.session.game_now:
            self.lead.setText("A calibration and a game cannot share the signal.")
            end = self.session.end_of_game_requested.emit
            self.block("Your game is paused, and waits under Play.", "End it and calibrate", end)
        else:
            self.unblock()
            self._suit(connection)
        self._frame()

    def leave(self) -> None:
        self.running.pause()
        self.review.put_away()
        self.outcome.put_away()

    def escape(self) -> bool:
        was_running = self.calibration is not None and not self.calibration.runner.paused
        self.running.pause()
        return was_running

    def finish(self) -> None:
        self.review.put_away()
        self.outcome.put_away()
        self._after_rest = None
        self._close()

    def record_rest(self, then: Callable[[Path], None]) -> None:
        """Record half a minute of rest, and hand it on if it was completed."""
        connection = self.session.connection

        def begin() -> None:
            self.go_to(self.step)
            self.begin(resting(), None)
            self._after_rest = then if self.calibration else None

        if self.calibration:
            self.session.problem.emit("A calibration is under way; finish or stop it first.")
        elif connection is None or connection.source.brings_cues:
            self.session.problem.emit("This needs 30 s of your live signal; connect a headset.")
        else:
            confirm_if_playing(self, self.session, "Record rest", begin)

    def choose(self, task: str) -> None:
        """Show the settings and the advice for this task, or for the one to try next."""
        if not task and (connection := self.session.connection):
            task = ways_to_try(self.session.player, connection)[0]
        self.form.task.setCurrentIndex(max(0, self.form.task.findData(task)))
        self.start_button.setFocus()

    def begin(
        self, protocol: Protocol, goal: Goal | None, pictures: Pictures | None = None
    ) -> None:
        """Start to record `protocol`, unless the signal is in use or the player has left."""
        session, connection = self.session, self.session.connection
        if self.calibration or session.game_now or connection is None or not self.isVisible():
            return
        with session.reporting():
            # Still set at the next start, this tells that muball ended in mid-calibration.
            session.library.remember(calibrating=session.player.name)
            self.running.stage.pictures, show = pictures or {}, self.running.stage.present
            try:
                calibration = (
                    goal.calibration(protocol, connection, show)
                    if goal
                    else Calibration(protocol, connection, session.player, show)
                )
            except MuballError:
                self._forget_calibrating()
                raise
            self._goal = goal
            feedback = goal.feedback(calibration, connection) if goal else None
            instruction = goal.instruction(protocol) if goal else _REST
            if connection.source.takes_intent:
                instruction = f"The simulated player follows the cues. {instruction}"
            self.running.begin(calibration, feedback, instruction)
            session.recording_now = calibration.path
            self.go_to(self.step)  # clears the last message

    def begin_flashing(self, protocol: Protocol, goal: Goal, folders: Sequence[Path] = ()) -> None:
        """Begin once the player consents. Any pictures are those of `folders`, or muball's own."""
        stimulus, begin = stimulus_of(goal.task), partial(self.begin, protocol, goal)
        with_pictures = partial(self._in_background, partial(load_pictures, folders), begin)
        then = with_pictures if stimulus.opens_windows else begin
        with_consent(self, self.session, stimulus, then)

    def _in_background(self, work: Callable[[], Result], done: Callable[[Result], None]) -> None:
        """Do `work` off the window's thread. Nothing else can be started meanwhile."""
        self.session.run_while_disabled([self.start_button, self.fast_button], work, done)

    def _present_view(self) -> tuple[QWidget, str]:
        """The view to show now, and the line above it."""
        if self.calibration:
            return self.running, ""
        if name := self.outcome.training.other_player:
            return self.outcome, f"muball is still training a model for {name}."
        if self.outcome.training.job:
            return self.outcome, "Your calibration is saved, and muball is training your model."
        if self.outcome.is_open:
            return self.outcome, "Your calibration is saved."
        if self.review.path:
            return self.review, "This is what was recorded."
        return self._choosing, "muball learns from your examples. Choose a goal, and press Start."

    def _frame(self) -> None:
        calibration = self.calibration
        is_paused = bool(calibration and calibration.runner.paused)
        self.fill_window(calibration is not None, is_paused=is_paused)

    def _end_if_flashing(self) -> None:
        if self._goal and stimulus_of(self._goal.task).flashes:
            self._close()

    def _suit(self, connection: Connection) -> None:
        self.fast_button.setVisible(isinstance(connection.source, SimulatorSource))
        if connection is not self._suited:
            self._suited = connection
            self.form.suit(
                connection.stream.layout, ways_to_try(self.session.player, connection)[0]
            )

    def _start(self) -> None:
        self.session.attempt(self.form.goal.start)

    def _ended(self) -> None:
        then, self._after_rest = self._after_rest, None
        if calibration := self._close():
            with self.session.reporting():
                if self._goal:
                    self._goal.conclude(calibration)
                elif then and calibration.runner.finished:
                    then(calibration.path)
            if self.outcome.training.job and self.isVisible():
                self.go_to(self.step)  # clears the advice to train, which is under way

    def _close(self) -> Calibration | None:
        """The calibration that was under way, if it was saved."""
        feedback = self.running.stage.feedback
        if (calibration := self.running.end()) is None:
            return None
        saved = self.session.recording_now = None
        with self.session.reporting():
            farewell = _farewell(calibration)
            calibration.close()
            self.session.notice.emit(farewell)
            saved = calibration
            if feedback and feedback.gems:
                Wallet(calibration.player, calibration.simulated).earn(feedback.gems)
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
        goal, player = self.form.goal, session.player

        def saved(made: tuple[Path, Runner]) -> None:
            session.notice.emit("The simulated calibration is saved. Next, train a model.")
            session.changed.emit()
            if self.isVisible() and player == session.player:
                goal.review(*made)

        skill = connection.source.skill
        with session.reporting():
            protocol = goal.unattended_protocol(session.next_seed())
            self._in_background(
                partial(fast_forward, protocol, player, skill, session.next_seed()), saved
            )
