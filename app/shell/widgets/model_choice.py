"""Choosing one of a player's models."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QComboBox

from app.flows.describe import notes_of
from app.library.players import StoredModel
from app.shell.session import Session
from app.shell.widgets.parts import elastic


class ModelChoice(QComboBox):
    """It shows the one that was last chosen or made, or else the newest."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setAccessibleName("Model")
        elastic(self)
        self._session = session
        self._models: Sequence[StoredModel] = []
        self.activated.connect(self.remember)

    @property
    def chosen(self) -> StoredModel | None:
        return self._models[self.currentIndex()] if self._models else None

    def offer(self, models: Sequence[StoredModel]) -> None:
        """List these models, keeping the player's choice."""
        self._models, paths = models, [model.path for model in models]
        self.clear()
        self.addItems([f"{model.title} · {notes_of(model)}" for model in models])
        last = self._session.model_path
        self.setCurrentIndex(paths.index(last) if last in paths else 0)

    def remember(self) -> None:
        """Make the one on show the session's choice."""
        self._session.model_path = self.chosen.path if self.chosen else None
