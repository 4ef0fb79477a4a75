"""The recent past of a live signal, shared between threads."""

import threading
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from acquisition.channels import Layout
from acquisition.clocks import Clock, real_time
from acquisition.filters import hold_last_finite
from acquisition.live.sample_clock import SampleClock
from acquisition.markers import label_runs
from acquisition.recording import GAP, Event, Findings, Recording
from acquisition.sources.source import Chunk

_KEPT_S = 30.0
_KEPT_EVENTS = 4096
_SILENCE_S = 1.5
_SILENCE_IN_PAUSES = 1.5  # for a link that delivers in lumps
_LONGEST_BRIDGE_S = 2.0


@dataclass(frozen=True, eq=False)
class Batch:
    """Samples from `start` on, (channels, samples) in µV; the newest came at `arrived_at`."""

    start: int
    signal: FloatArray
    events: tuple[Event, ...]
    arrived_at: float


def joined(batches: Sequence[Batch], blank: Recording) -> Recording:
    """`blank`, with the signal and the events of these batches, which one cursor read in turn."""
    events = sorted(event for batch in batches for event in batch.events)
    return replace(
        blank,
        signal=np.concatenate([batch.signal for batch in batches], axis=1),
        events=tuple(replace(e, sample=e.sample - batches[0].start) for e in events),
    )


@dataclass
class Cursor:
    """How far one consumer has read: the next sample, and the next event by order of arrival."""

    sample: int
    event: int


@dataclass(frozen=True)
class Delivery:
    """How well samples are arriving."""

    measured_rate: float | None
    lost_share: float
    burst_s: float
    invalid_values: int  # NaN or infinite


class Stream:
    """A ring of the last half minute. One thread appends; any number read at their own pace."""

    def __init__(self, layout: Layout, clock: Clock = real_time, seconds: float = _KEPT_S) -> None:
        self.layout = layout
        self.clock = clock
        self.n_samples = 0
        self.ended = False
        self.findings: Findings = {}  # replaced whole, since other threads read it
        # float32 as on disk, so a recording replays into the very decisions made live.
        self._ring = np.zeros((len(layout.channels), round(seconds * layout.rate)), np.float32)
        self._events: deque[Event] = deque(maxlen=_KEPT_EVENTS)
        self._n_events = 0
        self._n_lost = 0
        self._n_invalid = 0
        self._arrived_at = clock()
        self._sample_clock = SampleClock(layout.rate)
        self._changed = threading.Condition()

    @property
    def quiet_s(self) -> float:
        """How long ago the last samples arrived."""
        return self.clock() - self._arrived_at

    @property
    def silent(self) -> bool:
        """Whether samples have stopped coming. An unplugged board raises no error."""
        quiet_s = self.quiet_s
        return quiet_s > _SILENCE_S and quiet_s > _SILENCE_IN_PAUSES * self.usual_pause()

    def usual_pause(self) -> float:
        """Return the seconds that normally pass between two deliveries."""
        with self._changed:
            return self._sample_clock.usual_pause()

    def expect_rate(self, rate: float) -> None:
        """Tell time and losses by this rate, at which samples do come."""
        with self._changed:
            self._sample_clock.nominal_rate = rate

    def append(self, chunk: Chunk) -> None:
        """Add a chunk. Lost samples repeat the one before under a gap event, so time stays true."""
        with self._changed:
            for event in chunk.events:
                self.mark(replace(event, sample=self.n_samples + event.sample))
            if chunk.signal.size:
                self._store(chunk.signal, chunk.lost)
                self._arrived_at = self.clock()
                self._sample_clock.observe(self._arrived_at, self.n_samples)
                self._changed.notify_all()

    def bridge_outage(self, arriving: int) -> None:
        """Mark the silence that `arriving` samples are about to end.

        The bridge is at most two seconds: enough that no decision spans both sides unaware.
        """
        with self._changed:
            overdue = (self.clock() - self._arrived_at) * self.layout.rate - arriving
            count = round(np.clip(overdue, 1, _LONGEST_BRIDGE_S * self.layout.rate))
            self._store(np.zeros((len(self._ring), count)), np.ones(count, bool))
            self._sample_clock = SampleClock(self._sample_clock.nominal_rate)

    def mark_losses_by_clock(self) -> None:
        """Mark small losses that a source cannot count, about two seconds after they happen."""
        with self._changed:
            if loss := self._sample_clock.take_loss():
                start, stop, count = loss
                self.mark(Event(start, stop - start, GAP))
                self._n_lost += count

    def delivery(self) -> Delivery:
        """Return how well samples have been arriving."""
        with self._changed:
            clock = self._sample_clock
            lost_share = self._n_lost / max(self.n_samples, self._n_lost, 1)
            return Delivery(
                clock.measured_rate(), lost_share, clock.burst_seconds(), self._n_invalid
            )

    def mark(self, event: Event) -> None:
        """Add an event, whose sample counts from the start of the stream."""
        with self._changed:
            self._events.append(event)
            self._n_events += 1

    def end(self) -> None:
        """Tell every reader that no more samples will come."""
        with self._changed:
            self.ended = True
            self._changed.notify_all()

    def sample_now(self) -> int:
        """Return the sample being measured at this moment, which may not have arrived yet."""
        with self._changed:
            return self._sample_clock.sample_at(self.clock())

    def events(self) -> tuple[Event, ...]:
        """Return the events still remembered, by order of arrival."""
        with self._changed:
            return tuple(self._events)

    def cursor(self, seconds_back: float = 0.0) -> Cursor:
        """Return a cursor at the present, or as far back as asked and still kept."""
        with self._changed:
            back = round(min(seconds_back * self.layout.rate, self._ring.shape[1], self.n_samples))
            sample = self.n_samples - back
            is_due = [event.sample >= sample for event in self._events]
            unread = len(is_due) - is_due.index(True) if any(is_due) else 0
            return Cursor(sample, self._n_events - unread)

    def read(self, cursor: Cursor, timeout: float = 0.0) -> Batch:
        """Everything past `cursor`, which moves on. Waits up to `timeout` real seconds for samples.

        Samples already overwritten come as NaN under a gap event, so the count stays true.
        """
        with self._changed:
            self._changed.wait_for(lambda: self.n_samples > cursor.sample or self.ended, timeout)
            start, size = cursor.sample, self._ring.shape[1]
            signal = self._ring[:, np.arange(start, self.n_samples) % size].astype(np.float64)
            unread = self._n_events - cursor.event
            events = tuple(self._events)[-unread:] if unread else ()
            if (lost := self.n_samples - start - size) > 0:
                signal[:, :lost] = np.nan
                events = (Event(start, lost, GAP), *events)
            cursor.sample, cursor.event = self.n_samples, self._n_events
            return Batch(start, signal, events, self._arrived_at)

    def _store(self, signal: FloatArray, lost: BoolArray | None) -> None:
        count, size = signal.shape[1], self._ring.shape[1]
        with np.errstate(over="ignore"):
            signal = signal.astype(np.float32)
        self._n_invalid += int(np.sum(~np.isfinite(signal)))
        if lost is not None and lost.any():
            held = hold_last_finite(
                np.where(lost, np.nan, signal),
                self._ring[:, (self.n_samples - 1) % size].astype(float),
            )
            signal = np.where(lost, held, signal)
            self._n_lost += int(lost.sum())
            for gap in label_runs(GAP if is_lost else "" for is_lost in lost):
                self.mark(replace(gap, sample=self.n_samples + gap.sample))
        self.n_samples += count
        places = np.arange(self.n_samples - min(count, size), self.n_samples) % size
        self._ring[:, places] = signal[:, -size:]
