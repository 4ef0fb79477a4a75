"""One marble's run along a track, moved on by one thought every tick.

The player, the ghost of luck and the runs that test for luck are all racers, under these rules.
Evidence adds up until it reaches a bound, as in Perdikis et al. 2018, and the bound falls with
time, so that a clear signal is obeyed at once and a faint one is waited for.
"""

from dataclasses import dataclass
from enum import Enum, auto

from game.rules.roll import sections
from game.rules.roll.sections import LEFT, RIGHT, Bridge, Fork, Gem, Jump, Kind, Section
from game.rules.roll.steering import Steering
from game.rules.roll.thoughts import Thought
from game.rules.roll.track import Track

TICK_S = 0.1
FALL_S = 2.5  # to drop off a bridge and be lifted back

# Speeds, in marble widths a second.
_CRUISE, _DASH, _BOOST, _MUD, _ON_BRIDGES = 15.0, 20.0, 32.0, 4.5, 6.0
_SPEED_UP, _SLOW_DOWN = 0.25, 0.45  # the share of a change of speed that is made in one tick
_WAITS_BEFORE = 2.5  # how far short of a split or a lip the marble waits
_HASTE = 2.6  # above 1 it comes close early, so that the player can see the branches
# Tuned on the lenders of benchmarks/rolling.py.
_FULL_CHARGE_S = 1.5  # of usual activity
_STEADY_BELOW = 0.2  # activity under this damps a wobble
_GLANCE_FADES_S = 1.5


class Event(Enum):
    """What a racer tells the drawing and the sound."""

    ASKED = auto()  # a fork or a ramp has come into play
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


_EVENT_OF = {Kind.BOOST: Event.BOOST, Kind.MUD: Event.MUD, Kind.THORNS: Event.THORNS}
_SPEED_OVER = {Kind.BOOST: _BOOST, Kind.MUD: _MUD}


@dataclass(frozen=True)
class Choice:
    """The branch that a racer took at a fork."""

    fork: Fork
    side: int

    @property
    def is_best(self) -> bool:
        """Whether the other branch was worth no more."""
        return self.fork.offer(self.side).worth >= self.fork.offer(-self.side).worth


