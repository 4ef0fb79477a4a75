"""A player's recordings, ticked for training."""

from collections.abc import Sequence

from app.flows.choosing import suggested, teachable
from app.flows.describe import summary_of
from app.library.recordings import Kind, StoredRecording
from app.shell.widgets.tick_list import TickList


class RecordingList(TickList[StoredRecording]):
    def __init__(self) -> None:
        super().__init__("Recordings")

    def offer(self, recordings: Sequence[StoredRecording]) -> bool:
        """If there is something new to learn from, tick what is best and return True."""
        recordings = teachable(recordings)
        if recordings == self.values:
            return False
        before = {stored.path: stored.trials for stored in self.values}
        is_news = any(
            stored.kind is not Kind.GAME and before.get(stored.path) != stored.trials
            for stored in recordings
        )
        ticked = {stored.path for stored in self.ticked()}
        kept = [] if is_news else [stored for stored in recordings if stored.path in ticked]
        texts = ["\n".join(summary_of(recording)) for recording in recordings]
        self.fill(texts, recordings, kept or suggested(recordings))
        return not kept
