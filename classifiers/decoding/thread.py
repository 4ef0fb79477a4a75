"""The decoder thread."""

import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from acquisition.labels import LabelMap
from acquisition.live.stream import Stream
from acquisition.worker import Worker
from classifiers.decoding.decoder import Decision, Decoder
from classifiers.decoding.streaming import StreamDecoder
from classifiers.model import Model

_WAIT_S = 0.05
_SWITCH_INTERVAL_S = 0.0002

_usual_intervals: list[float] = []  # one for each holder, and the first is Python's own


@contextmanager
def quick_thread_switches() -> Iterator[None]:
    """Python otherwise lets a game's drawing run for 5 ms whenever another thread wants a turn.

    Holders may leave in any order, and the last one restores what the first one found.
    """
    _usual_intervals.append(sys.getswitchinterval())
    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    try:
        yield
    finally:
        sys.setswitchinterval(_usual_intervals.pop())


class DecoderThread(Worker):
    """Once started, repeats `step` until the stream ends.

    `decided` gets each decision of a `StreamDecoder`, and the time at which its newest sample
    arrived. The decoder first reads the last `warm_up_s` of the stream, and decides nothing of it.
    """

    def __init__(
        self,
        decoder: Decoder,
        stream: Stream,
        decided: Callable[[Decision, float], None],
        labels: LabelMap,
        warm_up_s: float = 0.0,
    ) -> None:
        super().__init__("decoder")
        self._stream, self._decided = stream, decided
        self._decoder = StreamDecoder(decoder, stream, labels, warm_up_s)
        self._first = stream.n_samples if warm_up_s else 0
        self.decoded_to = self._decoder.cursor.sample
        self._next_model: deque[Model] = deque(maxlen=1)
        self._stepped = threading.Condition()

    def adopt(self, model: Model) -> None:
        """Go on with another model from the next step. Safe from any thread."""
        self._next_model.append(model)

    def catch_up(self, timeout: float) -> None:
        """Wait up to `timeout` real seconds until the samples that have come so far are decoded."""
        arrived = self._stream.n_samples
        with self._stepped:
            self._stepped.wait_for(
                lambda: self.decoded_to >= arrived, timeout if self.running else 0
            )

    def step(self, timeout: float = 0.0) -> None:
        """Hand on the decisions now due, waiting up to `timeout` real seconds for samples."""
        if self._next_model:
            self._decoder.decoder.adopt(self._next_model.pop())
        for decision in self._decoder.read(timeout):
            if decision.sample >= self._first:
                self._decided(decision, self._decoder.arrived_at)
        with self._stepped:
            self.decoded_to = self._decoder.cursor.sample
            self._stepped.notify_all()

    def _work(self) -> None:
        last_round = False
        while not (last_round or self._stopping.is_set()):
            last_round = self._stream.ended
            self.step(_WAIT_S)
