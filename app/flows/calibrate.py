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
        title = _TITLES[protocol.name]
        recordings.describe_new(self.path, self._stream.layout, title, self._source.name, {})
        self._recorder = Recorder(self._stream, self.path, simulated=self._source.simulated)

    @property
    def over(self) -> bool:
        """Whether the protocol is through, or nothing more can be recorded."""
        return self.runner.finished or not self._recorder.running

    def tick(self) -> None:
        if self._stream.silent:
            self.runner.pause()
        self.runner.tick()

    def close(self) -> None:
        """Stop wherever it stands and keep what was recorded. Raises what went wrong on disk."""
        self.runner.pause()
        self._recorder.stop()
        self._recorder.raise_error()
        if self._recorder.n_samples:
            recordings.describe_finished(self.path)

    def _present(self, moment: Moment | None) -> None:
        if isinstance(self._source, SimulatorSource):
            self._source.intent = moment.intent if moment else REST
        self._show(moment)


def fast_forward(protocol: Protocol, player: Player, skill: float, seed: int | None) -> Path:
    """Put a simulated calibration in the player's library at once."""
    path = player.new_recording_path()
    simulate_calibration(protocol, path, skill=skill, seed=seed)
    recordings.describe_new(path, LAYOUT, _TITLES[protocol.name], SimulatorSource.name, {})
    recordings.describe_finished(path)
    return path
