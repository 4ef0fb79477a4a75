"""The day's leaderboard of the visitors' booth. It holds nicknames and scores, and no EEG."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

import msgspec

from acquisition.files.documents import editing, read_document, typed
from app.library.library import Library


@dataclass(frozen=True, kw_only=True)
class Entry:
    """`number` counts the day's visitors. `way` is the task that steered."""

    day: date
    number: int
    nickname: str
    score: int
    way: str
    beat_luck: bool
    simulated: bool


class Leaderboard:
    """What a simulated source scored is shown apart. A new day's first entry clears the board."""

    def __init__(self, library: Library, simulated: bool) -> None:
        self._path, self._simulated = library.home / "visitors.json", simulated

    def on(self, day: date) -> list[Entry]:
        """The best first, and of two equal scores the earlier."""
        entries = _entries_in(read_document(self._path), day)
        own = (entry for entry in entries if entry.simulated == self._simulated)
        return sorted(own, key=lambda entry: (-entry.score, entry.number))

    def add(self, nickname: str, score: int, way: str, beat_luck: bool) -> Entry:
        """Enter a run under today's date."""
        earlier = self.on(date.today())
        entry = Entry(
            day=date.today(),
            number=max((each.number for each in earlier), default=0) + 1,
            nickname=nickname,
            score=score,
            way=way,
            beat_luck=beat_luck,
            simulated=self._simulated,
        )
        self.put(entry)
        return entry

    def put(self, entry: Entry) -> None:
        """Store it, in place of that visitor's entry if they have one."""
        with editing(self._path) as document:
            others = [
                each
                for each in _entries_in(document, entry.day)
                if (each.number, each.simulated) != (entry.number, entry.simulated)
            ]
            document["entries"] = msgspec.to_builtins([*others, entry])


def _entries_in(document: dict[str, Any], day: date) -> list[Entry]:
    entries = []
    for stored in typed(document, "entries", list[object]()):
        with suppress(msgspec.ValidationError):
            entries.append(msgspec.convert(stored, Entry))
    return [entry for entry in entries if entry.day == day]
