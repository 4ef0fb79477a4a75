"""The feedback of a calibration by playing: Roll's first road, where every trial ends at a gate."""

import math
from collections.abc import Callable, Sequence

from PyQt6.QtCore import QMetaObject, QRectF, Qt
from PyQt6.QtWidgets import QWidget

from acquisition.classes import facts_of
from acquisition.labels import REST
from acquisition.live.connection import Connection
from app.flows.coaching.calibration import CoachedCalibration
from app.library.wallet import Wallet
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.score_panel import ScorePanel
from app.shell.session import Session
from app.shell.widgets.frames import paint_frame, pixel_size
from app.shell.widgets.painting import Brush
from app.shell.widgets.parts import timer
from calibration.coached.protocol import CUE_S
from calibration.cued import RESTING_S
from calibration.running import Moment, Show
from game.control import Control
from game.drawing.frame import Frame
from game.loop import GameLoop
from game.rules.roll.first_road import FirstRoad, Prompt
from game.rules.roll.sections import CALL_GEMS

_HINTED_ROUNDS = 2  # after these, there is no sentence to read during a trial
_PROMPT_EVERY_MS = 100
_WON_NOTES = (72, 76, 79)


class PlayingFeedback(Feedback):
    """The game's own thread draws the road."""

    panel: ScorePanel
    frame_s = math.inf  # each frame asks for its own painting

    def __init__(
        self, calibration: CoachedCalibration, connection: Connection, session: Session
    ) -> None:
        from game.drawing.roll.first_road import FirstRoadScene  # these bring in pygame
        from game.sound.speaker import Speaker

        self.panel = ScorePanel()
        self._calibration, self._coach = calibration, calibration.coach
        outfit = Wallet(session.player, connection.source.simulated).outfit
        self._speaker = Speaker() if session.library.setting("sound", True) else None
        self.road = FirstRoad(self._coach.lanes.order, CUE_S)
        self.frame: Frame | None = None
        self._moment: Moment | None = None
        self._stage: QWidget | None = None
        self._timer = timer(self.panel, _PROMPT_EVERY_MS, self.advance)
        is_still = session.library.setting("reduced_motion", False)
        self._loop = GameLoop(
            self.road,
            lambda: Control(paused=self._moment is None),
            FirstRoadScene(self.road, outfit, is_still),
            before_frame=self._steer,
            drawn=self._drawn,
            clock=connection.stream.clock,
        )

    @property
    def gems(self) -> int:
        return CALL_GEMS * self.road.points

    @property
    def standing(self) -> str:
        score = self._coach.score
        return f"Right {score.value:.0%}, luck {score.chance:.0%}" if score.rounds else ""

    @property
    def warnings(self) -> Sequence[str]:
        return [problem] if (problem := self._calibration.learner.problem) else []

    def attach(self, stage: QWidget, pause: Callable[[], None]) -> None:
        self._stage, self._loop.size = stage, pixel_size(stage)
        self._loop.start()
        self._timer.start()

    def present(self, moment: Moment | None) -> None:
        if moment is None:
            self.road.gates_at = None  # a trial that is cut short begins anew
        elif moment.is_cue:
            self.road.raise_gates()
        elif moment.show is Show.PAUSE and self._coach.model:
            self._pass_gates(moment.label)
        self._moment = moment
        self.advance()
        self._loop.hurry()

    def advance(self) -> None:
        self._loop.raise_error()
        self.panel.show_state(self._coach.score, self.road.passed)
        self.road.prompt = self._prompt(self._moment) if self._moment else Prompt()
        if self._stage:
            self._loop.size = pixel_size(self._stage)

    def draw(self, brush: Brush, area: QRectF) -> None:
        if self.frame:
            paint_frame(brush, area, self.frame)

    def close(self) -> None:
        self._timer.stop()
        self._loop.stop()
        if self._speaker:
            self._speaker.close()

    def _steer(self) -> None:
        self.road.lane = self._coach.lanes.position

    def _drawn(self, frame: Frame) -> None:
        """In the game's thread."""
        self.frame = frame
        QMetaObject.invokeMethod(self._stage, "update", Qt.ConnectionType.QueuedConnection)

    def _pass_gates(self, called: str) -> None:
        from game.sound.synth import phrase

        self._steer()
        self.road.pass_gates(called)
        if self._speaker and self.road.passed[-1]:
            self._speaker.play(phrase(_WON_NOTES, 0.07), volume=0.5)

    def _prompt(self, moment: Moment) -> Prompt:
        match moment.show:
            case Show.BASELINE:
                left_s = self._calibration.runner.baseline_left_s
                return Prompt(
                    progress=1 - left_s / RESTING_S,
                    title="Sit still and watch the marble" if left_s else "Waking the marble up…",
                    hint="muball is learning what your brain does at rest.",
                )
            case Show.CROSS | Show.PAUSE if self._coach.model is None:
                return Prompt(
                    hint="The marble will answer once muball has seen a few of your trials."
                )
            case Show.CROSS | Show.PAUSE if not self.road.passed:
                return Prompt(title="The marble is yours", hint="Do what the sign on it says.")
            case Show.CROSS:
                return Prompt()
            case Show.PAUSE:
                return self._result(moment.label)
        return Prompt(
            called=moment.label, title=facts_of(moment.label).title, hint=self._hint(moment)
        )

    def _hint(self, cue: Moment) -> str:
        answer, trials = self._coach.latest, self._calibration.runner.labelled_trials
        if answer and answer.held:
            return "Relax your jaw and face: they are drowning your brain’s signal."
        return (
            facts_of(cue.label).instruction
            if trials < _HINTED_ROUNDS * len(self.road.lanes)
            else ""
        )

    def _result(self, called: str) -> Prompt:
        streak = [*reversed(self.road.passed), False].index(False)
        if not streak:
            return Prompt(title="Not this time", hint="A miss teaches muball as much as a hit.")
        praise = "Steady" if called == REST else "Through the gate"
        return Prompt(title=f"{streak} in a row" if streak > 1 else praise)
