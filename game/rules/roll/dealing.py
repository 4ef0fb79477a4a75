"""From a course's entries to the sections of one run, in another order and on other sides."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby

import numpy as np

from game.rules.roll.courses import LOOKS, Course
from game.rules.roll.sections import Twist

_OTHER_SIDE = {"left": "right", "right": "left"}
_RIBBONS = {twist.value for twist in Twist}
_THIRD_OFFERS = ("plain", "mud", "thorns")
_PAUSES = (8, 12)  # before a call, so that calls have no beat


@dataclass(frozen=True)
class Deal:
    """What a player's model allows.

    With no `lanes` nothing is learnt, and a ribbon stands in for each round of calls. With
    `forks_only` one stands in for each jump and bridge too.
    """

    ways: int = 2
    lanes: int = 0
    forks_only: bool = False


def dealt(course: Course, deal: Deal, seed: int, turn: int = 0) -> Iterator[tuple[str, str]]:
    """The text and the look of each section. An endless course deals lap after lap.

    Each `turn` has the same order, and sides of its own. What only some players meet is drawn
    apart, so that two racers get the same road.
    """
    random = np.random.default_rng(seed)
    coins, extras = np.random.default_rng([seed, turn]).spawn(2)
    first_look = int(random.integers(len(LOOKS))) if course.draws else LOOKS.index(course.look)
    for lap in count() if course.is_endless else [0]:
        entries = [_playable(entry, deal) for entry in _in_new_order(course, random)]
        sides = _sides(len([each for each in entries if _has_sides(each)]), course, coins)
        look = LOOKS[(first_look + (0 if course.is_lesson else lap)) % len(LOOKS)]
        for entry in entries:
            side = sides.pop() if _has_sides(entry) else ""
            for text in _sections(entry, side, deal, coins.random() < 0.5, extras):
                yield text, look


def _in_new_order(course: Course, random: np.random.Generator) -> list[str]:
    """Each bank keeps its place, so that there has been time to fill the pot before it."""
    if course.is_lesson:
        return list(course.track)
    groups = [list(group) for _, group in groupby(course.track, lambda entry: "bank" in entry)]
    return [
        entry for group in groups for entry in random.permutation(group).tolist()[: course.draws]
    ]


def _playable(entry: str, deal: Deal) -> str:
    needs_rest = entry == "jump" or entry.endswith("bridge")
    is_impossible = (needs_rest and deal.forks_only) or (entry == "calls" and not deal.lanes)
    return Twist.NONE.value if is_impossible else entry


def _has_sides(entry: str) -> bool:
    return "|" in entry or entry in _RIBBONS


def _sides(how_many: int, course: Course, random: np.random.Generator) -> list[str]:
    """A race has as many of each, so that no bias wins it. On an endless road a coin decides."""
    names = list(_OTHER_SIDE)
    if course.is_endless:
        return list(random.choice(names, how_many).tolist())
    return list(random.permutation(names * ((how_many + 1) // 2)).tolist()[:how_many])


def _sections(
    entry: str, side: str, deal: Deal, is_heads: bool, random: np.random.Generator
) -> Sequence[str]:
    """The coin that `is_heads` fills a chest, and puts a vault on the left."""
    if entry == "calls":
        lanes = random.permutation(deal.lanes)
        return [f"call {lane} after {random.choice(_PAUSES)}" for lane in lanes]
    if entry == Twist.SLALOM.value:
        return [f"{entry} {each}" for each in (side, _OTHER_SIDE[side], side)]
    if entry == Twist.KEY.value:
        vault = _fork("vault | 3 gems", "left" if is_heads else "right", deal, random)
        return [f"{entry} {side}", vault]
    if "|" in entry:
        return [
            _fork(entry.replace("chest", "full chest") if is_heads else entry, side, deal, random)
        ]
    return [f"{entry} {side}".strip()]


def _fork(entry: str, side: str, deal: Deal, random: np.random.Generator) -> str:
    """With its first offer on `side`, or with a poor third offer and all three anywhere."""
    offers = [offer.strip() for offer in entry.split("|")]
    if deal.ways == 2:
        return " | ".join(offers if side == "left" else reversed(offers))
    poorer = _THIRD_OFFERS[1:] if "ride" in offers else _THIRD_OFFERS
    third = random.choice([offer for offer in poorer if offer not in offers])
    return " | ".join(random.permutation([*offers, third]))
