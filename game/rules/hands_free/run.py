"""One run of Roll with no hands: a menu before it, and stops along the way for a pause."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from acquisition.labels import REST
from game.control import Control
from game.rules.flashing import Flasher
from game.rules.hands_free.menu import LISTENING_S, Card, Menu
from game.rules.playable import Playable
from game.rules.roll.courses import COURSES
from game.rules.roll.game import PICTURES, Roll
from game.rules.roll.questions import WhichBranch, WhichSide
from game.rules.roll.thoughts import ThoughtReader
from game.rules.rounds import STEP_S

MORE, RIDE_ON, PAUSE, RESUME, LEAVE = "more", "ride on", "pause", "resume", "leave"

# The odds that a card needs. A card that is seldom wanted needs more, and one that costs little
# if it is wrong needs less.
_ADVISED, _OTHER, _HARMLESS, _AT_ONCE = 100.0, 500.0, 8.0, 1.5
_COURSES_A_PAGE = 3
_READING_S, _GLANCING_S = 6.0, 2.0  # before the first signs of a new menu, and of a known one
_STOP_EVERY_S, _SIGNS_AT_A_STOP = 60.0, 6
_LAST_STOP_AT = 0.85  # of the way to the finish
_PICTURE_CYCLES = 2  # for each sign
_DARK_S = 0.2  # the lights go out between two signs, which tells the player of the new one


@dataclass(frozen=True, kw_only=True)
class HandsFree:
    """What a run's first menu says, and the `courses` that it offers. With none, there is no menu.

    A player who has a quicker way to pause can do without `stops`.
    """

    courses: tuple[str, ...] = ()
    heading: str = "Choose a course"
    remark: str = "It can take a minute or two, which guards against accidents."
    stops: bool = True


class HandsFreeRun(Playable):
    """Plays `roll`, which stands still for as long as a `menu` is open.

    It is over once the race is, or the player leaves it or has chosen an `other_course`.
    """

    def __init__(self, roll: Roll, plan: HandsFree, seed: int | None = None) -> None:
        self.roll, self._plan = roll, plan
        self.control, self.lights, self.closes_eyes = Control(), roll.lights, roll.closes_eyes
        self.menu: Menu | None = None
        self.other_course = ""
        self.pauses = 0
        self._random = np.random.default_rng(seed)
        self._reader = ThoughtReader(roll.steering)
        self._flasher: Flasher | None = None
        if roll.flasher:
            self._flasher = Flasher(PICTURES, roll.setup.picture_s, self._random)
        self._picture_lean = 0.0  # the pictures' evidence since the last step
        self._first_offered = 0
        self._stopped_at_s = 0.0
        self._has_left = False
        if plan.courses:
            self._offer_courses()

    @property
    def flasher(self) -> Flasher | None:  # type: ignore[override]  # it is only ever read
        return self._flasher if self.menu else self.roll.flasher

    @property
    def points(self) -> int:  # type: ignore[override]
        return self.roll.points

    @property
    def rounds(self) -> int:
        return self.roll.rounds

    @property
    def chance_points(self) -> float:
        return self.roll.chance_points

    @property
    def bits_per_minute(self) -> float:
        return self.roll.bits_per_minute

    @property
    def over(self) -> bool:
        return self._has_left or self.roll.over

    @property
    def intent(self) -> str:
        if (menu := self.menu) is None:
            return self.roll.intent
        sides = menu.sides  # the game's thread may replace them meanwhile
        return self.roll.steering.thoughts[sides[menu.aim]] if sides else REST

    @property
    def lit(self) -> tuple[str, ...]:
        if (menu := self.menu) is None:
            return self.roll.lit
        steering = self.roll.steering
        is_lit = steering.by_lights and menu.sign_s >= _DARK_S and not self.control.paused
        return (steering.left, steering.right) if is_lit else ()

    def toggle_pause(self) -> None:
        """Pause or go on at once, for a player who has some other way to say so."""
        if self.menu is None:
            self._pause()
        elif self.menu.cards[0].name in (RIDE_ON, RESUME):
            self.menu = None

    def hear(self, control: Control) -> None:
        self.control = control
        self.roll.hear(replace(control, paused=True, evidence=()) if self.menu else control)
        sides = {self.roll.steering.left: -1, self.roll.steering.right: 1}
        for picture, weight in control.evidence if self.menu else ():
            self._picture_lean += sides.get(picture, 0) * weight
        if self._flasher and control.paused:
            self._flasher.flash = None

    def step(self) -> None:
        if self.menu:
            self._step_menu(self.menu)
        elif not self._has_left:
            self.roll.step()
            if self._is_due_to_stop():
                self._offer_pause()

    def _step_menu(self, menu: Menu) -> None:
        if self._flasher:
            lean, self._picture_lean = self._picture_lean / STEP_S, 0.0
            if menu.is_listening:
                self._flasher.run(STEP_S)
            else:
                self._flasher.stop()
        else:
            lean = self._reader.read(self.control.probabilities).lean
        menu.step(lean, STEP_S)
        if menu.chosen and menu.over:
            self.menu = None
            self._obey(menu.chosen.name)

    def _obey(self, name: str) -> None:
        if name == MORE:
            self._first_offered += _COURSES_A_PAGE
            if self._first_offered >= len(self._plan.courses):
                self._first_offered = 0
            self._offer_courses()
        elif name == PAUSE:
            self._pause()
        elif name == LEAVE:
            self._has_left = True
        elif name in COURSES and name != self.roll.course.name:
            self.other_course, self._has_left = name, True

    def _is_due_to_stop(self) -> bool:
        """Only as a sign goes up, so that no thought is cut short."""
        racer, question = self.roll.racer, self.roll.racer.question
        is_new = isinstance(question, WhichBranch | WhichSide) and question.seconds == 0
        is_far = racer.distance < _LAST_STOP_AT * self.roll.track.finish
        is_time = racer.seconds - self._stopped_at_s >= _STOP_EVERY_S
        return self._plan.stops and is_new and is_far and is_time

    def _offer_courses(self) -> None:
        plan = self._plan
        names = plan.courses[self._first_offered :][:_COURSES_A_PAGE]
        cards = [
            Card(name, COURSES[name].title, "", _OTHER if number else _ADVISED)
            for number, name in enumerate(names)
        ]
        cards[0] = replace(cards[0], detail="" if self._first_offered else "comes next")
        if len(plan.courses) > _COURSES_A_PAGE:
            cards.append(Card(MORE, "More", "other courses", _OTHER))
        self._open(plan.heading, plan.remark, cards, _READING_S)

    def _offer_pause(self) -> None:
        cards = (Card(RIDE_ON, "Ride on", "", _AT_ONCE), Card(PAUSE, "Pause", "", _HARMLESS))
        self._open("A stop by the road", "", cards, _GLANCING_S, _SIGNS_AT_A_STOP)

    def _pause(self) -> None:
        self.pauses += 1
        cards = (
            Card(RESUME, "Resume", "", _ADVISED),
            Card(LEAVE, "Leave", "choose another course", _OTHER),
        )
        self._open("Paused", "Rest for as long as you like.", cards, _READING_S)

    def _open(
        self,
        heading: str,
        remark: str,
        cards: Sequence[Card],
        reading_s: float,
        most_signs: float = math.inf,
    ) -> None:
        self._stopped_at_s = self.roll.racer.seconds
        self.menu = Menu(
            heading,
            remark,
            cards,
            reaction_s=self.roll.steering.reaction_s,
            reading_s=reading_s,
            random=self._random,
            listening_s=_PICTURE_CYCLES * self._flasher.cycle_s if self._flasher else LISTENING_S,
            most_signs=most_signs,
        )
