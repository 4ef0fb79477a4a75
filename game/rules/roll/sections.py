"""The pieces that a track is made of. Lengths are in marble widths, and left is -1.

Every section, and every part of one that changes the road, is a multiple of four long.
"""

import math
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

from game.rules.roll.offers import Kind, Offer

LEFT, MIDDLE, RIGHT = -1, 0, 1
HALF_WIDTH = 2.4  # of the road
LANE = HALF_WIDTH / 2  # from the middle of the road to the middle of a branch where it begins
REACH = 1.7  # how far from the middle the marble can go

APPROACH, BRANCH = 24.0, 36.0  # of a fork
OFFER_FROM, OFFER_TO = 6.0, 24.0  # where along a branch its offer lies
RAMP, GAP, LANDING = 20.0, 24.0, 4.0  # of a jump
RAMP_HEIGHT, LOWEST_ARC, HIGHEST_ARC = 1.1, 1.0, 5.0
BRIDGE_END = 8.0  # of road before a bridge and after it
RIBBON, CROSSING = 64.0, 28.0  # all of a ribbon, and its bare start, to get across in
CALL = 32.0  # from a call's sign to its gates
CALL_GEMS = 3

_SIDES = {"left": LEFT, "right": RIGHT}
_BRANCH_SPREAD = 3.3
_RAMP_RISE = 8.0  # the length over which it rises
_ROAD, _BRIDGE, _LONG_BRIDGE = 32.0, 28.0, 40.0
_JUMP_GEMS_AT = (0.1, 0.22, 0.35, 0.5)  # shares of the gap
_GEM_SPACING_ON_BRIDGES = 7.0


@dataclass(frozen=True)
class Gem:
    """`side` is its branch or its half of the road. A jump must be charged to `charge` for it."""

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
        """How many a run can count on here, if it takes the right way."""
        return len(self.gems)

    @property
    def fewest_gems(self) -> int:
        """How many of those it gets whichever way it takes."""
        return 0

    @property
    def mechanics(self) -> tuple[str, ...]:
        """The names under which courses.toml teaches what is here, the most particular first."""
        return ()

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
    middle: Offer | None = None

    @property
    def split(self) -> float:
        return self.start + APPROACH

    @cached_property
    def offers(self) -> dict[int, Offer]:
        """By side, from left to right."""
        sides = {LEFT: self.left, MIDDLE: self.middle, RIGHT: self.right}
        return {side: offer for side, offer in sides.items() if offer}

    @property
    def better_side(self) -> int:
        """Of two that are worth the same, the one with more gems."""
        return max(self.offers, key=lambda side: (self.offer(side).worth, self.offer(side).gems))

    @property
    def safe_side(self) -> int:
        """The better side for a player whose signal is too faint for a shortcut."""
        sides = [side for side, offer in self.offers.items() if offer.kind is not Kind.SHORTCUT]
        return max(sides, key=lambda side: (self.offer(side).worth, self.offer(side).gems))

    @cached_property
    def gems(self) -> tuple[Gem, ...]:
        gems = []
        for side, offer in self.offers.items():
            spacing = (OFFER_TO - OFFER_FROM) / max(offer.gems, 4)
            first = self.split + OFFER_FROM
            gems += [Gem(first + number * spacing, side) for number in range(offer.gems)]
        return tuple(sorted(gems, key=lambda gem: gem.distance))

    @property
    def most_gems(self) -> int:
        sure = [offer for offer in self.offers.values() if not offer.is_gamble]
        return max(sure, key=lambda offer: offer.worth).gems

    @property
    def fewest_gems(self) -> int:
        return min(self.most_gems, *(max(each.gems, each.worth) for each in self.offers.values()))

    @property
    def mechanics(self) -> tuple[str, ...]:
        return (*(offer.kind.value for offer in self.offers.values()), "fork")

    def offer(self, side: int) -> Offer:
        """What lies on that branch."""
        return self.offers[side]

    def is_good(self, side: int) -> bool:
        """Whether that branch is no mistake: it is a gamble, or no sure one is worth more."""
        sure = [offer.worth for offer in self.offers.values() if not offer.is_gamble]
        return self.offer(side).is_gamble or self.offer(side).worth >= max(sure)

    def without_key(self) -> "Fork":
        """As it is for a racer who cannot open a vault."""

        def locked(offer: Offer) -> Offer:
            return Offer(Kind.LOCKED) if offer.kind is Kind.VAULT else offer

        middle = self.middle and locked(self.middle)
        return replace(self, left=locked(self.left), right=locked(self.right), middle=middle)

    def spread(self, distance: float) -> float:
        along = min(1.0, max(0.0, (distance - self.split) / BRANCH))
        opening = min(1.0, along / 0.42, (1 - along) / 0.42)
        return _BRANCH_SPREAD * (1 - math.cos(math.pi * opening)) / 2

    def across(self, side: int, distance: float) -> float:
        """How far to the right the middle of that branch lies."""
        return side * (HALF_WIDTH * (1 - 1 / len(self.offers)) + self.spread(distance))


