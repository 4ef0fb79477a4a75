import numpy as np

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.live.stream import Stream
from acquisition.sources.source import Chunk
from calibration.protocols import runner_for


class Bench:
    """A runner on a 100 Hz stream, and a screen that takes `paint_s` to show anything."""

    def __init__(self, protocol, paint_s=0.0, tick_s=0.01):
        self.tick_s = tick_s
        self.clock, self.paint_s, self.seen = ManualClock(), paint_s, []
        self.stream = Stream(Layout(("C3",), 100), self.clock)
        self.runner = runner_for(protocol, self.stream, self.show)

    def show(self, moment):
        self.clock.advance(self.paint_s)
        self.seen.append((self.clock(), moment))

    def run(self, seconds):
        for _ in range(round(seconds / self.tick_s)):
            self.runner.tick()
            self.clock.advance(self.tick_s)
            due = round(self.clock() * 100) - self.stream.n_samples
            self.stream.append(Chunk(np.zeros((1, due))))

    def times_of(self, show):
        return [at for at, m in self.seen if m and m.show is show and not m.practice]

    @property
    def labels(self):
        return [event.label for event in self.stream.events()]

    @property
    def spans(self):
        return [(e.label, round(e.sample / 100), round(e.stop / 100)) for e in self.stream.events()]
