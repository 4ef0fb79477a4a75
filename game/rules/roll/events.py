"""What the rules tell the drawing and the sound."""

from dataclasses import dataclass
from enum import Enum, auto


class Event(Enum):
    ASKED = auto()  # a new sign has gone up
    CHOSE = auto()
    GEM = auto()
    BOOST = auto()
    MUD = auto()
    THORNS = auto()
    TOOK_OFF = auto()
    LANDED = auto()
    BRIDGE = auto()
    FELL = auto()
    FINISHED = auto()
    STREAK = auto()  # it has grown
    SPILLED = auto()  # the pot is lost
    SAVED = auto()  # by a shield
    BANKED = auto()
    SWIFT = auto()  # a fork was settled with time to spare
    SHORTCUT = auto()
    SHUT = auto()  # the shortcut's gate
    EMPTY = auto()  # a chest, or a vault without its key
    KEY = auto()
    SHIELD = auto()
    MAGNET = auto()
    PASSED = auto()  # the gate that was called
    LEARNT = auto()  # a better model has taken over


@dataclass(frozen=True)
class Moment:
    """Something that happened at a time on the game's `clock_s`, and the points that it meant."""

    event: Event
    clock_s: float
    points: int = 0
