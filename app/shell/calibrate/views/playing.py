"""The feedback of a calibration by playing: the ball answers, and every trial ends at a gate."""

import math

from PyQt6.QtCore import QRectF

from acquisition.classes import facts_of
from acquisition.labels import REST
from acquisition.live.connection import Connection
from app.flows.coaching.calibration import CoachedCalibration
from app.library.library import Library
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.score_panel import ScorePanel
from app.shell.calibrate.views.track import SPEED, Track, TrackState
from app.shell.widgets.painting import Brush
from assets import palette
from calibration.coached.protocol import CUE_S
from calibration.cued import RESTING_S
from calibration.running import Moment, Show

_GLIDE_S = 0.12  # decisions come ten times a second, and the ball glides between them
_HINTED_ROUNDS = 2  # after these, there is no text to read during a trial
_STILL_GATE_DISTANCE = 2.5  # where the gates stand under reduced motion
_WON_NOTES = (72, 76, 79)


class PlayingFeedback(Feedback):
    """`gates` says of each trial whether the ball ended in the lane that was asked for."""

    panel: ScorePanel

    def __init__(
        self, calibration: CoachedCalibration, connection: Connection, library: Library
    ) -> None:
        from game.sound.speaker import Speaker  # this brings in pygame

        self.gates: list[bool] = []
        self.panel = ScorePanel(connection.stream.layout.eeg)
        self._calibration, self._coach = calibration, calibration.coach
        self._clock = connection.stream.clock
        self._moves = not library.setting("reduced_motion", False)
        self._speaker = Speaker() if library.setting("sound", True) else None
        self._track = Track()
        lanes = self._coach.lanes
        self.state = TrackState(lanes=lanes.order, position=lanes.position)
        self._moment: Moment | None = None
        self._began = self._advanced_at = self._clock()
        self._ended_in = ""  # the ball's lane at the last gate, if a model was steering

    def present(self, moment: Moment | None) -> None:
        if moment and moment.show is Show.PAUSE:
            self._pass_gate(moment.label)
        self._moment, self._began = moment, self._clock()
        self.advance()

    def advance(self) -> None:
        state, moment, now = self.state, self._moment, self._clock()
        step, self._advanced_at = now - self._advanced_at, now
        self.panel.show_state(self._coach.score, self.gates, self._calibration.learner.problem)
        self.panel.show_quality(self._calibration.thread.quality)
        glide = 1 - math.exp(-step / _GLIDE_S)
        state.position += glide * (self._coach.lanes.position - state.position)
        state.cue = state.title = state.hint = state.title_colour = state.won_lane = ""
        state.ring = state.gate_distance = None
        if moment is None:
            return
        if self._moves:
            state.travelled += SPEED * step
        match moment.show:
            case Show.BASELINE:
                self._show_rest()
            case Show.CROSS:
                self._show_getting_ready()
            case Show.PAUSE:
                self._show_result(moment.label, now - self._began)
            case _:
                self._show_cue(moment.label, now - self._began)

    def draw(self, brush: Brush, area: QRectF) -> None:
        self._track.draw(brush, area, self.state)

    def close(self) -> None:
        if self._speaker:
            self._speaker.close()

    def _pass_gate(self, asked: str) -> None:
        from game.sound.synth import phrase

        self._ended_in = self._coach.lanes.lane if self._coach.model else ""
        if self._ended_in:
            self.gates.append(self._ended_in == asked)
        if self._speaker and self._ended_in == asked:
            self._speaker.play(phrase(_WON_NOTES, 0.07), volume=0.5)

    def _show_rest(self) -> None:
        state, left_s = self.state, self._calibration.runner.baseline_left_s
        state.ring = 1 - left_s / RESTING_S
        state.title = "Sit still and watch the ball" if left_s else "Waking the ball up…"
        state.hint = "muball is learning what your brain does at rest. Then the ball is yours."

    def _show_getting_ready(self) -> None:
        state = self.state
        if self._coach.model is None:
            state.hint = "The ball will answer once muball has seen a few of your trials."
        elif not self.gates:
            state.title, state.hint = "The ball is yours", "Do what the sign on it says."

    def _show_cue(self, label: str, since_s: float) -> None:
        state, answer = self.state, self._coach.latest
        state.cue, state.ring = label, since_s / CUE_S
        state.gate_distance = self._gate_distance(max(0.0, CUE_S - since_s))
        state.title, state.title_colour = facts_of(label).title, palette.class_colour(label)
        if answer and answer.held:
            state.hint = "Relax your jaw and face: they are drowning your brain’s signal."
        elif self._calibration.runner.labelled_trials < _HINTED_ROUNDS * len(state.lanes):
            state.hint = facts_of(label).instruction

    def _show_result(self, label: str, since_s: float) -> None:
        state, has_won = self.state, self._ended_in == label
        state.gate_distance = self._gate_distance(-since_s)
        state.since_gate_s = since_s if self._moves else math.inf
        if has_won:
            state.won_lane, state.title_colour = label, palette.GOOD
            state.title = f"✓ {self._praise(label)}"
        elif self._ended_in:
            state.title, state.title_colour = "Not this time", palette.MUTED
            state.hint = "A miss teaches muball as much as a hit."

    def _gate_distance(self, seconds_away: float) -> float:
        return 1 + SPEED * seconds_away if self._moves else _STILL_GATE_DISTANCE

    def _praise(self, label: str) -> str:
        streak = [*reversed(self.gates), False].index(False)
        if streak > 1:
            return f"{streak} in a row"
        return "Steady" if label == REST else "Through the gate"
