"""The data folder."""

from pathlib import Path
from typing import Any

from acquisition.data_folder import SETTINGS_FILE, data_folder
from acquisition.errors import MuballError
from acquisition.files.documents import (
    DATASET_DESCRIPTION,
    Value,
    editing,
    read_document,
    typed,
    update_document,
)
from app.library.numbers import retire_numbers, take_number
from app.library.players import Player

_FIRST_PLAYER = "Player 1"
LONGEST_NAME = 60


def fitting_name(text: str) -> str:
    """The text without spaces at its ends. It is refused if empty or too long for a name."""
    name = text.strip()
    if not 1 <= len(name) <= LONGEST_NAME:
        raise MuballError(f"That name does not fit; use 1 to {LONGEST_NAME} characters.")
    return name


class Library:
    """The players and the settings in one data folder."""

    def __init__(self, home: Path | None = None) -> None:
        self.home = (home or data_folder()).absolute()
        self._root = self.home / "players"
        self._settings_path = self.home / SETTINGS_FILE

    def setting(self, key: str, default: Value) -> Value:
        """A remembered setting, or `default` if there is none of that type."""
        return typed(read_document(self._settings_path), key, default)

    def remember(self, **settings: Any) -> None:
        """Store settings for the next start."""
        update_document(self._settings_path, settings)

    def remember_entry(self, key: str, name: str, entry: Any) -> None:
        """Store one entry of a setting that is a table, and keep its others."""
        with editing(self._settings_path) as settings:
            settings[key] = typed(settings, key, dict[str, object]()) | {name: entry}

    def players(self) -> list[Player]:
        """Every player, in the order in which they were added."""
        folders = [*self._root.glob("sub-*/"), *self._root.glob("derivatives/muball/sub-*/")]
        return [Player(self._root, name) for name in sorted({folder.name for folder in folders})]

    def find_player(self, name: str) -> Player | None:
        """The player of that name, if there is one."""
        return next((player for player in self.players() if player.name == name), None)

    def add_player(self, name: str) -> Player:
        """Make a new player. The name must not be taken."""
        name = fitting_name(name)
        with editing(self._settings_path) as settings:
            if self.find_player(name):
                raise MuballError(f"There is already a player called {name}; choose another name.")
            return self._new_player(name, settings)

    def last_player(self) -> Player:
        """Whoever played last. A new library gets its first player here."""
        if not self.players():
            with editing(self._settings_path) as settings:
                if not self.players():  # another muball may have come first
                    self._new_player(_FIRST_PLAYER, settings)
        players, subject = self.players(), self.setting("player", "")
        return next((player for player in players if player.subject == subject), players[0])

    def delete_player(self, player: Player) -> None:
        """Remove a player. Their number is not given to anyone else."""
        with editing(self._settings_path) as settings:
            retire_numbers(settings, "subject", [player.models_folder])
        player.delete()

    def _new_player(self, name: str, settings: dict[str, Any]) -> Player:
        description = {"Name": "muball recordings", "BIDSVersion": "1.10.0", "DatasetType": "raw"}
        update_document(self._root / DATASET_DESCRIPTION, description)
        number = take_number(settings, "subject", (each.models_folder for each in self.players()))
        player = Player(self._root, f"sub-{number:03}")
        update_document(player.profile_path, {"name": name})
        return player
