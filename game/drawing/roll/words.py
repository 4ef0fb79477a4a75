"""What Roll tells the player, whichever way they steer."""

from acquisition.classes import facts_of
from acquisition.errors import counted
from game.rules.roll.courses import MECHANICS
from game.rules.roll.game import PICTURES
from game.rules.roll.offers import CHEST_GEMS, THORNS_TAKE, Kind, Offer
from game.rules.roll.sections import Ribbon, Twist
from game.rules.roll.steering import Steering

_ENDS_STREAK = "ends your streak"
_OFFERS = {
    Kind.PLAIN: ("Bare road", _ENDS_STREAK),
    Kind.BOOST: ("Boost", "speed and points"),
    Kind.MUD: ("Mud", _ENDS_STREAK),
    Kind.THORNS: (f"Thorns –{THORNS_TAKE}", _ENDS_STREAK),
    Kind.SHORTCUT: ("Shortcut", "{gems}, if clear"),
    Kind.VAULT: ("Vault", "{gems} inside"),
    Kind.LOCKED: ("No key", _ENDS_STREAK),
    Kind.CHEST: ("Chest", f"{CHEST_GEMS} gems, or none"),
    Kind.SHIELD: ("Shield", "forgives one miss"),
    Kind.MAGNET: ("Magnet", "for the next ribbon"),
    Kind.BANK: ("Bank", "make the pot safe"),
    Kind.RIDE: ("Ride on", "keep the streak"),
}
_RIBBONS = {
    Twist.NONE: "keep to this side",
    Twist.BRAMBLES: "mind the thorns",
    Twist.SLALOM: "side to side",
    Twist.KEY: "and a key",
    Twist.WIND: "against the wind",
    Twist.ICE: "on ice",
    Twist.MIRROR: "sides swapped!",
    Twist.DARK: "remember the side",
}
_WAY_WORDS = {-1: "Left light", 0: "Top light", 1: "Right light"}


def offer_words(offer: Offer) -> tuple[str, str]:
    """Its name, and what it does."""
    gems = counted(offer.gems, "gem")
    title, effect = _OFFERS.get(offer.kind, (gems, "to collect"))
    return title, effect.format(gems=gems)


def ribbon_words(ribbon: Ribbon, taken: int) -> tuple[str, str]:
    """How many of its gems are `taken`, and its twist."""
    count = len(ribbon.gems)
    return f"{taken} of {count}" if taken else counted(count, "gem"), _RIBBONS[ribbon.twist]


def thought_words(name: str, steering: Steering) -> str:
    """What to do, in a few words, for a class or a picture."""
    if steering.keys:
        keys = dict(zip((steering.left, steering.right), steering.keys, strict=True))
        return f"Hold {keys[name]}" if name in keys else "No key"
    if steering.by_lights:
        lights = {light: _WAY_WORDS[side] for side, light in steering.thoughts.items()}
        return lights.get(name, "Watch the road")
    if facts_of(steering.active).closes_eyes:
        return "Eyes closed" if facts_of(name).closes_eyes else "Eyes open"
    return f"Count the {name}" if name in PICTURES else facts_of(name).title


def tip_for(mechanic: str, steering: Steering) -> str:
    """The sentence that teaches it to a player who steers like this."""
    if mechanic not in ("ribbon", "fork"):
        return MECHANICS[mechanic].tip
    aim = "Pick a branch" if mechanic == "fork" else "Keep to the band of gems"
    if steering.by_lights:
        return f"{aim}: look at the light on that side until the next sign comes."
    if facts_of(steering.active).closes_eyes:
        return f"{aim}: to go right, close your eyes and relax until the bells ring."
    if steering.by_pictures:
        return f"{aim}: look at the middle, and count each time that its picture appears."
    return MECHANICS[mechanic].tip
