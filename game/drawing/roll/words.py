"""What Roll tells the player, whichever way they steer."""

from acquisition.classes import facts_of
from acquisition.errors import counted
from game.rules.roll.game import PICTURES
from game.rules.roll.sections import THORNS_TAKE, Kind, Offer
from game.rules.roll.steering import Steering

_TITLES = {Kind.PLAIN: "Road", Kind.BOOST: "Boost", Kind.MUD: "Mud", Kind.THORNS: "Thorns"}
_EFFECTS = {
    Kind.PLAIN: "nothing here",
    Kind.GEMS: "to collect",
    Kind.BOOST: "saves time",
    Kind.MUD: "costs time",
    Kind.THORNS: f"take {THORNS_TAKE} gems",
}


def offer_words(offer: Offer) -> tuple[str, str]:
    """Its name, and what it does."""
    return _TITLES.get(offer.kind, counted(offer.gems, "gem")), _EFFECTS[offer.kind]


def thought_words(name: str, steering: Steering) -> str:
    """What to do, in a few words, for a class or a picture."""
    if steering.by_lights:
        return {steering.left: "Left light", steering.right: "Right light"}.get(
            name, "Watch the road"
        )
    if facts_of(steering.active).closes_eyes:
        return "Eyes closed" if facts_of(name).closes_eyes else "Eyes open"
    return f"Count the {name}" if name in PICTURES else facts_of(name).title


def fork_tip(steering: Steering) -> str:
    """How to choose a branch, for the lesson."""
    if steering.by_lights:
        return "Pick a branch, and look at the light on that side until the bar reaches the end."
    if facts_of(steering.active).closes_eyes:
        return "For the right branch, close your eyes and relax until you hear the bells."
    if steering.active in PICTURES:
        return "Pick a branch, look at the middle, and count each time that its picture appears."
    return "Pick a branch, and keep up the thought on its sign until the bar reaches the end."


JUMP_TIP = "The more of the bar you fill, the higher you fly and the more gems you reach."
BRIDGE_TIP = "Do nothing here. If you fall you are lifted back, and lose only time and gems."
FORKS_ONLY_TIP = "Your model has no rest, so jumps and bridges are plain road."
