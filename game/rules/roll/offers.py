"""What can lie on a branch of a fork."""

from dataclasses import dataclass
from enum import Enum

THORNS_TAKE = 2  # gems
SHORTCUT_GEMS, VAULT_GEMS, CHEST_GEMS = 8, 10, 9


class Kind(Enum):
    PLAIN = "plain"
    GEMS = "gems"
    BOOST = "boost"
    MUD = "mud"
    THORNS = "thorns"
    BANK = "bank"  # makes the pot safe, and ends the streak
    RIDE = "ride"  # keeps both going
    SHORTCUT = "shortcut"  # its gate opens only to a clear signal
    VAULT = "vault"  # for a racer who has the key
    LOCKED = "locked"  # a vault, for one who has not
    CHEST = "chest"  # full or empty, by the toss of a coin
    SHIELD = "shield"  # saves the streak from one miss
    MAGNET = "magnet"  # draws in all the gems of the next ribbon


# A gem is worth 1, and so is about a second won or lost.
_WORTH = {
    Kind.BOOST: 3,
    Kind.MUD: -3,
    Kind.THORNS: -THORNS_TAKE,
    Kind.BANK: 1,
    Kind.SHIELD: 3,
    Kind.MAGNET: 3,
    Kind.CHEST: CHEST_GEMS // 2,
}
_GEMS_IN = {Kind.SHORTCUT: SHORTCUT_GEMS, Kind.VAULT: VAULT_GEMS}
_BAD = (Kind.PLAIN, Kind.MUD, Kind.THORNS, Kind.LOCKED)
_GAMBLES = (Kind.BANK, Kind.SHORTCUT, Kind.CHEST)


@dataclass(frozen=True)
class Offer:
    """What lies on one branch of a fork."""

    kind: Kind
    gems: int = 0

    @classmethod
    def parse(cls, text: str) -> "Offer":
        """Read "3 gems", "1 gem", "boost", "full chest" and the like."""
        count, _, word = text.strip().rpartition(" ")
        if word in ("gem", "gems"):
            return cls(Kind.GEMS, int(count))
        return cls(Kind(word), CHEST_GEMS if count == "full" else _GEMS_IN.get(Kind(word), 0))

    @property
    def worth(self) -> int:
        """As far as its sign tells."""
        return _WORTH.get(self.kind, self.gems)

    @property
    def is_bad(self) -> bool:
        """Whether it holds nothing good, and so ends a streak."""
        return self.kind in _BAD

    @property
    def is_gamble(self) -> bool:
        """Whether to take it or to leave it is a matter of nerve, so that neither is a mistake."""
        return self.kind in _GAMBLES
