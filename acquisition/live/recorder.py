"""The thread that writes a live stream to disk."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from acquisition.clocks import real_time
from acquisition.files.brainvision import BrainVisionWriter
from acquisition.live.stream import Stream
from acquisition.worker import Worker

_WRITE_EVERY_S = 0.1
_SYNC_EVERY_S = 0.8


class Recorder(Worker):
    """Records from now (or `seconds_back`) until stopped, the stream ends or `seconds` are in.

    Unless it is `threaded`, it writes only in `step` and `stop`.
    """

    def __init__(
        self,
        stream: Stream,
        path: Path,
        *,
        simulated: bool = False,
        task: str = "",
        seconds: float | None = None,
        seconds_back: float = 0.0,
        threaded: bool = True,
    ) -> None:
        super().__init__("recorder")
        self.path = path
        self._stream = stream
        self._writer = BrainVisionWriter(path, stream.layout, simulated=simulated, task=task)
        self._limit = None if seconds is None else round(seconds * stream.layout.rate)
        self._cursor = stream.cursor(seconds_back)
        self._first_sample = self._cursor.sample
        self._is_stepped = not threaded
        if threaded:
            self.start()

    @property
    def n_samples(self) -> int:
        return self._writer.n_samples

    def step(self) -> None:
        """In place of the thread, write what has come since the last call."""
        if self._is_stepped:
            self._write_news()

    def stop(self) -> None:
        super().stop()
        if self._is_stepped:
            self._is_stepped = False
            self._run()  # one last round, which closes the file

    def _work(self) -> None:
        synced_at = real_time()
        syncing: Future[None] | None = None
        # A busy disk can take seconds to sync, and what is unwritten meanwhile a crash would lose.
        with self._writer, ThreadPoolExecutor(1, "muball-sync") as disk:
            last_round = False
            while not last_round and self.n_samples != self._limit:
                last_round = self._stopping.wait(_WRITE_EVERY_S) or self._stream.ended
                self._write_news()
                if syncing and syncing.done():
                    syncing = syncing.result()  # raises what went wrong
                if not syncing and real_time() - synced_at >= _SYNC_EVERY_S:
                    syncing, synced_at = disk.submit(self._writer.sync), real_time()
            if syncing:
                syncing.result()
            self._writer.sync()

    def _write_news(self) -> None:
        batch = self._stream.read(self._cursor)
        signal = batch.signal
        events = [replace(e, sample=e.sample - self._first_sample) for e in batch.events]
        if self._limit is not None:
            signal = signal[:, : self._limit - self.n_samples]
            events = [event for event in events if event.sample < self._limit]
        self._writer.append(signal, [event for event in events if event.sample >= 0])
        self._writer.note(self._stream.findings)
