"""What the screens share: the player, the connection, and the way to speak to the user."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PyQt6.QtCore import QObject
from PyQt6.QtWidgets import QWidget

from acquisition.clocks import Clock
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.crash_log import explain
from app.flows.front_door import SIMULATED_SKILLS
from app.library.library import Library
from app.library.players import Player
from app.shell.background import Background, Result
from app.shell.signals import Signal

if TYPE_CHECKING:
    from app.flows.jobs import Job
    from app.flows.play.match import Match
    from classifiers.tasks.task import Stimulus


class Step(IntEnum):
    HOME = -1
    CONNECT = 0
    CHECK = 1
    CALIBRATE = 2
    TRAIN = 3
    PLAY = 4
    COMPARE = 5
    LIBRARY = 6


TITLES = {step: step.name.capitalize() for step in Step} | {Step.CHECK: "Check signal"}


class Session(QObject):
    """`seed` fixes every random choice (simulator noise, trial order, targets) when not None.

    A calibration and a game both mark the live signal, so only one of them is ever under way. It
    pauses when its screen is left. Jobs go on beside it, each for the player who began it.
    """

    about_to_change = Signal()  # the player or the connection: finish what depends on them
    changed = Signal()  # either of those, or the player's recordings or models
    about_to_delete = Signal(object)  # this player: stop writing into their folder
    stop_writing = Signal()  # muball is closing
    end_of_game_requested = Signal()
    step_requested = Signal(int)
    calibration_requested = Signal(str)  # for this task, or if none is named, the one to try next
    game_requested = Signal(bool)  # the player's next course, and whether to skip its lessons
    consent_withdrawn = Signal()
    rest_requested = Signal(object)  # with what to call with the recording's path
    improvement_requested = Signal(object)  # of this model
    full_screen_requested = Signal()
    problem = Signal(str)
    notice = Signal(str)

    def __init__(self, library: Library, clock: Clock, seed: int | None) -> None:
        super().__init__()
        self.library = library
        self.clock = clock
        self.player = library.last_player()
        self.connection: Connection | None = None
        self.connecting = False
        self.model_path: Path | None = None  # the one last chosen or made
        self.recording_now: Path | None = None  # a calibration's
        self.game_now: Match | None = None
        self.consent: Stimulus | None = None  # what may flash in the game or calibration under way
        self.jobs: set[Job[Any]] = set()  # the trainings and comparisons under way
        self.background = Background()
        self._seed = seed
        self._attempt = 0
        self._last_report = ("", "")

    def is_recording_to(self, path: Path) -> bool:
        """Whether the calibration or the game that is under way is being written there."""
        tape = self.game_now.tape if self.game_now else None
        return path in (self.recording_now, tape.path if tape else None)

    def next_seed(self) -> int | None:
        """A seed that has not been used yet, or None if chance is not fixed."""
        if self._seed is not None:
            self._seed += 1
        return self._seed

    def report(self, error: BaseException) -> None:
        """Show an error to the user, and log it if it was not expected."""
        # A fault in a timer comes back many times a second; the log needs it once.
        if repr(error) != self._last_report[0]:
            self._last_report = (repr(error), explain(error))
        self.problem.emit(self._last_report[1])

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show a user's problem in the block, and carry on after it."""
        try:
            yield
        except MuballError as error:
            self.report(error)

    def attempt(self, act: Callable[[], None]) -> None:
        """Call `act`, and show any problem of the user's that it raises."""
        with self.reporting():
            act()

    def run_while_disabled(
        self,
        widgets: Sequence[QWidget],
        work: Callable[[], Result],
        done: Callable[[Result], None],
    ) -> None:
        """Do `work` in the background, and keep these from asking for it again meanwhile."""

        def enable(enabled: bool) -> None:
            for widget in widgets:
                widget.setEnabled(enabled)

        def finished(result: Result) -> None:
            enable(True)
            self.attempt(lambda: done(result))

        def failed(error: Exception) -> None:
            enable(True)
            self.report(error)

        enable(False)
        self.background.run(work, finished, failed)

    def choose_player(self, player: Player) -> None:
        """Make `player` the present one, now and at the next start."""
        self.about_to_change.emit()
        self.player, self.consent = player, None
        with self.reporting():
            self.library.remember(player=player.subject)
        self.changed.emit()

    def delete_player(self, player: Player) -> None:
        """Delete the present player, once nothing writes into their folder, and choose another."""
        self.about_to_delete.emit(player)
        self.about_to_change.emit()
        self.background.wait()  # an import or an export may still be at work there
        self.library.delete_player(player)
        self.choose_player(self.library.last_player())

    def leave_simulated_player(self) -> str:
        """So that real EEG is not filed under that name. Returns what to tell the user."""
        if self.player.name not in SIMULATED_SKILLS:
            return ""
        others = [
            player for player in self.library.players() if player.name not in SIMULATED_SKILLS
        ]
        if len(others) != 1:
            return "The simulated player is still chosen; choose or add your own in the sidebar."
        self.choose_player(others[0])
        return f"You are now {others[0].name}, not the simulated player."

    def connect_to(self, make_source: Callable[[], Source], then: Callable[[], None]) -> None:
        """Replace the connection without blocking, and call `then` once it is open."""
        self.disconnect_source()
        self.connecting, attempt = True, self._attempt
        self.changed.emit()

        def open_it() -> Connection:
            source = make_source()
            if source.is_device:
                self.background.wait()  # the same device may still be on its way out
            connection = Connection(source, self.clock)
            if attempt != self._attempt:
                connection.stop()
            return connection

        def opened(connection: Connection) -> None:
            if attempt != self._attempt:
                self._release(connection)
                return
            self.connection, self.connecting = connection, False
            self.changed.emit()
            then()

        def failed(error: Exception) -> None:
            if attempt == self._attempt:
                self.disconnect_source()
                self.report(error)

        self.background.run(open_it, opened, failed, Connection.stop)

    def rewind(self) -> Connection | None:
        """Start a replay afresh, which takes no time."""
        if self.connection:
            self.connection.stop()
            self.connection = Connection(self.connection.source, self.clock)
        return self.connection

    def disconnect_source(self) -> None:
        """Close the connection, or give up on one that is being opened."""
        self.about_to_change.emit()
        self._attempt += 1
        if self.connection:
            self._release(self.connection)
        self.connection, self.connecting = None, False
        self.changed.emit()

    def close(self) -> None:
        self.stop_writing.emit()
        self.disconnect_source()
        self.background.close()

    def _release(self, connection: Connection) -> None:
        if connection.source.is_device:  # one that is being reopened can take seconds to let go
            self.background.run(connection.stop, lambda _: None, self.report)
        else:
            connection.stop()
