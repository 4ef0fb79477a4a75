"""Recording a connection into a player's library."""

from acquisition.live.connection import Connection
from acquisition.live.recorder import Recorder
from app.library import recordings
from app.library.players import Player
from app.library.recordings import Kind, StoredRecording


class Tape:
    """Records from now until it is closed."""

    def __init__(
        self, connection: Connection, player: Player, title: str, task: str, kind: Kind
    ) -> None:
        source, stream = connection.source, connection.stream
        self.path = player.new_recording_path(task)
        notes = recordings.first_notes(title, source.name, kind)
        recordings.describe_new(self.path, stream.layout, task, notes)
        self._recorder = Recorder(stream, self.path, simulated=source.simulated, task=task)

    @property
    def running(self) -> bool:
        return self._recorder.running

    def close(self) -> StoredRecording:
        """Raises what went wrong on disk."""
        self._recorder.stop()
        self._recorder.raise_error()
        return recordings.stored_recording(self.path, self.path.with_suffix(".json"))
