"""The player's ways of control. Each stands for their best model of it, so nobody picks models."""

from pathlib import Path

from PyQt6.QtWidgets import QComboBox

from app.flows.ways import grade_of, has_electrodes, model_for, models_for
from app.library.players import StoredModel, stored_model
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.parts import elastic, set_options

_ANOTHER = "Learn another way…"


class ControlChoice(QComboBox):
    """A model that was chosen under Train, or has just been made, comes before the best one.

    So does one from `outside` the library, which a command has named.
    """

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        elastic(self, 22)
        self.setToolTip("To play with one model in particular, choose it under Train.")
        self._session = session
        self.outside: list[StoredModel] = []
        self.models: list[StoredModel] = []  # that can be played with, in the order of choice
        self.activated.connect(self._choose)

    def look_again(self) -> None:
        """Find the models that fit the player and the signal as they now are."""
        session, connection = self._session, self._session.connection
        named = [*self.outside, *session.player.models()]
        named = [each for each in named if each.path == session.model_path and each.info]
        if connection and not self.outside:
            named = [each for each in named if has_electrodes(each, connection)]
        self.models = [*named, *self.outside, *models_for(session.player, connection)]

    def take(self, path: Path) -> None:
        """Play with that model from now on."""
        if self.outside and path not in [each.path for each in self.outside]:
            self.outside.append(stored_model(path))
        self._session.model_path = path
        self.look_again()

    def show_for(self, game: str) -> None:
        """List each way once, with the one that would play `game` chosen."""
        chosen, ways = model_for(game, self.models), dict[str, StoredModel]()
        for model in [*filter(None, [chosen]), *self.models]:
            if model.info:
                ways.setdefault(model.info.task, model)
        options: dict[str, Path | None] = {
            f"{task.capitalize()} · {grade_of(model.info)}": model.path
            for task, model in sorted(ways.items())
            if model.info
        }
        set_options(self, options | {_ANOTHER: None}, chosen.path if chosen else None)

    def _choose(self) -> None:
        session, path = self._session, self.currentData()
        model = next((each for each in self.models if each.path == path), None)
        if not (model and model.info):
            session.calibration_requested.emit("")
            return
        self.take(model.path)
        self.changed.emit()
