"""A game with no threads and no frames, whose clock moves only when it is told to.

The signal, the decoder and the rules are the live ones, so it plays as the window would, only as
fast as the machine goes, and the same every time.
"""

from dataclasses import replace

from acquisition.clocks import ManualClock
from acquisition.errors import MuballError
from acquisition.labels import LabelMap, is_picture
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.play.match import Match, PlayOptions
from app.flows.play.pilots import BrainPilot, Pilot
from classifiers.model import Model
from game.rules.rounds import STEP_S

_STRIDE_S = 0.1  # the time between two decisions
_FLASH_STRIDE_S = 1 / 30  # so that the quickest flashes keep their rhythm


class SteppedPilot(BrainPilot):
    """Opens `source`, which must run on `clock`, and decodes only when asked to `catch_up`."""

    def __init__(
        self, model: Model, source: Source, clock: ManualClock, labels: LabelMap | None = None
    ) -> None:
        if not (source.takes_intent or source.brings_cues):
            raise MuballError(
                f"{source.name} is live and cannot be hurried; omit --fast, or use the simulator, "
                "a puppet or a replay."
            )
        super().__init__(model, _IdleConnection(source, clock), labels)
        self._cursor = self.connection.stream.cursor()

    @property
    def running(self) -> bool:
        return not self.connection.stream.ended

    def catch_up(self) -> None:
        """Read and decode all the signal that is due by the clock."""
        stream, chunk = self.connection.stream, self.connection.source.read()
        if chunk is None:
            stream.end()
            return
        stream.append(chunk)
        batch = stream.read(self._cursor)
        onsets = [event.sample for event in batch.events if is_picture(event.label, self.labels)]
        for decision in self._decoder.push(batch.signal, onsets):
            self._decided(decision, batch.arrived_at)

    def stop(self) -> None:
        super().stop()
        self.connection.source.close()

    def _start_decoding(self) -> None:
        pass


class SteppedMatch(Match):
    """Call `advance` until it is `over`, and then `stop`."""

    def __init__(
        self,
        pilot: SteppedPilot,
        options: PlayOptions,
        clock: ManualClock,
        *,
        rival: Pilot | None = None,
    ) -> None:
        self._manual_clock = clock
        super().__init__(pilot, replace(options, sound=False, music=False), clock, rival=rival)

    @property
    def over(self) -> bool:
        return self.game.over or not all(pilot.running for pilot in self._pilots)

    def advance(self) -> None:
        """Move everything on by a tenth of a second, or less if pictures flash."""
        stride_s = _FLASH_STRIDE_S if self.game.flasher else _STRIDE_S
        self._manual_clock.advance(stride_s)
        for pilot in self._pilots:
            if isinstance(pilot, SteppedPilot):
                pilot.catch_up()
        self.game.hear(self._control())
        if not self.game.control.paused:
            for _ in range(round(stride_s / STEP_S)):
                self.game.step()
        self._follow()
        if self._pictures and self.game.flasher:
            self._pictures.shown(self.game.flasher.flash)

    def _start_loop(self) -> None:
        pass


class _IdleConnection(Connection):
    """Has a source and a stream, and no thread that reads one into the other."""

    def start(self) -> None:
        pass
