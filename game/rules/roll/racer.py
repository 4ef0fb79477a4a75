"""One marble's run along a track, moved on by one thought every tick.

The player, the ghost of luck and the runs that test for luck are all racers, under these rules.
The next section's question opens as soon as the last is answered, while the marble still rides
out that answer. So the player seldom has to wait, and a quick one never slows down.
"""

from dataclasses import dataclass
from typing import Any

from game.rules.roll import sections
from game.rules.roll.events import Event
from game.rules.roll.offers import THORNS_TAKE, Kind, Offer
from game.rules.roll.purse import Purse
from game.rules.roll.questions import (
    TICK_S,
    HowHigh,
    HowStill,
    Question,
    WhichBranch,
    WhichLane,
    WhichSide,
)
from game.rules.roll.sections import Bridge, Call, Fork, Gem, Jump, Ribbon, Section, Twist
from game.rules.roll.steering import Steering
from game.rules.roll.thoughts import Thought
from game.rules.roll.track import Track

FALL_S = 2.5  # to drop off a bridge and be lifted back
CALL_S = 3.0  # after the time to react, in every league, since a shorter trial would teach little

# Speeds, in marble widths a second.
_CRUISE, _DASH, _BOOST, _MUD, _ON_BRIDGES = 15.0, 20.0, 28.0, 6.0, 6.5
_SPEED_UP, _SLOW_DOWN = 0.25, 0.45  # the share of a change of speed that is made in one tick
_WAITS_BEFORE = 2.5  # how far short of a split or a lip the marble waits
_HASTE = 2.6  # above 1 it comes close early, so that the player can see the branches
_SWIFT_GEMS = 4  # the points for a fork that took no time, in gems' worth

_QUESTIONS: dict[type[Section], type[Question[Any]]] = {
    Fork: WhichBranch,
    Ribbon: WhichSide,
    Call: WhichLane,
    Jump: HowHigh,
    Bridge: HowStill,
}
_EVENT_OF = {
    Kind.BOOST: Event.BOOST,
    Kind.MUD: Event.MUD,
    Kind.THORNS: Event.THORNS,
    Kind.SHORTCUT: Event.SHORTCUT,
    Kind.SHIELD: Event.SHIELD,
    Kind.MAGNET: Event.MAGNET,
}
_SPEED_OVER = {Kind.BOOST: _BOOST, Kind.SHORTCUT: _BOOST, Kind.MUD: _MUD}


@dataclass(frozen=True)
class Choice:
    """The way that a racer took at a fork, along a ribbon, or through a call's gates."""

    fork: Fork | Ribbon | Call
    side: int
    is_shut: bool = False  # it was a shortcut, and the marble was turned away

    @property
    def is_best(self) -> bool:
        """Whether it was no mistake."""
        return self.fork.is_good(self.side) and not self.is_shut

    @property
    def offer(self) -> Offer:
        """What it led to at a fork. A marble that a gate turned away gets nothing."""
        if isinstance(self.fork, Fork) and not self.is_shut:
            return self.fork.offer(self.side)
        return Offer(Kind.PLAIN)

    @property
    def branch(self) -> int:
        """Where the marble went."""
        return self.fork.safe_side if self.is_shut and isinstance(self.fork, Fork) else self.side


