"""The keys that a player has given to their commands. Whether to press them is never kept."""

from pathlib import Path

from acquisition.files.documents import editing, read_document, typed
from app.library.players import Player

FORMAT_VERSION = 1  # of keys.json


def keys_path(player: Player) -> Path:
    """The file, beside the player's models."""
    return player.models_folder / "keys.json"


def recall_keys(player: Player) -> dict[str, str]:
    """Each command's key, as `--keys` spells it. A damaged entry is passed over."""
    kept = typed(read_document(keys_path(player)), "keys", dict[str, object]())
    return {command: key for command, key in kept.items() if isinstance(key, str)}


def remember_key(player: Player, command: str, key: str) -> None:
    """Keep it for every model that has this command. An empty `key` forgets the one it had."""
    with editing(keys_path(player), FORMAT_VERSION) as document:
        document["keys"] = kept = typed(document, "keys", dict[str, object]()) | {command: key}
        if not key:
            del kept[command]
