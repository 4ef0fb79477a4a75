"""Recording a source with no protocol and no window."""

import math
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.brainvision import require_new_recording_path
from acquisition.live.connection import Connection
from acquisition.live.link import delivery_problems, outage_notice
from acquisition.live.recorder import Recorder
from acquisition.sources.source import Source
from app.flows.waiting import Reporter, wait_until

_PATIENCE_S = 10.0  # how long past its planned end a recording waits for a silent headset


@dataclass(frozen=True)
class Recorded:
    path: str
    sampling_rate: float
    n_samples: int
    channels: tuple[str, ...]
    warnings: tuple[str, ...]


def record(
    source: Source,
    path: Path,
    seconds: float | None,
    reporter: Reporter,
    opened: Callable[[], None] = lambda: None,
) -> Recorded:
    """Record until `seconds` are in, the source ends, or Ctrl+C. Outages are waited out.

    `opened` is called once the source is open and before the first sample is written.
    """
    require_new_recording_path(path)
    with ExitStack() as running:
        connection = Connection(source)
        running.callback(connection.stop)
        stream, layout = connection.stream, connection.stream.layout
        opened()
        recorder = Recorder(
            stream, path, simulated=source.simulated, seconds=seconds, seconds_back=math.inf
        )
        running.callback(recorder.stop)
        deadline = stream.clock() + (seconds or math.inf) + _PATIENCE_S

        def given_up() -> bool:
            return recorder.running and stream.silent and stream.clock() > deadline

        wait_until(
            lambda: not recorder.running or given_up(),
            reporter,
            progress=lambda: f"Recorded {recorder.n_samples // layout.rate:.0f} s",
            notice=lambda: outage_notice(connection),
        )
        lost_for_good = given_up()
    recorder.raise_error()
    connection.raise_error()
    if lost_for_good:
        raise MuballError(
            f"{source.name} stopped sending after {recorder.n_samples / layout.rate:.0f} s, which "
            f"are kept in {path}; check its power and record again."
        )
    problems = tuple(delivery_problems(connection))
    return Recorded(str(path), layout.rate, recorder.n_samples, layout.channels, problems)
