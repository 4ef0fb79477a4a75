"""The simulated player as a live source."""

from collections import deque

from acquisition.channels import Layout
from acquisition.clocks import Clock, real_time
from acquisition.lights import hertz_in
from acquisition.simulation.player import DEFAULT_SKILL, INTENTS, LAYOUT, SimulatedPlayer
from acquisition.sources.source import Chunk, Source


class SimulatorSource(Source):
    """Give it an intent, from any thread, and the signal follows as a person's would.

    With `overt` set the movement is real, and shows in the EMG whatever the skill.
    """

    name = "Simulated player"
    simulated = True
    intents = INTENTS
    sees_pictures = True

    def __init__(
        self, skill: float = DEFAULT_SKILL, seed: int | None = None, clock: Clock = real_time
    ) -> None:
        self.skill = skill
        self.clock = clock
        self._player = SimulatedPlayer(skill, seed)
        self._pictures: deque[tuple[float, bool]] = deque()
        self._opened_at = 0.0
        self._delivered = 0

    def can_intend(self, name: str) -> bool:
        return super().can_intend(name) or hertz_in(name) is not None

    def see_picture(self, attended: bool) -> None:
        self._pictures.append((self.clock(), attended))

    def open(self) -> Layout:
        self._opened_at, self._delivered = self.clock(), 0
        return LAYOUT

    def read(self) -> Chunk:
        count = self._due(self.clock())
        while self._pictures:
            shown_at, attended = self._pictures.popleft()
            self._player.see_picture(max(0, self._due(shown_at)), attended)
        self._delivered += count
        return Chunk(self._player.produce(count, self.acted_out, self.overt))

    def _due(self, time: float) -> int:
        return int((time - self._opened_at) * LAYOUT.rate) - self._delivered
