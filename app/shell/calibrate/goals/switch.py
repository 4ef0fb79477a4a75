"""Switch: moving at one's own pace, marked by a muscle or by a key."""

from dataclasses import replace
from pathlib import Path

from PyQt6.QtCore import QPointF
from PyQt6.QtWidgets import QCheckBox

from acquisition.channels import Layout
from acquisition.live.connection import Connection
from app.flows.calibrate import Calibration
from app.shell.calibrate.goals.goal import Goal, Host
from app.shell.calibrate.views.collecting import CollectingFeedback
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.symbols import draw_symbol, outline
from app.shell.widgets.painting import Brush
from app.shell.widgets.parts import choice, column, elastic, form, frame, number
from assets import palette
from calibration.protocols import Protocol
from calibration.running import Runner
from calibration.self_paced.protocol import (
    ADVICE,
    DEFAULT_GOAL,
    DEFAULT_MINUTES,
    GOALS,
    Marking,
    SelfPaced,
    in_rounds,
)
from classifiers.tasks import SWITCH

_MARKINGS = {
    "The muscle’s signal (EMG)": Marking.EMG,
    "Holding M as I move": Marking.HELD_KEY,
    "Tapping M, as I imagine": Marking.TAPS,
}
_INSTRUCTIONS = {
    Marking.EMG: "Move for 5 to 10 s whenever you like, and rest 10 s or more between.",
    Marking.HELD_KEY: "Hold M while you move, for 5 to 10 s. Rest 10 s or more between.",
    Marking.TAPS: "Tap M, imagine for 5 to 10 s, and tap M again. Rest 10 s or more between.",
}
_BREAK_HINT = "At the cross, rest for a while first. Then move whenever you like."


class SwitchGoal(Goal):
    task = SWITCH
    title = "Switch"
    summary = "Move whenever you choose, and the ball jumps."
    advice_heading = "How to move at your own pace"
    advice = ADVICE

    def __init__(self, screen: Host) -> None:
        super().__init__(screen)
        self.marking = elastic(choice(_MARKINGS))
        self.minutes = number(1, 10, DEFAULT_MINUTES, " min")
        self.movements = number(*GOALS, DEFAULT_GOAL, " movements")
        self.classic = QCheckBox("Classic: a bare cross, fixed length")
        self._fields = form(
            {"Mark by": self.marking, "Goal": self.movements, "Length": self.minutes}
        )
        self.settings, self.more_settings = frame(self._fields), frame(column(self.classic))
        for field in (self.movements, self.minutes):
            field.valueChanged.connect(self.changed)
        self.classic.toggled.connect(self._show_kind)
        self._show_kind()

    @property
    def may_stop_early(self) -> bool:
        return not self.classic.isChecked()

    def draw_icon(self, brush: Brush, size: float) -> None:
        draw_symbol(brush, "move", palette.GOOD, 0.6 * size, QPointF(0, -0.45 * size))
        outline(brush, palette.MUTED, size / 8)
        brush.drawLine(QPointF(-0.8 * size, 0.9 * size), QPointF(0.8 * size, 0.9 * size))
        for x in (-0.25 * size, 0.25 * size):
            brush.drawLine(QPointF(x, 0.25 * size), QPointF(x, 0.55 * size))

    def protocol(self, seed: int | None) -> SelfPaced:
        if self.classic.isChecked():
            return SelfPaced(60.0 * self.minutes.value(), self.marking.currentData())
        return in_rounds(self.movements.value(), self.marking.currentData())

    def length(self) -> str:
        if self.classic.isChecked():
            return super().length()
        return f"Each movement wins a gem. {super().length()} A clear score ends it sooner."

    def unattended_protocol(self, seed: int | None) -> Protocol:
        return replace(self.protocol(seed), marking=Marking.EMG)

    def adapt_to(self, layout: Layout) -> None:
        marking = Marking.EMG if layout.emg else Marking.HELD_KEY
        self.marking.setCurrentIndex(list(_MARKINGS.values()).index(marking))

    def feedback(self, calibration: Calibration, connection: Connection) -> Feedback | None:
        if self.classic.isChecked():
            return None
        return CollectingFeedback(calibration.runner, calibration.clock, _BREAK_HINT)

    def instruction(self, protocol: Protocol) -> str:
        return f"{_INSTRUCTIONS[self.marking.currentData()]} Space pauses."

    def conclude(self, calibration: Calibration) -> None:
        if calibration.runner.labelled_trials:
            is_clear = calibration.is_clear_already
            self.screen.review.show_movements(calibration.path, self.train_on, is_clear)

    def review(self, path: Path, runner: Runner) -> None:
        self.screen.review.show_movements(path, self.train_on)

    def _show_kind(self) -> None:
        self._fields.setRowVisible(self.minutes, self.classic.isChecked())
        self._fields.setRowVisible(self.movements, not self.classic.isChecked())
        self.changed.emit()
