"""The choices above a game."""

from collections.abc import Callable

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QCheckBox, QSlider, QSpinBox, QWidget

from acquisition.classes import facts_of
from app.flows.play.briefing import own_confusion
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.model_choice import ModelChoice
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    elastic,
    form,
    frame,
    label,
    number,
    row,
    set_options,
)
from app.shell.wording import in_sentence
from classifiers.decoding.rules import MOST_VOTES, SENSITIVITIES
from classifiers.model import ModelInfo
from classifiers.tasks import TASKS
from classifiers.verdict import at_sensitivity
from game.rules.roll.steering import pairs_of


class Controls(QWidget):
    choice_changed = Signal()  # of the model or the pair
    adjusted = Signal()  # something that a running game takes at once

    def __init__(
        self,
        session: Session,
        *,
        start_or_stop: Callable[[], None],
        pause: Callable[[], None],
        open_gallery: Callable[[], None],
        open_options: Callable[[], None],
    ) -> None:
        super().__init__()
        self._info: ModelInfo | None = None
        self.start_button = button("Start", start_or_stop, "primary")
        self.pause_button = button("Pause", pause)
        self.gallery_button = button("All games", open_gallery)
        self.models, self.pairs = ModelChoice(session), elastic(choice({}), 14)
        self.pairs.setToolTip("The two thoughts that take the marble to the left and to the right.")
        self.votes = number(1, MOST_VOTES, 1)
        self.votes.setToolTip("More decisions in the vote make the ball steadier, and slower.")
        self.votes.setKeyboardTracking(False)
        self.sensitivity = QSlider(Qt.Orientation.Horizontal)
        self.sensitivity.setRange(SENSITIVITIES[0], SENSITIVITIES[-1])
        self.sensitivity.setPageStep(1)
        self.sensitivity.setFixedSize(110, 32)
        self.expected, self.autopilot = label(role="small"), QCheckBox("Autopilot")
        self.details = QCheckBox("Details")
        self.details.setToolTip("Show the decoder’s figures beside a drill.")
        self.options_button = button("Options…", open_options, "link")
        self.full_button = button("Full screen", session.full_screen_requested.emit, "link")
        self.full_button.setToolTip("F11")
        self._pair = frame(form({"Steer with": self.pairs}))
        self._pair.setMaximumWidth(410)
        self._vote = frame(form({"Vote over": self.votes}))
        sensitivity = form({"Sensitivity": self.sensitivity})
        self._switch = frame(row(sensitivity, self.expected, grow=self.expected))

        first = (self.start_button, self.pause_button, self.gallery_button, self.models)
        links, ticks = (self.options_button, self.full_button), (self.details, self.autopilot)
        # A click on these must leave the keys with the game.
        for control in (*first, self.pairs, self.votes, self.sensitivity, *ticks, *links):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for control in first[:2]:
            control.setMinimumWidth(90)
        settings = (self._pair, self._vote, self._switch)
        second = row(*settings, *ticks, STRETCH, *links, spacing=14)
        second.setStretchFactor(self._switch, 4)
        second.setStretchFactor(self._pair, 20)
        second.addStrut(32)  # so that the game does not shift as settings come and go
        self.setLayout(column(row(*first, grow=self.models), second, spacing=6))
        self.show_settings(is_roll=False, uses_commands=False)
        self.models.activated.connect(self.choice_changed)
        self.pairs.activated.connect(self.choice_changed)
        for changed in (self.votes.valueChanged, self.sensitivity.valueChanged):
            changed.connect(self._adjust)
        for tick in ticks:
            tick.toggled.connect(self.adjusted)

    @property
    def setting(self) -> int:
        """For the model's rule."""
        control = self._setting_control()
        return control.value() if control else 1

    @property
    def pair(self) -> tuple[str, str]:
        """The classes for Roll's left branch and right branch."""
        left, right = self.pairs.currentData().split(",")
        return left, right

    def suit(
        self, info: ModelInfo, setting: int | None = None, pair: tuple[str, str] | None = None
    ) -> None:
        """Offer this model's settings as they were tuned, unless it is the one already offered."""
        if info == self._info:
            return
        self._info, options = info, {}
        pairs = pairs_of(info.classes, own_confusion(info))
        for each in pairs:
            titles = [facts_of(name).title for name in (each.left, each.right)]
            remark = " (your best)" if each is pairs[0] and info.scores.usable else ""
            options[f"{titles[0]} and {in_sentence(titles[1])}{remark}"] = (
                f"{each.left},{each.right}"
            )
        if pair and ",".join(pair) not in options.values():
            options[" and ".join(pair).capitalize()] = ",".join(pair)
        set_options(self.pairs, options, ",".join(pair or ()))
        if control := self._setting_control():
            control.setValue(setting or info.setting)
        self._adjust()

    def show_settings(self, *, is_roll: bool, uses_commands: bool) -> None:
        """Show those that bear on the chosen game. Roll reads probabilities, and no commands."""
        control = self._setting_control() if uses_commands else None
        self._pair.setVisible(is_roll and self.pairs.count() > 1)
        self.details.setVisible(not is_roll)
        self._vote.setVisible(control is self.votes)
        self._switch.setVisible(control is self.sensitivity)

    def show_state(self, playing: bool, paused: bool) -> None:
        self.start_button.setText("Stop" if playing else "Start")
        self.pause_button.setText("Resume" if paused else "Pause")
        self.pause_button.setEnabled(playing)

    def _setting_control(self) -> QSpinBox | QSlider | None:
        controls: dict[str, QSpinBox | QSlider] = {
            "votes": self.votes,
            "sensitivity": self.sensitivity,
        }
        return controls.get(TASKS[self._info.task].setting_name) if self._info else None

    def _adjust(self) -> None:
        if self._info and self._setting_control() is self.sensitivity:
            level = self.sensitivity.value()
            self.expected.setText(f"{level}: {at_sensitivity(self._info, level)}")
        self.adjusted.emit()
