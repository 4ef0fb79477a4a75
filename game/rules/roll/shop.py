"""What gems buy. None of it changes the rules."""

from dataclasses import dataclass

MARBLE, TRAIL, SKY = "marble", "trail", "sky"


@dataclass(frozen=True)
class Item:
    """`slot` is the field of an `Outfit` that it fills."""

    slot: str
    name: str
    price: int  # in gems; a beginner's run brings about 50

    @property
    def title(self) -> str:
        return self.name.replace("-", " ").capitalize()


@dataclass(frozen=True)
class Outfit:
    """The names of the items in use. Everyone owns these first ones."""

    marble: str = "sea-glass"
    trail: str = "no-trail"
    sky: str = "own-sky"  # each world's


_PRICES = {
    MARBLE: {"sea-glass": 0, "cherry": 60, "bee": 140, "grape": 260, "ember": 450, "gold": 900},
    TRAIL: {"no-trail": 0, "petals": 80, "sparks": 180, "frost": 320, "flame": 520, "rainbow": 800},
    SKY: {"own-sky": 0, "dawn": 120, "storm": 240, "candy": 400, "eclipse": 600, "deep-space": 850},
}
ITEMS = {name: Item(slot, name, price) for slot in _PRICES for name, price in _PRICES[slot].items()}
