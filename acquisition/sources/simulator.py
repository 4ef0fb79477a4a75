"""The simulated player as a live source."""

from acquisition.channels import Layout
from acquisition.clocks import Clock, real_time
from acquisition.labels import REST
from acquisition.simulation.player import DEFAULT_SKILL, LAYOUT, SimulatedPlayer
from acquisition.sources.source import Chunk, Source


class SimulatorSource(Source):
    """Set `intent` to a class, from any thread, and the signal follows as a person's would."""

    name = "Simulated player"
    simulated = True

    def __init__(
        self, skill: float = DEFAULT_SKILL, seed: int | None = None, clock: Clock = real_time
    ) -> None:
        self.skill = skill
        self.intent = REST
        self._player = SimulatedPlayer(skill, seed)
        self._clock = clock
        self._opened_at = 0.0
        self._delivered = 0

    def open(self) -> Layout:
        self._opened_at, self._delivered = self._clock(), 0
        return LAYOUT

    def read(self) -> Chunk:
        count = int((self._clock() - self._opened_at) * LAYOUT.rate) - self._delivered
        self._delivered += count
        return Chunk(self._player.produce(count, self.intent))
