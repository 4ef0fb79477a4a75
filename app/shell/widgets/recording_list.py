"""A player's recordings, ticked for training."""

from collections.abc import Sequence

from app.flows.choosing import suggested, teachable
from app.flows.describe import summary_of
from app.library.recordings import Kind, StoredRecording
from app.shell.widgets.tick_list import TickList


class RecordingList(TickList[StoredRecording]):
    def __init__(self) -> None:
        super().__init__("Recordings")

    def offer(self, recordings: Sequence[StoredRecording], keeps_ticks: bool = False) -> bool:
        """List them. If there is something new to learn from, tick what is best and return True.

        With `keeps_ticks`, what is new is only listed.
        """
        recordings = teachable(recordings)
        if recordings == self.values:
            return False
        before = {stored.path: stored.trials for stored in self.values}
        is_news = any(
            stored.kind is not Kind.GAME and before.get(stored.path) != stored.trials
            for stored in recordings
        )
        ticked = {stored.path for stored in self.ticked()}
        kept = [stored for stored in recordings if stored.path in ticked]
        suggests = not keeps_ticks and (is_news or not kept)
        texts = ["\n".join(summary_of(recording)) for recording in recordings]
        self.fill(texts, recordings, suggested(recordings) if suggests else kept)
        return suggests