class Racer:
    """`section` is under the marble, and `question` is the last one that was asked."""

    def __init__(self, track: Track, steering: Steering) -> None:
        self.track, self.steering = track, steering
        self.purse = Purse(steering.league.gem_points)
        self.distance = self.speed = self.seconds = self.lane = 0.0
        self.active_s = 0.0  # in which the thought had a say
        self.falls, self.falling_s = 0, 0.0  # the latter is left until it is back on the bridge
        self.choices: list[Choice] = []
        self.collected: set[Gem] = set()
        self.events: list[Event] = []  # of the last tick
        self.points_of: dict[Event, int] = {}  # what those won or lost
        self.finished = False
        self.section = track.section_at(0.0)
        self.question: Question[Any] | None = None
        self._asked_up_to = 0.0
        self._ways: dict[float, Choice] = {}  # by their section's start, as are these:
        self._levels: dict[float, float] = {}  # the charge of a jump, or a bridge's last wobble

    @property
    def gems(self) -> int:
        return self.purse.gems

    @property
    def haul(self) -> int:
        return self.purse.haul

    @property
    def is_asked(self) -> bool:
        """Whether a sign waits for a thought. A bridge's asks for none."""
        question = self.question
        return question is not None and question.is_open and not isinstance(question, HowStill)

    @property
    def is_counting(self) -> bool:
        """Whether a sign waits, and the thought has begun to count."""
        return self.is_asked and self.question is not None and self.question.is_counting

    @property
    def is_balancing(self) -> bool:
        """Whether it is on the narrow part of a bridge, and can still fall."""
        return isinstance(self.question, HowStill) and self.question.is_counting

    @property
    def waited(self) -> float:
        """How much of the time for this fork or ramp has passed, from 0 to 1."""
        return self.question.waited if self.question else 0.0

    @property
    def lean(self) -> float:
        """Where the evidence has the marble, from -1 on the left to 1."""
        return self.question.lean if self.question and self.question.is_open else 0.0

    @property
    def wobble(self) -> float:
        return self.question.level if self.question and self.is_balancing else 0.0

    @property
    def charge(self) -> float:
        return self.charge_at(self.section)

    @property
    def side(self) -> int:
        """The branch that it takes at the fork where it is, or 0."""
        choice = self.choice_at(self.section)
        return choice.branch if choice and isinstance(self.section, Fork) else 0

    def choice_at(self, section: Section) -> Choice | None:
        """The way that it took there, once that is settled."""
        return self._ways.get(section.start)

    def gems_taken_on(self, section: Section) -> int:
        """How many of that section's it has collected."""
        return len(self.collected.intersection(section.gems))

    def charge_at(self, section: Section) -> float:
        """How far it charged that jump, from 0 to 1."""
        return self._levels.get(section.start, 0.0) if isinstance(section, Jump) else 0.0

    def tick(self, thought: Thought) -> None:
        """Move on by `TICK_S`, in which the player thought `thought`."""
        self.events, self.points_of, self.lane = [], {}, thought.lane
        if not self.finished:
            self.seconds += TICK_S
        if (question := self.question) and question.is_open:
            question.seconds += TICK_S
            self.active_s += TICK_S if question.is_counting else 0.0
            question.hear(thought, self.distance)
            if not question.is_open:
                self._settle(question)
        if not (self.question and self.question.is_open):
            self._ask_next()
        self._roll()

    def _ask_next(self) -> None:
        """Ask about the section after the last one asked about, once the marble is next to it."""
        section = self.track.section_at(self._asked_up_to)
        is_early = isinstance(section, Call) and self.distance < section.called_at
        if section.start > self.section.end or is_early or section.end > self.track.finish:
            return
        self._asked_up_to = section.end
        if kind := _QUESTIONS.get(type(section)):
            if isinstance(section, Fork) and not self.purse.has_key:
                section = section.without_key()
            lean = self.question.lean if isinstance(self.question, WhichSide) else 0.0
            self.question = kind(section, self.steering, lean)
            self.events.append(Event.BRIDGE if isinstance(section, Bridge) else Event.ASKED)

    def _settle(self, question: Question[Any]) -> None:
        if isinstance(question, WhichBranch | WhichSide | WhichLane):
            is_shut = isinstance(question, WhichBranch) and question.is_shut
            choice = Choice(question.section, question.side, is_shut)
            self._ways[question.section.start] = choice
            self.choices.append(choice)
            self.events.append(Event.CHOSE)
            self._judge(choice, question.waited)
            return
        self._levels[question.section.start] = question.level
        if isinstance(question, HowStill) and question.level >= 1:
            self.falls, self.falling_s = self.falls + 1, FALL_S
            self.events.append(Event.FELL)
            self._miss()

    def _judge(self, choice: Choice, waited: float) -> None:
        """Only a bad branch or a missed ribbon ends a streak. A call or a shut gate never does."""
        purse, section = self.purse, choice.fork
        if isinstance(section, Ribbon):
            is_passed = choice.is_best or 2 * self.gems_taken_on(section) >= len(section.gems)
            purse.has_magnet, purse.has_key = False, is_passed and section.twist is Twist.KEY
            self.events += [Event.KEY] if purse.has_key else []
            (self._hit if is_passed else self._miss)()
        elif isinstance(section, Call):
            if choice.is_best:
                purse.collect(sections.CALL_GEMS)
                self.events.append(Event.PASSED)
        elif choice.is_shut:
            self.events.append(Event.SHUT)
        elif choice.is_best:
            swift = round(_SWIFT_GEMS * purse.gem_points * (1 - waited))
            purse.score += swift
            self._tell(Event.SWIFT, swift)
            self._hit()
        elif choice.offer.is_bad:
            self._miss()
        if isinstance(section, Fork):
            purse.has_key = False

    def _hit(self) -> None:
        self.purse.lengthen_streak()
        self.events.append(Event.STREAK)

    def _miss(self) -> None:
        if self.purse.has_shield and self.purse.streak:
            self.purse.has_shield = False
            self.events.append(Event.SAVED)
        else:
            self._tell(Event.SPILLED, self.purse.spill())

    def _tell(self, event: Event, points: int) -> None:
        self.events.append(event)
        self.points_of[event] = points

    def _roll(self) -> None:
        if self.falling_s > 0:
            self.falling_s, self.speed = max(0.0, self.falling_s - TICK_S), 0.0
            return
        change = self._speed_to_aim_for() - self.speed
        self.speed += change * (_SPEED_UP if change > 0 else _SLOW_DOWN)
        self.speed = min(self.speed, self._room() / TICK_S)
        before, self.distance = self.distance, self.distance + self.speed * TICK_S
        self._meet(before)
        if self.distance >= self.section.end:
            self.section = self.track.section_at(self.distance)
        if self.distance >= self.track.finish and not self.finished:
            self.finished = True
            self.purse.bank()
            self.events.append(Event.FINISHED)

    def _speed_to_aim_for(self) -> float:
        section, steering, question = self.section, self.steering, self.question
        pace = self.track.course.pace * steering.league.speed
        if isinstance(section, Ribbon):
            return sections.RIBBON / (steering.reaction_s + steering.ribbon_s)
        if isinstance(section, Call):
            return sections.CALL / (steering.reaction_s + CALL_S)
        if isinstance(section, Bridge) and question and question.section is section:
            is_careful = question.is_open and not steering.flashes
            return _ON_BRIDGES * steering.league.speed if is_careful else _CRUISE * pace
        if isinstance(section, Fork) and (choice := self.choice_at(section)):
            return pace * _speed_on(section.offer(choice.branch), self.distance - section.split)
        if question and question.is_open and question.section.start == section.start:
            left_s = steering.reaction_s + question.allowed_s - question.seconds
            return min(_DASH * pace, _HASTE * self._room() / max(left_s, 0.5))
        return 0.0 if self.finished else _CRUISE * pace

    def _room(self) -> float:
        """How far it may go before it must have its answer."""
        match self.question.section if self.question and self.question.is_open else None:
            case Fork(split=place):
                return max(0.0, place - _WAITS_BEFORE - self.distance)
            case Jump(lip=place):
                return max(0.0, place - 4 - _WAITS_BEFORE - self.distance)
        return sections.RIBBON

    def _meet(self, before: float) -> None:
        """Take whatever lay between `before` and here."""
        section, here = self.section, self.distance
        for gem in section.gems:
            if before < gem.distance <= here and self._reaches(gem):
                self.collected.add(gem)
                self.purse.collect()
                self.events.append(Event.GEM)
        match section:
            case Ribbon() if any(before < each <= here for each in section.thorns):
                if self.lean * section.side < 0:
                    self.purse.drop(1)
                    self.events.append(Event.THORNS)
            case Fork() if before < section.split + sections.OFFER_FROM <= here:
                self._take(self._ways[section.start].offer)
            case Jump() if before < section.lip <= here:
                self.events.append(Event.TOOK_OFF)
            case Jump() if before < section.lip + sections.GAP <= here:
                self.events.append(Event.LANDED)

    def _reaches(self, gem: Gem) -> bool:
        match self.section:
            case Ribbon():
                return self.purse.has_magnet or self.lean * gem.side > self.steering.league.margin
            case Fork():
                return gem.side == self.side and self._ways[self.section.start].offer.gems > 0
            case Bridge():
                return self._levels.get(self.section.start, 0.0) < 1
        return gem.charge <= self.charge

    def _take(self, offer: Offer) -> None:
        purse = self.purse
        match offer.kind:
            case Kind.BOOST | Kind.MUD:
                purse.haul += offer.worth
                purse.score += max(0, offer.worth) * purse.gem_points
            case Kind.THORNS:
                purse.drop(THORNS_TAKE)
            case Kind.BANK:
                self._tell(Event.BANKED, purse.bank())
            case Kind.SHIELD:
                purse.has_shield = True
            case Kind.MAGNET:
                purse.has_magnet = True
            case Kind.CHEST | Kind.LOCKED if not offer.gems:
                self.events.append(Event.EMPTY)
        if offer.kind in _EVENT_OF:
            self.events.append(_EVENT_OF[offer.kind])


def _speed_on(offer: Offer, along: float) -> float:
    """On a settled fork, so far beyond its split."""
    if along < 0:
        return _DASH
    is_over_it = sections.OFFER_FROM <= along <= sections.OFFER_TO
    return _SPEED_OVER.get(offer.kind, _CRUISE) if is_over_it else _CRUISE
