"""The games by name: Roll, five drills, and the keypad."""

from collections.abc import Collection
from dataclasses import dataclass

from acquisition.labels import REST
from game.rules.catch import Catch
from game.rules.keypad import Keypad
from game.rules.launch import Launch
from game.rules.orbit import Orbit
from game.rules.roll.game import Roll
from game.rules.rounds import Game
from game.rules.spot import Spot
from game.rules.tug import Tug

ROLL, KEYPAD = "roll", "keypad"


@dataclass(frozen=True)
class Entry:
    """`task` is what the game was made for. Models for the tasks in `also_for` play it too.

    A game that `leads_the_eyes` shows each class in a place of its own, so a model that learnt
    from it could read where the player looks.
    """

    rules: type[Game] | type[Roll] | type[Keypad]
    task: str
    title: str
    summary: str
    also_for: tuple[str, ...] = ()
    leads_the_eyes: bool = False
    needs_rest: bool = False


GAMES = {
    "catch": Entry(
        Catch,
        "steer",
        "Catch",
        "Roll the ball onto the lit pad, or rest to stay.",
        also_for=("glance",),
        leads_the_eyes=True,
    ),
    "orbit": Entry(Orbit, "steer", "Orbit", "Five balls huddle at rest, and circle as you move."),
    "tug": Entry(
        Tug,
        "steer",
        "Tug of war",
        "Two players, one ball: follow the call to win it.",
        also_for=("calm",),
        needs_rest=True,
    ),
    "launch": Entry(Launch, "switch", "Launch", "Jump under the gems, and not under the thorns."),
    "spot": Entry(
        Spot, "spot", "Spot", "Count your picture as it flashes, and the ball goes there."
    ),
    ROLL: Entry(Roll, "steer", "Roll", "Run a marble down a winding course, and choose the way."),
    KEYPAD: Entry(Keypad, "steer", "Keypad", "Each command presses its key in another program."),
}
DRILLS = [name for name in GAMES if name not in (ROLL, KEYPAD)]


def games_for(task: str, classes: Collection[str] = (REST,)) -> list[str]:
    """The games that a model of these classes plays. The first is the command line's default.

    Any model works the keypad too, which is no game to offer among these.
    """
    drills = [name for name in DRILLS if GAMES[name].task == task]
    borrowed = [name for name, entry in GAMES.items() if task in entry.also_for]
    games = [*drills, ROLL, *borrowed]
    return [name for name in games if REST in classes or not GAMES[name].needs_rest]


def model_needed(game: str, task: str) -> str:
    """Such as "a switch model": what `game` needs, for a model of `task` that cannot play it."""
    return "rest in the model" if game in games_for(task) else f"a {GAMES[game].task} model"
