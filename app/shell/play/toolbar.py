"""The row above the gallery."""

from collections.abc import Callable

from PyQt6.QtWidgets import QWidget

from app.library.players import StoredModel
from app.shell.play.control_choice import ControlChoice
from app.shell.session import Session
from app.shell.widgets.parts import STRETCH, button, row
from app.shell.widgets.preference_tick import hands_free_tick
from game.catalogue import GAMES, ROLL


class Toolbar(QWidget):
    def __init__(
        self,
        session: Session,
        start: Callable[[], None],
        set_up_keys: Callable[[], None],
        open_options: Callable[[], None],
    ) -> None:
        super().__init__()
        self.start_button = button("Start", start, "primary")
        self.start_button.setMinimumWidth(90)
        self.control, self.hands_free = ControlChoice(session), hands_free_tick(session)
        self.control.setAccessibleName("Way of control")
        self.keys_button = button("Key presses…", set_up_keys, "link")
        self.keys_button.setToolTip("Press keys in other programs, with no game running.")
        self.options_button = button("Options…", open_options, "link")
        left = (self.start_button, self.control, self.hands_free)
        self.setLayout(row(*left, STRETCH, self.keys_button, self.options_button, spacing=14))

    def show_for(self, game: str, model: StoredModel | None) -> None:
        """With no `model` for the game, Start leads to the calibration that it needs."""
        needed = "Calibrate" if game == ROLL else f"Calibrate {GAMES[game].task.capitalize()}"
        self.start_button.setText("Start" if model else f"{needed} first")
        self.control.show_for(game)
        self.control.setVisible(model is not None)
        self.hands_free.setVisible(model is not None and game == ROLL)
        self.keys_button.setVisible(bool(self.control.models))
