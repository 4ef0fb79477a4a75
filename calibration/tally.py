"""How far a player has come towards a calibration's goal."""

from dataclasses import dataclass
from enum import Enum, auto


class Prize(Enum):
    """What one movement, or one block of pictures, has won."""

    GEM = auto()
    SMALL_GEM = auto()
    NOTHING = auto()


@dataclass(frozen=True)
class Tally:
    """A row of `places`, filled from the left by `prizes`. `summary` says the same in words."""

    places: int
    prizes: tuple[Prize, ...]
    summary: str
