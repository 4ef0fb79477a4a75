"""Recording a connection into a player's library."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.live.recorder import Recorder
from app.flows.flicker import Presented
from app.library import recordings
from app.library.players import Player
from app.library.recordings import Kind, StoredRecording


class LibraryRecorder:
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

    @property
    def failed(self) -> bool:
        return self._recorder.error is not None

    def note_lights(self, presented: Presented, answers: Mapping[str, float] | None = None) -> None:
        """Keep what the display made of the lights, and how the player answered those tried."""
        tried = {"answers": {name: round(a, 2) for name, a in answers.items()}} if answers else {}
        with suppress(MuballError):  # on a full disk, closing says more
            recordings.note(self.path, "lights", asdict(presented) | tried)

    def close(self) -> StoredRecording:
        """Raises what went wrong on disk."""
        self._recorder.stop()
        self._recorder.raise_error()
        return recordings.stored_recording(self.path, self.path.with_suffix(".json"))


class GameRecorder:
    """Records a game if the disk allows. The game goes on regardless, and `problem` says why."""

    def __init__(self, connection: Connection, player: Player, game: str, task: str) -> None:
        self.problem: MuballError | None = None
        self._player = player
        self._recorder: LibraryRecorder | None = None
        title = recordings.GAME_TITLE + game
        try:
            self._recorder = LibraryRecorder(connection, player, title, task, Kind.GAME)
        except MuballError as error:
            self.problem = error

    @property
    def path(self) -> Path | None:
        return self._recorder.path if self._recorder else None

    @property
    def notice(self) -> str:
        """What the game should say while it is not being recorded."""
        is_recording = self._recorder is not None and not self._recorder.failed
        problem = "This game is not being recorded, because the disk cannot be written."
        return "" if is_recording else problem

    def note_lights(self, presented: Presented) -> None:
        """Keep what the display made of the lights."""
        if self._recorder:
            self._recorder.note_lights(presented)

    def close(self) -> None:
        """Keeps the recording only if a round was played."""
        try:
            stored = self._recorder.close() if self._recorder else None
            if stored and not stored.trials:
                self._player.delete_recording(stored)
        except MuballError as error:
            self.problem = error
