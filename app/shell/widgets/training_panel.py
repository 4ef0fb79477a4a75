"""A job that makes a new model for the player."""

from collections.abc import Callable
from pathlib import Path

from acquisition.errors import MuballError
from app.library.players import stored_model
from app.shell.widgets.job_panel import JobPanel
from classifiers.model import ModelInfo
from classifiers.progress import Progress, Watcher

Training = Callable[[Progress, Watcher], ModelInfo]


class TrainingPanel(JobPanel):
    def train(
        self,
        training_to: Callable[[Path], Training],
        done: Callable[[ModelInfo], None] = lambda info: None,
    ) -> None:
        """Run the training that saves to a new path of the player's, and choose its model.

        `done` is called only if that player is still the chosen one.
        """
        if self.job:
            raise MuballError("A training is under way; wait for it, or cancel it first.")
        session, path = self._session, self._session.player.new_model_path()

        def trained(info: ModelInfo) -> None:
            if self.other_player:
                session.notice.emit(f"The model of {self.other_player} is ready.")
                return
            session.model_path = path
            if not self.isVisible():
                session.notice.emit(f"{stored_model(path).title} is ready.")
            done(info)

        self.run(training_to(path), trained)
