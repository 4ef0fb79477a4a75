"""A calibration from first cue to stored recording."""

from collections.abc import Callable
from pathlib import Path

from acquisition.labels import REST
from acquisition.live.connection import Connection
from acquisition.live.recorder import Recorder
from acquisition.simulation.player import LAYOUT
from acquisition.sources.simulator import SimulatorSource
from app.library import recordings
from app.library.players import Player
from calibration.fast_forward import simulate_calibration
from calibration.protocols import Protocol
from calibration.runner import Moment, Runner

_TITLES = {"cued": "Cued calibration", "blocks": "Quick calibration"}


class Calibration:
    """Records `protocol` into the player's library. Call `tick` often, and `close` at the end."""

    def __init__(
        self,
        protocol: Protocol,
        connection: Connection,
        player: Player,
        show: Callable[[Moment | None], None],
    ) -> None:
        self.path = player.new_recording_path()
        self._source, self._stream = connection.source, connection.stream
        self._show = show
        self.runner = Runner(protocol, self._stream, self._present)
        self.waiting_for_signal = False
        notes = recordings.first_notes(_TITLES[protocol.name], self._source.name, {})
        recordings.describe_new(self.path, self._stream.layout, notes)
        self._recorder = Recorder(self._stream, self.path, simulated=self._source.simulated)

    @property
    def over(self) -> bool:
        """Whether the protocol is through, or nothing more can be recorded."""
        return self.runner.finished or not self._recorder.running

    def tick(self) -> None:
        """An outage pauses the protocol, and its end resumes it unless the player paused too."""
        if self._stream.silent and not self.runner.paused:
            self.runner.pause()
            self.waiting_for_signal = True
        elif self.waiting_for_signal and not self._stream.silent:
            self.resume()
        self.runner.tick()

    def pause(self) -> None:
        self.runner.pause()
        self.waiting_for_signal = False

    def resume(self) -> None:
        self.runner.resume()
        self.waiting_for_signal = False

    def close(self) -> None:
        """Stop wherever it stands and keep what was recorded. Raises what went wrong on disk."""
        self.runner.pause()
        self._recorder.stop()
        self._recorder.raise_error()
        recordings.stored_recording(
            self.path, self.path.with_suffix(".json")
        )  # completes its sidecars

    def _present(self, moment: Moment | None) -> None:
        if isinstance(self._source, SimulatorSource):
            self._source.intent = moment.intent if moment else REST
        self._show(moment)


def fast_forward(protocol: Protocol, player: Player, skill: float, seed: int | None) -> Path:
    """Put a simulated calibration in the player's library at once."""
    path = player.new_recording_path()
    simulate_calibration(protocol, path, skill=skill, seed=seed)
    notes = recordings.first_notes(_TITLES[protocol.name], SimulatorSource.name, {})
    recordings.describe_new(path, LAYOUT, notes)
    return path
