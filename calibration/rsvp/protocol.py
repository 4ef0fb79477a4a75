"""Xu et al.'s protocol as data: blocks of pictures with a few targets among them."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import ClassVar

import numpy as np

from acquisition.errors import MuballError
from calibration.looks import LONGEST_WAIT_S, Looks

RATES_HZ = (2, 10)
ONE_IN = (5, 25)
DEFAULT_RATE_HZ, DEFAULT_ONE_IN, DEFAULT_BLOCKS = 3, 8, 10
BLOCK_PICTURES = 100
CROSS_S, AFTER_S, FEEDBACK_S, BREAK_S = 2.0, 1.0, 3.0, 20.0

ADVICE = {
    "Count the targets.": "Pictures flash by. A few show a person, or come from your targets "
    "folder. Count silently.",
    "Look at the middle.": "Let the pictures come to you. Don’t search them.",
    "Blink between blocks.": "A blink is ten times larger than the response to a target.",
    "No movement needed.": "This works for most people, and with headsets such as the Muse.",
    "Esc stops the pictures at once.": "Stop if you feel dizzy or unwell.",
}

_PRACTICE_PICTURES = 25
_BLOCKS_A_BREAK = 4
_LOOK_AFTER_BLOCKS = (4, 6, 8, 12, 20, 28)
_ANSWER_S = 3.0
_LEAST_GAP_S = 0.6  # a target sooner after another goes unnoticed


@dataclass(frozen=True)
class Block:
    """`targets` says which pictures are. Practice leaves no label in the recording."""

    targets: tuple[bool, ...]
    rate_hz: float
    pause_s: float = FEEDBACK_S
    practice: bool = False

    @property
    def seconds(self) -> float:
        return CROSS_S + len(self.targets) / self.rate_hz + AFTER_S + _ANSWER_S + self.pause_s


@dataclass(frozen=True)
class Rsvp:
    title: ClassVar[str] = "Picture calibration"
    task: ClassVar[str] = "spot"
    counts: ClassVar[str] = "pictures"

    blocks: tuple[Block, ...]
    seed: int | None = None  # for which picture of its class each one is

    @property
    def seconds(self) -> float:
        return sum(block.seconds for block in self.blocks)

    @property
    def looks(self) -> Looks:
        """After whole blocks, most of them at a break that is due anyway."""
        pictures = list(accumulate(len(b.targets) for b in self.blocks if not b.practice))
        due = tuple(pictures[count - 1] for count in _LOOK_AFTER_BLOCKS if count < len(pictures))
        return Looks(due, LONGEST_WAIT_S)

    def within(self, seconds: float) -> "Rsvp":
        """As much as fits into `seconds`, with the last block cut short."""
        blocks = []
        for block in self.blocks:
            spare = min(0.0, seconds - block.seconds + block.pause_s + _ANSWER_S)
            if (count := len(block.targets) + math.floor(spare * block.rate_hz)) > 0:
                blocks.append(replace(block, targets=block.targets[:count]))
            seconds -= block.seconds
        return replace(self, blocks=tuple(blocks))


def rsvp(
    rate_hz: float = DEFAULT_RATE_HZ,
    one_in: int = DEFAULT_ONE_IN,
    blocks: int = DEFAULT_BLOCKS,
    *,
    practice: bool = False,
    seed: int | None = None,
) -> Rsvp:
    """Blocks of pictures at `rate_hz`, of which about one in `one_in` is a target.

    A practice block is short, and at the gentlest rate.
    """
    if not (RATES_HZ[0] <= rate_hz <= RATES_HZ[1] and ONE_IN[0] <= one_in <= ONE_IN[1]):
        raise MuballError(
            f"Pictures cannot run at {rate_hz:g} a second with 1 target in {one_in}; choose "
            f"{RATES_HZ[0]} to {RATES_HZ[1]} a second, and 1 in {ONE_IN[0]} to {ONE_IN[1]}."
        )
    random = np.random.default_rng(seed)
    gap = max(2, min(round(_LEAST_GAP_S * rate_hz), one_in - 2))
    rehearsal = Block(_targets(_PRACTICE_PICTURES, 3, 2, random), RATES_HZ[0], practice=True)
    made = [rehearsal] if practice else []
    for number in range(1, blocks + 1):
        # The count varies, or there would be nothing to count.
        count = round(
            BLOCK_PICTURES / one_in * random.uniform(0.8, 1.2) + random.uniform(-0.5, 0.5)
        )
        is_break = number % _BLOCKS_A_BREAK == 0 and number < blocks
        targets = _targets(BLOCK_PICTURES, count, gap, random)
        made.append(Block(targets, rate_hz, BREAK_S if is_break else FEEDBACK_S))
    return Rsvp(tuple(made), seed)


def _targets(length: int, count: int, gap: int, random: np.random.Generator) -> tuple[bool, ...]:
    """Any arrangement with `gap` non-targets before each target is as likely as any other."""
    count = min(count, length // (gap + 1))
    packed = np.sort(random.choice(length - gap * count, count, replace=False))
    return tuple(np.isin(np.arange(length), packed + gap * np.arange(1, count + 1)).tolist())
