"""A game's settings, in its pause menu."""

from dataclasses import replace

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QCheckBox, QSlider, QSpinBox, QWidget

from acquisition.classes import facts_of
from app.flows.play.briefing import own_confusion
from app.flows.play.options import PlayOptions
from app.shell.signals import Signal
from app.shell.widgets.parts import (
    STRETCH,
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
    pair_changed = Signal()
    adjusted = Signal()  # something that a running game takes at once

    def __init__(self) -> None:
        super().__init__()
        self._info: ModelInfo | None = None
        self.pairs = elastic(choice({}), 14)
        self.pairs.setToolTip("The two thoughts that steer left and right. A change starts again.")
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
        self._pair = frame(form({"Steer with": self.pairs}))
        self._vote = frame(row(form({"Vote over": self.votes}), STRETCH))
        sensitivity = form({"Sensitivity": self.sensitivity})
        self._switch = frame(row(sensitivity, self.expected, grow=self.expected))
        ticks = (self.details, self.autopilot)
        self.setLayout(
            column(self._pair, self._vote, self._switch, row(*ticks, STRETCH, spacing=20))
        )
        self.pairs.activated.connect(self.pair_changed)
        for changed in (self.votes.valueChanged, self.sensitivity.valueChanged):
            changed.connect(self._adjust)
        for tick in ticks:
            tick.toggled.connect(self.adjusted)

    @property
    def setting(self) -> int:
        """For the model's rule."""
        control = self._setting_control()
        return control.value() if control else 1

    def applied_to(self, options: PlayOptions) -> PlayOptions:
        """`options`, changed by all that is set here."""
        left, right = self.pairs.currentData().split(",")
        return replace(
            options,
            pair=(left, right),
            setting=self.setting,
            autopilot=self.autopilot.isChecked(),
            details=self.details.isChecked(),
        )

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

    def show_settings(self, *, is_roll: bool, uses_commands: bool, has_autopilot: bool) -> None:
        """Show those that bear on the chosen game. Roll reads probabilities, and no commands."""
        control = self._setting_control() if uses_commands else None
        self._pair.setVisible(is_roll and self.pairs.count() > 1)
        self.details.setVisible(not is_roll)
        self.autopilot.setVisible(has_autopilot)
        self._vote.setVisible(control is self.votes)
        self._switch.setVisible(control is self.sensitivity)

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
