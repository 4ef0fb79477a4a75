"""Walking through a protocol in time, and labelling the stream as it goes."""

from collections.abc import Callable
from dataclasses import dataclass

from acquisition.labels import REST
from acquisition.live.stream import Stream
from acquisition.recording import BAD_PREFIX, Event
from calibration.protocols import Phase, Protocol, Trial

INTERRUPTED = f"{BAD_PREFIX}interrupted"

_ROUNDING_S = 1e-9


@dataclass(frozen=True)
class Moment:
    """What the player should be seeing."""

    trial: Trial
    phase: Phase

    @property
    def intent(self) -> str:
        """What an obedient player is doing."""
        return self.trial.label if self.phase.is_labelled else REST


class Runner:
    """Call `tick` often. `show` must put a moment before the player by the time it returns.

    A cue is stamped right after it is shown, and marked on the stream once it has ended, so a
    label never claims more than the player did. A trial cut short is marked bad and repeated.
    """

    def __init__(
        self, protocol: Protocol, stream: Stream, show: Callable[[Moment | None], None]
    ) -> None:
        self.protocol = protocol
        self.labelled_trials = 0
        self.paused = False
        self._stream = stream
        self._show = show
        self._trial = 0
        self._phase = 0
        self._shown_at: float | None = None
        self._cue_sample: int | None = None

    @property
    def finished(self) -> bool:
        return self._trial >= len(self.protocol.trials)

    @property
    def trial_index(self) -> int:
        return self._trial

    @property
    def seconds_left(self) -> float:
        trials = self.protocol.trials[self._trial :]
        if not trials:
            return 0.0
        done = sum(phase.seconds for phase in trials[0].phases[: self._phase])
        if self._shown_at is not None:
            done += self._stream.clock() - self._shown_at
        return max(0.0, sum(trial.seconds for trial in trials) - done)

    @property
    def phase_seconds_left(self) -> float:
        if self._shown_at is None or self.finished:
            return 0.0
        phase = self.protocol.trials[self._trial].phases[self._phase]
        return self._shown_at + phase.seconds - self._stream.clock()

    def tick(self) -> None:
        if self.paused or self.finished or self.phase_seconds_left > _ROUNDING_S:
            return
        if self._shown_at is not None:
            self._phase += 1
            if self._phase == len(self.protocol.trials[self._trial].phases):
                self._trial, self._phase = self._trial + 1, 0
        self._begin_phase()

    def pause(self) -> None:
        """Stop the clock. A trial whose imagery is not yet complete starts over on `resume`."""
        if self.paused or self.finished:
            return
        self._close_cue(INTERRUPTED)
        phases = self.protocol.trials[self._trial].phases
        if not any(phase.is_labelled for phase in phases[self._phase :]):
            self._trial += 1
        self._phase, self._shown_at, self.paused = 0, None, True
        self._show(None)

    def resume(self) -> None:
        self.paused = False

    def _begin_phase(self) -> None:
        if self.finished:
            self._show(None)
            self._close_cue(self.protocol.trials[-1].label)
            return
        trial = self.protocol.trials[self._trial]
        phase = trial.phases[self._phase]
        self._show(Moment(trial, phase))
        self._shown_at = self._stream.clock()
        if not phase.is_labelled:
            self._close_cue(trial.label)
        elif self._cue_sample is None and not trial.practice:
            self._cue_sample = self._stream.sample_now()

    def _close_cue(self, label: str) -> None:
        if self._cue_sample is not None:
            length = max(0, self._stream.sample_now() - self._cue_sample)
            self._stream.mark(Event(self._cue_sample, length, label))
            self.labelled_trials += label != INTERRUPTED
            self._cue_sample = None
