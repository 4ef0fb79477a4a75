"""Steer: calibrating by playing, or with the classic cues."""

from functools import partial
from pathlib import Path

from PyQt6.QtCore import QPointF
from PyQt6.QtWidgets import QCheckBox

from acquisition.labels import MOVE
from acquisition.live.connection import Connection
from app.flows.calibrate import Calibration
from app.flows.coaching.calibration import CoachedCalibration
from app.shell.calibrate.goals.goal import Goal, Host
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.playing import PlayingFeedback
from app.shell.calibrate.views.symbols import draw_symbol
from app.shell.session import Step
from app.shell.widgets.painting import Brush
from app.shell.widgets.parts import choice, column, elastic, form, frame, number
from assets import palette
from calibration.coached.protocol import Coached, coached
from calibration.coached.score import Ending
from calibration.cued import ADVICE, DEFAULT_MOVEMENTS, DEFAULT_TRIALS_PER_CLASS, blocks, cued
from calibration.protocols import Protocol
from calibration.running import Presenter, Runner
from classifiers.model import ModelInfo
from classifiers.model_file import save_model
from classifiers.tasks import STEER

_MOVEMENTS = {
    "Left and right hand": DEFAULT_MOVEMENTS,
    "One movement (easiest)": (MOVE,),
    "Both hands and feet": ("hands", "feet"),
    "Left, right and feet": ("left", "right", "feet"),
    "Left, right, both and feet": ("left", "right", "hands", "feet"),
}
_KINDS = {"By playing (best)": coached, "Classic cued trials": cued, "Quick 30 s blocks": blocks}
_FEWEST_ROUNDS_TO_SCORE = 4  # a score on fewer says next to nothing
_ONE_MOVEMENT_ROUNDS = 6  # on top of the earlier trials, which all count
_WHY_IT_ENDED = {
    Ending.CLEAR: "Your score is clear, so the calibration ends here.",
    Ending.LEVEL: "Your score has stopped rising, so the calibration ends here.",
    None: "",
}


