"""Switch: moving at one's own pace, marked by a muscle or by a key."""

from dataclasses import replace
from pathlib import Path

from PyQt6.QtCore import QPointF

from acquisition.channels import Layout
from app.shell.calibrate.goals.goal import Goal, Host
from app.shell.calibrate.views.symbols import draw_symbol, outline
from app.shell.widgets.painting import Brush
from app.shell.widgets.parts import choice, elastic, form, frame, number
from assets import palette
from calibration.protocols import Protocol
from calibration.running import Runner
from calibration.self_paced.protocol import ADVICE, DEFAULT_MINUTES, Marking, SelfPaced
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
        self.minutes.valueChanged.connect(self.changed)
        self.settings = frame(form({"Mark by": self.marking, "Length": self.minutes}))

    def draw_icon(self, brush: Brush, size: float) -> None:
        draw_symbol(brush, "move", palette.GOOD, 0.6 * size, QPointF(0, -0.45 * size))
        outline(brush, palette.MUTED, size / 8)
        brush.drawLine(QPointF(-0.8 * size, 0.9 * size), QPointF(0.8 * size, 0.9 * size))
        for x in (-0.25 * size, 0.25 * size):
            brush.drawLine(QPointF(x, 0.25 * size), QPointF(x, 0.55 * size))

    def protocol(self, seed: int | None) -> SelfPaced:
        return SelfPaced(60.0 * self.minutes.value(), self.marking.currentData())

    def unattended_protocol(self, seed: int | None) -> Protocol:
        return replace(self.protocol(seed), marking=Marking.EMG)

    def adapt_to(self, layout: Layout) -> None:
        marking = Marking.EMG if layout.emg else Marking.HELD_KEY
        self.marking.setCurrentIndex(list(_MARKINGS.values()).index(marking))

    def instruction(self, protocol: Protocol) -> str:
        return f"{_INSTRUCTIONS[self.marking.currentData()]} Space pauses."

    def review(self, path: Path, runner: Runner) -> None:
        self.screen.review.show_movements(path)
