"""A recording played back at its true speed, with its events."""

from dataclasses import replace

from acquisition.channels import Layout
from acquisition.clocks import Clock, real_time
from acquisition.cue_columns import with_cues_named_in
from acquisition.labels import LabelMap
from acquisition.recording import Recording
from acquisition.sources.source import Chunk, Source


class ReplaySource(Source):
    """`labels` says what the recording's own labels stand for, if that is known."""

    brings_cues = True

    def __init__(
        self, recording: Recording, clock: Clock = real_time, labels: LabelMap | None = None
    ) -> None:
        self.labels = labels or {}
        self.recording = with_cues_named_in(recording, self.labels)
        self.recordings = (self.recording,)
        self.name = f"Replay of {recording.name}"
        self.simulated = recording.simulated
        self.clock = clock
        self._opened_at = 0.0
        self._delivered = 0

    def open(self) -> Layout:
        self._opened_at, self._delivered = self.clock(), 0
        return self.recording.layout

    def read(self) -> Chunk | None:
        recording, start = self.recording, self._delivered
        if start == recording.n_samples:
            return None
        due = int((self.clock() - self._opened_at) * recording.layout.rate)
        stop = self._delivered = min(due, recording.n_samples)
        due_events = (e for e in (*recording.events, *recording.gaps) if start <= e.sample < stop)
        events = tuple(replace(event, sample=event.sample - start) for event in due_events)
        return Chunk(recording.signal[:, start:stop], events)
