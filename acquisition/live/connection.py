"""An open source and the thread that reads it, watches it and brings it back."""

from collections import deque

from acquisition.clocks import Clock, real_time
from acquisition.errors import MuballError
from acquisition.live.catch_up import CatchUp
from acquisition.live.stream import Stream
from acquisition.sources.device import Device
from acquisition.sources.source import Chunk, Source
from acquisition.worker import Worker

_POLL_S = 0.008
_EAGER_PAUSE_S = 0.001  # so that a fast stream is not read sample by sample
_LOSS_CHECK_EVERY_S = 0.25
_PATIENCE_S = 3.0  # with a silent source that states none of its own
_FIRST_SAMPLE_WITHIN_S = 8.0
_LAST_CHANCE_POLLS = 12  # if muball itself stood still, the backlog needs a moment to come in
_RETRY_EVERY_S = 0.5
_KEPT_INCIDENTS = 100


class Connection(Worker):
    """Opens `source`, which may block, and feeds `stream` from it until stopped.

    A device that falls silent or fails is reopened for as long as it takes. The stream stays the
    same, with the gap marked, so its readers carry on. `trouble` says why the last try failed,
    and `incidents` lists each interruption with the second of the stream at which it came.

    Unless it is `threaded`, nothing is read but by `step`, and nothing is reopened. An `eager` one
    reads a device's samples as they come, which saves some milliseconds and takes more work.
    """

    def __init__(
        self,
        source: Source,
        clock: Clock = real_time,
        *,
        threaded: bool = True,
        eager: bool = False,
    ) -> None:
        super().__init__("reader")
        self.source, self.threaded = source, threaded
        self.trouble, self._is_eager = "", eager
        self.incidents: deque[tuple[float, str]] = deque(maxlen=_KEPT_INCIDENTS)
        self._device = source if isinstance(source, Device) else None
        self._is_reopening = self._was_reopened = False
        self.stream = Stream(source.open(), clock)
        self._catch_up = CatchUp(self.stream)
        self._gather_findings()
        if threaded:
            self.start()

    def step(self) -> None:
        """In place of the thread, read all the signal that is due by the source's clock."""
        if (chunk := self.source.read()) is None:
            self.stream.end()
        else:
            self.stream.append(chunk)

    def stop(self) -> None:
        """Close the source, without waiting for a search for it to time out."""
        self._stopping.set()
        if self._device and self._is_reopening:
            self._device.interrupt()
        super().stop()
        if not self.threaded:
            self.source.close()

    def _work(self) -> None:
        try:
            while cause := self._read_while_it_lasts():
                self._catch_up.give_up()
                self.incidents.append((self.stream.n_samples / self.stream.layout.rate, cause))
                if self._device is None:  # a device closes itself as it reopens
                    self.source.close()
                if not self._reopen():
                    break
        finally:
            self._catch_up.give_up()
            self.stream.end()
            self.source.close()

    def _read_while_it_lasts(self) -> str:
        """Return why a device was lost, or nothing if the reading is over."""
        stream, source = self.stream, self.source
        patience_s = self._device.patience_s if self._device else _PATIENCE_S
        give_up_at = stream.clock() + max(patience_s, _FIRST_SAMPLE_WITHIN_S)
        checked_at, overdue_polls = real_time(), 0
        while not self._stopping.wait(_EAGER_PAUSE_S if self._is_eager else _POLL_S):
            if self._is_eager:
                source.wait(_POLL_S)
            try:
                chunk = source.read()
            except MuballError as error:
                if not source.is_device:
                    raise
                return str(error)
            if chunk is None:
                break
            if chunk.signal.size:
                give_up_at, overdue_polls, self.trouble = stream.clock() + patience_s, 0, ""
                self._deliver(chunk)
            elif source.is_device and stream.clock() > give_up_at:
                overdue_polls += 1
                if overdue_polls > _LAST_CHANCE_POLLS:
                    return f"{source.name} fell silent."
            if not source.reports_losses and real_time() - checked_at > _LOSS_CHECK_EVERY_S:
                self._catch_up.mark_small_losses()
                checked_at = real_time()
        return ""

    def _deliver(self, chunk: Chunk) -> None:
        was_reopened, self._was_reopened = self._was_reopened, False
        if was_reopened and self.stream.n_samples:
            self.stream.bridge_outage(arriving=chunk.signal.shape[1])
        if was_reopened or not self.source.is_device:
            self.stream.append(chunk)
        else:
            self._catch_up.deliver(chunk, self._device.counter_turn if self._device else None)
        self._gather_findings()

    def _gather_findings(self) -> None:
        source, findings = self.source, dict(self.source.findings)
        if true_rate := self._catch_up.true_rate.named:
            remedy = "check the headset’s rate setting, its battery and its range"
            if source.takes_rate:
                remedy = f"if that is its true rate, give it with --rate, or else {remedy}"
            findings["rate"] = (
                f"{source.name} is read at {self.stream.layout.rate:g} Hz, but its samples come "
                f"at {true_rate:g} Hz; {remedy}."
            )
        self.stream.findings = {subject: text for subject, text in findings.items() if text}

    def _reopen(self) -> bool:
        # The first try is at once, unless the last reopening brought no sample at all.
        pause = _RETRY_EVERY_S if self._was_reopened else 0.0
        self._is_reopening = True
        while not self._stopping.wait(pause):
            pause = _RETRY_EVERY_S
            try:
                layout = self._device.reopen() if self._device else self.source.open()
            except MuballError as error:
                self.trouble = str(error)
                continue
            if layout != self.stream.layout:
                raise MuballError(
                    f"{self.source.name} came back with other channels or another rate; "
                    "connect to it anew."
                )
            self._is_reopening, self._was_reopened = False, True
            return True
        return False
