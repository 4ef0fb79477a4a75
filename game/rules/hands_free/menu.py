"""A choice among a few cards, which only a player who means it can make.

Every card shows a sign for one of the player's two thoughts, dealt anew every few seconds by the
toss of a coin. To choose a card, the player follows its signs. Each card bets on that: after a
sign `side` of ±1 and a mean `lean`, its odds are multiplied by 1 + tanh(stake · side · lean).

A signal that does not follow the coin makes every bet fair, however it leans or drifts. So the odds
are a martingale, and ever reach N to 1 at most one time in N (Ville's inequality).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from game.rules.roll.sections import LEFT, RIGHT

LISTENING_S = 3.0  # for each sign, after the time to react

_STAKES = np.array([0.5, 1.0, 2.0])  # the odds are the mean over these, which suits any decoder
# The odds never fall below this, so that a player who begins late can still choose. That adds a
# little to the one time in N: benchmarks/hands_free.py measures how much.
_LEAST_ODDS = 0.03
_CONFIRMING_FROM = 0.5  # of a card's progress
_TICK_SHOWN_S = 1.5


@dataclass(frozen=True)
class Card:
    """It is chosen at `odds` to 1 that its signs are being followed. `name` says what it does."""

    name: str
    title: str
    detail: str
    odds: float


class Menu:
    """Call `step` with the player's lean until it is `over`. The first card is the advised one.

    The signs begin after `reading_s`. With `most_signs`, the card that then leads is taken.
    """

    def __init__(
        self,
        heading: str,
        remark: str,
        cards: Sequence[Card],
        *,
        reaction_s: float,
        reading_s: float,
        random: np.random.Generator,
        listening_s: float = LISTENING_S,
        most_signs: float = math.inf,
    ) -> None:
        self.heading, self.remark, self.cards = heading, remark, tuple(cards)
        self.aim = 0  # the card that the autopilot follows
        self.sides: list[int] = []  # each card's sign, once there are any
        self.signs_done = 0
        self.sign_s = -reading_s  # since the present signs went up
        self.lean = 0.0  # the mean under the present signs, so far
        self.chosen: Card | None = None
        self._reaction_s, self._listening_s = reaction_s, listening_s
        self._random, self._most_signs = random, most_signs
        self._odds = np.ones((len(cards), len(_STAKES)))
        self._lowest = np.ones(len(cards))  # that each card's odds have been
        self._chosen_for_s = 0.0

    @property
    def over(self) -> bool:
        """Whether a card is chosen, and has been shown so for a moment."""
        return self._chosen_for_s >= _TICK_SHOWN_S

    @property
    def is_listening(self) -> bool:
        return self.chosen is None and self.sign_s >= self._reaction_s

    @property
    def time_left(self) -> float:
        """Of the present signs, from 1 to 0."""
        return min(1.0, 1 - self.sign_s / (self._reaction_s + self._listening_s))

    @property
    def progress(self) -> list[float]:
        """How near each card is to being chosen, from 0 to 1."""
        needed = np.array([card.odds for card in self.cards])
        come = np.log(self._odds.mean(axis=1) / self._lowest) / np.log(needed / self._lowest)
        return [float(share) for share in come.clip(0, 1)]

    @property
    def confirming(self) -> Card | None:
        """The card that the player seems to want, while more signs must bear that out."""
        progress = self.progress
        leader = int(np.argmax(progress))
        return self.cards[leader] if progress[leader] >= _CONFIRMING_FROM else None

    def step(self, lean: float, seconds: float) -> None:
        """Move on by `seconds`, in which the thought leant by `lean`, below 0 for the left."""
        if self.chosen:
            self._chosen_for_s += seconds
            return
        if self.is_listening:
            self.lean += lean * seconds / self._listening_s
        self.sign_s += seconds
        if self.time_left <= 0:
            self._settle_bets()
        if self.sign_s >= 0 and not (self.sides or self.chosen):
            self._deal()

    def _deal(self) -> None:
        self.sides = self._random.choice([LEFT, RIGHT], len(self.cards)).tolist()
        if len(self.cards) == 2:  # opposite signs tell two cards apart soonest
            self.sides[1] = -self.sides[0]

    def _settle_bets(self) -> None:
        won = 1 + np.tanh(np.outer(self.sides, _STAKES) * self.lean)
        self._odds = np.maximum(self._odds * won, _LEAST_ODDS)
        odds = self._odds.mean(axis=1)
        self._lowest = np.minimum(self._lowest, odds)
        self.sides, self.sign_s, self.lean = [], 0.0, 0.0
        self.signs_done += 1
        shares = odds / [card.odds for card in self.cards]
        if shares.max() >= 1:
            self.chosen = self.cards[shares.argmax()]
        elif self.signs_done >= self._most_signs:
            self.chosen = self.cards[odds.argmax()]
