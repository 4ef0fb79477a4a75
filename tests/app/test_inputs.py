import shutil
from dataclasses import replace

from app.flows import choosing
from app.flows.inputs import input_files, read_runs
from app.library.library import Library
from app.library.recordings import Kind, rename


def test_messages_get_a_recordings_title_and_the_model_its_key(calibration):
    player = Library().last_player()
    path = player.import_recording(calibration, {})
    rename(player.recordings()[0], "Monday")
    (run,) = read_runs(input_files(player.recordings()), "steer")
    assert (run.recording.name.startswith("Monday"), run.key) == (True, path.name)


def with_a_game(player, monkeypatch):
    """The player's recordings, and a copy of the newest that passes for a game."""
    stored = player.recordings()
    game = replace(stored[0], kind=Kind.GAME, path=stored[0].path.with_name("game.vhdr"))
    monkeypatch.setattr(type(player), "recordings", lambda player: [game, *stored])
    return game


def test_improving_a_model_tells_linked_files_of_one_name_apart(
    calibration_path, trained, tmp_path, monkeypatch
):
    player = Library().last_player()
    for day in ("monday", "tuesday"):
        shutil.copytree(calibration_path.parent, tmp_path / day)
        player.link_recording(tmp_path / day / calibration_path.name, "Simulator")
    monday, _ = input_files(player.recordings())
    game = with_a_game(player, monkeypatch)
    files, _ = choosing.improvement(player, replace(trained().info, recordings=(monday.key,)))
    assert [file.path for file in files] == [monday.path, game.path]


def test_improving_a_model_keeps_its_movements_merged(calibration, trained, monkeypatch):
    player = Library().last_player()
    path = player.import_recording(calibration, {"T1": "left"})
    with_a_game(player, monkeypatch)
    info = replace(trained().info, recordings=(path.name,), labels={"left": "move"})
    files, _ = choosing.improvement(player, info)
    assert [file.labels for file in files] == [{"left": "move", "T1": "move"}] * 2
