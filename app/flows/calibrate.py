"""A calibration from first cue to stored recording."""

from collections.abc import Callable, Mapping
from pathlib import Path

from acquisition.live.connection import Connection
from acquisition.simulation.player import LAYOUT
from acquisition.sources.simulator import SimulatorSource
from app.flows.early_stop import EarlyStop
from app.flows.flicker import Presented
from app.flows.library_recorder import LibraryRecorder
from app.library import recordings
from app.library.players import Player
from app.library.recordings import Kind
from calibration.calm.protocol import eyes_closed
from calibration.cue_following import CueFollower
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from calibration.glance.protocol import glancing
from calibration.protocols import Protocol, runner_for
from calibration.rsvp.protocol import rsvp
from calibration.running import Moment, Presenter, Runner
from calibration.self_paced.protocol import SelfPaced

# For each task, from a seed: as short as the simulated player needs.
DEMO_PROTOCOLS: dict[str, Callable[[int | None], Protocol]] = {
    "steer": lambda seed: cued(rounds=10, seed=seed),
    "switch": lambda seed: SelfPaced(200.0),
    "spot": lambda seed: rsvp(rate_hz=5, blocks=5, seed=seed),
    "calm": lambda seed: eyes_closed(),
    "glance": lambda seed: glancing(seed=seed),
}


class Cueing:
    """Walks a player through `protocol`, and labels the stream. Call `tick` often."""

    def __init__(
        self, protocol: Protocol, connection: Connection, show: Presenter, seed: int | None = None
    ) -> None:
        source, self._stream = connection.source, connection.stream
        self.protocol, self.clock = protocol, self._stream.clock
        self.waiting_for_signal = False
        self.warning = ""  # of how its stimulus was shown
        self._show = show
        self._follower = CueFollower(source, seed) if source.takes_intent else None
        self.runner = runner_for(protocol, self._stream, self._present)

    def tick(self) -> None:
        """An outage pauses the protocol, and its end resumes it unless the player paused too."""
        if self._stream.silent and not self.runner.paused:
            self.runner.pause()
            self.waiting_for_signal = True
        elif self.waiting_for_signal and not self._stream.silent:
            self.resume()
        if self._follower:
            self._follower.act(self.runner)
        self.runner.tick()

    def pause(self) -> None:
        """Pause until `resume`, even if a lost signal comes back."""
        self.runner.pause()
        self.waiting_for_signal = False

    def resume(self) -> None:
        """Go on, beginning again any trial that was cut short."""
        self.runner.resume()
        self.waiting_for_signal = False

    def note_lights(self, presented: Presented, answers: Mapping[str, float]) -> None:
        """Take in what the display made of the lights, and how those that were tried did."""
        self.warning = presented.warning

    def _present(self, moment: Moment | None) -> None:
        self._show(moment)
        if self._follower:
            self._follower.see(moment)


class Calibration(Cueing):
    """Records `protocol` into the player's library. Call `close` at the end."""

    def __init__(
        self,
        protocol: Protocol,
        connection: Connection,
        player: Player,
        show: Presenter,
        *,
        seed: int | None = None,
        may_stop_early: bool = False,
    ) -> None:
        super().__init__(protocol, connection, show, seed)
        self.player, self.simulated = player, connection.source.simulated
        self._recorder = LibraryRecorder(
            connection, player, protocol.title, protocol.task, Kind.CALIBRATION
        )
        self.path = self._recorder.path
        self.early_stop: EarlyStop | None = None
        if may_stop_early and protocol.looks.after:
            self.early_stop = EarlyStop(protocol, self._stream, self.path)

    @property
    def is_clear_already(self) -> bool:
        return self.early_stop is not None and self.early_stop.is_clear

    @property
    def over(self) -> bool:
        """Whether the protocol is through, or nothing more can or need be recorded."""
        return self.runner.finished or not self._recorder.running or self.is_clear_already

    def tick(self) -> None:
        super().tick()
        if self.early_stop and self.runner.is_between_blocks:
            self.early_stop.tick(self.runner.labelled_trials)
            # Training beside a block could make its pictures late, and would end it halfway.
            self.runner.held = self.early_stop.is_looking or self.early_stop.is_clear

    def note_lights(self, presented: Presented, answers: Mapping[str, float]) -> None:
        super().note_lights(presented, answers)
        self._recorder.note_lights(presented, answers)

    def close(self) -> None:
        """Stop wherever it stands and keep what was recorded. Raises what went wrong on disk."""
        self.runner.pause()
        if self.early_stop:
            self.early_stop.close()
        self._recorder.close()


def fast_forward(
    protocol: Protocol, player: Player, skill: float, seed: int | None
) -> tuple[Path, Runner]:
    """Put a simulated calibration in the player's library at once."""
    notes = recordings.first_notes(protocol.title, SimulatorSource.name, Kind.CALIBRATION)
    with player.adding_recording(protocol.task, LAYOUT, notes) as path:
        runner = simulate_calibration(protocol, path, skill=skill, seed=seed)
    return player.recordings_folder / path.name, runner
