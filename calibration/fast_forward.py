"""A whole simulated calibration, without the wait."""

import math
from pathlib import Path

from acquisition.clocks import ManualClock
from acquisition.files.brainvision import BrainVisionWriter
from acquisition.labels import REST
from acquisition.live.stream import Stream
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.simulator import SimulatorSource
from calibration.protocols import Protocol
from calibration.runner import Moment, Runner

_LEAP_S = 10.0  # well within what the stream keeps


def simulate_calibration(
    protocol: Protocol,
    path: Path,
    *,
    skill: float = DEFAULT_SKILL,
    seed: int | None = None,
    seconds: float | None = None,
) -> None:
    """Run `protocol` on the simulated player, through the live runner, into a new recording.

    With `seconds` the recording is exactly that long: trials that do not fit are left out.
    """
    clock = ManualClock()
    source = SimulatorSource(skill, seed, clock)
    stream = Stream(source.open(), clock)
    cursor = stream.cursor()

    def obey(moment: Moment | None) -> None:
        source.intent = moment.intent if moment else REST

    end = math.inf if seconds is None else seconds
    runner = Runner(protocol.within(end), stream, obey)
    with BrainVisionWriter(path, stream.layout, simulated=True) as writer:
        while clock() < end:
            runner.tick()
            if runner.finished and seconds is None:
                end = clock()
            clock.advance(min(runner.phase_seconds_left or _LEAP_S, _LEAP_S, end - clock()))
            stream.append(source.read())
            batch = stream.read(cursor)
            writer.append(batch.signal, batch.events)
