"""Walking through the rest and the trials of a calibration by playing."""

from acquisition.live.stream import Stream
from acquisition.recording import Event
from calibration.coached.protocol import Coached
from calibration.cued_runner import CuedRunner
from calibration.running import ROUNDING_S, Moment, Presenter, Show

BASELINE = "baseline"


class CoachedRunner(CuedRunner):
    """The rest at the start leaves no label. `baseline` says where it lay, once it is over.

    While `held` is set the first trial waits, which gives the first model time to arrive.
    """

    hedge = "at most "

    def __init__(self, protocol: Coached, stream: Stream, show: Presenter) -> None:
        super().__init__(protocol, stream, show)
        self.baseline: Event | None = None
        self.is_resting = protocol.baseline_s > 0 and bool(protocol.trials)
        self._baseline_s, self._round_size = protocol.baseline_s, len(protocol.classes)
        self._wanted_trials = len(protocol.trials)
        self._rest_began: tuple[float, int] | None = None  # by the clock, and by the sample

    @property
    def baseline_left_s(self) -> float:
        """How much longer the player must sit still."""
        if not self.is_resting:
            return 0.0
        if self._rest_began is None:
            return self._baseline_s
        return max(0.0, self._rest_began[0] + self._baseline_s - self._stream.clock())

    @property
    def seconds_left(self) -> float:
        return self.baseline_left_s + super().seconds_left

    @property
    def due_in(self) -> float:
        return self.baseline_left_s if self.is_resting else super().due_in

    @property
    def place(self) -> str:
        return "Rest" if self.is_resting else f"Round {self.trial_index // self._round_size + 1}"

    def end_after(self, trials: int) -> None:
        """Leave out the trials after the first `trials`, except for one that is under way.

        It takes effect at the next tick, so it is safe from any thread.
        """
        self._wanted_trials = trials

    def _tick(self) -> None:
        self._trials = self._trials[: max(self._wanted_trials, self.trial_index + 1)]
        if self.is_resting:
            self._rest()
        elif not self.held:
            super()._tick()

    def _interrupt(self) -> None:
        if self.is_resting:
            self._rest_began = None  # only an unbroken rest will do, so it starts again
        else:
            super()._interrupt()

    def _rest(self) -> None:
        if self._rest_began is None:
            self._show(Moment(Show.BASELINE))
            self._rest_began = (self._stream.clock(), self._stream.sample_now())
        elif self.baseline_left_s <= ROUNDING_S:
            first = self._rest_began[1]
            self.baseline = Event(first, self._stream.sample_now() - first, BASELINE)
            self.is_resting = False
