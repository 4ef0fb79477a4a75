"""Short levels, each a little quicker or kinder than the last as the player fares."""

from dataclasses import dataclass

COUNTDOWN_S = 3.0
ROUNDS_A_LEVEL = 6

# How long a round lasts against the usual. Time is the only help given: help that knew the
# target would make the points say less of the player.
_PACES = (1.4, 1.2, 1.0, 0.85, 0.7)
_HARDER_FROM, _EASIER_BELOW = 0.8, 0.5


@dataclass
class Levels:
    """`last` is the number of the level that ends the game, if any does."""

    difficulty: int = 2
    last: int | None = None
    number: int = 1
    countdown: float = COUNTDOWN_S
    played: int = 0  # rounds of this level
    won: int = 0

    @classmethod
    def for_control(cls, control: float, last: int | None = None) -> "Levels":
        """`control` is how far the model's score lies from chance towards perfect."""
        return cls(min(2, max(0, int(control / 0.3))), last)

    @property
    def pace(self) -> float:
        """How long a round lasts against the usual."""
        return _PACES[self.difficulty]

    @property
    def over(self) -> bool:
        return self.last is not None and self.number > self.last

    @property
    def assistance(self) -> str:
        """The words that tell the player of extra time. Empty without any."""
        return f"Assist: {self.pace - 1:.0%} more time" if self.pace > 1 else ""

    def count(self, won: bool) -> None:
        """Count a finished round, and after a level's last one set the next level's pace."""
        self.played += 1
        if won:
            self.won += 1
        if self.played < ROUNDS_A_LEVEL:
            return
        share = self.won / self.played
        if share >= _HARDER_FROM:
            self.difficulty = min(len(_PACES) - 1, self.difficulty + 1)
        elif share < _EASIER_BELOW:
            self.difficulty = max(0, self.difficulty - 1)
        self.number, self.countdown, self.played, self.won = self.number + 1, COUNTDOWN_S, 0, 0
