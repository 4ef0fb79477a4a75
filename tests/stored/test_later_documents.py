"""Keys, preferences and the visitors' board, as muball first stored them."""

import shutil
from datetime import date
from pathlib import Path

from app.flows.play.keys.key_map import saved_keys
from app.library.keys import keys_path
from app.library.leaderboard import Leaderboard
from app.library.library import Library
from app.library.players import Player
from app.library.preferences import Preferences, preferences_of

STORED = Path(__file__).parent / "v3"


def test_stored_keys_open(tmp_path):
    player = Player(tmp_path, "sub-001")
    player.models_folder.mkdir(parents=True)
    shutil.copy(STORED / "keys.json", keys_path(player))
    keys = {"left": "left", "right": "tap:enter", "13Hz": "a", "dog": "tap:space"}
    assert saved_keys(player, list(keys)) == keys


def test_stored_preferences_open_and_damaged_ones_consent_to_nothing():
    player = Library().last_player()
    path = Path(shutil.copy(STORED / "preferences.json", player.models_folder))
    assert preferences_of(player) == Preferences("glance", True, True, True, False)
    path.write_text('{"consents_to_lights": "no", "consents_to_pictures": 1}')
    assert preferences_of(player) == Preferences()


def test_a_stored_leaderboard_opens(tmp_path):
    shutil.copy(STORED / "visitors.json", tmp_path)
    entries = Leaderboard(Library(tmp_path), simulated=False).on(date(2026, 12, 25))
    assert [(each.nickname, each.score, each.beat_luck) for each in entries] == [
        ("Brave Otter", 2210, True),
        ("Zoë", 640, False),
    ]
