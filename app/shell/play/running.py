"""A game under way in the window: its frames, its lights, its keys and its pauses."""

from PyQt6.QtCore import QObject

from acquisition.labels import REST
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.shell.play.keys import intents_in, rivals_intents
from app.shell.play.view import GameView
from app.shell.play.vote_head import VoteHead
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.frames import pixel_size
from app.shell.widgets.lights import Lights
from app.shell.widgets.parts import timer

_END_POLL_MS = 100


class Running(QObject):
    """Shows the session's game from `begin` until `end`."""

    over = Signal()
    pause_changed = Signal()
    keys_took_over = Signal()
    _frame_ready = Signal()  # from the game thread

    def __init__(self, session: Session, view: GameView, vote_head: VoteHead) -> None:
        super().__init__()
        self.lights: Lights | None = None  # over a game of glance
        self._session, self._view, self._vote_head = session, view, vote_head
        self._timer = timer(view, _END_POLL_MS, self._tick)
        self._frame_ready.connect(self._tick)
        view.keys_held.connect(self._steer)
        view.pause_key.connect(self.toggle_pause)

    def begin(self, match: Match, options: PlayOptions) -> None:
        """The view must be on show."""
        view = self._view
        view.painted, match.frame_ready = match.shown, self._frame_ready.emit
        kept = {"esc"} if match.game.lights else set()  # it must always stop them
        view.ignore_keys(set(options.keys.values()) - kept)
        match.loop.size = pixel_size(view)
        view.setFocus()
        if match.game.lights:
            self.lights = Lights(
                view, self._session, lambda: match.lit, self.pause, needs_focus=not match.keys
            )
        self._timer.start()

    def end(self, match: Match) -> None:
        """Put out the lights, and keep what the display made of them."""
        self._timer.stop()
        self._vote_head.show_votes({})
        if self.lights:
            presented, self.lights = self.lights.end(), None
            if match.tape:
                match.tape.note_lights(presented)
            if presented.warning:
                self._session.notice.emit(presented.warning)

    def toggle_pause(self) -> None:
        """Pause, or go on."""
        if match := self._session.game_now:
            match.paused = not match.paused
            if self.lights:
                self.lights.refresh()
            self.pause_changed.emit()

    def pause(self) -> None:
        """Pause until the player goes on."""
        if (match := self._session.game_now) and not match.paused:
            self.toggle_pause()

    def pause_unseen(self) -> None:
        """The window cannot be seen. A player who drives another program is watching that one."""
        if (match := self._session.game_now) and not match.drives_other_programs:
            self.pause()

    def _tick(self) -> None:
        if match := self._session.game_now:
            match.loop.size = pixel_size(self._view)
            if (frame := match.frame) and frame is not self._view.frame:
                if self.lights:
                    self.lights.arrange(frame.lights)
                self._view.show_frame(frame)
            self._vote_head.show_votes(match.game.control.electrode_votes)
            if match.over:
                self.over.emit()

    def _steer(self, held: list[str]) -> None:
        if match := self._session.game_now:
            intents = intents_in(match.game, match.name, match.pilot.classes)
            if own := [intents[key] for key in held if key in intents]:
                self.keys_took_over.emit()
            match.pilot.intend(own[-1] if own else REST)
            if match.rival and not match.rival.brain:
                intents = rivals_intents(match.game)
                theirs = [intents[key] for key in held if key in intents]
                match.rival.intend(theirs[-1] if theirs else REST)
