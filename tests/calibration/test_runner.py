import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.live.stream import Stream
from acquisition.sources.source import Chunk
from calibration.protocols import Show, cued
from calibration.runner import INTERRUPTED, Runner


class Bench:
    """A runner on a 100 Hz stream, and a screen that takes `paint_s` to show anything."""

    def __init__(self, protocol, paint_s=0.0):
        self.clock, self.paint_s, self.cues_seen_at = ManualClock(), paint_s, []
        self.stream = Stream(Layout(("C3",), 100), self.clock)
        self.runner = Runner(protocol, self.stream, self.show)

    def show(self, moment):
        self.clock.advance(self.paint_s)
        if moment and moment.phase.show is Show.CUE and not moment.trial.practice:
            self.cues_seen_at.append(self.clock())

    def run(self, seconds):
        for _ in range(round(seconds * 100)):
            self.runner.tick()
            self.clock.advance(0.01)
            due = round(self.clock() * 100) - self.stream.n_samples
            self.stream.append(Chunk(np.zeros((1, due))))

    @property
    def labels(self):
        return [event.label for event in self.stream.events()]


def test_cues_are_stamped_once_shown_and_practice_is_not_labelled():
    protocol = cued(["move"], rounds=1, practice=True, seed=0)
    bench = Bench(protocol, paint_s=0.1)
    bench.run(35)
    assert bench.runner.finished
    assert bench.labels == [trial.label for trial in protocol.trials[2:]]
    onsets = [event.sample / 100 for event in bench.stream.events()]
    assert onsets == pytest.approx(bench.cues_seen_at, abs=0.011)


def test_a_pause_in_mid_imagery_spoils_that_trial_and_repeats_it():
    protocol = cued(["move"], rounds=1, seed=0)
    bench = Bench(protocol)
    bench.run(3)
    assert bench.runner.seconds_left == pytest.approx(protocol.seconds - 3, abs=0.05)
    bench.runner.pause()
    bench.run(20)
    assert bench.runner.seconds_left == protocol.seconds
    bench.runner.resume()
    bench.run(20)
    assert bench.labels == [INTERRUPTED, *(trial.label for trial in protocol.trials)]
    assert bench.stream.events()[0].length == pytest.approx(150, abs=2)
    assert bench.runner.labelled_trials == 2


def test_a_pause_between_trials_repeats_nothing():
    protocol = cued(["move"], rounds=1, seed=0)
    bench = Bench(protocol)
    bench.run(6)
    bench.runner.pause()
    bench.runner.resume()
    bench.run(20)
    assert bench.labels == [trial.label for trial in protocol.trials]
