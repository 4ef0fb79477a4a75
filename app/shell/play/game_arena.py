"""A game that fills the window, with its settings in the pause menu."""

from collections.abc import Callable

from acquisition.labels import REST
from app.flows.describe import with_titles
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.library.recordings import StoredRecording
from app.shell.arena.arena import Arena
from app.shell.play.controls import Controls
from app.shell.play.running import Running
from app.shell.play.view import GameView
from app.shell.play.vote_head import VoteHead
from app.shell.screen_guard import ScreenGuard
from app.shell.session import Session
from app.shell.widgets.parts import button, timer
from game.catalogue import KEYPAD, ROLL

_WARNINGS_EVERY_MS = 1000  # some show only as the signal comes
_ON_AUTOPILOT = "The autopilot plays until you take over."


class GameArena(Arena):
    def __init__(
        self,
        session: Session,
        restart: Callable[[], None],
        end: Callable[[], None],
        open_options: Callable[[], None],
    ) -> None:
        view, vote_head = GameView(), VoteHead()
        running = Running(session, view)
        super().__init__(session, view, running.toggle_pause)
        self.view, self.running, self.vote_head = view, running, vote_head
        self.controls = Controls()
        self._guide = ""
        self._recordings: list[StoredRecording] = []  # that an older model may name by their files
        self.restart_button, self.end_button = button("Start again", restart), button("End", end)
        self.options_button = button("Options…", open_options, "link")
        self.menu.buttons.addWidget(self.restart_button)
        self.menu.buttons.addWidget(self.end_button)
        self.menu.links.addWidget(self.options_button)
        self.menu.settings.addWidget(self.controls)
        self.beside.insertWidget(0, vote_head, 1)

        self.controls.adjusted.connect(self._adjust)
        running.votes_cast.connect(vote_head.show_votes)
        running.pause_changed.connect(self._show_pause)
        running.keys_took_over.connect(lambda: self.controls.autopilot.setChecked(False))
        timer(self, _WARNINGS_EVERY_MS, self._warn).start()
        ScreenGuard(self, lambda: running.match is not None, running.pause_unseen)

    def show_getting_ready(self, title: str) -> None:
        """Until a game's first frame."""
        self.view.show_idle(title, "Getting ready…")
        self.show_pause(False)

    def begin(self, match: Match, options: PlayOptions, guide: str) -> None:
        """Show the game, over a sentence on how to play it."""
        self._guide, self._recordings = guide, self._session.player.recordings()
        is_roll = match.name == ROLL
        self.controls.show_settings(
            is_roll=is_roll,
            uses_commands=bool(options.keys) or not is_roll,
            has_autopilot=bool(match.pilot.brain and match.pilot.takes_intent),
        )
        self.restart_button.setVisible(match.name != KEYPAD)
        self.running.begin(match, options)
        self._warn()

    def _show_pause(self) -> None:
        match = self.running.match
        self.show_pause(bool(match and match.paused), self.running.why_paused)

    def _warn(self) -> None:
        if (match := self.running.match) and self.isVisible():
            is_on_autopilot = match.autopilot and match.pilot.takes_intent
            guide = f"{_ON_AUTOPILOT} {self._guide}" if is_on_autopilot else self._guide
            self.tell(guide, [with_titles(w, self._recordings) for w in match.warnings()])

    def _adjust(self) -> None:
        if match := self.running.match:
            if brain := match.pilot.brain:
                brain.rule.setting = self.controls.setting
            match.autopilot = self.controls.autopilot.isChecked()
            match.scene.details = self.controls.details.isChecked()
            match.pilot.intend(REST)
            self._warn()
