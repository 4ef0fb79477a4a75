"""A game under way in the window: its frames, its lights, its keys and its pauses."""

import math

from PyQt6.QtCore import QObject

from acquisition.labels import REST
from app.flows.play.keys.key_map import key_names
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.shell.play.keys import intents_in, rivals_intents
from app.shell.play.view import GameView
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.frames import pixel_size
from app.shell.widgets.lights import BREAK, Lights
from app.shell.widgets.parts import timer

_END_POLL_MS = 100
_BREAK_S = 30.0  # from the lights, for a player who has no hands to end it with


class Running(QObject):
    """Shows its `match` from `begin` until `end`, and meanwhile makes it the session's game."""

    over = Signal()
    pause_changed = Signal()
    keys_took_over = Signal()
    votes_cast = Signal(object)  # by the electrodes, if the model has such votes
    _frame_ready = Signal()  # from the game thread

    def __init__(self, session: Session, view: GameView) -> None:
        super().__init__()
        self.match: Match | None = None
        self.lights: Lights | None = None  # over a game of glance
        self._session, self._view = session, view
        self._told_pause = False, ""  # whether the game is paused, and why
        self._break_ends_at = math.inf
        self._timer = timer(view, _END_POLL_MS, self._tick)
        self._frame_ready.connect(self._tick)
        view.keys_held.connect(self._steer)
        view.pause_key.connect(self.toggle_pause)

    @property
    def why_paused(self) -> str:
        """Empty if the player asked for the pause with a key or a click."""
        if (match := self.match) and match.is_paused_by_jaw:
            return "You clenched your jaw. Clench it again to go on."
        if self._break_ends_at < math.inf:
            return f"A break for your eyes. The game goes on by itself after {_BREAK_S:.0f} s."
        return self.lights.stopped_for if self.lights else ""

    def begin(self, match: Match, options: PlayOptions) -> None:
        """The view must be on show."""
        view = self._view
        self.match = self._session.game_now = match
        view.painted, match.frame_ready = match.shown, self._frame_ready.emit
        ignored = key_names(options.keys)
        if match.game.lights or match.game.flasher:
            ignored.discard("esc")  # it must always stop them
        view.ignore_keys(ignored)
        match.loop.size = pixel_size(view)
        view.setFocus()
        if match.game.lights:
            self.lights = Lights(
                view,
                self._session,
                lambda: match.lit,
                self._pause_for_lights,
                needs_focus=not match.keys,
            )
        self._told_pause, self._break_ends_at = (False, ""), math.inf
        self._timer.start()

    def end(self) -> Match | None:
        """Put out the lights, and keep what the display made of them. Returns the match to stop."""
        if (match := self.match) is None:
            return None
        self.match = self._session.game_now = None
        self._timer.stop()
        self._view.painted = lambda frame: None  # or it would keep the match, and its signal
        self.votes_cast.emit({})
        if self.lights:
            presented, self.lights = self.lights.end(), None
            if match.tape:
                match.tape.note_lights(presented)
            if presented.warning:
                self._session.notice.emit(presented.warning)
        return match

    def toggle_pause(self) -> None:
        """Pause, or go on."""
        if match := self.match:
            self._set_paused(match, not match.paused)

    def pause(self) -> None:
        """Pause until somebody presses Resume."""
        if match := self.match:
            self._set_paused(match, True)

    def pause_unseen(self) -> None:
        """The window cannot be seen. A player who drives another program is watching that one."""
        if (match := self.match) and not match.drives_other_programs:
            self.pause()

    def _pause_for_lights(self) -> None:
        if match := self.match:
            is_break = bool(match.hands_free and self.lights and self.lights.stopped_for == BREAK)
            self._set_paused(match, True, _BREAK_S if is_break else math.inf)

    def _set_paused(self, match: Match, is_paused: bool, for_s: float = math.inf) -> None:
        match.paused, match.is_paused_by_jaw = is_paused, False
        self._break_ends_at = self._session.clock() + for_s
        self._tell_of_pause(match)

    def _tell_of_pause(self, match: Match) -> None:
        pause = match.paused, self.why_paused if match.paused else ""
        if pause != self._told_pause:
            self._told_pause = pause
            if self.lights:
                self.lights.refresh()
            self.pause_changed.emit()

    def _tick(self) -> None:
        if match := self.match:
            match.loop.size = pixel_size(self._view)
            if (frame := match.frame) and frame is not self._view.frame:
                if self.lights:
                    self.lights.arrange(frame.lights)
                self._view.show_frame(frame)
            self.votes_cast.emit(match.game.control.electrode_votes)
            if self._session.clock() >= self._break_ends_at:
                self._set_paused(match, False)
            self._tell_of_pause(match)  # a clenched jaw pauses from the game's thread
            if match.over:
                self.over.emit()

    def _steer(self, held: list[str]) -> None:
        if match := self.match:
            intents = intents_in(match.game, match.name, match.pilot.classes)
            if own := [intents[key] for key in held if key in intents]:
                self.keys_took_over.emit()
            match.pilot.intend(own[-1] if own else REST)
            if match.rival and not match.rival.brain:
                intents = rivals_intents(match.game)
                theirs = [intents[key] for key in held if key in intents]
                match.rival.intend(theirs[-1] if theirs else REST)
