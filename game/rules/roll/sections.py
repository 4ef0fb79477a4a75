"""The pieces that a track is made of. Lengths are in marble widths, and left is -1.

Every section, and every part of one that changes the road, is a multiple of four long.
"""

import math
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

LEFT, RIGHT = -1, 1
HALF_WIDTH = 2.4  # of the road
LANE = HALF_WIDTH / 2  # from the middle of the road to the middle of a branch where it begins

APPROACH, BRANCH = 24.0, 36.0  # of a fork
OFFER_FROM, OFFER_TO = 6.0, 24.0  # where along a branch its offer lies
RAMP, GAP, LANDING = 20.0, 24.0, 4.0  # of a jump
RAMP_HEIGHT, LOWEST_ARC, HIGHEST_ARC = 1.1, 1.0, 5.0
BRIDGE_END = 8.0  # of road before a bridge and after it
THORNS_TAKE = 2  # gems

_BRANCH_SPREAD = 3.3
_RAMP_RISE = 8.0  # the length over which it rises
_ROAD, _BRIDGE, _LONG_BRIDGE = 32.0, 28.0, 40.0
_JUMP_GEMS_AT = (0.1, 0.22, 0.35, 0.5)  # shares of the gap
_GEM_SPACING_ON_BRIDGES = 7.0


class Kind(Enum):
    PLAIN = "plain"
    GEMS = "gems"
    BOOST = "boost"
    MUD = "mud"
    THORNS = "thorns"


# A gem is worth 1, and so is about a second won or lost.
_WORTH = {Kind.PLAIN: 0, Kind.BOOST: 3, Kind.MUD: -3, Kind.THORNS: -THORNS_TAKE}


@dataclass(frozen=True)
class Offer:
    """What lies on one branch of a fork."""

    kind: Kind
    gems: int = 0

    @classmethod
    def parse(cls, text: str) -> "Offer":
        """Read "3 gems", "1 gem", "boost" and the like."""
        count, _, word = text.strip().rpartition(" ")
        return cls(Kind.GEMS, int(count)) if word in ("gem", "gems") else cls(Kind(word))

    @property
    def worth(self) -> int:
        return _WORTH.get(self.kind, self.gems)


@dataclass(frozen=True)
class Gem:
    """`side` is its branch, or 0. A jump must be charged to `charge` to reach it."""

    distance: float
    side: int = 0
    charge: float = 0.0


@dataclass(frozen=True)
class Section:
    """A stretch of plain road, and the base of the other sections."""

    start: float
    length: float
    look: str

    @property
    def end(self) -> float:
        return self.start + self.length

    @cached_property
    def gems(self) -> tuple[Gem, ...]:
        """In the order in which the marble meets them."""
        return ()

    @property
    def most_gems(self) -> int:
        """How many one run can collect here."""
        return len(self.gems)

    def spread(self, distance: float) -> float:
        """How far each branch has swung out from its lane."""
        return 0.0

    def height(self, distance: float, charge: float) -> float:
        """How far above the road a marble is whose jump was charged so far."""
        return 0.0


@dataclass(frozen=True)
class Fork(Section):
    left: Offer
    right: Offer

    @property
    def split(self) -> float:
        return self.start + APPROACH

    @property
    def better_side(self) -> int:
        """Of two that are worth the same, the one with more gems."""
        return max((LEFT, RIGHT), key=lambda side: (self.offer(side).worth, self.offer(side).gems))

    @cached_property
    def gems(self) -> tuple[Gem, ...]:
        gems = []
        for side in (LEFT, RIGHT):
            count = self.offer(side).gems
            spacing = (OFFER_TO - OFFER_FROM) / max(count, 4)
            first = self.split + OFFER_FROM
            gems += [Gem(first + number * spacing, side) for number in range(count)]
        return tuple(sorted(gems, key=lambda gem: gem.distance))

    @property
    def most_gems(self) -> int:
        return max(self.left.gems, self.right.gems)

    def offer(self, side: int) -> Offer:
        return self.left if side == LEFT else self.right

    def spread(self, distance: float) -> float:
        along = min(1.0, max(0.0, (distance - self.split) / BRANCH))
        opening = min(1.0, along / 0.42, (1 - along) / 0.42)
        return _BRANCH_SPREAD * (1 - math.cos(math.pi * opening)) / 2


@dataclass(frozen=True)
class Jump(Section):
    @property
    def lip(self) -> float:
        return self.start + RAMP

    @cached_property
    def gems(self) -> tuple[Gem, ...]:
        return tuple(
            Gem(self.lip + GAP * share, charge=number / len(_JUMP_GEMS_AT))
            for number, share in enumerate(_JUMP_GEMS_AT, start=1)
        )

    def height(self, distance: float, charge: float) -> float:
        if distance <= self.lip:
            return RAMP_HEIGHT * max(0.0, 1 - (self.lip - distance) / _RAMP_RISE) ** 2
        flown = min(1.0, (distance - self.lip) / GAP)
        arc = LOWEST_ARC + charge * (HIGHEST_ARC - LOWEST_ARC)
        return RAMP_HEIGHT * (1 - flown) + 4 * arc * flown * (1 - flown)


@dataclass(frozen=True)
class Bridge(Section):
    @property
    def span(self) -> tuple[float, float]:
        """Where the narrow part begins and ends."""
        return self.start + BRIDGE_END, self.end - BRIDGE_END

    @cached_property
    def gems(self) -> tuple[Gem, ...]:
        begins, ends = self.span
        count = round((ends - begins) / _GEM_SPACING_ON_BRIDGES) - 1
        return tuple(Gem(ends - 3.0 * number) for number in reversed(range(count)))


def parse_section(text: str, start: float, look: str) -> Section:
    """The section that an entry of a course's `track` describes."""
    match text.split("|"):
        case [left, right]:
            return Fork(start, APPROACH + BRANCH, look, Offer.parse(left), Offer.parse(right))
        case ["jump"]:
            return Jump(start, RAMP + GAP + LANDING, look)
        case ["bridge"]:
            return Bridge(start, _BRIDGE + 2 * BRIDGE_END, look)
        case ["long bridge"]:
            return Bridge(start, _LONG_BRIDGE + 2 * BRIDGE_END, look)
        case ["road"]:
            return Section(start, _ROAD, look)
    raise ValueError(f"'{text}' is no section of a track.")
