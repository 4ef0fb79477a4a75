"""The decoder thread."""

from collections.abc import Callable
from dataclasses import replace

from acquisition.labels import LabelMap, is_picture
from acquisition.live.stream import Stream
from acquisition.worker import Worker
from classifiers.decoding.decoder import Decision, Decoder

_WAIT_S = 0.05


class DecoderThread(Worker):
    """Feeds every sample from now on to `decoder`.

    `decided` gets each decision in this thread, its sample counted as the stream counts, and the
    time at which its newest sample arrived. `labels` says which events are pictures.
    """

    def __init__(
        self,
        decoder: Decoder,
        stream: Stream,
        decided: Callable[[Decision, float], None],
        labels: LabelMap,
    ) -> None:
        super().__init__("decoder")
        self._decoder = decoder
        self._stream = stream
        self._decided = decided
        self._labels = labels
        self._cursor = stream.cursor()
        self.decoded_to = self._cursor.sample

    def _work(self) -> None:
        first, last_round = self._cursor.sample, False
        while not (last_round or self._stopping.is_set()):
            last_round = self._stream.ended
            batch = self._stream.read(self._cursor, _WAIT_S)
            onsets = [e.sample - first for e in batch.events if is_picture(e.label, self._labels)]
            for decision in self._decoder.push(batch.signal, onsets):
                self._decided(replace(decision, sample=decision.sample + first), batch.arrived_at)
            self.decoded_to = self._cursor.sample
