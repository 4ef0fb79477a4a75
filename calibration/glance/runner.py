"""Walking through a glance calibration."""

from dataclasses import replace

from acquisition.labels import REST
from acquisition.lights import lights_among
from acquisition.live.stream import Stream
from calibration.cued_runner import CuedRunner
from calibration.glance.protocol import Glancing
from calibration.glance.spectrum import recent_answers
from calibration.running import Presenter

_HEARD_S = 2.5  # the end of a trial, by when the eyes have settled


class GlanceRunner(CuedRunner):
    """`answers` says how strongly the player answered each light that was tried.

    A trial wins one of `gems` if its light had the strongest answer of all.
    """

    def __init__(self, protocol: Glancing, stream: Stream, show: Presenter) -> None:
        super().__init__(protocol, stream, show)
        self.lights = protocol.lights
        self.answers: dict[str, float] = {}
        self.gems = self.gems_offered = 0

    @property
    def lit(self) -> tuple[str, ...]:
        """The lights that should be flickering just now."""
        if self.paused or self.finished or self._shown_at is None:
            return ()
        trial = self._trials[self.trial_index]
        return lights_among([trial.label]) if trial.practice else self.lights

    @property
    def place(self) -> str:
        is_trying = not self.finished and self._trials[self.trial_index].practice
        return "Trying the lights" if is_trying else super().place

    def _begin_phase(self) -> None:
        if self._phase:  # the looking has just ended
            self._listen()
        super()._begin_phase()

    def _listen(self) -> None:
        trial = self._trials[self.trial_index]
        answers = recent_answers(self._stream, self.lit, _HEARD_S)
        if trial.practice:
            self.answers |= answers
            if not any(later.practice for later in self._trials[self.trial_index + 1 :]):
                self._take_best_lights()
        elif trial.label != REST:
            self.gems_offered += 1
            if max(answers, key=answers.__getitem__) == trial.label:
                self.gems += 1

    def _take_best_lights(self) -> None:
        ranked = sorted(self.answers, key=self.answers.__getitem__, reverse=True)
        best = lights_among(ranked[: len(self.lights)])
        renamed = dict(zip(self.lights, best, strict=True)) | {REST: REST}
        self._trials = tuple(
            trial if trial.practice else replace(trial, label=renamed[trial.label])
            for trial in self._trials
        )
        self.lights = best
