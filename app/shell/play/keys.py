"""Which key stands for which thought, for a simulated player or a keyboard."""

from collections.abc import Sequence

from acquisition.labels import MOVE
from assets import palette
from game.rules.catch import directions_of
from game.rules.spot import DESTINATIONS

RIVAL_KEY = "L"

_ARROWS = {-1: "←", 1: "→", -1j: "↑", 1j: "↓"}


def intents_by_key(game: str, classes: Sequence[str]) -> dict[str, str]:
    if game == "spot":
        return {str(number): name for number, name in enumerate(DESTINATIONS, start=1)}
    if game in ("launch", "tug"):
        return {"↑" if game == "launch" else "←": MOVE}
    return {_ARROWS[way]: name for name, way in directions_of(classes).items() if way}


def key_guide(game: str, classes: Sequence[str]) -> str:
    keys = intents_by_key(game, classes)
    if list(keys.values()) == [MOVE]:
        return f"hold {next(iter(keys))} to move"
    titles = {key: palette.CLASS_TITLES.get(name, name).lower() for key, name in keys.items()}
    return "hold " + ", ".join(f"{key} for {title}" for key, title in titles.items())
