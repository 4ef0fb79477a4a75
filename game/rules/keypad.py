"""The keypad: no rounds, no score and no end, only commands that press their keys."""

from collections import Counter, deque
from dataclasses import replace
from itertools import cycle

import numpy as np

from acquisition.labels import GO, MOVE, REST
from acquisition.lights import lights_among
from game.control import Control
from game.rules.attention import Attention
from game.rules.buttons import Buttons
from game.rules.flashing import Flasher
from game.rules.playable import Playable
from game.rules.rounds import STEP_S, Setup
from game.rules.spot import DESTINATIONS

_KEPT_PRESSES = 8
# Flicker may not go on for a minute unbroken. A gap waits for a moment with no light in use.
_GAP_S, _GAP_DUE_S, _GAP_OVERDUE_S = 0.5, 20.0, 50.0
# The pictures flash for as long as it is on, so it must be surer than a drill of a few rounds.
_SURE = 8.0
_AFTER_A_CHOICE_S = 1.5  # outlasts the responses to the last flashes, which must not count again
_TOUR_S = 6.0  # of each command under the autopilot, and of each rest between two
_TOUR_CYCLES = 20  # of the pictures, before the autopilot gives one up


class Keypad(Playable):
    """Has a button for each of its setup's `bindings`, and shows only their lights or pictures."""

    takes_cues = False
    points = 0

    def __init__(self, setup: Setup) -> None:
        self.control = Control()
        self.buttons = Buttons(setup.bindings)
        self.lights = lights_among(self.buttons)
        self.seconds = 0.0
        self.pressed_at: dict[str, float] = {}  # each command's last time
        self.last_presses: deque[str] = deque(maxlen=_KEPT_PRESSES)  # commands, the oldest first
        self.intended: Counter[str] = Counter()  # how often `intent` has come to each command
        self._pictures = [command for command in self.buttons if command in DESTINATIONS]
        if self._pictures:
            random = np.random.default_rng(setup.seed)
            self.flasher = Flasher(self._pictures, setup.picture_s, random)
        self._attention = Attention(self._pictures, _SURE)
        self._dark_until = _AFTER_A_CHOICE_S if self._pictures else 0.0
        self._tour = cycle([command for command in self.buttons if command != REST] or [REST])
        self._wanted, self._wanted_until = REST, _TOUR_S

    @property
    def intent(self) -> str:
        """Each command in turn, with a rest between."""
        return MOVE if self._wanted == GO else self._wanted

    @property
    def over(self) -> bool:
        return False

    @property
    def rounds(self) -> int:
        return 0

    @property
    def chance_points(self) -> float:
        return 0.0

    @property
    def bits_per_minute(self) -> float:
        return 0.0

    @property
    def lit(self) -> tuple[str, ...]:
        return () if self._is_dark or self.control.paused else self.lights

    @property
    def presses(self) -> dict[str, int]:
        """How often each command has pressed its key."""
        return {command: button.presses for command, button in self.buttons.items()}

    def nearness(self, command: str) -> float:
        """How near its key is to being pressed, from 0 to 1."""
        button, shares = self.buttons[command], self.control.shares
        if self.flasher:
            return self._attention.sureness[command]
        if command == GO:
            return self.control.blocked or shares.get(MOVE, 0.0)
        if button.is_spent:
            return button.charge
        against_the_leader = shares.get(command, 0.0) / (max(shares.values(), default=0.0) or 1.0)
        is_tap = button.binding.is_tap
        return (against_the_leader + button.charge) / 2 if is_tap else against_the_leader

    def is_spent(self, command: str) -> bool:
        """Whether it must end before it can tap again. Its `nearness` then drains as it does."""
        return self.control.blocked > 0 if command == GO else self.buttons[command].is_spent

    def hear(self, control: Control) -> None:
        self.control, before = control, self.presses
        is_blind = self.lights and self._is_dark
        self.buttons.follow(replace(control, paused=True) if is_blind else control, self.seconds)
        if self.flasher:
            self._watch_pictures(self.flasher)
        for command, presses in self.presses.items():
            if presses > before[command]:
                self.pressed_at[command] = self.seconds
                self.last_presses.append(command)

    def step(self) -> None:
        self.seconds += STEP_S
        if self.flasher and not self._is_dark:
            self.flasher.run(STEP_S)
        if self.lights and self._is_gap_due():
            self._dark_until = self.seconds + _GAP_S
        if self.seconds >= self._wanted_until or self._lacks_a_replays_target:
            self._want_next()

    @property
    def _is_dark(self) -> bool:
        return self.seconds < self._dark_until

    @property
    def _lacks_a_replays_target(self) -> bool:
        """A recorded person never rests, and each of their targets is shown as the `intent`."""
        return self._wanted == REST and self.flasher is not None and not self.flasher.by_itself

    def _is_gap_due(self) -> bool:
        is_in_use = any(
            self.buttons[name].is_down or self.buttons[name].charge for name in self.lights
        )
        return self.seconds - self._dark_until >= (_GAP_OVERDUE_S if is_in_use else _GAP_DUE_S)

    def _watch_pictures(self, flasher: Flasher) -> None:
        if self.control.paused:
            flasher.flash = None
        elif not self._is_dark:
            self._attention.weigh(self.control.evidence)
        if chosen := self._attention.chosen:
            self.buttons[chosen].press()
            flasher.stop()
            self._attention = Attention(self._pictures, _SURE)
            self._dark_until = self.seconds + _AFTER_A_CHOICE_S
            if chosen == self._wanted:
                self._want_next()

    def _want_next(self) -> None:
        self._wanted = next(self._tour) if self._wanted == REST else REST
        seconds = _TOUR_S
        if self._wanted != REST:
            self.intended[self._wanted] += 1
            seconds = _TOUR_CYCLES * self.flasher.cycle_s if self.flasher else _TOUR_S
        self._wanted_until = self.seconds + seconds
