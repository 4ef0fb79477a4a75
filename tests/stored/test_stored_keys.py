"""A player's keys, as a released muball stored them."""

import shutil
from pathlib import Path

from app.flows.play.keys.key_map import saved_keys
from app.library.keys import keys_path
from app.library.players import Player


def test_stored_keys_open(tmp_path):
    player = Player(tmp_path, "sub-001")
    player.models_folder.mkdir(parents=True)
    shutil.copy(Path(__file__).parent / "v3/keys.json", keys_path(player))
    keys = {"left": "left", "right": "tap:enter", "13Hz": "a", "dog": "tap:space"}
    assert saved_keys(player, list(keys)) == keys
