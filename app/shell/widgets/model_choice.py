"""Choosing one of a player's models."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QComboBox

from app.library.players import StoredModel
from app.shell.widgets.parts import elastic, set_options


class ModelChoice(QComboBox):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Model")
        elastic(self)
        self._models: Sequence[StoredModel] = []

    @property
    def chosen(self) -> StoredModel | None:
        return self._models[self.currentIndex()] if self._models else None

    def offer(self, models: Sequence[StoredModel]) -> None:
        """Keeps the current choice, unless the list has changed: then the first is chosen."""
        chosen = self.chosen if models == self._models else None
        self._models = models
        set_options(self, {_title(model): model for model in models}, chosen)


def _title(model: StoredModel) -> str:
    name, info = model.path.stem.replace("model-", "Model "), model.info
    if info is None:
        return f"{name} · cannot be read"
    notes = ["not usable"] * (not info.scores.usable) + ["simulated"] * info.simulated
    return " · ".join([name, info.method, f"{info.scores.score:.0%}", *notes])
