"""The decoder thread."""

from dataclasses import dataclass

from acquisition.live.stream import Stream
from acquisition.worker import Worker
from classifiers.decoding.decider import Decision
from classifiers.decoding.decoder import Decoder

_WAIT_S = 0.05


@dataclass(frozen=True)
class Latest:
    """The newest decision, how many there have been, and when its last sample arrived."""

    decision: Decision
    count: int
    arrived_at: float


class DecoderThread(Worker):
    """Feeds every sample from now on to `decoder`, and keeps its newest decision in `latest`."""

    def __init__(self, decoder: Decoder, stream: Stream) -> None:
        super().__init__("decoder")
        self.latest: Latest | None = None
        self._decoder = decoder
        self._stream = stream
        self._cursor = stream.cursor()

    def _work(self) -> None:
        count, last_round = 0, False
        while not (last_round or self._stopping.is_set()):
            last_round = self._stream.ended
            batch = self._stream.read(self._cursor, _WAIT_S)
            if decisions := self._decoder.push(batch.signal):
                count += len(decisions)
                self.latest = Latest(decisions[-1], count, batch.arrived_at)
