"""The courses, which are data: courses.toml lists them, and says how to write one."""

import tomllib
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import msgspec

ENDLESS, DAILY, PRACTICE = "endless", "daily", "practice"


@dataclass(frozen=True, kw_only=True)
class Course:
    """It opens once the course `after` is finished and the player has `stars_to_open` stars."""

    name: str
    title: str
    summary: str
    look: str
    bends: float
    hills: float
    track: tuple[str, ...]
    pace: float = 1.0
    after: str = ""
    stars_to_open: int = 0
    teaches: tuple[str, ...] = ()  # names in `MECHANICS`
    draws: int | None = None  # so many of the entries between two banks, if not all of them
    is_lesson: bool = False  # its entries keep their order, and it keeps its look
    is_endless: bool = False

    @property
    def has_stars(self) -> bool:
        """Whether it is one of the races that lead through the worlds."""
        return not (self.is_endless or self.draws)


@dataclass(frozen=True)
class Mechanic:
    """Something that a road can ask, and the sentence that teaches it."""

    title: str
    tip: str


def seed_of(day: date) -> int:
    """What deals the course of that day."""
    return day.toordinal()


_DOCUMENT = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
COURSES = {course.name: course for course in msgspec.convert(_DOCUMENT["course"], list[Course])}
MECHANICS = msgspec.convert(_DOCUMENT["mechanics"], dict[str, Mechanic])
LOOKS = tuple(dict.fromkeys(course.look for course in COURSES.values()))
