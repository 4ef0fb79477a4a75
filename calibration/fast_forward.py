"""A whole simulated calibration, without the wait."""

import math
from pathlib import Path

from acquisition.clocks import ManualClock
from acquisition.files.brainvision import BrainVisionWriter
from acquisition.live.stream import Stream
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.simulator import SimulatorSource
from calibration.cue_following import CueFollower
from calibration.protocols import Protocol, runner_for
from calibration.running import Runner

_LEAP_S = 10.0  # well within what the stream keeps


def simulate_calibration(
    protocol: Protocol,
    path: Path,
    *,
    skill: float = DEFAULT_SKILL,
    seed: int | None = None,
    seconds: float | None = None,
) -> Runner:
    """Run `protocol` on the simulated player, through the live runner, into a new recording.

    With `seconds` the recording is exactly that long: trials that do not fit are left out.
    """
    clock = ManualClock()
    source = SimulatorSource(skill, seed, clock)
    stream, player = Stream(source.open(), clock), CueFollower(source, seed)
    cursor = stream.cursor()
    end = math.inf if seconds is None else seconds
    runner = runner_for(protocol if seconds is None else protocol.within(end), stream, player.see)
    with BrainVisionWriter(path, stream.layout, simulated=True, task=protocol.task) as writer:
        while clock() < end:
            player.act(runner)
            runner.tick()
            if runner.finished and seconds is None:
                end = clock()
            clock.advance(
                min(_LEAP_S if runner.finished else runner.due_in, _LEAP_S, end - clock())
            )
            stream.append(source.read())
            batch = stream.read(cursor)
            writer.append(batch.signal, batch.events)
    return runner
