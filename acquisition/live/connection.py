"""An open source and the thread that reads it."""

from acquisition.clocks import Clock, real_time
from acquisition.live.stream import Stream
from acquisition.sources.source import Source
from acquisition.worker import Worker

_POLL_S = 0.008


class Connection(Worker):
    """Opens `source`, which may block, and feeds `stream` from it until stopped."""

    def __init__(self, source: Source, clock: Clock = real_time) -> None:
        super().__init__("reader")
        self.source = source
        self.stream = Stream(source.open(), clock)
        self.start()

    def _work(self) -> None:
        try:
            while not self._stopping.wait(_POLL_S) and (chunk := self.source.read()) is not None:
                self.stream.append(chunk)
        finally:
            self.stream.end()
            self.source.close()