class Racer:
    """`haul` adds up the worth of all that it has met: gems, boosts, mud and thorns."""

    def __init__(self, track: Track, steering: Steering) -> None:
        self.track, self.steering = track, steering
        self.distance = self.speed = self.seconds = 0.0
        self.gems = self.haul = self.falls = 0
        self.choices: list[Choice] = []
        self.collected: set[Gem] = set()
        self.events: list[Event] = []  # of the last tick
        self.finished = False
        self._enter(track.section_at(0.0))

    @property
    def waited(self) -> float:
        """How much of the time for this fork or ramp has passed, from 0 to 1."""
        counted_s = self._section_s - self.steering.reaction_s
        return min(1.0, max(0.0, counted_s / self._allowed_s))

    @property
    def is_counting(self) -> bool:
        """Whether a fork or a ramp waits, and the player has had time to react to it."""
        return self.is_asked and self._section_s > self.steering.reaction_s

    @property
    def is_balancing(self) -> bool:
        """Whether it is on the narrow part of a bridge, and can still fall."""
        if not isinstance(self.section, Bridge) or self._has_fallen:
            return False
        return self.section.span[0] < self.distance <= self.section.span[1]

    def tick(self, thought: Thought) -> None:
        """Move on by `TICK_S`, in which the player thought `thought`."""
        self.events = []
        if not self.finished:
            self.seconds += TICK_S
        self._section_s += TICK_S
        match self.section:
            case Fork() as fork:
                self._roll(self._at_fork(fork, thought.lean))
            case Jump() as jump:
                self._roll(self._at_jump(jump, thought.activity))
            case Bridge() as bridge:
                self._roll(self._on_bridge(bridge, thought.activity))
            case _:
                self._roll(0.0 if self.finished else _CRUISE)

    def _enter(self, section: Section) -> None:
        self.section = section
        self.is_asked = isinstance(section, Fork | Jump)
        self.lean = 0.0  # the evidence at a fork, as a share of what settles it
        self.side = 0  # the branch taken
        self.charge = 0.0  # of a jump, from 0 to 1
        self.wobble = 0.0  # on a bridge; at 1 the marble falls
        self.falling_s = 0.0  # left until it is back on the bridge
        self._evidence = self._section_s = 0.0
        self._has_fallen = False
        is_jump = isinstance(section, Jump)
        self._allowed_s = self.steering.charging_s if is_jump else self.steering.patience_s
        if self.is_asked:
            self.events.append(Event.ASKED)
        elif isinstance(section, Bridge):
            self.events.append(Event.BRIDGE)

    def _at_fork(self, fork: Fork, lean: float) -> float:
        """Weigh the evidence, or follow the branch. Returns the speed to aim for."""
        if self.is_counting:
            self._weigh(fork, lean)
        if self.is_asked:
            return self._speed_to_wait_at(fork.split)
        along, kind = self.distance - fork.split, fork.offer(self.side).kind
        if along < 0:
            return _DASH
        if kind is Kind.MUD and along > sections.OFFER_TO:
            return _CRUISE
        return _SPEED_OVER.get(kind, _CRUISE) if along >= sections.OFFER_FROM else _CRUISE

    def _weigh(self, fork: Fork, lean: float) -> None:
        by_lights = self.steering.by_lights
        if by_lights:  # the fork may wait for long, and stray glances must not add up meanwhile
            self._evidence *= 1 - TICK_S / _GLANCE_FADES_S
        self._evidence += lean * TICK_S
        if not self._evidence:
            return  # with nothing read there is nothing to go by, and the game will not choose
        bound = self.steering.needed_s * (1 if by_lights else 1 - self.waited**2)
        self.lean = self._evidence / max(bound, abs(self._evidence))
        if abs(self._evidence) >= bound:
            self.side, self.is_asked = RIGHT if self._evidence > 0 else LEFT, False
            self.choices.append(Choice(fork, self.side))
            self.events.append(Event.CHOSE)

    def _at_jump(self, jump: Jump, activity: float) -> float:
        if self.is_counting:
            self.charge = min(1.0, max(0.0, self.charge + activity * TICK_S / _FULL_CHARGE_S))
            self.is_asked = self.charge < 1 and self.waited < 1
        return self._speed_to_wait_at(jump.lip - 4) if self.is_asked else _CRUISE

    def _on_bridge(self, bridge: Bridge, activity: float) -> float:
        if self.falling_s > 0:
            self.falling_s, self.speed = max(0.0, self.falling_s - TICK_S), 0.0
            return 0.0
        if self._has_fallen or self.distance > bridge.span[1]:
            self.wobble = 0.0
            return _CRUISE
        if self.is_balancing:
            push = (activity - _STEADY_BELOW) * TICK_S / self.steering.wobble_s
            self.wobble = max(0.0, self.wobble + push)
        if self.wobble >= 1:
            self.falls, self.falling_s, self._has_fallen = self.falls + 1, FALL_S, True
            self.events.append(Event.FELL)
        return _ON_BRIDGES / self.track.course.pace

    def _speed_to_wait_at(self, place: float) -> float:
        """Ever slower, so as to arrive just as the time runs out."""
        left_s = self.steering.reaction_s + self._allowed_s - self._section_s
        room = max(0.0, place - _WAITS_BEFORE - self.distance)
        return _HASTE * room / max(left_s, 0.5) / self.track.course.pace

    def _roll(self, aim: float) -> None:
        change = aim * self.track.course.pace - self.speed
        self.speed += change * (_SPEED_UP if change > 0 else _SLOW_DOWN)
        before, self.distance = self.distance, self.distance + self.speed * TICK_S
        self._meet(before)
        if self.distance >= self.section.end:
            self._enter(self.track.section_at(self.distance))
        if self.distance >= self.track.finish and not self.finished:
            self.finished = True
            self.events.append(Event.FINISHED)

    def _meet(self, before: float) -> None:
        """Take whatever lay between `before` and here."""
        section, here = self.section, self.distance
        for gem in section.gems:
            is_in_reach = gem.side == self.side and gem.charge <= self.charge
            if before < gem.distance <= here and is_in_reach and not self._has_fallen:
                self.collected.add(gem)
                self.gems, self.haul = self.gems + 1, self.haul + 1
                self.events.append(Event.GEM)
        if isinstance(section, Fork) and before < section.split + sections.OFFER_FROM <= here:
            offer = section.offer(self.side)
            if offer.kind in _EVENT_OF:
                self.haul += offer.worth
                self.events.append(_EVENT_OF[offer.kind])
            if offer.kind is Kind.THORNS:
                self.gems = max(0, self.gems - sections.THORNS_TAKE)
        if isinstance(section, Jump) and before < section.lip <= here:
            self.events.append(Event.TOOK_OFF)
        if isinstance(section, Jump) and before < section.lip + sections.GAP <= here:
            self.events.append(Event.LANDED)
