"""A course laid out: its sections end to end, and how the road winds and climbs."""

import math
import zlib
from bisect import bisect_right

import numpy as np

from game.rules.roll.courses import LOOKS, Course
from game.rules.roll.dealing import Deal, dealt
from game.rules.roll.sections import Fork, Section, parse_section

_RUN_UP = 16.0
_RUN_OUT = 10_000.0  # the road goes on beyond the finish, out of sight
# (wavelength, amplitude) of the waves that add up to the road's line, in marble widths
_BENDS = ((310.0, 26.0), (127.0, 7.5))
_HILLS = ((283.0, 8.0), (131.0, 1.3))
_STAR_SHARE = 3 / 4  # of the gems that only the right ways hold


class Track:
    """`seed` deals it, as `Deal` describes. An endless one is laid as it is asked for."""

    def __init__(
        self,
        course: Course,
        seed: int | None = None,
        forks_only: bool = False,
        *,
        ways: int = 2,
        lanes: int = 0,
        turn: int = 0,
    ) -> None:
        self.course, self.forks_only, self.lanes = course, forks_only, lanes
        self.scenery_seed = zlib.crc32(course.name.encode())
        self._phases = np.random.default_rng(self.scenery_seed).uniform(0, math.tau, 4).tolist()
        self.seed = int(np.random.default_rng().integers(2**31)) if seed is None else seed
        self._ways = ways
        self._dealt = dealt(course, Deal(ways, lanes, forks_only), self.seed, turn)
        text, look = next(self._dealt)
        self._sections = [Section(0.0, _RUN_UP, look), parse_section(text, _RUN_UP, look)]
        self.finish = math.inf
        if not course.is_endless:
            for text, look in self._dealt:
                self._lay(text, look)
            self.finish = self._sections[-1].end + _RUN_UP / 2
            self._sections.append(Section(self._sections[-1].end, _RUN_OUT, look))

    @property
    def looks(self) -> tuple[str, ...]:
        """All that it may pass through."""
        return (
            LOOKS
            if self.course.is_endless and not self.course.is_lesson
            else (self._sections[0].look,)
        )

    @property
    def teaches(self) -> tuple[str, ...]:
        """The course's new mechanics, but for those that this player's track does not have."""
        here = {name for section in self._sections for name in section.mechanics}
        return tuple(name for name in self.course.teaches if name in here)

    @property
    def gems_for_a_star(self) -> int:
        sure = sum(section.fewest_gems for section in self._sections)
        return math.ceil(sure + _STAR_SHARE * (self.gems_before(self.finish) - sure))

    def with_other_sides(self, turn: int) -> "Track":
        """The same sections in the same order, with their sides dealt anew."""
        ways, lanes = self._ways, self.lanes
        return Track(self.course, self.seed, self.forks_only, ways=ways, lanes=lanes, turn=turn)

    def other_deals(self, how_many: int) -> list["Track"]:
        """Tracks with their sides dealt anew, each unlike this one and unlike the others.

        Only a course that can be dealt in very few ways gives the same track twice.
        """
        if self.course.is_endless:
            return [self.with_other_sides(turn + 1) for turn in range(how_many)]
        new, repeated = list[Track](), list[Track]()
        for turn in range(2 * how_many):
            other = self.with_other_sides(turn + 1)
            is_repeat = any(other._sections == each._sections for each in (self, *new))
            (repeated if is_repeat else new).append(other)
            if len(new) == how_many:
                break
        return [*new, *repeated][:how_many]

    def gems_before(self, distance: float) -> int:
        """How many gems the right ways hold in the sections that end before `distance`."""
        return sum(section.most_gems for section in self._sections if section.end <= distance)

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
        self._sections.append(parse_section(text, self._sections[-1].end, look))


def _waves(distance: float, waves: tuple[tuple[float, float], ...], phases: list[float]) -> float:
    (long, high), (short, low) = waves
    turns = math.tau * distance
    return high * math.sin(turns / long + phases[0]) + low * math.sin(turns / short + phases[1])
