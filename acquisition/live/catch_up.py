"""Telling samples that are late from samples that are lost."""

from dataclasses import replace

import numpy as np

from acquisition.arrays import BoolArray
from acquisition.live.stream import Stream
from acquisition.live.true_rate import TrueRate
from acquisition.sources.source import Chunk

_NOTICED_DELAY_S = 0.25  # smaller losses are marked afterwards, by the stream's own clock
_CAUGHT_UP_S = 0.1  # which is less than that clock would take for a loss
_SHARE_OF_A_LUMP = 0.75  # a link that sends lumps loses them whole, so less is only lateness
_GAIN_S = 0.03  # a backlog that shrinks by this much is still coming in
_NO_GAIN_FOR_S = 0.5
_LONGEST_FILL_S = 8.0  # beyond it the loss is an outage, which gets a short bridge


class CatchUp:
    """Feeds a device's chunks to a stream, and holds them back while they are behind time.

    After a pause, late samples catch up with the clock, and are then passed on untouched. If they
    keep coming but stay behind, the difference was lost, and is filled and marked. Samples that
    only come at another rate than the declared one are not behind.
    """

    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        self.true_rate = TrueRate(stream.layout.rate)
        self._held: list[Chunk] = []
        self._least_behind_s = np.inf
        self._gained_at = 0.0

    def deliver(self, chunk: Chunk, counter_turn: int | None = None) -> None:
        """Take a chunk. A counter has already filled all but whole turns of `counter_turn`."""
        stream, true_rate = self._stream, self.true_rate
        true_rate.observe(stream.clock(), chunk.signal.shape[1])
        stream.expect_rate(true_rate.found or stream.layout.rate)
        if not self._held and (stream.quiet_s < _NOTICED_DELAY_S or not true_rate.is_known):
            stream.append(chunk)
            return
        self._held.append(chunk)
        rate, now, usual_pause = stream.layout.rate, stream.clock(), stream.usual_pause()
        n_held = sum(each.signal.shape[1] for each in self._held)
        behind_s = (stream.sample_now() - stream.n_samples - n_held) / rate
        on_time_s = _CAUGHT_UP_S if len(self._held) > 1 else _NOTICED_DELAY_S
        if behind_s < max(on_time_s, _SHARE_OF_A_LUMP * usual_pause):
            self.release()
        elif behind_s < self._least_behind_s - _GAIN_S:
            self._least_behind_s, self._gained_at = behind_s, now
        elif now - self._gained_at >= max(_NO_GAIN_FOR_S, usual_pause / 2):
            step = counter_turn or 1
            self.release(lost=step * round(min(behind_s, self._least_behind_s) * rate / step))

    def mark_small_losses(self) -> None:
        """Mark the losses that were too short to hold anything back for."""
        if self.true_rate.is_known:
            self._stream.mark_losses_by_clock()

    def release(self, lost: int = 0) -> None:
        """Pass on whatever is held, after `lost` samples that never came."""
        held, self._held, self._least_behind_s = self._held, [], np.inf
        if not held:
            return
        chunk, stream = _joined(held), self._stream
        counted = int(np.argmin(_lost_in(chunk)))
        if lost + counted > _LONGEST_FILL_S * stream.layout.rate:
            chunk = Chunk(chunk.signal[:, counted:], chunk.events, _lost_in(chunk)[counted:])
            stream.bridge_outage(arriving=chunk.signal.shape[1])
        elif lost:
            filler = Chunk(np.zeros((len(chunk.signal), lost)), lost=np.ones(lost, bool))
            chunk = _joined([filler, chunk])
        stream.append(chunk)

    def give_up(self) -> None:
        """The device has ended or failed, so what is still behind will never come."""
        self.true_rate.begin_anew()
        if self._held:
            self._stream.bridge_outage(sum(each.signal.shape[1] for each in self._held))
            self.release()


def _lost_in(chunk: Chunk) -> BoolArray:
    return np.zeros(chunk.signal.shape[1], bool) if chunk.lost is None else chunk.lost


def _joined(chunks: list[Chunk]) -> Chunk:
    events, start = [], 0
    for chunk in chunks:
        events += [replace(event, sample=start + event.sample) for event in chunk.events]
        start += chunk.signal.shape[1]
    signal = np.hstack([chunk.signal for chunk in chunks])
    return Chunk(signal, tuple(events), np.concatenate([_lost_in(chunk) for chunk in chunks]))
