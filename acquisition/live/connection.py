"""An open source and the thread that reads it, watches it and brings it back."""

from acquisition.clocks import Clock, real_time
from acquisition.errors import MuballError
from acquisition.live.stream import Stream
from acquisition.sources.source import Chunk, Source
from acquisition.worker import Worker

_POLL_S = 0.008
_LOSS_CHECK_EVERY_S = 0.25
_REOPEN_AFTER_S = 3.0  # a radio hiccup passes by itself, and reopening takes much longer
_FIRST_SAMPLE_WITHIN_S = 8.0
_RETRY_EVERY_S = 0.5


class Connection(Worker):
    """Opens `source`, which may block, and feeds `stream` from it until stopped.

    A device that falls silent or fails is reopened for as long as it takes. The stream stays the
    same, with the gap marked, so its readers carry on. `trouble` says why the last try failed.
    """

    def __init__(self, source: Source, clock: Clock = real_time) -> None:
        super().__init__("reader")
        self.source = source
        self.trouble = ""
        self._was_reopened = False
        self.stream = Stream(source.open(), clock)
        self.start()

    def _work(self) -> None:
        try:
            while self._read_while_it_lasts():
                self.source.close()
                if not self._reopen():
                    break
        finally:
            self.stream.end()
            self.source.close()

    def _read_while_it_lasts(self) -> bool:
        """True if a device was lost, False if the reading is over."""
        stream, source = self.stream, self.source
        give_up_at, checked_at = stream.clock() + _FIRST_SAMPLE_WITHIN_S, real_time()
        while not self._stopping.wait(_POLL_S):
            try:
                chunk = source.read()
            except MuballError:
                if not source.is_device:
                    raise
                return True
            if chunk is None:
                break
            if chunk.signal.size:
                give_up_at, self.trouble = stream.clock() + _REOPEN_AFTER_S, ""
                self._deliver(chunk)
            elif source.is_device and stream.clock() > give_up_at:
                return True
            if not source.reports_losses and real_time() - checked_at > _LOSS_CHECK_EVERY_S:
                stream.mark_losses_by_clock()
                checked_at = real_time()
        return False

    def _deliver(self, chunk: Chunk) -> None:
        was_out, self._was_reopened = self._was_reopened or self.stream.silent, False
        if self.source.is_device and was_out and self.stream.n_samples:
            self.stream.bridge_outage(arriving=chunk.signal.shape[1])
        self.stream.append(chunk)

    def _reopen(self) -> bool:
        while not self._stopping.wait(_RETRY_EVERY_S):
            try:
                layout = self.source.open()
            except MuballError as error:
                self.trouble = str(error)
                continue
            if layout != self.stream.layout:
                raise MuballError(
                    f"{self.source.name} came back with other channels or another rate; "
                    "connect to it anew."
                )
            self._was_reopened = True
            return True
        return False
