"""The simulated player, doing what a calibration asks."""

import numpy as np

from acquisition.labels import MOVE, REST, TARGET
from acquisition.sources.simulator import SimulatorSource
from calibration.rsvp.runner import RsvpRunner
from calibration.running import Moment, Runner, Show
from calibration.self_paced.markers import EmgMarker
from calibration.self_paced.protocol import LEAST_REST_S, MOVEMENT_S
from calibration.self_paced.runner import SelfPacedRunner

_THINKING_S = 2.5  # before it gives its count


class Obeyer:
    """Call `see` with each moment, and `act` before each tick.

    Left free, it moves for real at its own whim; with a key for a marker, whenever that says so.
    """

    def __init__(self, source: SimulatorSource, seed: int | None) -> None:
        self._source = source
        self._random = np.random.default_rng(seed)
        self._show: Show | None = None
        self._changes_at = np.inf

    def see(self, moment: Moment | None) -> None:
        source, self._show = self._source, moment.show if moment else None
        source.intent = moment.label if moment and moment.is_cue else REST
        source.overt = self._show is Show.FREE
        if moment and moment.show is Show.PICTURE:
            source.see_picture(attended=moment.label == TARGET)
        self._changes_at = source.clock() + (self._rest_s() if source.overt else _THINKING_S)

    def act(self, runner: Runner) -> None:
        source, is_due = self._source, self._source.clock() >= self._changes_at
        if isinstance(runner, RsvpRunner) and self._show is Show.QUESTION and is_due:
            runner.answer(runner.shown_targets)
        if not isinstance(runner, SelfPacedRunner) or self._show is not Show.FREE:
            return
        if not isinstance(runner.marker, EmgMarker):
            source.intent = REST if runner.marker.began is None else MOVE
        elif is_due:
            source.intent = MOVE if source.intent == REST else REST
            lasts = self._random.uniform(*MOVEMENT_S) if source.intent == MOVE else self._rest_s()
            self._changes_at = source.clock() + lasts

    def _rest_s(self) -> float:
        return float(self._random.uniform(LEAST_REST_S, 1.4 * LEAST_REST_S))
