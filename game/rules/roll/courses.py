"""The courses, which are data: courses.toml lists them, and says how to write one."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

import msgspec

ENDLESS = "endless"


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
    is_lesson: bool = False
    is_endless: bool = False


def _read_courses() -> dict[str, Course]:
    document = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {course.name: course for course in msgspec.convert(document["course"], list[Course])}


COURSES = _read_courses()
LOOKS = tuple(dict.fromkeys(course.look for course in COURSES.values()))
