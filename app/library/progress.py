"""A player's stars, best scores, best times and ghosts in Roll, and which courses those open."""

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import msgspec

from acquisition.files.documents import editing, read_document, typed
from app.library.history import RollResult
from app.library.players import Player
from game.rules.roll.courses import COURSES, DAILY, ENDLESS, Course, seed_of
from game.rules.roll.trace import Trace

FINISH, GEMS, LUCK = "finish", "gems", "luck"
GOALS = (FINISH, GEMS, LUCK)  # each is worth a star
MOST_STARS = len(GOALS) * len([course for course in COURSES.values() if course.has_stars])
FORMAT_VERSION = 2  # of roll.json. Version 1 had no scores and no wallets.

Seconds = Annotated[float, msgspec.Meta(gt=0, lt=1e9)]


@dataclass(frozen=True)
class Record:
    """The best that a player has done on one course. `ghost` is the run of `best_score`.

    An endless course has no finish, so it keeps no time and no ghost. A record of version 1 has no
    score, and its ghost ran a shorter road.
    """

    stars: Annotated[tuple[str, ...], msgspec.Meta(max_length=len(GOALS))] = ()
    best_seconds: Seconds | None = None
    most_gems: int = 0
    ghost: Trace | None = None
    best_score: int = 0
    seconds_by_league: dict[str, Seconds] = field(default_factory=dict)


def roll_path(player: Player) -> Path:
    """The file that holds all that the player has won in Roll."""
    return player.models_folder / "roll.json"


def goals_met(result: RollResult) -> tuple[str, ...]:
    """The stars that a run earns. A run that stopped short earns none."""
    if not (result.finished and COURSES[result.course].has_stars):
        return ()
    met = {FINISH: True, GEMS: result.gems >= (result.gems_for_a_star or 0), LUCK: result.beat_luck}
    return tuple(goal for goal in GOALS if met[goal])


class Progress:
    """What was played with a simulated source is kept apart from what the player did."""

    def __init__(self, player: Player, simulated: bool) -> None:
        self._path = roll_path(player)
        self._key = "simulated_courses" if simulated else "courses"
        self._records = self._records_in(read_document(self._path))

    @property
    def stars(self) -> int:
        return sum(len(self.record(name).stars) for name in COURSES)

    @property
    def gems_from_before_wallets(self) -> int:
        return sum(each.most_gems for each in self._records.values() if not each.best_score)

    def record(self, course: str) -> Record:
        """An empty one, if the course was never played or its entry cannot be read."""
        return self._records.get(course, Record())

    def lock_on(self, course: Course) -> str:
        """What is still needed to open `course`. Empty once it is open."""
        if course.after and not self.has_finished(course.after):
            return f"Finish {COURSES[course.after].title}"
        if self.stars < course.stars_to_open:
            return f"Earn {course.stars_to_open} stars"
        return ""

    def has_finished(self, course: str) -> bool:
        """Whether the player has ever reached the end of `course`."""
        return FINISH in self.record(course).stars

    def next_course(self) -> Course:
        """The first open course that is unfinished, or else lacks a star, or else the endless."""
        opened = [course for course in COURSES.values() if not self.lock_on(course)]
        opened = [course for course in opened if course.has_stars or course.name == ENDLESS]

        def urgency(course: Course) -> tuple[bool, bool, bool]:
            is_complete = len(self.record(course.name).stars) == len(GOALS)
            return is_complete, course.is_endless, self.has_finished(course.name)

        return min(opened, key=urgency)

    def add(self, result: RollResult, trace: Trace) -> None:
        """Keep whatever is better in this run than in the earlier ones."""
        if not (result.finished or COURSES[result.course].is_endless):
            return
        with editing(self._path, FORMAT_VERSION) as document:
            earlier = self._records_in(document).get(result.course, Record())
            entry = msgspec.to_builtins(record := _bettered(earlier, result, trace))
            document[self._key] = self._entries_in(document) | {result.course: entry}
        self._records[result.course] = record

    def _entries_in(self, document: dict[str, Any]) -> dict[str, object]:
        return typed(document, self._key, dict[str, object]())

    def _records_in(self, document: dict[str, Any]) -> dict[str, Record]:
        records = {}
        for name, entry in self._entries_in(document).items():
            with suppress(msgspec.ValidationError):
                records[name] = msgspec.convert(entry, Record)
        ghost = records.get(DAILY, Record()).ghost
        if not (ghost and ghost.seed == seed_of(date.today())):  # it was another day's road
            records.pop(DAILY, None)
        return records


def _bettered(record: Record, result: RollResult, trace: Trace) -> Record:
    stars = tuple(goal for goal in GOALS if goal in (*record.stars, *goals_met(result)))
    if result.finished:
        in_league = min(result.seconds, record.seconds_by_league.get(result.league, math.inf))
        is_best = (result.score, -result.seconds) > (
            record.best_score,
            -(record.best_seconds or math.inf),
        )
        record = replace(
            record,
            best_seconds=min(result.seconds, record.best_seconds or math.inf),
            seconds_by_league=record.seconds_by_league | {result.league: in_league},
            ghost=trace if is_best else record.ghost,
        )
    most_gems, best_score = max(record.most_gems, result.gems), max(record.best_score, result.score)
    return replace(record, stars=stars, most_gems=most_gems, best_score=best_score)
