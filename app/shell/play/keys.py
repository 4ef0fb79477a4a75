"""Which key stands for which thought, for a simulated player or a keyboard."""

from collections.abc import Sequence

from acquisition.classes import facts_of
from acquisition.labels import MOVE, TARGET
from acquisition.lights import lights_among
from app.flows.play.briefing import RIVALS_KEYS
from app.shell.wording import in_sentence
from game.catalogue import ROLL
from game.rules.catch import directions_of
from game.rules.playable import Playable
from game.rules.roll.game import Roll
from game.rules.spot import DESTINATIONS

RIVAL_KEY = "L"
ARROWS: dict[complex, str] = {-1: "←", 1: "→", -1j: "↑", 1j: "↓"}

_PICTURE_KEYS = {str(number): name for number, name in enumerate(DESTINATIONS, start=1)}
_FIXED_KEYS = {
    "spot": _PICTURE_KEYS,
    "launch": {"↑": MOVE},
    "tug": {"←": MOVE},
}


def intents_by_key(game: str, classes: Sequence[str]) -> dict[str, str]:
    """For the drill of that name, or the keypad."""
    if TARGET in classes:
        return _PICTURE_KEYS
    ways = {name: way for name, way in directions_of(classes).items() if way}
    if not set(ways.values()) <= set(ARROWS):  # three or more lights stand in corners
        return {str(number): name for number, name in enumerate(ways, start=1)}
    return _FIXED_KEYS.get(game, {ARROWS[way]: name for name, way in ways.items()})


def intents_in(game: Playable, name: str, classes: Sequence[str]) -> dict[str, str]:
    """For any game that is under way."""
    if game.round or not isinstance(game, Roll):  # a call may be for any of the classes
        return intents_by_key(name, classes)
    steering = game.steering
    return {"←": steering.left, "→": steering.right, "↑": steering.middle or steering.active}


def rivals_intents(game: Playable) -> dict[str, str]:
    """For a second player at the keyboard."""
    if isinstance(game, Roll):
        return dict(zip(RIVALS_KEYS, ("left", "right"), strict=True))
    return {RIVAL_KEY: MOVE}


def key_guide(game: str, classes: Sequence[str]) -> str:
    """Such as "hold ↑ to move"."""
    if game == ROLL:
        return "hold ← or → as the sign says" + (
            ", or ↑ for the top light" if lights_among(classes) else ""
        )
    keys = intents_by_key(game, classes)
    if list(keys.values()) == [MOVE]:
        return f"hold {next(iter(keys))} to move"
    titles = {key: in_sentence(facts_of(name).title) for key, name in keys.items()}
    return "hold " + ", ".join(f"{key} for {title}" for key, title in titles.items())
