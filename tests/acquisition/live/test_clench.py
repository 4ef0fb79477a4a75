import numpy as np
import pytest

from acquisition.clocks import ManualClock
from acquisition.live.clench import ClenchWatch
from acquisition.live.stream import Stream
from acquisition.simulation.artefacts import blinks, clenched_jaw
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from acquisition.sources.source import Chunk

SECOND = round(LAYOUT.rate)


def jaw(seconds):
    return clenched_jaw(LAYOUT, round(seconds * SECOND), 150)


def one_loose_electrode():
    noise = np.zeros((len(LAYOUT.channels), 5 * SECOND))
    noise[3] = np.random.default_rng(0).normal(0, 500, 5 * SECOND)
    return noise


@pytest.mark.parametrize(
    ("added", "clenches"),
    [
        (jaw(2.5), 1),
        (jaw(8), 1),
        (jaw(1), 0),
        (blinks(LAYOUT, 5 * SECOND, 0.5), 0),
        (one_loose_electrode(), 0),
        (np.full((len(LAYOUT.channels), 3 * SECOND), np.nan), 0),
    ],
    ids=["held", "held for long", "a bite", "blinks", "a loose electrode", "a gap"],
)
@pytest.mark.parametrize("chunk", [7, 300])
def test_only_a_held_clench_counts_and_only_once(added, clenches, chunk):
    signal = SimulatedPlayer(seed=1).produce(22 * SECOND, "rest", False)
    signal[:, 12 * SECOND : 12 * SECOND + added.shape[1]] += added
    stream = Stream(LAYOUT, ManualClock())
    watch, found = ClenchWatch(stream), []
    for start in range(0, signal.shape[1], chunk):
        stream.append(Chunk(signal[:, start : start + chunk]))
        found.append(watch.was_held())
    assert found.count(True) == clenches
