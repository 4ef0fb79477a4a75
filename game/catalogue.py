"""The games by name."""

from dataclasses import dataclass

from game.rules.catch import Catch
from game.rules.launch import Launch
from game.rules.orbit import Orbit
from game.rules.rounds import Game
from game.rules.spot import Spot
from game.rules.tug import Tug


@dataclass(frozen=True)
class Entry:
    """`task` is what its model must have been trained for."""

    rules: type[Game]
    task: str
    title: str
    summary: str


GAMES = {
    "catch": Entry(Catch, "steer", "Catch", "Roll the ball onto the lit pad, or rest to stay."),
    "orbit": Entry(Orbit, "steer", "Orbit", "Five balls huddle at rest, and circle as you move."),
    "tug": Entry(Tug, "steer", "Tug of war", "Two players, one ball: follow the call to win it."),
    "launch": Entry(Launch, "switch", "Launch", "Jump under the stars, and not under the spikes."),
    "spot": Entry(
        Spot, "spot", "Spot", "Count your picture as it flashes, and the ball goes there."
    ),
}


def games_for(task: str) -> list[str]:
    """The first is the default."""
    return [name for name, entry in GAMES.items() if entry.task == task]
