"""What the screens share: the player, the connection, and the way to speak to the user."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum

from PyQt6.QtCore import QObject

from acquisition.clocks import Clock
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.crash_log import explain
from app.library.library import Library
from app.library.players import Player
from app.shell.background import Background
from app.shell.signals import Signal


class Step(IntEnum):
    CONNECT = 0
    CHECK = 1
    CALIBRATE = 2
    TRAIN = 3
    PLAY = 4


class Session(QObject):
    """`seed` fixes every random choice (simulator noise, trial order, targets) when not None."""

    about_to_change = Signal()  # the player or the connection: finish what depends on them
    about_to_delete = Signal()  # the player: stop whatever still writes to their folder
    changed = Signal()  # either of those, or the player's recordings or models
    step_requested = Signal(int)
    problem = Signal(str)
    notice = Signal(str)

    def __init__(self, library: Library, clock: Clock, seed: int | None) -> None:
        super().__init__()
        self.library = library
        self.clock = clock
        self.player = library.last_player()
        self.connection: Connection | None = None
        self.connecting = False
        self.background = Background()
        self._seed = seed
        self._attempt = 0
        self._last_opened: Connection | None = None
        self._last_report = ("", "")

    def next_seed(self) -> int | None:
        if self._seed is not None:
            self._seed += 1
        return self._seed

    def report(self, error: BaseException) -> None:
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

    def choose_player(self, player: Player) -> None:
        self.about_to_change.emit()
        self.player = player
        with self.reporting():
            self.library.remember(player=player.subject)
        self.changed.emit()

    def connect_to(self, make_source: Callable[[], Source], then: Callable[[], None]) -> None:
        """Replace the connection without blocking, and call `then` once it is open."""
        self.disconnect_source()
        self.connecting, attempt = True, self._attempt
        self.changed.emit()

        def open_it() -> Connection:
            source = make_source()
            if source.is_device:
                self.background.wait()  # the same device may still be on its way out
            connection = self._last_opened = Connection(source, self.clock)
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

        self.background.run(open_it, opened, failed)

    def disconnect_source(self) -> None:
        """Close the connection, or give up on one that is being opened."""
        self.about_to_change.emit()
        self._attempt += 1
        if self.connection:
            self._release(self.connection)
        self.connection, self.connecting = None, False
        self.changed.emit()

    def close(self) -> None:
        self.disconnect_source()
        self.background.close()
        if self._last_opened:
            self._last_opened.stop()  # it may have opened too late to be handed over

    def _release(self, connection: Connection) -> None:
        if connection.source.is_device:  # one that is being reopened can take seconds to let go
            self.background.run(connection.stop, lambda _: None, self.report)
        else:
            connection.stop()