class SteerGoal(Goal):
    task = STEER
    title = "Steer"
    summary = "Imagine moving a hand, and the ball goes that way."
    advice_heading = "How to imagine a movement"
    advice = ADVICE

    def __init__(self, screen: Host) -> None:
        super().__init__(screen)
        self._continues: CoachedCalibration | None = None  # what the next one goes on from
        self.movements, self.kind = elastic(choice(_MOVEMENTS)), elastic(choice(_KINDS))
        self.trials = number(5, 60, DEFAULT_TRIALS_PER_CLASS, " of each")
        self.practice = QCheckBox("Begin with some practice")
        self.practice.setChecked(True)
        self.stop_early = QCheckBox("Stop early once the score is clear")
        self.settings = frame(form({"Movements": self.movements}))
        self._more = form({"Protocol": self.kind, "Trials": self.trials})
        self.more_settings = frame(column(self._more, self.practice, self.stop_early))
        for signal in (self.movements.currentIndexChanged, self.trials.valueChanged):
            signal.connect(self.changed)
        self.practice.toggled.connect(self.changed)
        self.kind.currentIndexChanged.connect(self._show_kind)
        self._show_kind()

    def draw_icon(self, brush: Brush, size: float) -> None:
        for name, side in (("left", -1), ("right", 1)):
            centre = QPointF(0.35 * side * size, 0.45 * side * size)
            draw_symbol(brush, name, palette.class_colour(name), 0.6 * size, centre)

    def protocol(self, seed: int | None) -> Protocol:
        make, movements = self.kind.currentData(), self.movements.currentData()
        if make is coached:
            return coached(movements, seed=seed)
        rounds = self.trials.value() if make is cued else None
        return make(movements, rounds=rounds, practice=self.practice.isChecked(), seed=seed)

    def length(self) -> str:
        if not isinstance(protocol := self.protocol(seed=0), Coached):
            return super().length()
        return (
            "After 30 seconds of rest the ball is yours, and it learns as you play. It ends when "
            f"your score is clear, after {round(protocol.seconds / 60)} minutes at most."
        )

    def calibration(
        self, protocol: Protocol, connection: Connection, show: Presenter
    ) -> Calibration:
        player, seed = self.session.player, self.session.next_seed()
        if isinstance(protocol, Coached):
            after = self._continues
            return CoachedCalibration(protocol, connection, player, show, seed=seed, after=after)
        may_stop = self.stop_early.isChecked()
        return Calibration(protocol, connection, player, show, seed=seed, may_stop_early=may_stop)

    def feedback(self, calibration: Calibration, connection: Connection) -> Feedback | None:
        if isinstance(calibration, CoachedCalibration):
            return PlayingFeedback(calibration, connection, self.session)
        return None

    def instruction(self, protocol: Protocol) -> str:
        if isinstance(protocol, Coached):
            return "Keep your eyes on the marble, and do what its sign says. Space pauses."
        return super().instruction(protocol)

    def conclude(self, calibration: Calibration) -> None:
        """A calibration by playing trains its own model, and leads on to Play."""
        if not calibration.runner.labelled_trials:
            return
        if not isinstance(calibration, CoachedCalibration):
            self.review(calibration.path, calibration.runner)
            return
        coach = calibration.coach
        is_enough = calibration.runner.labelled_trials >= _FEWEST_ROUNDS_TO_SCORE * len(
            coach.classes
        )
        if is_enough or len(calibration.files) > 1:
            self.screen.outcome.train(calibration.files, STEER, partial(self._judge, calibration))
        elif coach.model and coach.model.info.classes == coach.classes:
            self.session.model_path = self.session.player.new_model_path()
            save_model(coach.model, self.session.model_path)
            self.session.changed.emit()
            text = "That was too short for a score, but you can play with what it learnt."
            self.screen.outcome.offer("A short calibration", text, {"Play": self._play})

    def review(self, path: Path, runner: Runner) -> None:
        """Classic cues are for those who may want a method of their own, so they are asked."""
        actions = {
            "Train and play": partial(self.train_on, path),
            "Choose a method": partial(self.session.step_requested.emit, Step.TRAIN),
        }
        text = "muball can now learn from it, in its own best way or by a method of your choice."
        self.screen.outcome.offer("Your calibration is saved", text, actions)

    def _judge(self, calibration: CoachedCalibration, info: ModelInfo) -> None:
        score = calibration.coach.score
        figures = (
            f"The ball was right {score.value or info.scores.score:.0%} of the time, where luck "
            f"gets {score.chance:.0%}."
        )
        if info.scores.usable and score.movements_part:
            why = _WHY_IT_ENDED[calibration.coach.ending]
            self.offer_play(info, "You are calibrated", f"{why} {figures}".strip())
        elif len(score.classes) > 2:
            self.offer_another_way(
                info,
                "Your movements look alike so far",
                f"{figures} That is common in a first session. One movement against rest is "
                "easier, and it plays every course. Your trials so far are kept and count towards "
                "it, so it takes only a minute and a half more.",
                first={"Go on with one movement": partial(self._go_on, calibration)},
            )
        else:
            text = f"{figures} Many people need a few sessions, and your recordings are kept."
            self.offer_another_way(info, "Movement does not show clearly yet", text)

    def _go_on(self, earlier: CoachedCalibration) -> None:
        seed, self._continues = self.session.next_seed(), earlier
        try:
            self.screen.begin(
                coached((MOVE,), rounds=_ONE_MOVEMENT_ROUNDS, baseline_s=0, seed=seed), self
            )
        finally:
            self._continues = None

    def _show_kind(self) -> None:
        kind = self.kind.currentData()
        self._more.setRowVisible(self.trials, kind is cued)
        self.practice.setVisible(kind is not coached)
        self.stop_early.setVisible(kind is cued)
        self.changed.emit()
