"""A player's recordings, ticked for training."""

from collections.abc import Sequence

from app.flows.choosing import suggested, teachable
from app.flows.describe import summary_of
from app.library.recordings import StoredRecording
from app.shell.widgets.tick_list import TickList


class RecordingList(TickList[StoredRecording]):
    def __init__(self) -> None:
        super().__init__("Recordings")

    def offer(self, recordings: Sequence[StoredRecording]) -> bool:
        """If the list has changed, tick what is best to learn from and return True."""
        recordings = teachable(recordings)
        if recordings == self.values:
            return False
        texts = ["\n".join(summary_of(recording)) for recording in recordings]
        self.fill(texts, recordings, suggested(recordings))
        return True
