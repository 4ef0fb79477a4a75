"""A game of Roll: the player's racer, its ghosts, and the thoughts that move them."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from acquisition.classes import any_closes_eyes
from acquisition.labels import REST, TARGET
from game.control import Control
from game.rules.flashing import Flasher
from game.rules.playable import Playable, Records, Round
from game.rules.roll.autopilot import aim_at, thought_for
from game.rules.roll.courses import COURSES, ENDLESS
from game.rules.roll.events import Event, Moment
from game.rules.roll.lanes import Lanes
from game.rules.roll.leagues import LEAGUES
from game.rules.roll.luck import Luck, luck_of
from game.rules.roll.marble import Marble
from game.rules.roll.questions import TICK_S, WhichBranch, WhichLane, WhichSide
from game.rules.roll.racer import CALL_S, Racer
from game.rules.roll.sections import Call, Fork
from game.rules.roll.steering import (
    Confusion,
    has_jumps,
    steering_by_pictures,
    steering_for,
    suited_league,
)
from game.rules.roll.thoughts import Thought, ThoughtReader
from game.rules.roll.trace import SAMPLE_S, Trace
from game.rules.roll.track import Track
from game.rules.rounds import STEP_S, Setup, transfer_rate

COUNTDOWN_S = 3.0
LESSON_S = 4.5  # to read about one new mechanic, before the countdown
PICTURES = ("dog", "car", "balloon")  # for left, for right, and to charge a jump

_AFTERGLOW_S = 2.5  # the marble rolls out beyond the finish before the game ends
_STEPS_A_TICK = round(TICK_S / STEP_S)
_TICKS_A_SAMPLE = round(SAMPLE_S / TICK_S)
_GHOST_LAG_TICKS = 170  # the ghost of luck thinks what the player thought 17 s before
_BOUNCES = {Event.LANDED: 6.5, Event.THORNS: 5.0}  # upward speeds
_DARK_S = 0.2  # the lights go out between two questions, which tells the player of the new one
_NUDGE = 0.1  # of the way to the road's edge, for a clear thought


class Roll(Playable):
    """Only a call tells the player what to think, so only calls are rounds, which can teach.

    `clock_s` runs from the start of the countdown, and `racer.seconds` from its end. A `rival`
    plays a game of their own on the same road.
    """

    takes_cues = False

    def __init__(self, setup: Setup) -> None:
        self.course, self.setup = COURSES[setup.course or ENDLESS], setup
        league = LEAGUES.get(setup.league) or suited_league(setup.classes, setup.confusion)
        if TARGET in setup.classes:
            self.flasher = Flasher(PICTURES, setup.picture_s, np.random.default_rng(setup.seed))
            self.steering = steering_by_pictures(*PICTURES, self.flasher.cycle_s, league)
        else:
            self.steering = steering_for(
                setup.classes, setup.confusion, setup.pair, setup.rest_lead, league
            )
        self.steering = replace(self.steering, keys=setup.keys)
        if self.steering.by_lights:
            self.lights = tuple(self.steering.thoughts.values())
        self.lanes = Lanes(setup.classes) if setup.learns else None
        self.records = Records.ROUNDS if self.lanes else Records.NOTHING
        self.track = Track(
            self.course,
            setup.seed,
            forks_only=not has_jumps(setup.classes),
            ways=len(self.steering.thoughts),
            lanes=len(self.lanes.order) if self.lanes else 0,
        )
        self.control, self.closes_eyes = Control(), any_closes_eyes(setup.classes)
        self.racer, self.luck_racer = (Racer(self.track, self.steering) for _ in range(2))
        self.marble, self.luck_marble = Marble(self.track), Marble(self.track)
        self.best_marble = Marble(self.track) if setup.best else None
        self.lessons = self.track.teaches if setup.is_first_visit else ()
        self.moments: list[Moment] = []
        self.points = 0
        self._pull = 0.0  # the lean of the newest decision
        self.rival: Roll | None = None
        if setup.rival:
            shared = replace(
                setup.rival, course=self.course.name, seed=self.track.seed, league=league.name
            )
            self.rival = Roll(shared)
            self.rival.lessons = self.lessons  # so that both start at once
        self._reader = ThoughtReader(self.steering)
        self._steps = 0
        self._finished_at_s: float | None = None
        self._thoughts: list[Thought] = []
        self._distances, self._scores = [0.0], [0]
        self._picture_evidence = dict.fromkeys(PICTURES, 0.0)  # since the last tick

    @property
    def clock_s(self) -> float:
        return self._steps * STEP_S

    @property
    def countdown_s(self) -> float:
        """With the time for any lessons."""
        return max(0.0, self._starts_at_s - self.clock_s)

    @property
    def intent(self) -> str:
        """What the autopilot thinks."""
        lanes = self.lanes.order if self.lanes else ()
        question = self.racer.question
        return thought_for(question, lanes) if question and self.racer.is_asked else REST

    @property
    def nudge(self) -> float:
        """What the newest decision adds to the lean on show, before any tick has weighed it."""
        question = self.racer.question
        if isinstance(question, WhichBranch | WhichSide) and question.is_counting:
            return _NUDGE * self._pull * question.handedness
        return 0.0

    @property
    def lit(self) -> tuple[str, ...]:
        question = self.racer.question
        if not (question and self.racer.is_asked) or question.seconds < _DARK_S:
            return ()
        steering = self.steering
        if isinstance(question, WhichBranch):
            wanted = self.lights
        elif isinstance(question, WhichSide):
            wanted = (steering.left, steering.right)
        else:
            wanted = (steering.active,)
        return () if self.control.paused else tuple(n for n in self.lights if n in wanted)

    @property
    def over(self) -> bool:
        finished_at_s = self._finished_at_s
        is_over = finished_at_s is not None and self.clock_s > finished_at_s + _AFTERGLOW_S
        return is_over and (self.rival is None or self.rival.over)

    @property
    def rounds(self) -> int:
        return len(self.racer.choices)

    @property
    def calls(self) -> int:
        """How many of the choices so far were calls."""
        return len([each for each in self.racer.choices if isinstance(each.fork, Call)])

    @property
    def chance_points(self) -> float:
        return self.luck.best_choices * self.rounds

    @property
    def bits_per_minute(self) -> float:
        """Every choice counts as one of two, though some have more ways."""
        return transfer_rate(2, self.points, self.rounds, self.racer.seconds)

    @property
    def choices_as_aimed(self) -> int:
        """How many choices went the autopilot's way."""
        taken = [each for each in self.racer.choices if not each.is_shut]
        return len([each for each in taken if each.side == aim_at(each.fork, self.steering)])

    @cached_property
    def luck(self) -> Luck:
        """Ask once the game has ended: this replays all of it many times, and keeps the answer."""
        return luck_of(self.racer, self._thoughts)

    @property
    def trace(self) -> Trace:
        """The run so far, for a later game's ghost."""
        turns = (each.branch for each in self.racer.choices if isinstance(each.fork, Fork))
        scores = (*self._scores[:-1], self.racer.purse.score)
        league = self.steering.league.name
        return Trace(tuple(self._distances), tuple(turns), scores, self.track.seed, league)

    def hear(self, control: Control) -> None:
        if control.models > self.control.models:
            self.moments.append(Moment(Event.LEARNT, self.clock_s))
        self.control = control
        if self.flasher and control.paused:
            self.flasher.flash = None
        for picture, weight in control.evidence:
            if picture in self._picture_evidence:
                self._picture_evidence[picture] += weight
        if not self.flasher:
            self._pull = self._reader.read(control.probabilities).lean
        if self.rival:
            self.rival.hear(replace(control.rival or Control(), paused=control.paused))

    def step(self) -> None:
        if self.countdown_s <= 0:
            self._race()
        self._steps += 1
        if self.rival:
            self.rival.step()
            self.rival_points = self.rival.points

    def skip_lessons(self) -> None:
        """Go straight to the countdown."""
        self._steps = round(LESSON_S * len(self.lessons) / STEP_S)
        if self.rival:
            self.rival.skip_lessons()

    def retune(self, confusion: Confusion, rest_lead: float) -> None:
        """Read the decisions of a model with these scores from now on. The pace stays."""
        steering = self.steering
        tuned = steering_for(
            self.setup.classes, confusion, (steering.left, steering.right), rest_lead
        )
        activity_bias = tuned.activity_bias if tuned.active == steering.active else 0.0
        biases = replace(steering, lean_bias=tuned.lean_bias, activity_bias=activity_bias)
        self._reader = ThoughtReader(biases)

    @property
    def _starts_at_s(self) -> float:
        return COUNTDOWN_S + LESSON_S * len(self.lessons)

    def _race(self) -> None:
        since_tick_s = self._steps % _STEPS_A_TICK * STEP_S
        if not since_tick_s:
            self._tick()
        self.marble.follow(self.racer, since_tick_s, self.nudge)
        self.luck_marble.follow(self.luck_racer, since_tick_s)
        if self.best_marble and self.setup.best:
            self.best_marble.repeat(self.setup.best, self.clock_s - self._starts_at_s)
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
        if (round((self.clock_s - self._starts_at_s) / TICK_S) + 1) % _TICKS_A_SAMPLE == 0:
            self._distances.append(round(racer.distance, 1))
            self._scores.append(racer.purse.score)
        for event in racer.events:
            self.moments.append(Moment(event, self.clock_s, racer.points_of.get(event, 0)))
            if event is Event.CHOSE:
                self.round = None
                self.points += 1 if racer.choices[-1].is_best else 0
            elif event is Event.ASKED and isinstance(racer.question, WhichLane):
                self.round = Round(self.intent, self.steering.reaction_s + CALL_S)
            elif event is Event.FINISHED:
                self._finished_at_s = self.clock_s
            elif event in _BOUNCES:
                self.marble.bounce(_BOUNCES[event])

    def _thought(self) -> Thought:
        if self.flasher:
            # A picture's evidence comes all at once, so it is spread over the one tick.
            left, right, active = (each / TICK_S for each in self._picture_evidence.values())
            self._picture_evidence = dict.fromkeys(PICTURES, 0.0)
            return Thought(right - left, active / 2 if self.racer.is_asked else 0.0)
        probabilities = self.control.probabilities
        if self.lanes and probabilities:
            self.lanes.follow(self._reader.evened(probabilities, self.setup.classes), TICK_S)
        thought = self._reader.read(probabilities)
        return thought._replace(lane=self.lanes.position) if self.lanes else thought