class Twist(Enum):
    """What sets one ribbon apart from another."""

    NONE = "ribbon"
    BRAMBLES = "brambles"  # on the other side
    SLALOM = "slalom"  # comes in threes, from side to side, each a little shorter
    KEY = "key"  # to the vault at the next fork
    WIND = "wind"  # blows the marble off the ribbon, which holds more gems
    ICE = "ice"  # keeps the marble sliding the way that it went
    MIRROR = "mirror"  # swaps the two thoughts
    DARK = "dark"  # hides the ribbon after a moment


_RIBBON_GEMS = {Twist.BRAMBLES: 4, Twist.KEY: 4, Twist.SLALOM: 5, Twist.WIND: 10}
_USUAL_RIBBON_GEMS, _SLALOM = 6, 52.0


@dataclass(frozen=True)
class Ribbon(Section):
    """A band of gems along one side of the road, which the marble passes without waiting."""

    side: int
    twist: Twist = Twist.NONE

    @property
    def band(self) -> float:
        """Where the band begins. It runs to the section's end."""
        return self.start + CROSSING

    @cached_property
    def gems(self) -> tuple[Gem, ...]:
        count = _RIBBON_GEMS.get(self.twist, _USUAL_RIBBON_GEMS)
        spacing = (self.end - self.band - 6) / (count - 1)
        return tuple(Gem(self.band + 3 + number * spacing, self.side) for number in range(count))

    @property
    def thorns(self) -> tuple[float, ...]:
        """The distances of the brambles on the other side."""
        return tuple(gem.distance for gem in self.gems[1:]) if self.twist is Twist.BRAMBLES else ()

    @property
    def mechanics(self) -> tuple[str, ...]:
        return (self.twist.value, Twist.NONE.value, "streak")

    def is_good(self, side: int) -> bool:
        """Whether that is the ribbon's side."""
        return side == self.side


@dataclass(frozen=True)
class Call(Section):
    """The game asks for one class, and the marble must pass the gate of lane number `lane`.

    The road is the same whatever is called, so it can teach a model without leading the eyes.
    """

    lane: int

    @property
    def called_at(self) -> float:
        return self.end - CALL

    @property
    def most_gems(self) -> int:
        return CALL_GEMS

    @property
    def mechanics(self) -> tuple[str, ...]:
        return ("calls",)

    def is_good(self, side: int) -> bool:
        """Whether that is the number of the lane called."""
        return side == self.lane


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

    @property
    def mechanics(self) -> tuple[str, ...]:
        return ("jump",)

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

    @property
    def mechanics(self) -> tuple[str, ...]:
        return ("bridge",)


def lane_across(lane: float, lanes: int) -> float:
    """How far to the right of the road's middle a lane lies, of so many."""
    return 2 * HALF_WIDTH * ((lane + 0.5) / lanes - 0.5)


def parse_section(text: str, start: float, look: str) -> Section:
    """The section that a dealt entry of a course's `track` describes."""
    match text.split("|"):
        case [left, *middle, right] if len(middle) < 2:
            offers = map(Offer.parse, (left, right, *middle))
            return Fork(start, APPROACH + BRANCH, look, *offers)
    match text.split():
        case ["jump"]:
            return Jump(start, RAMP + GAP + LANDING, look)
        case ["bridge"]:
            return Bridge(start, _BRIDGE + 2 * BRIDGE_END, look)
        case ["long", "bridge"]:
            return Bridge(start, _LONG_BRIDGE + 2 * BRIDGE_END, look)
        case ["road"]:
            return Section(start, _ROAD, look)
        case ["call", lane, "after", pause]:
            return Call(start, float(pause) + CALL, look, int(lane))
        case [twist, side] if side in _SIDES:
            length = _SLALOM if Twist(twist) is Twist.SLALOM else RIBBON
            return Ribbon(start, length, look, _SIDES[side], Twist(twist))
    raise ValueError(f"'{text}' is no section of a track.")
