"""A simulated player or a puppet, doing what a calibration asks."""

import numpy as np

from acquisition.labels import MOVE, REST, TARGET
from acquisition.sources.source import Source
from calibration.rsvp.runner import RsvpRunner
from calibration.running import Moment, Runner, Show
from calibration.self_paced.markers import EmgMarker
from calibration.self_paced.protocol import LEAST_REST_S, MOVEMENT_S
from calibration.self_paced.runner import SelfPacedRunner

_THINKING_S = 2.5  # before it gives its count of the targets
_REST_RANGE_S = (LEAST_REST_S, 1.4 * LEAST_REST_S)


class CueFollower:
    """Gives `source` the intent that each cue asks for.

    Call `see` with each moment, and `act` before each tick of the runner. In a self-paced
    calibration it moves at random times if EMG marks them, or else whenever the key says so.
    """

    def __init__(self, source: Source, seed: int | None) -> None:
        self._source = source
        self._random = np.random.default_rng(seed)
        self._show: Show | None = None
        self._acts_at = np.inf  # by the source's clock

    def see(self, moment: Moment | None) -> None:
        """React to what has just been shown."""
        source = self._source
        self._show = moment.show if moment else None
        source.intend(moment.label if moment and moment.is_cue else REST)
        source.overt = self._show is Show.FREE
        if moment and moment.show is Show.PICTURE:
            source.see_picture(attended=moment.label == TARGET)
        self._wait(self._random.uniform(*_REST_RANGE_S) if source.overt else _THINKING_S)

    def act(self, runner: Runner) -> None:
        """Do what no cue prompts: give a count, or begin or end a self-paced movement."""
        source, is_due = self._source, self._source.clock() >= self._acts_at
        if isinstance(runner, RsvpRunner) and self._show is Show.QUESTION and is_due:
            runner.answer(runner.shown_targets)
        if not isinstance(runner, SelfPacedRunner) or self._show is not Show.FREE:
            return
        if not isinstance(runner.marker, EmgMarker):
            source.intend(REST if runner.marker.began is None else MOVE)
        elif is_due and source.intent == REST:
            source.intend(MOVE)
            self._wait(self._random.uniform(*MOVEMENT_S))
        elif is_due:
            source.intend(REST)
            self._wait(self._random.uniform(*_REST_RANGE_S))

    def _wait(self, seconds: float) -> None:
        self._acts_at = self._source.clock() + seconds
