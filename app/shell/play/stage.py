"""The large part of the Play screen: the gallery, then a game, then its results."""

from collections.abc import Callable

from PyQt6.QtWidgets import QStackedWidget

from app.flows.choosing import new_games
from app.flows.play.match import Match
from app.library.history import PlayResult, RollResult, add_to_history, read_history
from app.library.players import StoredModel
from app.library.progress import Progress
from app.shell.play.gallery import Gallery
from app.shell.play.results import Results
from app.shell.play.roll_results import RollResults
from app.shell.play.view import GameView
from app.shell.session import Session
from game.rules.roll.courses import COURSES
from game.rules.roll.game import Roll


class Stage(QStackedWidget):
    def __init__(
        self,
        session: Session,
        *,
        play_again: Callable[[], None],
        play_next: Callable[[], None],
        improve: Callable[[], None],
    ) -> None:
        super().__init__()
        self._session = session
        self.gallery, self.view = Gallery(), GameView()
        self.results = Results(play_again, improve)
        self.roll_results = RollResults(play_again, play_next)
        for page in (self.gallery, self.view, self.results, self.roll_results):
            self.addWidget(page)

    def show_result(
        self, result: PlayResult, match: Match, model: StoredModel | None, keeps: bool
    ) -> None:
        """With `keeps`, the game also goes into the player's history and their progress."""
        player = self._session.player
        if keeps:
            self._session.attempt(lambda: add_to_history(player.history_path, result))
        if isinstance(result, RollResult) and isinstance(match.game, Roll):
            self._show_roll(result, match.game, match.caution, keeps)
            return
        can_improve = bool(model and model.info and new_games(player, model.info))
        history = read_history(player.history_path)
        self.results.show_result(result, history, can_improve, match.caution)
        self.setCurrentWidget(self.results)
        if self.isVisible():
            self.results.again_button.setFocus()

    def _show_roll(self, result: RollResult, game: Roll, caution: str, keeps: bool) -> None:
        progress = Progress(self._session.player, result.simulated)
        earlier = progress.record(result.course)
        locked = [course for course in COURSES.values() if progress.lock_on(course)]
        if keeps:
            self._session.attempt(lambda: progress.add(result, game.trace))
        opened = [course.title for course in locked if not progress.lock_on(course)]
        self.roll_results.show_result(result, earlier, opened, caution)
        self.setCurrentWidget(self.roll_results)
        if self.isVisible():
            self.roll_results.take_focus()
