"""How a player likes to play, and what they have agreed to be shown."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from acquisition.files.documents import read_document, typed, update_document
from app.library.players import Player


@dataclass(frozen=True)
class Preferences:
    """`way` is the task that they last played Roll by. A consent is to flashing of that kind."""

    way: str = ""
    hands_free: bool = False
    jaw_pauses: bool = False
    consents_to_lights: bool = False
    consents_to_pictures: bool = False


def preferences_of(player: Player) -> Preferences:
    """Whatever is missing or damaged takes its default, so it is never taken for a consent."""
    document = read_document(_path_of(player))
    usual: dict[str, Any] = {field.name: field.default for field in fields(Preferences)}
    return Preferences(**{name: typed(document, name, usual[name]) for name in usual})


def change_preferences(player: Player, **changes: str | bool) -> None:
    """Store these, and keep the others."""
    update_document(_path_of(player), changes)


def _path_of(player: Player) -> Path:
    return player.models_folder / "preferences.json"
