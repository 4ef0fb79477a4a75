"""The games by name."""

from dataclasses import dataclass

from game.rules.catch import Catch
from game.rules.orbit import Orbit
from game.rules.rounds import Game


@dataclass(frozen=True)
class Entry:
    rules: type[Game]
    summary: str


GAMES = {
    "catch": Entry(Catch, "Roll the ball under the falling target, or rest to keep it still."),
    "orbit": Entry(Orbit, "Five balls huddle while you rest, and circle while you move."),
}
DEFAULT_GAME = "catch"
