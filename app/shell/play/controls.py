"""The choices above a game."""

from collections.abc import Callable

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QCheckBox, QSlider, QWidget

from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.model_choice import ModelChoice
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    form,
    frame,
    label,
    number,
    row,
    set_options,
)
from classifiers.decoding.rules import MOST_VOTES, SENSITIVITIES
from classifiers.model import ModelInfo
from classifiers.tasks import STEER, SWITCH
from classifiers.verdict import at_sensitivity
from game.catalogue import GAMES, games_for


class Controls(QWidget):
    choice_changed = Signal()  # of the model or the game
    adjusted = Signal()  # something that a running game takes at once

    def __init__(
        self,
        session: Session,
        *,
        start_or_stop: Callable[[], None],
        pause: Callable[[], None],
        open_options: Callable[[], None],
    ) -> None:
        super().__init__()
        self._info: ModelInfo | None = None
        self.start_button = button("Start", start_or_stop, "primary")
        self.pause_button = button("Pause", pause)
        self.models, self.game = ModelChoice(session), choice({})
        self.game.setAccessibleName("Game")
        self.game.setMinimumContentsLength(9)
        self.votes = number(1, MOST_VOTES, 1)
        self.votes.setToolTip("More decisions in the vote make the ball steadier, and slower.")
        self.votes.setKeyboardTracking(False)
        self.sensitivity = QSlider(Qt.Orientation.Horizontal)
        self.sensitivity.setRange(SENSITIVITIES[0], SENSITIVITIES[-1])
        self.sensitivity.setPageStep(1)
        self.sensitivity.setFixedSize(110, 32)
        self.expected, self.autopilot = label(role="small"), QCheckBox("Autopilot")
        self.options_button = button("Options…", open_options, "link")
        self.full_button = button("Full screen", session.full_screen_requested.emit, "link")
        self.full_button.setToolTip("F11")
        self._vote = frame(form({"Vote over": self.votes}))
        sensitivity = form({"Sensitivity": self.sensitivity})
        self._switch = frame(row(sensitivity, self.expected, grow=self.expected))

        first = (self.start_button, self.pause_button, self.game, self.models)
        links = (self.options_button, self.full_button)
        # A click on these must leave the keys with the game.
        for control in (*first, self.votes, self.sensitivity, self.autopilot, *links):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for control in first[:2]:
            control.setMinimumWidth(90)
        second = row(self._vote, self._switch, self.autopilot, STRETCH, *links, spacing=14)
        second.setStretchFactor(self._switch, 4)
        self.setLayout(column(row(*first, grow=self.models), second, spacing=6))
        self.models.activated.connect(self.choice_changed)
        self.game.activated.connect(self.choice_changed)
        for changed in (self.votes.valueChanged, self.sensitivity.valueChanged):
            changed.connect(self._adjust)
        self.autopilot.toggled.connect(self.adjusted)

    @property
    def setting(self) -> int:
        by_task = {STEER: self.votes.value(), SWITCH: self.sensitivity.value()}
        return by_task.get(self._info.task, 1) if self._info else 1

    def suit(self, info: ModelInfo, game: str = "", setting: int | None = None) -> None:
        """Offer what this model can play, as it was tuned, unless it is the one already offered."""
        if info == self._info:
            return
        self._info = info
        games = {GAMES[name].title: name for name in games_for(info.task)}
        set_options(self.game, games, game or self.game.currentData())
        self._vote.setVisible(info.task == STEER)
        self._switch.setVisible(info.task == SWITCH)
        (self.sensitivity if info.task == SWITCH else self.votes).setValue(setting or info.setting)
        self._adjust()

    def show_state(self, playing: bool, paused: bool) -> None:
        self.start_button.setText("Stop" if playing else "Start")
        self.pause_button.setText("Resume" if paused else "Pause")
        self.pause_button.setEnabled(playing)

    def _adjust(self) -> None:
        if self._info and self._info.task == SWITCH:
            level = self.sensitivity.value()
            self.expected.setText(f"{level}: {at_sensitivity(self._info, level)}")
        self.adjusted.emit()
