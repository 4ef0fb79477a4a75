import numpy as np
import pytest

from acquisition.live.stream import Stream
from acquisition.recording import Event, Recording
from acquisition.simulation.artefacts import clenched_jaw
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from acquisition.sources.source import Chunk
from calibration.calm.alpha import alpha_level, alpha_peak
from calibration.calm.protocol import eyes_closed
from tests.calibration.bench import Bench


def test_open_and_closed_eyes_take_five_turns_each_in_under_a_minute():
    bench = Bench(eyes_closed())
    bench.run(59.5)
    assert (bench.labels, bench.runner.finished) == (["rest", "calm"] * 5, True)


def test_the_hum_follows_alpha_and_not_a_jaw():
    def mean_level(intent, added=0):
        signal, stream = SimulatedPlayer(1, seed=0).produce(2500, intent) + added, Stream(LAYOUT)
        levels = []
        for second in np.split(signal, 10, axis=1):
            stream.append(Chunk(second))
            levels.append(alpha_level(stream))
        return np.mean(levels[2:])

    assert mean_level("calm") > 0.9
    assert mean_level("rest", clenched_jaw(LAYOUT, 2500, 200)) < mean_level("rest") < 0.7


def test_the_alpha_peak_is_found_at_the_back_of_the_head():
    player = SimulatedPlayer(1, seed=0)
    signal = np.hstack([player.produce(2500, intent) for intent in ("rest", "calm")])
    signal[0] = np.nan
    events = (Event(0, 2500, "rest"), Event(2500, 2500, "calm"))
    peak = alpha_peak(Recording("eyes", LAYOUT, signal, events))
    assert (peak.electrode[0], peak.peak_hz) == ("O", pytest.approx(10, abs=1.5))
    assert peak.rise > 4
    assert alpha_peak(Recording("open", LAYOUT, signal, events[:1])) is None
