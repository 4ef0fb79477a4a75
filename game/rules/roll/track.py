"""A course laid out: its sections end to end, and how the road winds and climbs."""

import math
import zlib
from bisect import bisect_right
from collections.abc import Iterator
from itertools import count

import numpy as np

from game.rules.roll.courses import LOOKS, Course
from game.rules.roll.sections import Fork, Section, parse_section

_RUN_UP = 16.0
_RUN_OUT = 10_000.0  # the road goes on beyond the finish, out of sight
# (wavelength, amplitude) of the waves that add up to the road's line, in marble widths
_BENDS = ((310.0, 26.0), (127.0, 7.5))
_HILLS = ((283.0, 8.0), (131.0, 1.3))
_STAR_SHARE = 2 / 3  # of all the gems that one run can collect


class Track:
    """`seed` deals the endless course, whose sections are laid as they are asked for.

    With `forks_only`, each jump and bridge is plain road of the same length, so a ghost still fits.
    """

    def __init__(self, course: Course, seed: int | None = None, forks_only: bool = False) -> None:
        self.course, self.forks_only = course, forks_only
        self.scenery_seed = zlib.crc32(course.name.encode())
        self._phases = np.random.default_rng(self.scenery_seed).uniform(0, math.tau, 4).tolist()
        self._sections = [Section(0.0, _RUN_UP, course.look)]
        self._dealt = _dealt_for_ever(course, np.random.default_rng(seed))
        self.finish = math.inf
        if not course.is_endless:
            for text in course.track:
                self._lay(text, course.look)
            self.finish = self._sections[-1].end + _RUN_UP / 2
            self._sections.append(Section(self._sections[-1].end, _RUN_OUT, course.look))

    @property
    def gems_for_a_star(self) -> int:
        return math.ceil(_STAR_SHARE * sum(section.most_gems for section in self._sections))

    def section_at(self, distance: float) -> Section:
        """The section in which `distance` lies. Before the start, that is the first."""
        return self._sections[self._index_at(distance)]

    def between(self, near: float, far: float) -> list[Section]:
        """The sections that lie at least partly between two distances."""
        first, last = self._index_at(near), self._index_at(far)
        return self._sections[first : last + 1]

    def forks_before(self, distance: float) -> int:
        """How many forks lie wholly before `distance`."""
        earlier = self._sections[: self._index_at(distance)]
        return len([section for section in earlier if isinstance(section, Fork)])

    def bend(self, distance: float) -> float:
        """How far to the right the middle of the road lies."""
        return self.course.bends * _waves(distance, _BENDS, self._phases[:2])

    def hill(self, distance: float) -> float:
        """How high the road lies."""
        return self.course.hills * _waves(distance, _HILLS, self._phases[2:])

    def _index_at(self, distance: float) -> int:
        while self.course.is_endless and self._sections[-1].end <= distance:
            self._lay(*next(self._dealt))
        return max(0, bisect_right(self._sections, distance, key=lambda each: each.start) - 1)

    def _lay(self, text: str, look: str) -> None:
        section = parse_section(text, self._sections[-1].end, look)
        if self.forks_only and not isinstance(section, Fork):
            section = Section(section.start, section.length, look)
        self._sections.append(section)


def _dealt_for_ever(course: Course, random: np.random.Generator) -> Iterator[tuple[str, str]]:
    """Each section's text and look. A coin turns each fork, so that no fork hints at the next."""
    forks = [text for text in course.track if "|" in text]
    others = [text for text in course.track if "|" not in text]
    for lap in count():
        texts = [_turned(text) if random.random() < 0.5 else text for text in forks]
        for text in random.permutation([*texts, *others]).tolist():
            yield text, LOOKS[lap % len(LOOKS)]


def _turned(fork: str) -> str:
    return "|".join(reversed(fork.split("|")))


def _waves(distance: float, waves: tuple[tuple[float, float], ...], phases: list[float]) -> float:
    (long, high), (short, low) = waves
    turns = math.tau * distance
    return high * math.sin(turns / long + phases[0]) + low * math.sin(turns / short + phases[1])
