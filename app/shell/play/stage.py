"""The pages of the Play screen: the gallery, then a game, then its results."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtWidgets import QStackedWidget, QWidget

from app.flows.choosing import new_games
from app.flows.play.match import Match
from app.flows.play.rewards import Reward, reward
from app.library.history import PlayResult, RollResult, add_to_history, read_history
from app.library.players import StoredModel
from app.library.progress import Record
from app.shell.play.game_arena import GameArena
from app.shell.play.results import Results
from app.shell.play.roll_results import RollResults
from app.shell.session import Session
from app.shell.signals import Signal
from classifiers.model_file import save_model
from game.rules.roll.game import Roll


class Stage(QStackedWidget):
    """A model that took over during a game is kept, and becomes the chosen one."""

    model_changed = Signal(Path)

    def __init__(
        self,
        session: Session,
        gallery: QWidget,
        arena: GameArena,
        *,
        play_again: Callable[[], None],
        play_next: Callable[[], None],
        open_gallery: Callable[[], None],
        open_shop: Callable[[], None],
    ) -> None:
        super().__init__()
        self._session, self._gallery, self.arena = session, gallery, arena
        self._model: StoredModel | None = None  # that the last game began with
        self.results = Results(
            play_again, open_gallery, lambda: session.improvement_requested.emit(self._model)
        )
        self.roll_results = RollResults(
            play_again=play_again,
            play_next=play_next,
            open_gallery=open_gallery,
            open_shop=open_shop,
            go_back=self._go_back,
        )
        for page in (gallery, arena, self.results, self.roll_results):
            self.addWidget(page)

    def show_gallery(self) -> None:
        """Turn to that page."""
        self.setCurrentWidget(self._gallery)

    def take_focus(self, start_button: QWidget) -> None:
        """Give it to what the player will want next on the present page."""
        page, arena, match = self.currentWidget(), self.arena, self.arena.running.match
        if page is arena:
            (arena.menu.resume_button if match and match.paused else arena.view).setFocus()
        elif page is self.results:
            self.results.again_button.setFocus()
        elif page is self.roll_results:
            self.roll_results.take_focus()
        elif not any(each.hasFocus() for each in self._gallery.findChildren(QWidget)):
            start_button.setFocus()

    def show_result(
        self, result: PlayResult, match: Match, model: StoredModel | None, keeps: bool
    ) -> None:
        """With `keeps`, the game also goes into the player's history and their progress."""
        player, self._model = self._session.player, model
        if isinstance(result, RollResult) and isinstance(match.game, Roll):
            self._show_roll(result, match.game, match.caution, keeps)
        if keeps:
            self._session.attempt(lambda: add_to_history(player.history_path, result))
        if isinstance(result, RollResult):
            self._keep_what_was_learnt(match)
            return
        can_improve = bool(model and model.info and new_games(player, model.info))
        history = read_history(player.history_path)
        self.results.show_result(result, history, can_improve, match.caution)
        self.setCurrentWidget(self.results)

    def _show_roll(self, result: RollResult, game: Roll, caution: str, keeps: bool) -> None:
        won = Reward(Record(), {})
        with self._session.reporting():
            won = reward(self._session.player, result, game.trace if keeps else None)
        rival = "player 2" if game.rival else f"{game.setup.ghost_name}’s ghost"
        self.roll_results.show_result(result, won, rival, caution)
        self.setCurrentWidget(self.roll_results)

    def _keep_what_was_learnt(self, match: Match) -> None:
        if not (match.learning and match.learning.won):
            return
        path = match.learning.plan.out  # which has been saved already
        if path is None:
            path = self._session.player.new_model_path()
            save_model(match.learning.won[-1].challenger, path)
        self.model_changed.emit(path)

    def _go_back(self) -> None:
        if self._model:
            self.model_changed.emit(self._model.path)
            self.roll_results.show_gone_back()
