"""Recording a source with no protocol and no window."""

import math
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.brainvision import require_new_recording_path
from acquisition.live.connection import Connection
from acquisition.live.recorder import Recorder
from acquisition.sources.source import Source
from app.flows.waiting import wait_until


@dataclass(frozen=True)
class Recorded:
    path: str
    sampling_rate: float
    n_samples: int
    channels: tuple[str, ...]


def record(
    source: Source, path: Path, seconds: float | None, progress: Callable[[str], None]
) -> Recorded:
    """Record until `seconds` are in, the source ends, or Ctrl+C."""
    require_new_recording_path(path)
    with ExitStack() as running:
        connection = Connection(source)
        running.callback(connection.stop)
        stream, layout = connection.stream, connection.stream.layout
        recorder = Recorder(
            stream, path, simulated=source.simulated, seconds=seconds, seconds_back=math.inf
        )
        running.callback(recorder.stop)
        wait_until(
            lambda: not recorder.running or stream.silent,
            lambda: progress(f"Recorded {recorder.n_samples // layout.rate:.0f} s"),
        )
        fell_silent = recorder.running and stream.silent
    recorder.raise_error()
    connection.raise_error()
    if fell_silent:
        raise MuballError(f"{source.name} stopped sending; what came before is in {path}.")
    return Recorded(str(path), layout.rate, recorder.n_samples, layout.channels)
