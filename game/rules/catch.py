"""Roll the ball onto the pad that is asked for, or hold it still on the middle one."""

from collections.abc import Sequence

from acquisition.classes import facts_of
from acquisition.labels import REST
from acquisition.lights import lights_among
from assets.lights import ways_to
from game.rules.playable import Records
from game.rules.rounds import STEP_S, Game, Setup, eased

_PADS_PER_S = 0.55
_ROLL_EASE_S = 0.18
_RETURN_EASE_S = 0.22


def directions_of(classes: Sequence[str]) -> dict[str, complex]:
    """The way each class rolls the ball: sideways for up to two movements, else up and down too.

    A light rolls it to where that light stands.
    """
    if lights := lights_among(classes):
        return ({REST: 0j} if REST in classes else {}) | ways_to(lights)
    ways = (-1, 1, -1j, 1j) if len(set(classes) - {REST}) > 2 else (-1, 1)
    own = {name: complex(facts_of(name).direction) for name in classes}
    taken = {name: way for name, way in own.items() if way in ways or name == REST}
    free = [way for way in (1 + 0j, -1 + 0j, -1j, 1j) if way not in taken.values()]
    return taken | dict(zip((name for name in classes if name not in taken), free, strict=False))


class Catch(Game):
    """The ball returns to the middle as each round begins, so no round inherits a head start."""

    records = Records.ROUNDS

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.pads = directions_of(setup.classes)
        self.lights = lights_among(setup.classes)
        if self.lights:
            self.ready_s = facts_of(self.lights[0]).reaction_s
        self._speed = 0j

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        return tuple(directions_of(classes))

    @property
    def pad(self) -> str:
        """The class of the pad that the ball is nearest to."""
        return min(self.pads, key=lambda name: abs(self.pads[name] - self.ball))

    def _move(self) -> None:
        if not self.counting:
            self.ball, self._speed = eased(self.ball, 0, _RETURN_EASE_S), 0j
            return
        # With more time the ball is slower, so that a slip costs less of the way.
        speed = _PADS_PER_S / (self.levels.pace if self.levels else 1)
        self._speed = eased(
            self._speed, self.pads.get(self.control.command, 0) * speed, _ROLL_EASE_S
        )
        self.ball += self._speed * STEP_S
        self.ball /= max(1.0, abs(self.ball) / max(map(abs, self.pads.values())))

    def _answer(self) -> str:
        return self.pad
