"""Walking through cued trials."""

from acquisition.live.stream import Stream
from acquisition.recording import Event
from calibration.cued import Cued
from calibration.running import INTERRUPTED, ROUNDING_S, Moment, Presenter, Runner


class CuedRunner(Runner):
    """A cue is stamped right after it is shown, and marked on the stream once it has ended.

    A trial cut short is marked bad and repeated.
    """

    def __init__(self, protocol: Cued, stream: Stream, show: Presenter) -> None:
        super().__init__(stream, show)
        self.trial_index = 0
        self._trials = protocol.trials
        self._phase = 0
        self._shown_at: float | None = None
        self._cue_sample: int | None = None

    @property
    def finished(self) -> bool:
        return self.trial_index >= len(self._trials)

    @property
    def seconds_left(self) -> float:
        trials = self._trials[self.trial_index :]
        if not trials:
            return 0.0
        done = sum(phase.seconds for phase in trials[0].phases[: self._phase])
        if self._shown_at is not None:
            done += self._stream.clock() - self._shown_at
        return max(0.0, sum(trial.seconds for trial in trials) - done)

    @property
    def due_in(self) -> float:
        if self._shown_at is None or self.finished:
            return 0.0
        phase = self._trials[self.trial_index].phases[self._phase]
        return self._shown_at + phase.seconds - self._stream.clock()

    @property
    def place(self) -> str:
        practice = len([trial for trial in self._trials if trial.practice])
        number = self.trial_index + 1 - practice
        return f"Trial {number} of {len(self._trials) - practice}" if number > 0 else "Practice"

    def _tick(self) -> None:
        if self.due_in > ROUNDING_S:
            return
        if self._shown_at is not None:
            self._phase += 1
            if self._phase == len(self._trials[self.trial_index].phases):
                self.trial_index, self._phase = self.trial_index + 1, 0
        self._begin_phase()

    def _interrupt(self) -> None:
        self._close_cue(INTERRUPTED)
        phases = self._trials[self.trial_index].phases
        if not any(Moment(phase.show).is_cue for phase in phases[self._phase :]):
            self.trial_index += 1
        self._phase, self._shown_at = 0, None

    def _begin_phase(self) -> None:
        if self.finished:
            self._show(None)
            self._close_cue(self._trials[-1].label)
            return
        trial = self._trials[self.trial_index]
        moment = Moment(trial.phases[self._phase].show, trial.label, trial.practice)
        self._show(moment)
        self._shown_at = self._stream.clock()
        if not moment.is_cue:
            self._close_cue(trial.label)
        elif self._cue_sample is None and not trial.practice:
            self._cue_sample = self._stream.sample_now()

    def _close_cue(self, label: str) -> None:
        if self._cue_sample is not None:
            length = max(0, self._stream.sample_now() - self._cue_sample)
            self._stream.mark(Event(self._cue_sample, length, label))
            if label != INTERRUPTED:
                self.labelled_trials += 1
            self._cue_sample = None
