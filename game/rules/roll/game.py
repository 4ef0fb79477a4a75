"""A game of Roll: the player's racer, its two ghosts, and the thoughts that move them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from acquisition.classes import any_closes_eyes
from acquisition.labels import REST, TARGET
from game.control import Control
from game.rules.flashing import Flasher
from game.rules.playable import Playable
from game.rules.roll.courses import COURSES, ENDLESS
from game.rules.roll.luck import Luck, luck_of
from game.rules.roll.marble import Marble
from game.rules.roll.racer import TICK_S, Event, Racer
from game.rules.roll.sections import LEFT, Fork
from game.rules.roll.steering import has_jumps, steering_by_pictures, steering_for
from game.rules.roll.thoughts import Thought, ThoughtReader
from game.rules.roll.trace import SAMPLE_S, Trace
from game.rules.roll.track import Track
from game.rules.rounds import STEP_S, Setup, transfer_rate

COUNTDOWN_S = 3.0

_AFTERGLOW_S = 2.5  # the marble rolls out beyond the finish before the game ends
_STEPS_A_TICK = round(TICK_S / STEP_S)
_TICKS_A_SAMPLE = round(SAMPLE_S / TICK_S)
_GHOST_LAG_TICKS = 170  # the ghost of luck thinks what the player thought 17 s before
PICTURES = ("dog", "car", "balloon")  # for left, for right, and to charge a jump
_BOUNCES = {Event.LANDED: 6.5, Event.THORNS: 5.0}  # upward speeds


@dataclass(frozen=True)
class Moment:
    """Something that happened to the player, at a time on the game's `clock_s`."""

    event: Event
    clock_s: float


class Roll(Playable):
    """The player chooses freely, so the game cannot know their intent and records nothing.

    `clock_s` runs from the start of the countdown, and `racer.seconds` from its end.
    """

    takes_cues = False

    def __init__(self, setup: Setup) -> None:
        self.course = COURSES[setup.course or ENDLESS]
        if TARGET in setup.classes:
            self.flasher = Flasher(PICTURES, setup.picture_s, np.random.default_rng(setup.seed))
            self.steering = steering_by_pictures(*PICTURES, self.flasher.cycle_s)
        else:
            self.steering = steering_for(
                setup.classes, setup.confusion, setup.pair, setup.rest_lead
            )
        if self.steering.by_lights:
            self.lights = (self.steering.left, self.steering.right)
        self.track = Track(self.course, setup.seed, forks_only=not has_jumps(setup.classes))
        self.control, self.closes_eyes = Control(), any_closes_eyes(setup.classes)
        self.racer, self.luck_racer = (Racer(self.track, self.steering) for _ in range(2))
        self.marble, self.luck_marble = Marble(self.track), Marble(self.track)
        self.best_marble = Marble(self.track) if setup.best else None
        self.moments: list[Moment] = []
        self.points = 0
        self._best, self._reader = setup.best, ThoughtReader(self.steering)
        self._steps = 0
        self._finished_at_s: float | None = None
        self._thoughts: list[Thought] = []
        self._distances = [0.0]
        self._picture_evidence = dict.fromkeys(PICTURES, 0.0)  # since the last tick

    @property
    def clock_s(self) -> float:
        return self._steps * STEP_S

    @property
    def countdown_s(self) -> float:
        return max(0.0, COUNTDOWN_S - self.clock_s)

    @property
    def intent(self) -> str:
        """The autopilot goes for the better branch, charges each jump, and rests otherwise."""
        section, steering = self.racer.section, self.steering
        if not self.racer.is_asked:
            return REST
        if isinstance(section, Fork):
            return steering.left if section.better_side == LEFT else steering.right
        return steering.active

    @property
    def lit(self) -> tuple[str, ...]:
        if not self.racer.is_asked or self.control.paused:
            return ()
        at_fork = isinstance(self.racer.section, Fork)
        return tuple(name for name in self.lights if at_fork or name == self.steering.active)

    @property
    def over(self) -> bool:
        finished_at_s = self._finished_at_s
        return finished_at_s is not None and self.clock_s > finished_at_s + _AFTERGLOW_S

    @property
    def rounds(self) -> int:
        return len(self.racer.choices)

    @property
    def chance_points(self) -> float:
        return self.luck.best_choices * self.rounds

    @property
    def bits_per_minute(self) -> float:
        return transfer_rate(2, self.points, self.rounds, self.racer.seconds)

    @cached_property
    def luck(self) -> Luck:
        """Ask once the game has ended: this replays all of it many times, and keeps the answer."""
        return luck_of(self.racer, self._thoughts)

    @property
    def trace(self) -> Trace:
        """The run so far, for a later game's ghost."""
        return Trace(tuple(self._distances), tuple(choice.side for choice in self.racer.choices))

    def hear(self, control: Control) -> None:
        self.control = control
        if self.flasher and control.paused:
            self.flasher.flash = None
        for picture, weight in control.evidence:
            if picture in self._picture_evidence:
                self._picture_evidence[picture] += weight

    def step(self) -> None:
        if self.countdown_s <= 0:
            self._race()
        self._steps += 1

    def _race(self) -> None:
        since_tick_s = self._steps % _STEPS_A_TICK * STEP_S
        if not since_tick_s:
            self._tick()
        self.marble.follow(self.racer, since_tick_s)
        self.luck_marble.follow(self.luck_racer, since_tick_s)
        if self.best_marble and self._best:
            self.best_marble.repeat(self._best, self.clock_s - COUNTDOWN_S)
        if self.flasher and self.racer.is_counting:
            self.flasher.run(STEP_S)
        elif self.flasher:
            self.flasher.stop()

    def _tick(self) -> None:
        racer, thought = self.racer, self._thought()
        if not racer.finished:
            self._thoughts.append(thought)
        racer.tick(thought)
        earlier = (len(self._thoughts) - _GHOST_LAG_TICKS) % len(self._thoughts)
        self.luck_racer.tick(self._thoughts[earlier])
        if (round((self.clock_s - COUNTDOWN_S) / TICK_S) + 1) % _TICKS_A_SAMPLE == 0:
            self._distances.append(round(racer.distance, 1))
        for event in racer.events:
            self.moments.append(Moment(event, self.clock_s))
            if event is Event.CHOSE and racer.choices[-1].is_best:
                self.points += 1
            elif event is Event.FINISHED:
                self._finished_at_s = self.clock_s
            elif event in _BOUNCES:
                self.marble.bounce(_BOUNCES[event])

    def _thought(self) -> Thought:
        if not self.flasher:
            return self._reader.read(self.control.probabilities)
        # A picture's evidence comes all at once, so it is spread over the one tick.
        left, right, active = (each / TICK_S for each in self._picture_evidence.values())
        self._picture_evidence = dict.fromkeys(PICTURES, 0.0)
        return Thought(right - left, active / 2 if self.racer.is_asked else 0.0)
